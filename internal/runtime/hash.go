package runtime

import (
	"internal/abi"
	"unsafe"
)

// Hashes are built from folded multiplications. The keys and each map's seed are random,
// so that an input cannot be chosen to collide.
var hashKeys [3]uint64

//go:nosplit
func hashWord(word uint64, seed uintptr) uintptr {
	return uintptr(fold(word^uint64(seed), goldenRatio))
}

func hash32(p unsafe.Pointer, seed uintptr) uintptr { return hashWord(uint64(*(*uint32)(p)), seed) }
func hash64(p unsafe.Pointer, seed uintptr) uintptr { return hashWord(*(*uint64)(p), seed) }

func hashString(p unsafe.Pointer, seed uintptr) uintptr { return hashText(*(*string)(p), seed) }

func hashText(s string, seed uintptr) uintptr {
	return memHash(unsafe.Pointer(unsafe.StringData(s)), seed, uintptr(len(s)))
}

//go:nosplit
func load64(p unsafe.Pointer, offset uintptr) uint64 { return *(*uint64)(unsafe.Add(p, offset)) }

//go:nosplit
func load32(p unsafe.Pointer, offset uintptr) uint64 {
	return uint64(*(*uint32)(unsafe.Add(p, offset)))
}

//go:nosplit
func load8(p unsafe.Pointer, offset uintptr) uint64 { return uint64(*(*uint8)(unsafe.Add(p, offset))) }

// maxShortText is the most bytes that two words can stand for.
const maxShortText = 16

// shortWords reads up to maxShortText bytes. Two runs of one size are equal if their words are.
func shortWords(p unsafe.Pointer, size uintptr) (first, last uint64) {
	switch {
	case size >= 8:
		return load64(p, 0), load64(p, size-8)
	case size >= 4:
		return load32(p, 0), load32(p, size-4)
	case size > 0:
		return load8(p, 0)<<8 | load8(p, size>>1), load8(p, size-1)
	}
	return 0, 0
}

func finishHash(first, last, state uint64, size uintptr) uintptr {
	return uintptr(fold(fold(first^hashKeys[1], last^state)+uint64(size), goldenRatio))
}

func memHash(p unsafe.Pointer, seed, size uintptr) uintptr {
	state := uint64(seed) ^ hashKeys[0]
	if size <= maxShortText {
		first, last := shortWords(p, size)
		return finishHash(first, last, state, size)
	}
	offset, other := uintptr(0), state
	for ; offset+32 < size; offset += 32 {
		state = fold(load64(p, offset)^hashKeys[1], load64(p, offset+8)^state)
		other = fold(load64(p, offset+16)^hashKeys[2], load64(p, offset+24)^other)
	}
	if offset+16 < size {
		other = fold(load64(p, offset)^hashKeys[2], load64(p, offset+8)^other)
	}
	return finishHash(load64(p, size-16), load64(p, size-8), state+other, size)
}

func hashFloat32(p unsafe.Pointer, seed uintptr) uintptr {
	f := float64(*(*float32)(p))
	return hashFloat64(unsafe.Pointer(&f), seed)
}

func hashFloat64(p unsafe.Pointer, seed uintptr) uintptr {
	switch f := *(*float64)(p); {
	case f == 0:
		return hashWord(0, seed)
	case f != f:
		return uintptr(rand()) // every NaN is a key of its own, and they must not pile up
	}
	return hash64(p, seed)
}

func hashEface(p unsafe.Pointer, seed uintptr) uintptr {
	e := (*abi.Eface)(p)
	return hashDynamic(e.Type, &e.Data, seed)
}

func hashIface(p unsafe.Pointer, seed uintptr) uintptr {
	i := (*abi.Iface)(p)
	return hashDynamic(dynamicType(i.Itab), &i.Data, seed)
}

func hashDynamic(t *abi.Type, data *unsafe.Pointer, seed uintptr) uintptr {
	switch {
	case t == nil:
		return hashWord(0, seed)
	case t.Flags&abi.Comparable == 0:
		panic(runtimeError("hash of unhashable type " + t.String()))
	case t.IsDirect():
		return typeHash(t, unsafe.Pointer(data), seed+uintptr(t.Hash))
	case t.Kind == abi.String:
		return hashString(*data, seed+uintptr(t.Hash))
	case isPlainWord(t):
		return hash64(*data, seed+uintptr(t.Hash))
	}
	return typeHash(t, *data, seed+uintptr(t.Hash))
}

// typeHash hashes a value of a comparable type, as the function that the compiler generates for it would.
func typeHash(t *abi.Type, p unsafe.Pointer, seed uintptr) uintptr {
	if t.Flags&abi.PlainMemory != 0 {
		switch t.Size {
		case 4:
			return hash32(p, seed)
		case 8:
			return hash64(p, seed)
		}
		return memHash(p, seed, t.Size)
	}
	switch t.Kind {
	case abi.String:
		return hashString(p, seed)
	case abi.Float32:
		return hashFloat32(p, seed)
	case abi.Float64:
		return hashFloat64(p, seed)
	case abi.Complex64:
		return hashFloat32(unsafe.Add(p, 4), hashFloat32(p, seed))
	case abi.Complex128:
		return hashFloat64(unsafe.Add(p, 8), hashFloat64(p, seed))
	case abi.Interface:
		if t.Interface().MethodCount == 0 {
			return hashEface(p, seed)
		}
		return hashIface(p, seed)
	case abi.Array:
		element := t.Elem()
		for i := range t.Array().Len {
			seed = typeHash(element, unsafe.Add(p, i*element.Size), seed)
		}
	case abi.Struct:
		fields := t.Struct().Fields()
		for i := range fields {
			if field := &fields[i]; !field.IsBlank() {
				seed = typeHash(field.Type(), unsafe.Add(p, field.Offset), seed)
			}
		}
	default:
		panic(runtimeError("hash of unhashable type " + t.String()))
	}
	return seed
}
