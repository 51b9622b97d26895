package disasm

import (
	"fmt"
	"strings"

	"tsgo/internal/object"
)

// Symbols returns the listing of -S: the functions among the symbols, with the source line of each instruction.
func Symbols(arch string, symbols []*object.Symbol) string {
	var text strings.Builder
	for _, s := range symbols {
		if s.Kind != object.Text {
			continue
		}
		fn := s.Func
		fmt.Fprintf(&text, "%s STEXT size=%d frame=%d\n", s.Name, len(s.Data), fn.FrameSize)
		at, lines := object.Line{Line: fn.Line}, fn.Lines
		for _, in := range Function(&Code{Arch: arch, Bytes: s.Data, Relocs: s.Relocs}) {
			for len(lines) > 0 && int(lines[0].PC) <= in.Offset {
				at, lines = lines[0], lines[1:]
			}
			file := at.File
			if file == "" && at.Inline != 0 {
				file = fn.Inlined[at.Inline-1].File
			} else if file == "" {
				file = fn.File
			}
			fmt.Fprintf(&text, "\t0x%04x %05d (%s:%d)\t%s\n", in.Offset, in.Offset, file, at.Line, strings.Replace(in.Text, " ", "\t", 1))
		}
	}
	return text.String()
}
