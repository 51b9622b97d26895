package runtime

import (
	"internal/abi"
	"sync/atomic"
	"unsafe"
)

// An itabCache remembers which types implement one interface type, and which do not. The compiler makes
// one for each interface type that is asserted to, and probes a key's first entry inline.
type itabCache struct {
	table atomic.Uintptr // an *answerTable
	inter *abi.InterfaceType
}

// An answerTable is open-addressed, and lives outside the heap. Readers take no lock: an entry is
// complete before its key is set, and an outgrown table stays. Entry 0 is never used, so it answers for a nil key.
type answerTable struct {
	mask    uintptr // gives the offset in bytes of a key's first entry
	count   uintptr
	entries [1]answer // as many as mask reaches
}

type answer struct {
	key  atomic.Uintptr // the first word of an interface value: a type, or an itab
	itab uintptr        // 0 if the type lacks a method
}

const answerSize = unsafe.Sizeof(answer{})

// noAnswers is the table that each cache starts with.
var noAnswers answerTable

func (c *itabCache) current() *answerTable { return (*answerTable)(unsafe.Pointer(c.table.Load())) }

func (table *answerTable) at(offset uintptr) *answer {
	return (*answer)(unsafe.Add(unsafe.Pointer(&table.entries), offset&table.mask))
}

// entryFor returns the entry of a key that is not nil, or the free one where it belongs.
func (table *answerTable) entryFor(key uintptr) (entry *answer, found bool) {
	// Neighbouring descriptors have neighbouring entries, so a long step gets out of a crowd sooner.
	for offset := key; ; offset += 13 * answerSize {
		entry := table.at(offset)
		if present := entry.key.Load(); present == key || present == 0 && (offset&table.mask != 0 || table.mask == 0) {
			return entry, present != 0
		}
	}
}

func (table *answerTable) add(key, itab uintptr) {
	entry, _ := table.entryFor(key)
	entry.itab = itab
	entry.key.Store(key)
	table.count++
}

// makeRoom returns the cache's table, after replacing it if it is a quarter full.
func (c *itabCache) makeRoom() *answerTable {
	old := c.current()
	size := old.mask + answerSize
	if 4*(old.count+1)*answerSize <= size {
		return old
	}
	size = max(2*size, 32*answerSize)
	table := (*answerTable)(allocatePermanent(unsafe.Offsetof(old.entries) + size))
	table.mask = size - answerSize
	for offset := uintptr(0); offset <= old.mask; offset += answerSize {
		if entry := old.at(offset); entry.key.Load() != 0 {
			table.add(entry.key.Load(), entry.itab)
		}
	}
	c.table.Store(uintptr(unsafe.Pointer(table)))
	return table
}

// itabForType and itabForItab are called when the inline probe has failed, so never with nil.

func itabForType(c *itabCache, t *abi.Type) *abi.Itab { return c.lookUp(uintptr(unsafe.Pointer(t)), t) }

func itabForItab(c *itabCache, from *abi.Itab) *abi.Itab {
	return c.lookUp(uintptr(unsafe.Pointer(from)), from.Type)
}

func (c *itabCache) lookUp(key uintptr, t *abi.Type) *abi.Itab {
	if entry, found := c.current().entryFor(key); found {
		return (*abi.Itab)(unsafe.Pointer(entry.itab))
	}
	return c.learn(key, t)
}

//go:noinline
func (c *itabCache) learn(key uintptr, t *abi.Type) *abi.Itab {
	itab := findItab(c.inter, t)
	itabs.lock.lock()
	if _, found := c.current().entryFor(key); !found {
		c.makeRoom().add(key, uintptr(unsafe.Pointer(itab)))
	}
	itabs.lock.unlock()
	return itab
}
