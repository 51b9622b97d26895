package slog

import (
	"context"
	"errors"
	"io"
	"slices"
)

// A Handler does something with records. Goroutines may call its methods at once.
// Package testing/slogtest checks the rules below.
type Handler interface {
	// Enabled reports whether records of a level are wanted. It is asked before any work is done on one.
	Enabled(context.Context, Level) bool

	// Handle deals with a record, even if the context is done. A handler that writes it out should resolve
	// values; leave out a zero Time or PC, zero attributes and empty groups; and treat the members of a group
	// without a key as if they stood in its place.
	Handle(context.Context, Record) error

	// WithAttrs returns a handler that adds attributes to every record. It owns the slice.
	WithAttrs(attrs []Attr) Handler

	// WithGroup returns a handler that puts all later attributes into a group, unless the name is empty.
	WithGroup(name string) Handler
}

// The keys under which the built-in handlers write the fields of a record.
const (
	TimeKey    = "time"
	LevelKey   = "level"
	MessageKey = "msg"
	SourceKey  = "source"
)

// HandlerOptions configure a [TextHandler] or [JSONHandler]. The zero value gives the defaults.
type HandlerOptions struct {
	// AddSource adds the place of the logging call, as a *Source under SourceKey.
	AddSource bool

	// Level is the lowest level that is logged; LevelInfo if nil. It is asked for each record.
	Level Leveler

	// ReplaceAttr, if set, rewrites each resolved attribute that is no group, the built-in ones too.
	// A zero result drops it. The names of the enclosing groups must not be kept or changed.
	ReplaceAttr func(groups []string, a Attr) Attr
}

// A TextHandler writes each record as a line of key=value pairs.
type TextHandler struct{ output }

// NewTextHandler returns a handler that writes to w. The options may be nil.
func NewTextHandler(w io.Writer, opts *HandlerOptions) *TextHandler {
	return &TextHandler{newOutput(w, opts, false)}
}

// Enabled reports whether a level is at least that of the options.
func (h *TextHandler) Enabled(_ context.Context, level Level) bool { return h.enabled(level) }

// Handle writes a record in one call of Write. Keys and values are quoted where they have spaces, quotes, equal
// signs or unprintable characters. Groups prefix their members' keys, with a dot. Times have milliseconds.
// An encoding.TextMarshaler formats itself, and other values are written as by %+v.
func (h *TextHandler) Handle(_ context.Context, r Record) error { return h.write(&r) }

// WithAttrs returns a handler that adds attributes to every record. They are formatted just once.
func (h *TextHandler) WithAttrs(attrs []Attr) Handler { return &TextHandler{h.withAttrs(attrs)} }

// WithGroup returns a handler that puts all later attributes into a group.
func (h *TextHandler) WithGroup(name string) Handler { return &TextHandler{h.withGroup(name)} }

// A JSONHandler writes each record as a JSON object on a line.
type JSONHandler struct{ output }

// NewJSONHandler returns a handler that writes to w. The options may be nil.
func NewJSONHandler(w io.Writer, opts *HandlerOptions) *JSONHandler {
	return &JSONHandler{newOutput(w, opts, true)}
}

// Enabled reports whether a level is at least that of the options.
func (h *JSONHandler) Enabled(_ context.Context, level Level) bool { return h.enabled(level) }

// Handle writes a record in one call of Write. Values are written as by encoding/json without escaping for HTML,
// but an error that is no json.Marshaler gives its message. A value that cannot be encoded gives a string that says why.
func (h *JSONHandler) Handle(_ context.Context, r Record) error { return h.write(&r) }

// WithAttrs returns a handler that adds attributes to every record. They are formatted just once.
func (h *JSONHandler) WithAttrs(attrs []Attr) Handler { return &JSONHandler{h.withAttrs(attrs)} }

// WithGroup returns a handler that puts all later attributes into a nested object.
func (h *JSONHandler) WithGroup(name string) Handler { return &JSONHandler{h.withGroup(name)} }

// DiscardHandler wants no records and drops any that it gets.
var DiscardHandler Handler = discardHandler{}

type discardHandler struct{}

func (discardHandler) Enabled(context.Context, Level) bool  { return false }
func (discardHandler) Handle(context.Context, Record) error { return nil }
func (discardHandler) WithAttrs([]Attr) Handler             { return discardHandler{} }
func (discardHandler) WithGroup(string) Handler             { return discardHandler{} }

// A MultiHandler passes each record to several handlers.
type MultiHandler struct {
	handlers []Handler
}

// NewMultiHandler returns a handler that uses all the given ones, in order.
func NewMultiHandler(handlers ...Handler) *MultiHandler { return &MultiHandler{slices.Clone(handlers)} }

// Enabled reports whether any of the handlers wants a level.
func (h *MultiHandler) Enabled(ctx context.Context, l Level) bool {
	return slices.ContainsFunc(h.handlers, func(each Handler) bool { return each.Enabled(ctx, l) })
}

// Handle gives a clone of the record to each handler that wants it, and joins their errors.
func (h *MultiHandler) Handle(ctx context.Context, r Record) error {
	failures := make([]error, 0, 4)
	for _, each := range h.handlers {
		if each.Enabled(ctx, r.Level) {
			failures = append(failures, each.Handle(ctx, r.Clone()))
		}
	}
	return errors.Join(failures...)
}

// WithAttrs calls WithAttrs on each handler.
func (h *MultiHandler) WithAttrs(attrs []Attr) Handler {
	return h.derive(func(each Handler) Handler { return each.WithAttrs(slices.Clone(attrs)) })
}

// WithGroup calls WithGroup on each handler.
func (h *MultiHandler) WithGroup(name string) Handler {
	return h.derive(func(each Handler) Handler { return each.WithGroup(name) })
}

func (h *MultiHandler) derive(change func(Handler) Handler) Handler {
	derived := NewMultiHandler(h.handlers...)
	for i, each := range h.handlers {
		derived.handlers[i] = change(each)
	}
	return derived
}
