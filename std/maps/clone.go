//go:build !bootstrap

package maps

import (
	"internal/abi"
	"unsafe"
)

//go:linkname mapClone runtime.mapClone
func mapClone(layout *abi.MapLayout, m unsafe.Pointer) unsafe.Pointer

// Clone returns a shallow copy of m, which is nil if m is.
func Clone[M ~map[K]V, K comparable, V any](m M) (clone M) {
	if m != nil {
		var boxed any = map[K]V(m)
		parts := (*abi.Eface)(unsafe.Pointer(&boxed))
		*(*unsafe.Pointer)(unsafe.Pointer(&clone)) = mapClone(parts.Type.Map().Layout, parts.Data)
	}
	return clone
}
