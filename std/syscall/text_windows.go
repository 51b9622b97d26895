package syscall

import (
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"
)

// Windows allows half a surrogate pair in a name. Such a unit becomes the three bytes that UTF-8 would have for
// it if that were allowed, and back again, so that every name survives the round trip. This is known as WTF-8.

// UTF16FromString returns s in UTF-16 with a NUL added, or [EINVAL] if s already contains one.
func UTF16FromString(s string) ([]uint16, error) {
	if hasNUL(s) {
		return nil, EINVAL
	}
	return append(appendUTF16(make([]uint16, 0, len(s)+1), s), 0), nil
}

func appendUTF16(units []uint16, s string) []uint16 {
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if size == 1 && len(s) >= 3 && s[0] == 0xed && s[1]&0xe0 == 0xa0 && s[2]&0xc0 == 0x80 {
			units, size = append(units, 0xd000|uint16(s[1]&0x3f)<<6|uint16(s[2]&0x3f)), 3
		} else {
			units = utf16.AppendRune(units, r)
		}
		s = s[size:]
	}
	return units
}

// UTF16ToString converts s up to its first NUL, if it has one.
func UTF16ToString(s []uint16) string {
	length := 0
	for length < len(s) && s[length] != 0 {
		length++
	}
	text := make([]byte, 0, length)
	for s = s[:length]; len(s) > 0; s = s[1:] {
		switch r := rune(s[0]); {
		case !utf16.IsSurrogate(r):
			text = utf8.AppendRune(text, r)
		case len(s) > 1 && utf16.DecodeRune(r, rune(s[1])) != utf8.RuneError:
			text, s = utf8.AppendRune(text, utf16.DecodeRune(r, rune(s[1]))), s[1:]
		default:
			text = append(text, 0xed, 0x80|byte(r>>6)&0x3f, 0x80|byte(r)&0x3f)
		}
	}
	return unsafe.String(unsafe.SliceData(text), len(text))
}

// UTF16PtrFromString is [UTF16FromString], returning the address of the first unit.
func UTF16PtrFromString(s string) (*uint16, error) {
	units, err := UTF16FromString(s)
	return unsafe.SliceData(units), err
}

// StringToUTF16 is [UTF16FromString], but panics instead of returning an error.
//
// Deprecated: Use UTF16FromString.
func StringToUTF16(s string) []uint16 {
	if hasNUL(s) {
		panic("syscall: string with NUL passed to StringToUTF16")
	}
	return must(UTF16FromString(s))
}

// StringToUTF16Ptr is [UTF16PtrFromString], but panics instead of returning an error.
//
// Deprecated: Use UTF16PtrFromString.
func StringToUTF16Ptr(s string) *uint16 { return &StringToUTF16(s)[0] }

// unitsAt returns the text at p, without its NUL.
func unitsAt(p *uint16) []uint16 {
	length := 0
	for p != nil && *(*uint16)(unsafe.Add(unsafe.Pointer(p), 2*length)) != 0 {
		length++
	}
	return unsafe.Slice(p, length)
}

func stringAt(p *uint16) string { return UTF16ToString(unitsAt(p)) }

// fetchText calls a function that returns the length of its text, or the room that it needs, until it has enough.
func fetchText(fetch func(buffer *uint16, size uint32) (uint32, error)) (string, error) {
	for size := uint32(MAX_PATH); ; {
		buffer := make([]uint16, size)
		n, err := fetch(&buffer[0], size)
		if err != nil || n < size {
			return UTF16ToString(buffer[:n]), err
		}
		size = n + 1
	}
}

// fetchSized is fetchText for a function that fails when it lacks room, and updates the size.
func fetchSized(fetch func(buffer *uint16, size *uint32) error) (string, error) {
	for size := uint32(MAX_PATH); ; {
		buffer := make([]uint16, size)
		if err := fetch(&buffer[0], &size); err == nil {
			return UTF16ToString(buffer), nil
		} else if int(size) <= len(buffer) {
			return "", err
		}
	}
}
