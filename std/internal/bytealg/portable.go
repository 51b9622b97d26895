//go:build !(amd64 || arm64) || !tsgo

package bytealg

// IndexByte returns the index of the first c in b, or -1.
func IndexByte(b []byte, c byte) int {
	for i, candidate := range b {
		if candidate == c {
			return i
		}
	}
	return -1
}

// IndexByteString returns the index of the first c in s, or -1.
func IndexByteString(s string, c byte) int {
	for i := range len(s) {
		if s[i] == c {
			return i
		}
	}
	return -1
}

// CountString returns how often c occurs in s.
func CountString(s string, c byte) (count int) {
	for i := range len(s) {
		if s[i] == c {
			count++
		}
	}
	return count
}

// CompareString returns -1, 0 or 1 as a sorts before, with or after b.
func CompareString(a, b string) int {
	difference := len(a) - len(b)
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			difference = int(a[i]) - int(b[i])
			break
		}
	}
	return min(max(difference, -1), 1)
}
