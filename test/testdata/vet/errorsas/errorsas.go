package errorsas

import (
	"errors"
	"io/fs"
)

type byValue struct{}

func (byValue) Error() string { return "" }

type byPointer struct{}

func (*byPointer) Error() string { return "" }

func pair() (error, any) { return nil, nil }

func targets(err, other error, path *fs.PathError, n int, v any, timeout interface{ Timeout() bool }) {
	errors.As(err, path)
	errors.As(err, nil)
	errors.As(err, n)
	errors.As(err, &n)
	errors.As(err, other)
	errors.As(err, &other)
	errors.As(err, byValue{})
	errors.As(err, &byPointer{})
	errors.As(err, new(*int))
	errors.As(err, timeout)
	_ = errors.As(err, []error{})

	errors.As(err, &path)
	errors.As(err, &byValue{})
	errors.As(err, &timeout)
	errors.As(err, v)
	errors.As(err, &v)
	errors.As(pair())
}

func generic[E error, A any](err error, e E, a A) {
	errors.As(err, &e)
	errors.As(err, &a)
	errors.As(err, a)
}
