package runtime

import (
	"math/bits"
	"sync/atomic"
	"unsafe"
)

// A pageAllocator hands out runs of pages from one address range, lowest address first.
// One serves the collected heap and another the goroutine stacks.
type pageAllocator struct {
	base   uintptr
	extent uintptr // bytes that are usable
	lock   mutex
	shift  uintptr // log2 of the page size
	memory region
	used   pageBitmap
	dirty  pageBitmap // pages that may be resident and not zero

	usedPages, dirtyPages uintptr // every used page is dirty

	frontier   uintptr        // offset of the end of the last allocation that was not resident
	prefaulted atomic.Uintptr // offset of the last huge page touched ahead of it

	// No run of n free pages starts below hints[n-1]. Longer runs share the last hint.
	hints [16]uintptr
}

// growthStep is how much address space becomes usable at a time.
const growthStep = 4 << 20

// init claims size bytes, or as large a part as the system grants.
func (a *pageAllocator) init(hint, size, shift uintptr) {
	a.shift = shift
	for ; ; size /= 2 {
		if size < growthStep {
			fatal("cannot reserve address space for the heap")
		}
		bitmapSize := alignUp(size>>shift/8, 64<<10)
		if whole := claimAddresses(hint, size+2*bitmapSize+growthStep); whole.base != 0 {
			a.base = alignUp(whole.base, growthStep)
			a.memory = whole.part(a.base, size)
			a.used.region = whole.part(a.base+size, bitmapSize)
			a.dirty.region = whole.part(a.base+size+bitmapSize, bitmapSize)
			return
		}
	}
}

func (a *pageAllocator) usedBytes() uintptr     { return a.usedPages << a.shift }
func (a *pageAllocator) residentBytes() uintptr { return a.dirtyPages << a.shift }

// allocate returns count pages, and whether they need clearing. The caller holds the lock.
func (a *pageAllocator) allocate(count uintptr) (address uintptr, dirty bool) {
	first := a.find(count)
	if end := (first + count) << a.shift; end > a.extent && !a.grow(end) {
		outOfMemory(count << a.shift)
	}
	a.used.set(first, count)
	fresh := a.dirty.set(first, count)
	a.usedPages += count
	if fresh != 0 {
		a.dirtyPages += fresh
		a.frontier = (first + count) << a.shift
	}
	return a.base + first<<a.shift, fresh != count
}

// find returns the first run of count free pages, which may reach past the extent.
func (a *pageAllocator) find(count uintptr) uintptr {
	limit := a.extent >> a.shift
	hinted := min(count, uintptr(len(a.hints)))
	hint, hintMoves := &a.hints[hinted-1], true
	for page := *hint; ; {
		first := a.used.next(page, limit, false)
		page = a.used.next(first, min(first+count, limit), true)
		if hintMoves {
			*hint = first
			hintMoves = page-first < hinted
		}
		if page-first == count || page == limit {
			return first
		}
	}
}

func (a *pageAllocator) grow(extent uintptr) bool {
	extent = alignUp(extent, growthStep)
	bitmapSize := extent >> a.shift / 8
	if !a.memory.ensure(extent) || !a.used.ensure(bitmapSize) || !a.dirty.ensure(bitmapSize) {
		return false
	}
	if a == &heap.pages && !heap.cover(extent) {
		return false
	}
	// Huge pages save most page faults and TLB misses, but would bloat a small program.
	if from := max(a.extent, growthStep); extent > from {
		preferHugePages(a.base+from, extent-from, true)
	}
	a.extent = extent
	return true
}

// prefault touches the huge page that the allocator is about to reach. Clearing one takes the
// kernel long, and if that happened in ordinary code, nobody could stop the world meanwhile.
func (a *pageAllocator) prefault() {
	next := alignUp(a.frontier, hugePageSize)
	if next-a.frontier > hugePageSize/16 || next < growthStep || a.prefaulted.Load() == next || a.prefaulted.Swap(next) == next {
		return
	}
	a.lock.lock()
	usable := next < a.extent || a.grow(next+hugePageSize)
	a.lock.unlock()
	if usable {
		populateMemory(a.base+next, systemPageSize)
	}
}

// free takes back count pages. The caller holds the lock.
func (a *pageAllocator) free(address, count uintptr) {
	first := (address - a.base) >> a.shift
	a.used.clear(first, count)
	a.usedPages -= count
	for i := range a.hints {
		a.hints[i] = min(a.hints[i], first-min(first, uintptr(i)))
	}
}

// A pageBitmap has one bit for each page.
type pageBitmap struct {
	region
}

func (b *pageBitmap) word(page uintptr) *uint64 {
	return (*uint64)(unsafe.Pointer(b.base + page/64*8))
}

// next returns the first page in [page, limit) whose bit has the wanted value, or limit.
func (b *pageBitmap) next(page, limit uintptr, want bool) uintptr {
	for ; page < limit; page = page&^63 + 64 {
		word := *b.word(page)
		if !want {
			word = ^word
		}
		if word >>= page % 64; word != 0 {
			return min(page+uintptr(bits.TrailingZeros64(word)), limit)
		}
	}
	return limit
}

// set sets count bits and returns how many of them changed.
func (b *pageBitmap) set(page, count uintptr) (changed uintptr) {
	for end := page + count; page < end; page = page&^63 + 64 {
		word, mask := b.word(page), rangeMask(page, end)
		changed += uintptr(bits.OnesCount64(mask &^ *word))
		*word |= mask
	}
	return changed
}

func (b *pageBitmap) clear(page, count uintptr) {
	for end := page + count; page < end; page = page&^63 + 64 {
		*b.word(page) &^= rangeMask(page, end)
	}
}

// rangeMask selects the bits of [page, end) that lie in page's word.
func rangeMask(page, end uintptr) uint64 {
	return ^uint64(0) >> (64 - min(end-page, 64)) << (page % 64)
}

func log2(n uintptr) uintptr { return uintptr(bits.Len64(uint64(n))) - 1 }
