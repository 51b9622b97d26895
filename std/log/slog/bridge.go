package slog

import (
	"bytes"
	"context"
	"log"
	"runtime"
	"slices"
	"strings"
	"time"
)

// bridgeLevel governs the traffic between this package and package log, whichever way it flows.
var bridgeLevel LevelVar

// SetLogLoggerLevel sets a level, at first [LevelInfo], and returns the one before. Until [SetDefault] is called,
// it is the lowest level that the default logger passes on to package log. After that, it is the level that
// the messages of package log get.
func SetLogLoggerLevel(level Level) (oldLevel Level) {
	return Level(bridgeLevel.level.Swap(int64(level)))
}

// SetDefault makes l the default logger, and sends the output of package log's default logger to its handler.
func SetDefault(l *Logger) {
	chosenLogger.Store(l)
	if _, loops := l.handler.(*logHandler); !loops {
		log.SetOutput(&recordWriter{l.handler, &bridgeLevel, showsPlace()})
		log.SetFlags(0)
	}
}

func showsPlace() bool { return log.Flags()&(log.Lshortfile|log.Llongfile) != 0 }

// NewLogLogger returns a log.Logger whose every message becomes a record of a level for h.
func NewLogLogger(h Handler, level Level) *log.Logger {
	return log.New(&recordWriter{h, level, true}, "", 0)
}

// A recordWriter turns the lines of a log.Logger into records.
type recordWriter struct {
	handler   Handler
	level     Leveler
	withPlace bool
}

func (w *recordWriter) Write(line []byte) (int, error) {
	ctx, level := context.Background(), w.level.Level()
	if !w.handler.Enabled(ctx, level) {
		return 0, nil
	}
	r := NewRecord(time.Now(), level, string(bytes.TrimSuffix(line, []byte("\n"))), 0)
	if w.withPlace {
		var callers [8]uintptr
		for _, r.PC = range callers[:runtime.Callers(2, callers[:])] {
			if !strings.HasPrefix(r.Source().Function, "log.") {
				break
			}
		}
	}
	return len(line), w.handler.Handle(ctx, r)
}

// A logHandler writes through package log, which adds the time and the place.
type logHandler struct{ output }

func (h *logHandler) Enabled(_ context.Context, level Level) bool {
	return level >= bridgeLevel.Level()
}
func (h *logHandler) WithAttrs(attrs []Attr) Handler { return &logHandler{h.withAttrs(attrs)} }
func (h *logHandler) WithGroup(name string) Handler  { return &logHandler{h.withGroup(name)} }

func (h *logHandler) Handle(_ context.Context, r Record) error {
	l := h.newLine()
	defer l.release()
	l.text = append(append(append(l.text, r.Level.String()...), ' '), r.Message...)
	l.attrs(&h.output, &r)
	// Package log takes the place as a depth in the stack. One beyond its end gives "???".
	depth := 1 << 20
	if showsPlace() {
		var callers [64]uintptr
		if i := slices.Index(callers[:runtime.Callers(1, callers[:])], r.PC); i >= 0 {
			depth = i + 1
		}
	}
	return log.Output(depth, string(l.text))
}
