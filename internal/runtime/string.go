package runtime

import (
	"internal/abi"
	"internal/bytealg"
	"unsafe"
)

// textSpace returns room for a string that the caller fills completely.
func textSpace(buffer *abi.TempBuf, length int) unsafe.Pointer {
	if buffer != nil && length <= len(buffer) {
		return unsafe.Pointer(buffer)
	}
	return newUncleared(uintptr(length), uintptr(length))
}

// A stringHeader is the layout of a string.
type stringHeader struct {
	data   unsafe.Pointer
	length int
}

func makeString(data unsafe.Pointer, length int) string {
	header := stringHeader{data, length}
	return *(*string)(unsafe.Pointer(&header))
}

func dataOf(s string) unsafe.Pointer { return unsafe.Pointer(unsafe.StringData(s)) }

// putText copies s to the given offset from p.
func putText(p unsafe.Pointer, offset int, s string) {
	if len(s) != 0 {
		memmove(unsafe.Add(p, offset), dataOf(s), uintptr(len(s)))
	}
}

// outlivesCall reports whether s can be returned as it is.
func outlivesCall(s string) bool { return !getg().stack.contains(uintptr(dataOf(s))) }

func concat2(buffer *abi.TempBuf, a, b string) string {
	switch {
	case a == "" && outlivesCall(b):
		return b
	case b == "" && outlivesCall(a):
		return a
	}
	p := textSpace(buffer, len(a)+len(b))
	putText(p, 0, a)
	putText(p, len(a), b)
	return makeString(p, len(a)+len(b))
}

func concat3(buffer *abi.TempBuf, a, b, c string) string {
	length := len(a) + len(b) + len(c)
	switch 0 {
	case len(a):
		return concat2(buffer, b, c)
	case len(b) + len(c):
		return concat2(buffer, a, "")
	}
	p := textSpace(buffer, length)
	putText(p, 0, a)
	putText(p, len(a), b)
	putText(p, len(a)+len(b), c)
	return makeString(p, length)
}

func concatStrings(buffer *abi.TempBuf, parts []string) string {
	length := 0
	for _, part := range parts {
		length += len(part)
	}
	for _, part := range parts {
		if len(part) == length && outlivesCall(part) {
			return part
		}
	}
	p, offset := textSpace(buffer, length), 0
	for _, part := range parts {
		putText(p, offset, part)
		offset += len(part)
	}
	return makeString(p, length)
}

func compareStrings(a, b string) int { return bytealg.CompareString(a, b) }

func bytesToString(buffer *abi.TempBuf, data *byte, length int) string {
	switch length {
	case 0:
		return ""
	case 1:
		return makeString(unsafe.Pointer(&smallIntegers[*data]), 1)
	}
	p := textSpace(buffer, length)
	memmove(p, unsafe.Pointer(data), uintptr(length))
	return makeString(p, length)
}

func stringToBytes(buffer *abi.TempBuf, s string) []byte {
	if buffer != nil && len(s) <= len(buffer) {
		*buffer = abi.TempBuf{}
		return buffer[:copy(buffer[:], s)]
	}
	bytes := newByteSlice(len(s))
	copy(bytes, s)
	return bytes
}

// newByteSlice returns length bytes of arbitrary content, and as many zero ones as come for free.
func newByteSlice(length int) []byte {
	if uint(length) > maxAllocation {
		panic(runtimeError("makeslice: len out of range"))
	}
	size := roundUpSize(uintptr(length))
	return unsafe.Slice((*byte)(newUncleared(size, uintptr(length))), size)[:length]
}

func stringToRunes(buffer *[32]rune, s string) []rune {
	var runes []rune
	if count := countRunes(s); buffer != nil && count <= len(buffer) {
		*buffer = [32]rune{}
		runes = buffer[:count]
	} else {
		runes = make([]rune, count, roundUpSize(uintptr(count)*4)/4)
	}
	i := 0
	for _, r := range s {
		runes[i] = r
		i++
	}
	return runes
}

func runesToString(buffer *abi.TempBuf, runes []rune) string {
	length := 0
	for _, r := range runes {
		_, size := validRune(int64(r))
		length += size
	}
	text := unsafe.Slice((*byte)(textSpace(buffer, length)), length)
	offset := 0
	for _, r := range runes {
		r, size := validRune(int64(r))
		if offset+size > length {
			break // another goroutine has changed the slice
		}
		encodeRune(text[offset:offset+size], r)
		offset += size
	}
	return makeString(unsafe.Pointer(unsafe.SliceData(text)), offset)
}

func runeToString(buffer *abi.TempBuf, value int64) string {
	r, size := validRune(value)
	if size == 1 {
		return makeString(unsafe.Pointer(&smallIntegers[r]), 1)
	}
	p := textSpace(buffer, size)
	encodeRune(unsafe.Slice((*byte)(p), size), r)
	return makeString(p, size)
}

const replacementRune = '\uFFFD'

// validRune returns the character that stands for a number, and the length of its UTF-8 encoding.
func validRune(value int64) (r rune, size int) {
	switch {
	case uint64(value) < 1<<7:
		return rune(value), 1
	case uint64(value) < 1<<11:
		return rune(value), 2
	case uint64(value) > 0x10FFFF || value>>11 == 0xD800>>11:
		return replacementRune, 3
	case value < 1<<16:
		return rune(value), 3
	}
	return rune(value), 4
}

// encodeRune fills out, which has the length of r's encoding.
func encodeRune(out []byte, r rune) {
	if len(out) == 1 {
		out[0] = byte(r)
		return
	}
	for i := len(out) - 1; i > 0; i-- {
		out[i] = 0x80 | byte(r)&0x3f
		r >>= 6
	}
	out[0] = byte(uint(0xf00)>>uint(len(out))) | byte(r)
}

// decodeRune reads the character that starts at s[i], which is not ASCII.
func decodeRune(s string, i int) (r rune, next int) {
	s = s[i:]
	lead := rune(s[0])
	// A continuation byte becomes its six bits; any other becomes more than 0x3f.
	switch {
	case lead < 0xc2:
	case lead < 0xe0:
		if len(s) >= 2 && s[1]^0x80 <= 0x3f {
			return lead&0x1f<<6 | rune(s[1]^0x80), i + 2
		}
	case lead < 0xf0:
		if len(s) >= 3 && (s[1]^0x80)|(s[2]^0x80) <= 0x3f {
			if r = lead&0xf<<12 | rune(s[1]^0x80)<<6 | rune(s[2]^0x80); r >= 1<<11 && r>>11 != 0xD800>>11 {
				return r, i + 3
			}
		}
	case len(s) >= 4 && (s[1]^0x80)|(s[2]^0x80)|(s[3]^0x80) <= 0x3f:
		if r = lead&0xf<<18 | rune(s[1]^0x80)<<12 | rune(s[2]^0x80)<<6 | rune(s[3]^0x80); r >= 1<<16 && r <= 0x10FFFF {
			return r, i + 4
		}
	}
	return replacementRune, i + 1
}

func countRunes(s string) (count int) {
	for i := 0; i < len(s); count++ {
		if s[i] < 0x80 {
			i++
		} else {
			_, i = decodeRune(s, i)
		}
	}
	return count
}
