package runtime

import (
	"internal/abi"
	"math/bits"
	"unsafe"
)

func makeSlice(element *abi.Type, length, capacity int) unsafe.Pointer {
	size, ok := arraySize(element.Size, capacity)
	if !ok || uint(length) > uint(capacity) {
		if _, ok := arraySize(element.Size, length); !ok {
			panic(runtimeError("makeslice: len out of range"))
		}
		panic(runtimeError("makeslice: cap out of range"))
	}
	return newArray(element, size)
}

// growSlice moves a slice to a larger array. Programs can observe the new capacity,
// so it is the one that other Go implementations choose.
func growSlice(old unsafe.Pointer, newLength, oldCapacity, added int, element *abi.Type) (p unsafe.Pointer, length, capacity int) {
	size, ok := arraySize(element.Size, nextCapacity(newLength, oldCapacity))
	if !ok || newLength < 0 {
		panic(runtimeError("growslice: len out of range"))
	}
	if element.Size == 0 {
		return unsafe.Pointer(&zeroBase), newLength, newLength
	}
	if element.PtrBytes != 0 && size > 64*wordSize && size <= maxMediumSize-8 {
		size = roundUpSize(size+8) - 8
	} else {
		size = roundUpSize(size)
	}
	if element.Size&(element.Size-1) == 0 {
		capacity = int(size >> (bits.TrailingZeros64(uint64(element.Size)) % 64))
	} else {
		capacity = int(size / element.Size)
	}
	size = uintptr(capacity) * element.Size
	copied := uintptr(newLength-added) * element.Size
	if element.PtrBytes == 0 {
		p = newUncleared(size, copied)
	} else {
		p = newArray(element, size)
	}
	memmove(p, old, copied)
	return p, newLength, capacity
}

// nextCapacity doubles small slices, and eases towards a quarter more for large ones.
func nextCapacity(needed, capacity int) int {
	const small = 256
	switch {
	case needed > 2*capacity:
		return needed
	case capacity < small:
		return 2 * capacity
	}
	for capacity > 0 && capacity < needed {
		capacity += (capacity + 3*small) / 4
	}
	return max(capacity, needed)
}

func checkUnsafeSlice(elementSize uintptr, p unsafe.Pointer, length int) {
	high, size := bits.Mul(uint(elementSize), uint(length))
	if p == nil && length > 0 {
		panic(runtimeError("unsafe.Slice: ptr is nil and len is not zero"))
	}
	if length < 0 || high != 0 || uintptr(size) > -uintptr(p) {
		panic(runtimeError("unsafe.Slice: len out of range"))
	}
}

func checkUnsafeString(p unsafe.Pointer, length int) {
	if p == nil && length > 0 {
		panic(runtimeError("unsafe.String: ptr is nil and len is not zero"))
	}
	if length < 0 || uintptr(length) > -uintptr(p) {
		panic(runtimeError("unsafe.String: len out of range"))
	}
}
