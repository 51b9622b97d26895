package printer

import (
	"slices"
	"unicode/utf8"
)

// A space is a piece of white space, or a change of indentation.
type space uint8

const (
	cancelled  space = iota // was asked for, but a comment took its place
	blank                   // one space character
	softTab                 // ends a cell; a column with nothing in it takes no room
	hardTab                 // ends a cell
	newline                 // columns go on below it
	newSection              // a line break that ends all columns
	indent
	outdent
)

func (s space) breaksLine() bool { return s == newline || s == newSection }

// A sheet is text divided into lines and cells. The cells with the same index in adjacent
// lines form a column; the last of a line is in none. Each level of indentation is an empty cell.
type sheet struct {
	text  []byte
	stops []stop
}

// A stop ends a cell.
type stop struct {
	end    int
	column int32
	kind   space
}

func (s *sheet) reserve(sourceSize int) {
	s.text = slices.Grow(s.text, max(sourceSize, 0))
	s.stops = slices.Grow(s.stops, max(sourceSize, 0)/12)
}

func (s *sheet) endCell(kind space) { s.stops = append(s.stops, stop{end: len(s.text), kind: kind}) }

func (s *sheet) empty() bool { return len(s.text) == 0 && len(s.stops) == 0 }

// measureColumns assigns the cells to columns, and returns how wide the columns are with their padding.
func (s *sheet) measureColumns(least int) (widths []int32) {
	var above []int32 // the columns of the line above
	start, index := 0, 0
	for i := range s.stops {
		cell := &s.stops[i]
		switch cell.kind {
		case newSection:
			above, index = above[:0], 0
		case newline:
			above, index = above[:index], 0
		default:
			if index == len(above) {
				above, widths = append(above, int32(len(widths))), append(widths, 0)
			}
			cell.column = above[index]
			index++
			if cell.end > start || cell.kind == hardTab {
				needed := max(utf8.RuneCount(s.text[start:cell.end])+1, least)
				widths[cell.column] = max(widths[cell.column], int32(needed))
			}
		}
		start = cell.end
	}
	return widths
}

// render returns the text with its columns lined up, and no white space at the ends of lines.
func (s *sheet) render(cfg *Config) []byte {
	tabIndent, least := cfg.Mode&TabIndent != 0, cfg.Tabwidth
	if tabIndent {
		least = 0
	}
	widths := s.measureColumns(least)
	out := make([]byte, 0, len(s.text)+len(s.text)/8+len(s.stops))
	start, leading := 0, true
	for _, cell := range s.stops {
		text := s.text[start:cell.end]
		out, start = append(out, text...), cell.end
		leading = leading && len(text) == 0
		switch {
		case cell.kind.breaksLine():
			out, leading = append(trimEnd(out), '\n'), true
		case cfg.Mode&RawFormat != 0:
			out = append(out, '\t')
		case cfg.Mode&UseSpaces != 0 && !(leading && tabIndent):
			out = pad(out, ' ', int(widths[cell.column])-utf8.RuneCount(text))
		case cfg.Tabwidth > 0:
			stops := (int(widths[cell.column]) + cfg.Tabwidth - 1) / cfg.Tabwidth
			out = pad(out, '\t', stops-utf8.RuneCount(text)/cfg.Tabwidth)
		}
	}
	return trimEnd(append(out, s.text[start:]...))
}

func pad(out []byte, filler byte, count int) []byte {
	for range count {
		out = append(out, filler)
	}
	return out
}

func trimEnd(out []byte) []byte {
	n := len(out)
	for n > 0 && (out[n-1] == ' ' || out[n-1] == '\t') {
		n--
	}
	return out[:n]
}
