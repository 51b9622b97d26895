package scanner

import (
	"cmp"
	"go/token"
	"io"
	"slices"
	"strconv"
)

// An Error is a message about a place in the source.
type Error struct {
	Pos token.Position
	Msg string
}

// Error returns "position: message", or the message alone if nothing is known of the position.
func (e Error) Error() string {
	if e.Pos.Filename == "" && !e.Pos.IsValid() {
		return e.Msg
	}
	return e.Pos.String() + ": " + e.Msg
}

// An ErrorList collects errors. The zero value is an empty list.
type ErrorList []*Error

// Add appends an error.
func (p *ErrorList) Add(pos token.Position, msg string) { *p = append(*p, &Error{pos, msg}) }

// Reset empties the list.
func (p *ErrorList) Reset() { *p = (*p)[:0] }

// compareErrors goes by line and column, not by offset, because of line directives.
func compareErrors(a, b *Error) int {
	return cmp.Or(
		cmp.Compare(a.Pos.Filename, b.Pos.Filename),
		cmp.Compare(a.Pos.Line, b.Pos.Line),
		cmp.Compare(a.Pos.Column, b.Pos.Column),
		cmp.Compare(a.Msg, b.Msg),
	)
}

// Len is part of sort.Interface.
func (p ErrorList) Len() int { return len(p) }

// Less is part of sort.Interface. The order is that of [ErrorList.Sort].
func (p ErrorList) Less(i, j int) bool { return compareErrors(p[i], p[j]) < 0 }

// Swap is part of sort.Interface.
func (p ErrorList) Swap(i, j int) { p[i], p[j] = p[j], p[i] }

// Sort orders the list by file name, line, column and message.
func (p ErrorList) Sort() { slices.SortFunc(p, compareErrors) }

// RemoveMultiples sorts the list and keeps only the first error of each line.
func (p *ErrorList) RemoveMultiples() {
	p.Sort()
	*p = slices.CompactFunc(*p, func(a, b *Error) bool {
		return a.Pos.Line == b.Pos.Line && a.Pos.Filename == b.Pos.Filename
	})
}

// Error describes the first error and counts the rest.
func (p ErrorList) Error() string {
	if len(p) == 0 {
		return "no errors"
	}
	text := p[0].Error()
	if len(p) > 1 {
		text += " (and " + strconv.Itoa(len(p)-1) + " more errors)"
	}
	return text
}

// Err returns the list as an error, or nil if it is empty.
func (p ErrorList) Err() error {
	if len(p) > 0 {
		return p
	}
	return nil
}

// PrintError writes err to w on a line, or on a line per entry if it is an [ErrorList].
func PrintError(w io.Writer, err error) {
	switch err := err.(type) {
	case nil:
	case ErrorList:
		for _, entry := range err {
			PrintError(w, entry)
		}
	default:
		io.WriteString(w, err.Error()+"\n")
	}
}
