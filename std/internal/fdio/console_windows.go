package fdio

import (
	"slices"
	"syscall"
	"unicode/utf16"
	"unicode/utf8"
)

// A console has characters in UTF-16 where a file has bytes. A call may end in the middle of one.
type console struct {
	unread    []byte   // converted, and not yet asked for
	surrogate []uint16 // the first half of a pair
	unwritten []byte   // the start of a character
}

// consoleChunk is well below the size at which old consoles fail.
const consoleChunk = 4096

// read takes Ctrl-Z for the end of the input.
func (c *console) read(handle Descriptor, p []byte) (int, error) {
	const controlZ = 0x1a
	for len(c.unread) == 0 {
		units := append(make([]uint16, 0, consoleChunk), c.surrogate...)
		var count uint32
		room := units[len(units):cap(units)]
		if err := syscall.ReadConsole(handle, &room[0], uint32(len(room)), &count, nil); err != nil || count == 0 {
			return 0, err
		}
		units, c.surrogate = units[:len(units)+int(count)], nil
		if last := len(units) - 1; units[last]&0xfc00 == 0xd800 {
			units, c.surrogate = units[:last], units[last:]
		}
		c.unread = []byte(string(utf16.Decode(units)))
	}
	text := c.unread
	if end := slices.Index(text, controlZ); end == 0 {
		c.unread = text[1:]
		return 0, nil
	} else if end > 0 {
		text = text[:end]
	}
	n := copy(p, text)
	c.unread = c.unread[n:]
	return n, nil
}

func (c *console) write(handle Descriptor, p []byte) (int, error) {
	p = p[:min(len(p), consoleChunk)]
	text := append(c.unwritten, p...)
	units := make([]uint16, 0, len(text))
	for utf8.FullRune(text) {
		r, size := utf8.DecodeRune(text)
		units, text = utf16.AppendRune(units, r), text[size:]
	}
	c.unwritten = text
	for count := uint32(0); len(units) > 0; units = units[count:] {
		if err := syscall.WriteConsole(handle, &units[0], uint32(len(units)), &count, nil); err != nil {
			return 0, err
		}
	}
	return len(p), nil
}
