// Package strconv converts booleans, numbers and quoted literals to and from text.
//
// The functions that parse a number report failure as a [*NumError]. The Append
// functions add to a slice what the function of the like name would return.
package strconv

import "errors"

// IntSize is the width of int and uint in bits.
const IntSize = 32 << (^uint(0) >> 63)

var (
	// ErrSyntax means that a text is not of the expected form.
	ErrSyntax = errors.New("invalid syntax")
	// ErrRange means that a number does not fit its type.
	ErrRange = errors.New("value out of range")
)

// A NumError describes a text that could not be parsed.
type NumError struct {
	Func string // which function failed, such as "ParseInt"
	Num  string // its input
	Err  error  // why: usually ErrSyntax or ErrRange
}

// Error names the function, its input and the cause.
func (e *NumError) Error() string {
	return "strconv." + e.Func + ": parsing " + Quote(e.Num) + ": " + e.Err.Error()
}

// Unwrap returns e.Err.
func (e *NumError) Unwrap() error { return e.Err }

// failure wraps a cause, unless that is nil.
func failure(function, input string, cause error) error {
	if cause == nil {
		return nil
	}
	return newNumError(function, input, cause)
}

// newNumError copies the input, so that parsing does not make it escape: string(bytes) can then stay in the caller's frame.
func newNumError(function, input string, cause error) error {
	return &NumError{function, string([]byte(input)), cause}
}

// ParseBool accepts 1, t, T, true, True and TRUE, and their opposites 0, f, F, false, False and FALSE.
func ParseBool(str string) (bool, error) {
	switch str {
	case "true", "True", "TRUE", "t", "T", "1":
		return true, nil
	case "false", "False", "FALSE", "f", "F", "0":
		return false, nil
	}
	return false, failure("ParseBool", str, ErrSyntax)
}

// FormatBool returns "true" or "false".
func FormatBool(b bool) string {
	if !b {
		return "false"
	}
	return "true"
}

// AppendBool appends [FormatBool] of b.
func AppendBool(dst []byte, b bool) []byte { return append(dst, FormatBool(b)...) }
