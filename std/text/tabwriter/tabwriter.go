// Package tabwriter lines up tab-separated text in columns.
package tabwriter

import (
	"fmt"
	"io"
	"unicode/utf8"
)

// The flags of a Writer.
const (
	FilterHTML          uint = 1 << iota // a <tag> has no width, and an &entity; the width of one character
	StripEscape                          // leave the Escape bytes out of the output
	AlignRight                           // put the padding before a cell's text
	DiscardEmptyColumns                  // give no width to a column of empty cells that all end in \v
	TabIndent                            // pad a line's leading empty cells with tabs, whatever the pad character
	Debug                                // print | between columns
)

// Escape brackets text in which tabs and line breaks have no special meaning. It has no width, and is never part of UTF-8.
const Escape = '\xff'

// A Writer pads the cells of the text written to it. A cell ends in \t or \v, and a line in \n or \f.
// The cells at the same index in adjacent lines form a column and get the same width; the text after a line's
// last tab is in no column. \f also ends all columns. Every character counts as one wide.
//
// Output is held back for as long as later lines could change it, so call Flush at the end.
type Writer struct {
	out                         io.Writer
	minWidth, tabWidth, padding int
	pad                         byte
	flags                       uint

	text      []byte // of all the cells
	cells     []cell
	lineStart int // the first cell of the open line
	width     int // of the open cell, as far as measured
	measured  int // in text
	closer    byte

	columns  []column
	open     []int // the column at each index of the line above
	rendered []byte
}

type cell struct {
	end, width int
	ending     byte // 0 if Flush ended it
	column     int
}

type column struct {
	width   int
	visible bool
}

// NewWriter returns a Writer set up by [Writer.Init].
func NewWriter(output io.Writer, minwidth, tabwidth, padding int, padchar byte, flags uint) *Writer {
	w := &Writer{}
	return w.Init(output, minwidth, tabwidth, padding, padchar, flags)
}

// Init resets b and returns it. A column is as wide as its widest cell plus padding, and at least minwidth.
// It is filled with padchar; if that is a tab, the reader is taken to have a stop every tabwidth characters,
// and cells are always aligned left.
func (b *Writer) Init(output io.Writer, minwidth, tabwidth, padding int, padchar byte, flags uint) *Writer {
	if min(minwidth, tabwidth, padding) < 0 {
		panic("negative minwidth, tabwidth, or padding")
	}
	if b.flags = flags; padchar == '\t' {
		b.flags &^= AlignRight
	}
	b.out, b.pad = output, padchar
	b.minWidth, b.tabWidth, b.padding = minwidth, tabwidth, padding
	b.discard()
	return b
}

func (b *Writer) discard() {
	b.text, b.cells = b.text[:0], b.cells[:0]
	b.lineStart, b.width, b.measured, b.closer = 0, 0, 0, 0
}

// Write takes more text. Its errors are those of the output.
func (b *Writer) Write(buf []byte) (n int, err error) {
	defer nameOutputPanic("Write")
	for i, c := range buf {
		switch {
		case b.closer != 0:
			if b.keep(c); c == b.closer {
				b.closeSpecial()
			}
		case c == '\t' || c == '\v':
			b.endCell(c)
		case c == '\n' || c == '\f':
			b.endCell(c)
			hasColumns := len(b.cells)-b.lineStart > 1
			if b.lineStart = len(b.cells); c == '\f' || !hasColumns {
				if err := b.emit(); err != nil {
					return i + 1, err
				}
			}
		case c == Escape || (c == '<' || c == '&') && b.flags&FilterHTML != 0:
			b.openSpecial(c)
		default:
			b.text = append(b.text, c)
		}
	}
	return len(buf), nil
}

// Flush writes whatever is held back. An unfinished cell, escape or tag counts as finished.
func (b *Writer) Flush() error {
	defer nameOutputPanic("Flush")
	if len(b.text) > b.startOf(len(b.cells)) {
		b.closeSpecial()
		b.endCell(0)
	}
	return b.emit()
}

func nameOutputPanic(method string) {
	if fault := recover(); fault != nil {
		panic(fmt.Sprintf("tabwriter: panic during %s (%v)", method, fault))
	}
}

func (b *Writer) keep(c byte) {
	if c != Escape || b.flags&StripEscape == 0 || b.closer != Escape {
		b.text = append(b.text, c)
	}
}

func (b *Writer) measure() {
	b.width += utf8.RuneCount(b.text[b.measured:])
	b.measured = len(b.text)
}

func (b *Writer) openSpecial(c byte) {
	b.measure()
	switch b.closer = c; c {
	case '<':
		b.closer = '>'
	case '&':
		b.closer = ';'
	}
	b.keep(c)
}

func (b *Writer) closeSpecial() {
	switch b.closer {
	case 0:
		return
	case ';':
		b.width++
	case Escape:
		if b.measure(); b.flags&StripEscape == 0 {
			b.width -= 2
		}
	}
	b.closer, b.measured = 0, len(b.text)
}

func (b *Writer) endCell(ending byte) {
	b.measure()
	b.cells = append(b.cells, cell{end: len(b.text), width: b.width, ending: ending})
	b.width = 0
}

func (b *Writer) startOf(cell int) int {
	if cell == 0 {
		return 0
	}
	return b.cells[cell-1].end
}

// endsLine is also true of the last cell before a Flush.
func (b *Writer) endsLine(cell int) bool {
	return cell == len(b.cells)-1 || b.cells[cell].ending == '\n'
}

// findColumns puts each cell in the column of the one above it, or in a new one.
func (b *Writer) findColumns() {
	b.columns, b.open = b.columns[:0], b.open[:0]
	index := 0
	for i := range b.cells {
		if b.endsLine(i) {
			b.open, index = b.open[:index], 0
			continue
		}
		if index == len(b.open) {
			b.open = append(b.open, len(b.columns))
			b.columns = append(b.columns, column{b.minWidth, b.flags&DiscardEmptyColumns == 0})
		}
		c := &b.cells[i]
		c.column, index = b.open[index], index+1
		shared := &b.columns[c.column]
		shared.width = max(shared.width, c.width+b.padding)
		shared.visible = shared.visible || c.width > 0 || c.ending == '\t'
	}
}

// emit lays out, writes and forgets all the cells.
func (b *Writer) emit() error {
	defer b.discard()
	b.findColumns()
	out, indenting := b.rendered[:0], true
	for i, c := range b.cells {
		text := b.text[b.startOf(i):c.end]
		if b.endsLine(i) {
			out, indenting = append(out, text...), true
			if c.ending == '\n' || c.ending == '\f' {
				out = append(out, '\n')
			}
			if c.ending == '\f' && b.flags&Debug != 0 {
				out = append(out, "---\n"...)
			}
			continue
		}
		indenting = indenting && len(text) == 0
		if b.flags&AlignRight != 0 {
			out = append(b.appendPadding(out, c, indenting), text...)
		} else {
			out = b.appendPadding(append(out, text...), c, indenting)
		}
		if b.flags&Debug != 0 {
			out = append(out, '|')
		}
	}
	if b.rendered = out; len(out) == 0 {
		return nil
	}
	n, err := b.out.Write(out)
	if err == nil && n < len(out) {
		return io.ErrShortWrite
	}
	return err
}

func (b *Writer) appendPadding(out []byte, c cell, indenting bool) []byte {
	shared := b.columns[c.column]
	if !shared.visible {
		return out
	}
	pad, count := b.pad, shared.width-c.width
	if pad == '\t' || indenting && b.flags&TabIndent != 0 {
		pad, count = '\t', 0
		if stop := b.tabWidth; stop > 0 {
			count = (shared.width+stop-1)/stop - c.width/stop
		}
	}
	for range count {
		out = append(out, pad)
	}
	return out
}
