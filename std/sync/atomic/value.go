package atomic

import "unsafe"

// A Value holds values of any one concrete type, fixed by the first that is stored.
// Until then it holds nil. It must not be copied after use.
type Value struct {
	v any
}

// words is the layout of an interface. The first store to a Value claims typ, sets data, and then
// sets typ. After that only data changes.
type words struct {
	typ, data unsafe.Pointer
}

func wordsOf(v *any) *words { return (*words)(unsafe.Pointer(v)) }

// claimed is the type word while the first store is under way.
var claimed byte

//go:linkname yield runtime.Gosched
func yield()

// Load returns the value, or nil if none has been stored.
func (v *Value) Load() (val any) {
	held := wordsOf(&v.v)
	if typ := LoadPointer(&held.typ); typ != nil && typ != unsafe.Pointer(&claimed) {
		*wordsOf(&val) = words{typ, LoadPointer(&held.data)}
	}
	return val
}

// storeIfFirst stores val and returns true if v is empty. Otherwise it checks that val has v's type.
func (v *Value) storeIfFirst(val words, operation string) bool {
	held := wordsOf(&v.v)
	for {
		switch LoadPointer(&held.typ) {
		case val.typ:
			return false
		case nil:
			if CompareAndSwapPointer(&held.typ, nil, unsafe.Pointer(&claimed)) {
				StorePointer(&held.data, val.data)
				StorePointer(&held.typ, val.typ)
				return true
			}
		case unsafe.Pointer(&claimed):
			yield()
		default:
			panic("sync/atomic: " + operation + " of inconsistently typed value into Value")
		}
	}
}

// Store sets the value. It panics if val is nil or has another type than earlier values.
func (v *Value) Store(val any) {
	if val == nil {
		panic("sync/atomic: store of nil value into Value")
	}
	if w := *wordsOf(&val); !v.storeIfFirst(w, "store") {
		StorePointer(&wordsOf(&v.v).data, w.data)
	}
}

// Swap is Store, and returns the previous value or nil.
func (v *Value) Swap(new any) (old any) {
	if new == nil {
		panic("sync/atomic: swap of nil value into Value")
	}
	if w := *wordsOf(&new); !v.storeIfFirst(w, "swap") {
		*wordsOf(&old) = words{w.typ, SwapPointer(&wordsOf(&v.v).data, w.data)}
	}
	return old
}

// CompareAndSwap is Store if the value equals old, and reports whether it did.
func (v *Value) CompareAndSwap(old, new any) (swapped bool) {
	if new == nil {
		panic("sync/atomic: compare and swap of nil value into Value")
	}
	w := *wordsOf(&new)
	if old == nil {
		return v.storeIfFirst(w, "compare and swap")
	}
	if wordsOf(&old).typ != w.typ {
		panic("sync/atomic: compare and swap of inconsistently typed values")
	}
	for {
		current := v.Load()
		if current != nil {
			v.storeIfFirst(w, "compare and swap") // for its check
		}
		if current != old {
			return false
		}
		if CompareAndSwapPointer(&wordsOf(&v.v).data, wordsOf(&current).data, w.data) {
			return true
		}
	}
}
