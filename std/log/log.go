// Package log writes messages as lines, with an optional prefix, time and source position.
// Its functions use a default [Logger], which writes to standard error.
package log

import (
	"fmt"
	"io"
	"os"
)

var standard = New(os.Stderr, "", LstdFlags)

// Default returns the logger behind this package's functions.
func Default() *Logger { return standard }

// Output is [Logger.Output] on the default logger.
func Output(calldepth int, s string) error { return standard.emit(calldepth, verbatim, s, nil) }

// Flags is [Logger.Flags] on the default logger.
func Flags() int { return standard.Flags() }

// SetFlags is [Logger.SetFlags] on the default logger.
func SetFlags(flag int) { standard.SetFlags(flag) }

// Print is [Logger.Print] on the default logger.
func Print(v ...any) { standard.emit(1, plain, "", v) }

// Printf is [Logger.Printf] on the default logger.
func Printf(format string, v ...any) { standard.emit(1, formatted, format, v) }

// Println is [Logger.Println] on the default logger.
func Println(v ...any) { standard.emit(1, spaced, "", v) }

// Prefix is [Logger.Prefix] on the default logger.
func Prefix() string { return standard.Prefix() }

// SetPrefix is [Logger.SetPrefix] on the default logger.
func SetPrefix(prefix string) { standard.SetPrefix(prefix) }

// Fatal is [Logger.Fatal] on the default logger.
func Fatal(v ...any) { standard.die(plain, "", v) }

// Fatalf is [Logger.Fatalf] on the default logger.
func Fatalf(format string, v ...any) { standard.die(formatted, format, v) }

// Fatalln is [Logger.Fatalln] on the default logger.
func Fatalln(v ...any) { standard.die(spaced, "", v) }

// Panic is [Logger.Panic] on the default logger.
func Panic(v ...any) { standard.raise(fmt.Sprint(v...)) }

// Panicf is [Logger.Panicf] on the default logger.
func Panicf(format string, v ...any) { standard.raise(fmt.Sprintf(format, v...)) }

// Panicln is [Logger.Panicln] on the default logger.
func Panicln(v ...any) { standard.raise(fmt.Sprintln(v...)) }

// Writer is [Logger.Writer] on the default logger.
func Writer() io.Writer { return standard.Writer() }

// SetOutput is [Logger.SetOutput] on the default logger.
func SetOutput(w io.Writer) { standard.SetOutput(w) }
