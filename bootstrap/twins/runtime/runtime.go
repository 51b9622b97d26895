//go:build bootstrap

// Package runtime has the values that run-time panics carry.
package runtime

import "dynamic"

type Error interface {
	error
	RuntimeError()
}

type failure string

func (f failure) Error() string { return "runtime error: " + string(f) }

func (failure) RuntimeError() {}

func KeepAlive(any) {}

// The JavaScript runtime calls the two below.

func newError(message string) any { return failure(message) }

func describePanic(value any) string {
	switch value := value.(type) {
	case error:
		return value.Error()
	case string:
		return value
	}
	return "a value of type " + dynamic.TypeName(value)
}
