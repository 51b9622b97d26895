//go:build tsgo

package errvalue_test

import (
	"errors"
	"fmt"
	"internal/errvalue"
	"io/fs"
	"os"
	"syscall"
	"testing"
)

func TestErrorsAreShared(t *testing.T) {
	for shared, others := range map[error][]error{
		errvalue.Invalid:    {fs.ErrInvalid, os.ErrInvalid},
		errvalue.Permission: {fs.ErrPermission, os.ErrPermission, syscall.EACCES},
		errvalue.Exist:      {fs.ErrExist, os.ErrExist, syscall.EEXIST},
		errvalue.NotExist:   {fs.ErrNotExist, os.ErrNotExist, syscall.ENOENT},
		errvalue.Closed:     {fs.ErrClosed, os.ErrClosed},
	} {
		for _, err := range others {
			if !errors.Is(err, shared) {
				t.Errorf("%#v is not %q", err, shared)
			}
		}
	}
}

func TestIsTimeout(t *testing.T) {
	wrapped := fmt.Errorf("reading: %w", os.ErrDeadlineExceeded)
	for err, want := range map[error]bool{os.ErrDeadlineExceeded: true, wrapped: false, syscall.ENOENT: false, nil: false} {
		if errvalue.IsTimeout(err) != want {
			t.Errorf("IsTimeout(%v) is not %v", err, want)
		}
	}
}
