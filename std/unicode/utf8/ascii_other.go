//go:build !amd64 || purego || bootstrap

package utf8

const asciiBlock = 32

// asciiBlocks returns the length of the whole blocks of ASCII that s starts with.
func asciiBlocks[T text](s T) int {
	rest := s
	for len(rest) >= asciiBlock && (sixteenBytes(rest)|sixteenBytes(rest[16:]))&0x80808080 == 0 {
		rest = rest[asciiBlock:]
	}
	return len(s) - len(rest)
}

// sixteenBytes merges four words, so that one test covers them all.
func sixteenBytes[T text](s T) uint32 {
	s = s[:16]
	return fourBytes(s) | fourBytes(s[4:]) | fourBytes(s[8:]) | fourBytes(s[12:])
}
