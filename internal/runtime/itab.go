package runtime

import (
	"internal/abi"
	"sync/atomic"
	"unsafe"
)

// itabs caches the answers of findItab, both yes and no, in an open-addressed table outside the
// heap. Readers take no lock: an entry is complete before its type is set, and an outgrown table stays.
var itabs struct {
	table atomic.Uintptr
	lock  mutex
	count uintptr
}

type itabTable struct {
	mask    uintptr
	entries [1 << 24]itabEntry // only mask+1 exist
}

type itabEntry struct {
	typ   atomic.Uintptr
	inter uintptr
	itab  uintptr
}

func firstItabIndex(inter, typ uintptr) uintptr {
	return uintptr(uint64(inter*31+typ) * goldenRatio >> 40)
}

func (table *itabTable) at(i uintptr) *itabEntry {
	return &table.entries[i&table.mask%uintptr(len(table.entries))]
}

// entryFor returns the entry of a pair, or the free one where it belongs.
func (table *itabTable) entryFor(inter, typ uintptr) (entry *itabEntry, found bool) {
	for i := firstItabIndex(inter, typ); ; i++ {
		entry := table.at(i)
		if present := entry.typ.Load(); present == 0 || present == typ && entry.inter == inter {
			return entry, present != 0
		}
	}
}

func (table *itabTable) add(inter, typ, itab uintptr) {
	entry, _ := table.entryFor(inter, typ)
	entry.inter, entry.itab = inter, itab
	entry.typ.Store(typ)
}

// findItab returns nil if t is nil or does not implement the interface.
func findItab(inter *abi.InterfaceType, t *abi.Type) *abi.Itab {
	if t == nil || t.ExtraRef == 0 {
		return nil
	}
	inter = inter.Underlying()
	if table := (*itabTable)(unsafe.Pointer(itabs.table.Load())); table != nil {
		if entry, found := table.entryFor(uintptr(unsafe.Pointer(inter)), uintptr(unsafe.Pointer(t))); found {
			return (*abi.Itab)(unsafe.Pointer(entry.itab))
		}
	}
	return addItab(inter, t)
}

//go:noinline
func addItab(inter *abi.InterfaceType, t *abi.Type) *abi.Itab {
	itabs.lock.lock()
	table := (*itabTable)(unsafe.Pointer(itabs.table.Load()))
	if table == nil || itabs.count > table.mask/4 {
		table = growItabTable(table)
	}
	key, typ := uintptr(unsafe.Pointer(inter)), uintptr(unsafe.Pointer(t))
	entry, found := table.entryFor(key, typ)
	if !found {
		table.add(key, typ, uintptr(unsafe.Pointer(makeItab(inter, t))))
		itabs.count++
	}
	itabs.lock.unlock()
	return (*abi.Itab)(unsafe.Pointer(entry.itab))
}

func growItabTable(old *itabTable) *itabTable {
	size := uintptr(128)
	if old != nil {
		size = 2 * (old.mask + 1)
	}
	table := (*itabTable)(allocatePermanent(wordSize + size*unsafe.Sizeof(itabEntry{})))
	table.mask = size - 1
	for i := uintptr(0); old != nil && i <= old.mask; i++ {
		if entry := &old.entries[i]; entry.typ.Load() != 0 {
			table.add(entry.inter, entry.typ.Load(), entry.itab)
		}
	}
	itabs.table.Store(uintptr(unsafe.Pointer(table)))
	return table
}

// makeItab returns the linker's itab for the pair if there is one, since itabs are compared by address.
func makeItab(inter *abi.InterfaceType, t *abi.Type) *abi.Itab {
	if matchMethods(inter, t, nil) != nil {
		return nil
	}
	for _, offset := range image.itabs {
		if itab := (*abi.Itab)(unsafe.Pointer(image.base + uintptr(offset))); itab.Interface == inter && itab.Type == t {
			return itab
		}
	}
	itab := (*abi.Itab)(allocatePermanent(unsafe.Sizeof(abi.Itab{}) + uintptr(inter.MethodCount)*wordSize))
	itab.Interface, itab.Type = inter, t
	matchMethods(inter, t, unsafe.Slice(&itab.Code[0], inter.MethodCount))
	return itab
}

// matchMethods returns the first method of the interface that t lacks, or nil. It fills code, if given.
func matchMethods(inter *abi.InterfaceType, t *abi.Type, code []uintptr) (missing *abi.MethodKey) {
	methods := t.Methods()
	next := 0 // both lists have the same order
	for i := range int(inter.MethodCount) {
		key := inter.Key(i)
		for next < len(methods) && methods[next].Key() != key {
			next++
		}
		if next == len(methods) {
			return key
		}
		if code != nil {
			if code[i] = uintptr(methods[next].CodeRef.Pointer()); code[i] == 0 {
				code[i] = abi.FuncPC(unreachableMethod)
			}
		}
	}
	return nil
}

func unreachableMethod() { fatal("call of a method that the linker has removed") }

func assertItab(inter *abi.InterfaceType, t *abi.Type) *abi.Itab {
	itab := findItab(inter, t)
	if itab == nil {
		panicMissingMethod(inter, t)
	}
	return itab
}

//go:noinline
func panicMissingMethod(inter *abi.InterfaceType, t *abi.Type) {
	failure := &TypeAssertionError{have: t, want: &inter.Type}
	if t != nil {
		failure.missingMethod = matchMethods(inter, t, nil).NameRef.Name().Text()
	}
	panic(failure)
}
