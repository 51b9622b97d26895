package runtime

import (
	"internal/abi"
	"sync/atomic"
	"unsafe"
)

// The runtime's own records (goroutines, threads, processors, spans, waiters) live outside the
// collected heap. The write barrier ignores pointers to them, so the scheduler and the collector
// can link them freely, even on a thread without a processor. A heap pointer kept in such a record
// must be reported to the collector as a root.

const (
	wordSize      = abi.WordSize
	cacheLineSize = 64
)

var permanent struct {
	lock        mutex
	next, limit uintptr
	mapped      atomic.Uintptr
}

// allocatePermanent returns zeroed memory that is never freed, aligned to a cache line.
func allocatePermanent(size uintptr) unsafe.Pointer {
	const chunkSize = 256 << 10
	size = alignUp(size, cacheLineSize)
	if size > chunkSize/4 {
		permanent.mapped.Add(size)
		return unsafe.Pointer(mustMap(size))
	}
	permanent.lock.lock()
	if permanent.next+size > permanent.limit {
		permanent.next = mustMap(chunkSize)
		permanent.limit = permanent.next + chunkSize
		permanent.mapped.Add(chunkSize)
	}
	address := permanent.next
	permanent.next += size
	permanent.lock.unlock()
	return unsafe.Pointer(address)
}

func mustMap(size uintptr) uintptr {
	address := mapMemory(size)
	if address == 0 {
		outOfMemory(size)
	}
	return address
}

func outOfMemory(size uintptr) {
	if heap.pages.memory.size == maxHeapSize && !isAddressSpaceLimited() {
		fatal("runtime: out of memory")
	}
	// The address space is limited.
	print("runtime: out of memory: cannot allocate ", size, "-byte block (", heap.pages.usedBytes(), " in use)\n")
	fatal("out of memory")
}

func alignUp(n, alignment uintptr) uintptr { return (n + alignment - 1) &^ (alignment - 1) }

//go:nosplit
func wordAt(address uintptr) *uintptr { return (*uintptr)(unsafe.Pointer(address)) }

// A region is address space whose start is made usable on demand.
type region struct {
	base, size, usable uintptr
	planned            bool // not reserved: see claimAddresses
}

// nextPlanned is where the next planned region starts.
var nextPlanned uintptr = heapAddressHint

// plansFirst says that the system keeps other mappings far from nextPlanned.
const plansFirst = GOOS == "linux" || GOOS == "windows"

// claimAddresses returns a region, whose base is 0 if there is no room for it.
//
// Reserved addresses count against ulimit -v, and an emulator takes a second to note 100 GB of them.
// So where possible a region is only planned, and is mapped as it grows.
func claimAddresses(hint, size uintptr) region {
	if plansFirst {
		if planned := planAddresses(size); planned.base != 0 {
			return planned
		}
	}
	return region{base: reserveMemory(hint, size), size: size}
}

// planAddresses fails on a machine whose addresses end too soon.
func planAddresses(size uintptr) region {
	base, end := nextPlanned, alignUp(nextPlanned+size, growthStep)
	for _, address := range [...]uintptr{base, end} {
		if !mapMemoryAt(address, systemPageSize) {
			return region{}
		}
		unmapMemory(address, systemPageSize)
	}
	nextPlanned = end
	return region{base: base, size: size, planned: true}
}

// isAddressSpaceLimited is for a process that is about to end: it keeps what it reserves.
func isAddressSpaceLimited() bool { return reserveMemory(0, maxHeapSize/4) == 0 }

// part returns the size bytes of r at address.
func (r *region) part(address, size uintptr) region {
	return region{base: address, size: size, planned: r.planned}
}

// ensure makes the first size bytes usable, and reports whether it could.
func (r *region) ensure(size uintptr) bool {
	if size <= r.usable {
		return true
	}
	size = alignUp(size, 64<<10)
	commit := commitMemory
	if r.planned {
		commit = mapMemoryAt
	}
	if size > r.size || !commit(r.base+r.usable, size-r.usable) {
		return false
	}
	r.usable = size
	return true
}

// A wordVector is a growable array outside the heap.
type wordVector struct {
	base          uintptr
	length, limit uintptr
}

func (v *wordVector) at(i uintptr) *uintptr { return wordAt(v.base + i*wordSize) }

func (v *wordVector) push(word uintptr) {
	if v.length == v.limit {
		v.grow()
	}
	*v.at(v.length) = word
	v.length++
}

func (v *wordVector) pop() uintptr {
	v.length--
	return *v.at(v.length)
}

func (v *wordVector) grow() {
	limit := max(2*v.limit, 2048)
	base := mustMap(limit * wordSize)
	if v.base != 0 {
		memmove(unsafe.Pointer(base), unsafe.Pointer(v.base), v.length*wordSize)
		unmapMemory(v.base, v.limit*wordSize)
	}
	v.base, v.limit = base, limit
}

// A recordTable hands out permanent records of one size, and finds them again by number.
// Readers need no lock: a record that count covers never moves.
type recordTable struct {
	lock   mutex
	count  atomic.Uintptr
	blocks [32]uintptr // block i has firstRecordBlock<<i records
}

const firstRecordBlock = 16

func (t *recordTable) add(size uintptr) unsafe.Pointer {
	t.lock.lock()
	index := t.count.Load()
	if block, offset := locateRecord(index); offset == 0 {
		t.blocks[block] = uintptr(allocatePermanent(size * firstRecordBlock << block))
	}
	t.count.Store(index + 1)
	t.lock.unlock()
	return t.at(index, size)
}

func (t *recordTable) at(index, size uintptr) unsafe.Pointer {
	block, offset := locateRecord(index)
	return unsafe.Pointer(t.blocks[block] + offset*size)
}

func locateRecord(index uintptr) (block, offset uintptr) {
	block = log2(index/firstRecordBlock + 1)
	return block, index + firstRecordBlock - firstRecordBlock<<block
}
