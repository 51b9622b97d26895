// Package errors creates errors and searches the trees that wrapped errors form.
//
// An error wraps others by having a method Unwrap() error or Unwrap() []error.
// [Is], [As] and [AsType] visit an error and then, depth first, all that it wraps.
package errors

// ErrUnsupported marks an operation that can never work here. Return an error that wraps it, with the details.
var ErrUnsupported = New("unsupported operation")

// New returns an error with the given message. It equals no other error, whatever their messages.
func New(text string) error { return &errorString{text} }

// The compiler knows this type: it turns a package-level New of a constant into data.
type errorString struct{ s string }

func (e *errorString) Error() string { return e.s }

// Unwrap returns the result of err's method Unwrap() error, or nil if it has none.
// It does not look into an error that wraps several, such as one from [Join].
func Unwrap(err error) error {
	if wrapper, ok := err.(interface{ Unwrap() error }); ok {
		return wrapper.Unwrap()
	}
	return nil
}

// searchChain reports whether err or anything it wraps matches, as far as the first error that wraps a group.
// The caller goes on with that group: without the recursion, this function is inlined along with matches.
func searchChain(err error, matches func(error) bool) (found bool, group []error) {
	for err != nil && !matches(err) {
		switch wrapper := err.(type) {
		case interface{ Unwrap() error }:
			err = wrapper.Unwrap()
		case interface{ Unwrap() []error }:
			return false, wrapper.Unwrap()
		default:
			return false, nil
		}
	}
	return err != nil, nil
}

// Is reports whether some error in err's tree equals target, or has a method Is(error) bool that accepts it.
func Is(err, target error) bool {
	if err == nil || target == nil {
		return err == target
	}
	canCompare := isComparable(target)
	found, group := searchChain(err, func(candidate error) bool {
		if canCompare && candidate == target {
			return true
		}
		judge, ok := candidate.(interface{ Is(error) bool })
		return ok && judge.Is(target)
	})
	for i := 0; i < len(group) && !found; i++ {
		found = Is(group[i], target)
	}
	return found
}

// A converter is an error that can pose as one of another type.
type converter interface{ As(any) bool }

// AsType returns the first error in err's tree that is an E.
// An error with a method As(any) bool may also supply one, by storing it through the *E that it is given.
func AsType[E error](err error) (E, bool) {
	var result E
	found, group := searchChain(err, func(candidate error) bool {
		if match, ok := candidate.(E); ok {
			result = match
			return true
		}
		source, ok := candidate.(converter)
		if ok {
			supplied := new(E) // apart from result, which then stays off the heap
			if ok = source.As(supplied); ok {
				result = *supplied
			}
		}
		return ok
	})
	for i := 0; i < len(group) && !found; i++ {
		result, found = AsType[E](group[i])
	}
	return result, found
}

// Join returns an error that wraps those of errs that are not nil, or nil if there are none.
// Its message has theirs on separate lines.
func Join(errs ...error) error {
	var kept []error
	for i, err := range errs {
		if err == nil {
			continue
		}
		if kept == nil {
			kept = make([]error, 0, len(errs)-i)
		}
		kept = append(kept, err)
	}
	if kept == nil {
		return nil
	}
	return &joinError{kept[:len(kept):len(kept)]}
}

type joinError struct{ errs []error }

func (e *joinError) Unwrap() []error { return e.errs }

func (e *joinError) Error() string {
	if len(e.errs) == 1 {
		return e.errs[0].Error()
	}
	var lines []byte
	for _, err := range e.errs {
		lines = append(append(lines, '\n'), err.Error()...)
	}
	return string(lines[1:])
}
