// Package unique keeps one shared copy of each comparable value, for as long as it is in use.
package unique

import (
	"internal/abi"
	"runtime"
	"sync"
	"unsafe"
	"weak"
)

// A Handle stands for a value. Two handles are equal exactly if their values are,
// and comparing them costs as little as comparing pointers.
type Handle[T comparable] struct {
	value *T
}

// Value returns a shallow copy of the value that h was made from.
func (h Handle[T]) Value() T { return *h.value }

// A table finds the shared copies of one type by their hash. It does not refer to the values,
// so those that refer to each other go in one collection.
type table[T comparable] struct {
	seed   uintptr
	shards [16]struct {
		mutex  sync.RWMutex
		copies map[uintptr][]weak.Pointer[T]
	}
}

// tables has the *table[T] for each *T's descriptor.
var tables sync.Map

//go:linkname typeHash runtime.typeHash
//go:noescape
func typeHash(t *abi.Type, value unsafe.Pointer, seed uintptr) uintptr

//go:linkname random runtime.rand
func random() uint64

// Make returns the handle for value. It is safe for concurrent use.
func Make[T comparable](value T) Handle[T] {
	var sample any = (*T)(nil)
	typ := (*abi.Eface)(unsafe.Pointer(&sample)).Type.Elem()
	if typ.Size == 0 {
		return Handle[T]{(*T)(unsafe.Pointer(&tables))}
	}
	found, ok := tables.Load(typ)
	if !ok {
		found, _ = tables.LoadOrStore(typ, &table[T]{seed: uintptr(random())})
	}
	t := found.(*table[T])
	hash := typeHash(typ, unsafe.Pointer(&value), t.seed)
	shard := &t.shards[hash%uintptr(len(t.shards))]

	shard.mutex.RLock()
	shared := search(shard.copies[hash], value)
	shard.mutex.RUnlock()
	if shared != nil {
		return Handle[T]{shared}
	}

	shard.mutex.Lock()
	defer shard.mutex.Unlock()
	if shared = search(shard.copies[hash], value); shared == nil {
		shared = new(value)
		detachStrings(typ, unsafe.Pointer(shared))
		if shard.copies == nil {
			shard.copies = map[uintptr][]weak.Pointer[T]{}
		}
		shard.copies[hash] = append(shard.copies[hash], weak.Make(shared))
		runtime.AddCleanup(shared, t.prune, hash)
	}
	return Handle[T]{shared}
}

func search[T comparable](copies []weak.Pointer[T], value T) *T {
	for _, candidate := range copies {
		if shared := candidate.Value(); shared != nil && *shared == value {
			return shared
		}
	}
	return nil
}

// prune forgets the copies with the given hash that are gone.
func (t *table[T]) prune(hash uintptr) {
	shard := &t.shards[hash%uintptr(len(t.shards))]
	shard.mutex.Lock()
	defer shard.mutex.Unlock()
	var alive []weak.Pointer[T]
	for _, candidate := range shard.copies[hash] {
		if candidate.Value() != nil {
			alive = append(alive, candidate)
		}
	}
	if shard.copies[hash] = alive; alive == nil {
		delete(shard.copies, hash)
	}
}

// detachStrings copies the strings in a value, which may be small parts of large ones.
func detachStrings(t *abi.Type, p unsafe.Pointer) {
	switch {
	case !t.HasPointers():
	case t.Kind == abi.String:
		text := append([]byte(nil), *(*string)(p)...)
		*(*string)(p) = unsafe.String(unsafe.SliceData(text), len(text))
	case t.Kind == abi.Array:
		for i := range t.Array().Len {
			detachStrings(t.Elem(), unsafe.Add(p, i*t.Elem().Size))
		}
	case t.Kind == abi.Struct:
		fields := t.Struct().Fields()
		for i := range fields {
			detachStrings(fields[i].Type(), unsafe.Add(p, fields[i].Offset))
		}
	}
}
