package slog

import (
	"runtime"
	"slices"
	"time"
)

// A Record is one event. Copies share their attributes: use [Record.Clone] before adding to a record that others hold.
type Record struct {
	Time    time.Time // zero to leave the time out
	Message string
	Level   Level
	PC      uintptr // of the logging call, for runtime.CallersFrames; zero if unknown

	count    int
	inline   [5]Attr // most records need no more
	overflow []Attr
}

// NewRecord returns a record without attributes.
func NewRecord(t time.Time, level Level, msg string, pc uintptr) Record {
	return Record{Time: t, Message: msg, Level: level, PC: pc}
}

// Clone returns a copy to which attributes can be added without affecting r.
func (r Record) Clone() Record {
	r.overflow = slices.Clip(r.overflow)
	return r
}

// NumAttrs returns the number of attributes.
func (r Record) NumAttrs() int { return r.count }

func (r *Record) attr(i int) Attr {
	if i < len(r.inline) {
		return r.inline[i]
	}
	return r.overflow[i-len(r.inline)]
}

// Attrs calls f for each attribute in order, until it returns false.
func (r Record) Attrs(f func(Attr) bool) {
	for i := 0; i < r.count && f(r.attr(i)); i++ {
	}
}

// AddAttrs adds attributes, except for empty groups.
func (r *Record) AddAttrs(attrs ...Attr) {
	for i, attr := range attrs {
		r.add(attr, len(attrs)-i)
	}
}

// Add adds attributes given as for [Logger.Log], except for empty groups.
func (r *Record) Add(args ...any) {
	for len(args) > 0 {
		var attr Attr
		attr, args = cutAttr(args)
		r.add(attr, 1+len(args)/2)
	}
}

// add adds the first of an expected number of attributes.
func (r *Record) add(attr Attr, expected int) {
	switch n := len(r.overflow); {
	case attr.isEmptyGroup():
		return
	case r.count < len(r.inline):
		r.inline[r.count] = attr
	case n < cap(r.overflow) && !r.overflow[:n+1][n].isZero(): // a copy has taken the place
		warning := String("!BUG", "AddAttrs unsafely called on copy of Record made without using Record.Clone")
		r.overflow = append(slices.Clip(r.overflow), warning, attr)
		r.count++
	default:
		r.overflow = append(slices.Grow(r.overflow, expected), attr)
	}
	r.count++
}

// A Source is a place in the program. Unknown parts are zero.
type Source struct {
	Function string `json:"function"` // with its package's path
	File     string `json:"file"`
	Line     int    `json:"line"`
}

// Source returns the place of the logging call, or nil if PC is zero.
func (r Record) Source() *Source {
	if r.PC == 0 {
		return nil
	}
	frame, _ := runtime.CallersFrames([]uintptr{r.PC}).Next()
	return &Source{frame.Function, frame.File, frame.Line}
}
