package exec

import (
	"errors"
	"strconv"
)

// The causes of an [Error]. With ErrDot, the program was found through a relative directory in PATH,
// where anyone may have put it; name it as "./program" if that is what is meant.
var (
	ErrNotFound = errors.New("executable file not found in " + pathVariable)
	ErrDot      = errors.New("cannot run executable found relative to current directory")
)

// An Error says why [LookPath] failed.
type Error struct {
	Name string
	Err  error
}

// Error names the program and the cause.
func (e *Error) Error() string { return "exec: " + strconv.Quote(e.Name) + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }
