// Package logging has wrappers and exits for the other packages to call.
package logging

import (
	"fmt"
	"log"
	"os"
)

type Log struct{ prefix string }

func (l *Log) Infof(format string, args ...any) { l.levelf(1, format, args...) }
func (l *Log) Info(args ...any)                 { log.Println(args...) }

func (l *Log) levelf(level int, format string, args ...any) { log.Printf(format, args...) }

func Wrap(format string, args ...any) error { return fmt.Errorf(format, args...) }

// Prefixed changes its format, and so is no wrapper.
func Prefixed(format string, args ...any) {
	format = "%s" + format
	fmt.Printf(format, args...)
}

func Fields(message string, pairs ...any) { fmt.Println(message, len(pairs)) }

type Box[T any] struct{}

func (Box[T]) Notef(format string, args ...any) { fmt.Printf(format, args...) }

type Sink interface {
	Sendf(format string, args ...any)
}

type console struct{}

func (console) Sendf(format string, args ...any) { fmt.Printf(format, args...) }

var Console Sink = console{}

var Debugf = func(format string, args ...any) { fmt.Printf(format, args...) }

func Die() { quit(3) }

func quit(code int) { os.Exit(code) }

func MayDie(really bool) {
	if really {
		quit(1)
	}
}
