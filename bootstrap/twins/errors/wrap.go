//go:build bootstrap

// These replace the functions of package errors that need reflection.
package errors

import "dynamic"

func Is(err, target error) bool {
	if err == nil || target == nil {
		return err == target
	}
	return anyInTree(err, func(err error) bool {
		matcher, ok := err.(interface{ Is(error) bool })
		return dynamic.Comparable(target) && err == target || ok && matcher.Is(target)
	})
}

func As(err error, target any) bool {
	return anyInTree(err, func(err error) bool {
		matcher, ok := err.(interface{ As(any) bool })
		return dynamic.Store(target, err) || ok && matcher.As(target)
	})
}

func anyInTree(err error, matches func(error) bool) bool {
	if err == nil || matches(err) {
		return err != nil
	}
	switch wrapper := err.(type) {
	case interface{ Unwrap() error }:
		return anyInTree(wrapper.Unwrap(), matches)
	case interface{ Unwrap() []error }:
		for _, inner := range wrapper.Unwrap() {
			if anyInTree(inner, matches) {
				return true
			}
		}
	}
	return false
}
