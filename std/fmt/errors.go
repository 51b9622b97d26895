package fmt

import "errors"

// Errorf returns an error whose message is the formatted text.
//
// The verb %w formats an error like %v and also wraps it. With one %w the result has a method Unwrap() error;
// with more, Unwrap() []error, which lists them in the order of the operands.
func Errorf(format string, a ...any) error {
	if len(a) == 0 && !hasDirective(format) {
		return errors.New(format)
	}
	p := newPrinter()
	p.mayWrap = true
	message := string(p.printf(format, a).out)
	var err error
	switch len(p.wrapped) {
	case 0:
		err = errors.New(message)
	case 1:
		cause, _ := keep(a[p.wrapped[0]]).(error)
		err = &wrapError{message, cause}
	default:
		err = &wrapErrors{message, selectErrors(a, p.wrapped)}
	}
	p.release()
	return err
}

func hasDirective(format string) bool {
	for i := range len(format) {
		if format[i] == '%' {
			return true
		}
	}
	return false
}

func selectErrors(operands []any, indexes []int) (causes []error) {
	chosen := make([]bool, len(operands))
	for _, i := range indexes {
		chosen[i] = true
	}
	for i, operand := range operands {
		if _, ok := operand.(error); ok && chosen[i] {
			causes = append(causes, keep(operand).(error))
		}
	}
	return causes
}

// The names of these types and their fields show in the output of %T and %#v.

type wrapError struct {
	msg string
	err error
}

func (e *wrapError) Error() string { return e.msg }
func (e *wrapError) Unwrap() error { return e.err }

type wrapErrors struct {
	msg  string
	errs []error
}

func (e *wrapErrors) Error() string   { return e.msg }
func (e *wrapErrors) Unwrap() []error { return e.errs }
