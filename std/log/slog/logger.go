// Package slog writes structured logs: each record has a time, a level, a message, and attributes with keys and values.
//
// A [Logger] builds a [Record] for each call, and a [Handler] decides what becomes of it. [TextHandler] writes
// key=value pairs and [JSONHandler] writes objects. The functions of this package use the default logger,
// which writes through package log until [SetDefault] replaces it.
//
//	slog.Info("saved", "file", name, slog.Int("bytes", n))
//
// Wherever a function takes "args ...any", each argument is an [Attr], or a string key followed by its value.
// Anything else is logged under the key "!BADKEY". [Logger.LogAttrs] takes only Attrs, and allocates least.
package slog

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"
)

// A Logger passes a record for each of its calls to a [Handler]. It ignores the handler's errors.
type Logger struct {
	handler Handler
}

// New returns a logger that uses a handler, which must not be nil.
func New(h Handler) *Logger {
	if h == nil {
		panic("nil Handler")
	}
	return &Logger{h}
}

var (
	initialLogger = &Logger{&logHandler{}}
	chosenLogger  atomic.Pointer[Logger]
)

// Default returns the logger that the functions of this package use.
func Default() *Logger {
	if l := chosenLogger.Load(); l != nil {
		return l
	}
	return initialLogger
}

// Handler returns the logger's handler.
func (l *Logger) Handler() Handler { return l.handler }

// With returns a logger that adds the given attributes to every record.
func (l *Logger) With(args ...any) *Logger {
	if len(args) == 0 {
		return l
	}
	return &Logger{l.handler.WithAttrs(attrsOf(args))}
}

// WithGroup returns a logger that puts all attributes added from now on into a group. An empty name changes nothing.
func (l *Logger) WithGroup(name string) *Logger {
	if name == "" {
		return l
	}
	return &Logger{l.handler.WithGroup(name)}
}

func orBackground(ctx context.Context) context.Context {
	if ctx == nil {
		return context.Background()
	}
	return ctx
}

// Enabled reports whether the logger's handler wants records of a level.
func (l *Logger) Enabled(ctx context.Context, level Level) bool {
	return l.handler.Enabled(orBackground(ctx), level)
}

// emit must be called directly by the function that the program called.
func (l *Logger) emit(ctx context.Context, level Level, message string, args []any, attrs []Attr) {
	if ctx = orBackground(ctx); !l.handler.Enabled(ctx, level) {
		return
	}
	var caller [1]uintptr
	runtime.Callers(3, caller[:])
	r := NewRecord(time.Now(), level, message, caller[0])
	r.Add(args...)
	r.AddAttrs(attrs...)
	l.handler.Handle(ctx, r)
}

// Log logs a message with attributes at a level.
func (l *Logger) Log(ctx context.Context, level Level, msg string, args ...any) {
	l.emit(ctx, level, msg, args, nil)
}

// LogAttrs is a faster [Logger.Log] that takes only Attrs.
func (l *Logger) LogAttrs(ctx context.Context, level Level, msg string, attrs ...Attr) {
	l.emit(ctx, level, msg, nil, attrs)
}

// With calls [Logger.With] on the default logger.
func With(args ...any) *Logger { return Default().With(args...) }

// Log calls [Logger.Log] on the default logger.
func Log(ctx context.Context, level Level, msg string, args ...any) {
	Default().emit(ctx, level, msg, args, nil)
}

// LogAttrs calls [Logger.LogAttrs] on the default logger.
func LogAttrs(ctx context.Context, level Level, msg string, attrs ...Attr) {
	Default().emit(ctx, level, msg, nil, attrs)
}
