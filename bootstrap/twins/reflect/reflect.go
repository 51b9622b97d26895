//go:build bootstrap

// Package reflect has only what sort.Slice needs.
package reflect

import "dynamic"

type Value struct{ slice any }

func ValueOf(slice any) Value { return Value{slice} }

func (v Value) Len() int { return dynamic.Len(v.slice) }

func Swapper(slice any) func(i, j int) {
	return func(i, j int) { dynamic.Swap(slice, i, j) }
}
