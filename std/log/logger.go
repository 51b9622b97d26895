package log

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// These flags choose what precedes each message. The parts come in the order prefix, date, time, place.
const (
	Ldate         = 1 << iota     // the date, as 2026/01/31
	Ltime                         // the time, as 23:59:07
	Lmicroseconds                 // the time, as 23:59:07.000250
	Llongfile                     // the caller's path and line, as /src/app/main.go:12
	Lshortfile                    // the caller's file name and line; it wins over Llongfile
	LUTC                          // date and time are in UTC, not the local zone
	Lmsgprefix                    // the prefix comes last, just before the message
	LstdFlags     = Ldate | Ltime // the flags that the default logger starts with
)

// A Logger writes each message as a line, in one call of Write. Goroutines may share it.
type Logger struct {
	flags    atomic.Int64
	prefix   atomic.Value // of string
	discards atomic.Bool

	mu  sync.Mutex
	out io.Writer
}

// New returns a logger with the given destination, prefix and flags.
func New(out io.Writer, prefix string, flag int) *Logger {
	l := &Logger{}
	l.SetFlags(flag)
	l.SetPrefix(prefix)
	l.SetOutput(out)
	return l
}

// Flags returns the logger's flags, such as [Ldate].
func (l *Logger) Flags() int { return int(l.flags.Load()) }

// SetFlags replaces the logger's flags.
func (l *Logger) SetFlags(flag int) { l.flags.Store(int64(flag)) }

// Prefix returns the text that goes on every line.
func (l *Logger) Prefix() string {
	prefix, _ := l.prefix.Load().(string)
	return prefix
}

// SetPrefix replaces the text that goes on every line.
func (l *Logger) SetPrefix(prefix string) { l.prefix.Store(prefix) }

// Writer returns the logger's destination.
func (l *Logger) Writer() io.Writer {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.out
}

// SetOutput replaces the logger's destination.
func (l *Logger) SetOutput(w io.Writer) {
	l.mu.Lock()
	l.discards.Store(w == io.Discard)
	l.out = w
	l.mu.Unlock()
}

// Output logs s, ending it with a newline if it has none. The place shown is calldepth
// frames up the stack, where 1 is the caller of Output.
func (l *Logger) Output(calldepth int, s string) error { return l.emit(calldepth, verbatim, s, nil) }

// Print logs its operands as [fmt.Print] formats them.
func (l *Logger) Print(v ...any) { l.emit(1, plain, "", v) }

// Printf logs its operands as [fmt.Printf] formats them.
func (l *Logger) Printf(format string, v ...any) { l.emit(1, formatted, format, v) }

// Println logs its operands as [fmt.Println] formats them.
func (l *Logger) Println(v ...any) { l.emit(1, spaced, "", v) }

// Fatal logs like Print, then exits with status 1.
func (l *Logger) Fatal(v ...any) { l.die(plain, "", v) }

// Fatalf logs like Printf, then exits with status 1.
func (l *Logger) Fatalf(format string, v ...any) { l.die(formatted, format, v) }

// Fatalln logs like Println, then exits with status 1.
func (l *Logger) Fatalln(v ...any) { l.die(spaced, "", v) }

// Panic logs like Print, then panics with the message.
func (l *Logger) Panic(v ...any) { l.raise(fmt.Sprint(v...)) }

// Panicf logs like Printf, then panics with the message.
func (l *Logger) Panicf(format string, v ...any) { l.raise(fmt.Sprintf(format, v...)) }

// Panicln logs like Println, then panics with the message.
func (l *Logger) Panicln(v ...any) { l.raise(fmt.Sprintln(v...)) }

func (l *Logger) die(style style, text string, operands []any) {
	l.emit(2, style, text, operands)
	os.Exit(1)
}

func (l *Logger) raise(message string) {
	l.emit(2, verbatim, message, nil)
	panic(message)
}

// A style says how a message is made from a text and operands.
type style int

const (
	verbatim style = iota
	plain
	spaced
	formatted
)

const longestPooledLine = 64 << 10

var lines = sync.Pool{New: func() any { return new([]byte) }}

// emit formats outside the lock, because a String method may itself log. Depth 0 is emit's caller.
func (l *Logger) emit(depth int, style style, text string, operands []any) error {
	if l.discards.Load() {
		return nil
	}
	pooled := lines.Get().(*[]byte)
	line := l.appendHeader((*pooled)[:0], depth+2)
	switch style {
	case verbatim:
		line = append(line, text...)
	case plain:
		line = fmt.Append(line, operands...)
	case spaced:
		line = fmt.Appendln(line, operands...)
	case formatted:
		line = fmt.Appendf(line, text, operands...)
	}
	if len(line) == 0 || line[len(line)-1] != '\n' {
		line = append(line, '\n')
	}
	if cap(line) <= longestPooledLine {
		*pooled = line
		defer lines.Put(pooled)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	_, err := l.out.Write(line)
	return err
}

func (l *Logger) appendHeader(line []byte, skip int) []byte {
	flags, before, after := l.Flags(), l.Prefix(), ""
	if flags&Lmsgprefix != 0 {
		before, after = after, before
	}
	line = append(line, before...)
	if flags&(Ldate|Ltime|Lmicroseconds) != 0 {
		line = appendTime(line, flags)
	}
	if flags&(Llongfile|Lshortfile) != 0 {
		_, file, number, known := runtime.Caller(skip)
		if !known {
			file = "???"
		} else if flags&Lshortfile != 0 {
			file = file[strings.LastIndexByte(file, '/')+1:]
		}
		line = append(append(line, file...), ':')
		line = append(strconv.AppendInt(line, int64(number), 10), ": "...)
	}
	return append(line, after...)
}

func appendTime(line []byte, flags int) []byte {
	now := time.Now()
	if flags&LUTC != 0 {
		now = now.UTC()
	}
	if flags&Ldate != 0 {
		line = now.AppendFormat(line, "2006/01/02 ")
	}
	switch {
	case flags&Lmicroseconds != 0:
		return now.AppendFormat(line, "15:04:05.000000 ")
	case flags&Ltime != 0:
		return now.AppendFormat(line, "15:04:05 ")
	}
	return line
}
