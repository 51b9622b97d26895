// Package reflectlite has the little reflection that a copy of package sort needs.
// The official Go builds such a copy while it bootstraps itself, and takes this package from the older toolchain.
package reflectlite

import "reflect"

// ValueOf is [reflect.ValueOf].
func ValueOf(value any) reflect.Value { return reflect.ValueOf(value) }

// Swapper is [reflect.Swapper].
func Swapper(slice any) func(i, j int) { return reflect.Swapper(slice) }
