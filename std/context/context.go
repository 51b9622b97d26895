// Package context carries a cancellation signal, a deadline and request-wide values down a call chain.
//
// Contexts form a tree. Each With function derives a child, and cancelling a context cancels everything
// below it. By convention a Context is a function's first parameter and is never nil.
package context

import (
	"errors"
	"reflect"
	"time"
)

// A Context tells work when to stop. Any number of goroutines may use one at once.
type Context interface {
	// Deadline returns the time at which the context will end by itself, if there is one.
	Deadline() (deadline time.Time, ok bool)

	// Done returns a channel that is closed when the context ends, or nil if it never can.
	Done() <-chan struct{}

	// Err returns nil until Done is closed, and from then on Canceled or DeadlineExceeded.
	Err() error

	// Value returns what the nearest WithValue stored under key, or nil.
	Value(key any) any
}

// Canceled is the Err of a context that ended for any reason but its deadline.
var Canceled = errors.New("context canceled")

// DeadlineExceeded is the Err of a context whose deadline passed.
var DeadlineExceeded error = deadlineExceededError{}

type deadlineExceededError struct{}

func (deadlineExceededError) Timeout() bool   { return true }
func (deadlineExceededError) Temporary() bool { return true }
func (deadlineExceededError) Error() string   { return "context deadline exceeded" }

// endless supplies the methods of a context that never ends.
type endless struct{}

func (endless) Err() error                  { return nil }
func (endless) Value(any) any               { return nil }
func (endless) Done() <-chan struct{}       { return nil }
func (endless) Deadline() (time.Time, bool) { return time.Time{}, false }

type (
	background struct{ endless }
	todo       struct{ endless }
)

// Background returns the root context: it never ends and has no values.
func Background() Context { return background{} }

// TODO is like Background, but marks a place that should receive a real context later.
func TODO() Context { return todo{} }

func (background) String() string { return "context.Background" }
func (todo) String() string       { return "context.TODO" }

// WithoutCancel returns a context with the values of parent that does not end when parent does.
func WithoutCancel(parent Context) Context {
	requireParent(parent)
	return detached{parent: parent}
}

type detached struct {
	endless
	parent Context
}

func (d detached) Value(key any) any { return lookUp(d, key) }
func (d detached) String() string    { return describe(d.parent) + ".WithoutCancel" }

// WithValue returns a child of parent in which key has the given value.
// The key must be comparable; a type of the caller's own keeps it from colliding with other packages' keys.
func WithValue(parent Context, key, val any) Context {
	requireParent(parent)
	switch {
	case key == nil:
		panic("nil key")
	case !reflect.TypeOf(key).Comparable():
		panic("key is not comparable")
	}
	return &binding{parent, key, val}
}

type binding struct {
	Context
	key, value any
}

func (b *binding) Value(key any) any { return lookUp(b, key) }

func (b *binding) String() string {
	return describe(b.Context) + ".WithValue(" + describe(b.key) + ", " + describe(b.value) + ")"
}

// lookUp climbs in a loop, so that a long chain of contexts needs no stack.
func lookUp(c Context, key any) any {
	_, wantsScope := key.(scopeKey)
	for {
		switch current := c.(type) {
		case *binding:
			if current.key == key {
				return current.value
			}
			c = current.Context
		case *scope:
			if wantsScope {
				return current
			}
			c = current.parent
		case detached:
			if wantsScope {
				return nil
			}
			c = current.parent
		default:
			return c.Value(key)
		}
	}
}

func requireParent(parent Context) {
	if parent == nil {
		panic("cannot create context from nil parent")
	}
}

// describe shows only the type of most values: they may be secret, or in use by another goroutine.
func describe(value any) string {
	switch value := value.(type) {
	case nil:
		return "<nil>"
	case string:
		return value
	case interface{ String() string }:
		return value.String()
	}
	return reflect.TypeOf(value).String()
}
