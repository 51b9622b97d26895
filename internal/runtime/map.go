package runtime

import (
	"internal/abi"
	"math/bits"
	"unsafe"
)

// A hashMap is an open-addressed table of groups. Each group has eight slots and a control byte for
// each, so that one word operation finds the slots that may hold a key. A search visits groups in a
// triangular sequence and ends at the first with an empty slot.
//
// Entries never move within an array of groups: growth fills a new one, and leaves the old one to
// the iterators that still use it.
type hashMap struct {
	count   int
	groups  unsafe.Pointer // nil until the first insertion
	mask    uintptr        // number of groups - 1
	seed    uintptr
	room    uintptr // empty slots that may still be filled
	clears  uint32
	writing bool // to catch, not prevent, concurrent use
}

// Control bytes. Empty is zero so that new memory is an empty table, and a slot that is not in use
// is all zero so that an insertion needs neither clearing nor a write barrier.
const (
	controlEmpty   = 0
	controlDeleted = 1
	controlFull    = 0x80 // with seven bits of the hash

	controlSize = abi.MapGroupSlots
	highBits    = controlFull * everyByte
)

// A slotSet has the high bit of byte i set for slot i of a group.
type slotSet uint64

func (s slotSet) first() uintptr { return uintptr(bits.TrailingZeros64(uint64(s))) / 8 }

type controls uint64

func controlFor(hash uintptr) uint8 { return uint8(hash) | controlFull }

// matching returns the slots that may have the hash. All of them are full.
func (c controls) matching(hash uintptr) slotSet {
	differences := uint64(c) ^ uint64(controlFor(hash))*everyByte
	return slotSet((differences - everyByte) &^ differences & highBits)
}

func (c controls) full() slotSet   { return slotSet(c & highBits) }
func (c controls) unused() slotSet { return slotSet(^c & highBits) }
func (c controls) empty() slotSet  { return slotSet(^(c | c<<7) & highBits) }

// A group is the address of a group's control bytes.
type group struct{ address unsafe.Pointer }

func (g group) controls() controls       { return *(*controls)(g.address) }
func (g group) control(i uintptr) *uint8 { return (*uint8)(unsafe.Add(g.address, i)) }

func (g group) slot(l *abi.MapLayout, i uintptr) unsafe.Pointer {
	return unsafe.Add(g.address, controlSize+i*uintptr(l.SlotSize))
}

func groupAt(l *abi.MapLayout, groups unsafe.Pointer, index uintptr) group {
	return group{unsafe.Add(groups, index*uintptr(l.GroupSize))}
}

func keyIn(l *abi.MapLayout, slot unsafe.Pointer) unsafe.Pointer {
	if l.Flags&abi.MapIndirectKey != 0 {
		return *(*unsafe.Pointer)(slot)
	}
	return slot
}

func elementIn(l *abi.MapLayout, slot unsafe.Pointer) unsafe.Pointer {
	element := unsafe.Add(slot, l.ElemOffset)
	if l.Flags&abi.MapIndirectElem != 0 {
		return *(*unsafe.Pointer)(element)
	}
	return element
}

// usableSlots is the most entries that a table may hold. A lone group can be full, as no search goes past it.
func usableSlots(groups uintptr) uintptr { return max(groups*7, abi.MapGroupSlots) }

func makeMap(l *abi.MapLayout, hint int) *hashMap {
	m := &hashMap{seed: uintptr(rand())}
	mapReserve(l, m, hint)
	return m
}

// mapReserve gives a new map room for hint entries, unless that is absurd or one group has it.
func mapReserve(l *abi.MapLayout, m *hashMap, hint int) {
	if size, ok := arraySize(uintptr(l.GroupSize), hint); ok && hint > abi.MapGroupSlots && size < maxHeapSize {
		m.rehash(l, 2<<log2((uintptr(hint)-1)/7))
	}
}

// makeMapInFrame starts a map that does not escape, in a zeroed header and group of the caller's frame.
func makeMapInFrame(m *hashMap, group unsafe.Pointer) {
	m.groups, m.room, m.seed = group, abi.MapGroupSlots, uintptr(rand())
}

func (m *hashMap) checkRead() {
	if m.writing {
		fatal("concurrent map read and map write")
	}
}

func (m *hashMap) beginWrite() {
	if m.writing {
		fatal("concurrent map writes")
	}
	m.writing = true
}

func (m *hashMap) endWrite() {
	if !m.writing {
		fatal("concurrent map writes")
	}
	m.writing = false
}

// find returns the group and the number of the key's slot. The group's address is nil if there is none.
func (m *hashMap) find(l *abi.MapLayout, key unsafe.Pointer, hash uintptr) (group, uintptr) {
	for index, step := hash>>7, uintptr(0); m.count != 0; index += step {
		g := groupAt(l, m.groups, index&m.mask)
		c := g.controls()
		for set := c.matching(hash); set != 0; set &= set - 1 {
			if i := set.first(); l.Equal(key, keyIn(l, g.slot(l, i))) {
				return g, i
			}
		}
		if step++; c.empty() != 0 || step > m.mask {
			break
		}
	}
	return group{}, 0
}

// isEmptyFor reports whether a search can be skipped. An unhashable key must panic even then.
func (m *hashMap) isEmptyFor(l *abi.MapLayout, key unsafe.Pointer) bool {
	if m != nil && m.count != 0 {
		return false
	}
	if l.Flags&abi.MapHashMayPanic != 0 {
		l.Hash(key, 0)
	}
	return true
}

func mapAccess(l *abi.MapLayout, m *hashMap, key unsafe.Pointer) unsafe.Pointer {
	if m.isEmptyFor(l, key) {
		return nil
	}
	m.checkRead()
	g, i := m.find(l, key, l.Hash(key, m.seed))
	if g.address == nil {
		return nil
	}
	return elementIn(l, g.slot(l, i))
}

func panicNilMap() { panic(plainError("assignment to entry in nil map")) }

func mapAssign(l *abi.MapLayout, m *hashMap, key unsafe.Pointer) unsafe.Pointer {
	if m == nil {
		panicNilMap()
	}
	hash := l.Hash(key, m.seed)
	m.beginWrite()
	var slot unsafe.Pointer
	if g, i := m.find(l, key, hash); g.address == nil {
		slot = m.insert(l, hash)
		if l.Flags&abi.MapIndirectKey != 0 {
			*(*unsafe.Pointer)(slot) = newObject(l.Key)
		}
		if l.Flags&abi.MapIndirectElem != 0 {
			*(*unsafe.Pointer)(unsafe.Add(slot, l.ElemOffset)) = newObject(l.Elem)
		}
		memmove(keyIn(l, slot), key, l.Key.Size)
	} else if slot = g.slot(l, i); l.Flags&abi.MapUpdateKey != 0 || l.Key.PtrBytes != 0 {
		// An equal key may differ in sign, or in how much memory its strings keep alive.
		typedMove(l.Key, keyIn(l, slot), key)
	}
	m.endWrite()
	return elementIn(l, slot)
}

// insert claims a slot for a key that is not in the map.
func (m *hashMap) insert(l *abi.MapLayout, hash uintptr) (slot unsafe.Pointer) {
	if m.room == 0 {
		m.makeRoom(l)
	}
	g, i := firstUnused(l, m.groups, m.mask, hash)
	if *g.control(i) == controlEmpty {
		m.room--
	}
	*g.control(i) = controlFor(hash)
	m.count++
	return g.slot(l, i)
}

func firstUnused(l *abi.MapLayout, groups unsafe.Pointer, mask, hash uintptr) (group, uintptr) {
	for index, step := hash>>7, uintptr(1); ; index, step = index+step, step+1 {
		g := groupAt(l, groups, index&mask)
		if set := g.controls().unused(); set != 0 {
			return g, set.first()
		}
		if step > mask {
			fatal("concurrent map writes")
		}
	}
}

// makeRoom doubles the table, unless dropping the marks of deleted entries frees enough of it.
//
//go:noinline
func (m *hashMap) makeRoom(l *abi.MapLayout) {
	groups := m.mask + 1
	if uintptr(m.count) > usableSlots(groups)/4*3 {
		groups *= 2
	}
	m.rehash(l, groups)
}

func (m *hashMap) rehash(l *abi.MapLayout, count uintptr) {
	groups := newArray(l.Group, count*uintptr(l.GroupSize))
	for index := uintptr(0); m.count != 0 && index <= m.mask; index++ {
		from := groupAt(l, m.groups, index)
		for set := from.controls().full(); set != 0; set &= set - 1 {
			slot := from.slot(l, set.first())
			hash := l.Hash(keyIn(l, slot), m.seed)
			to, i := firstUnused(l, groups, count-1, hash)
			*to.control(i) = controlFor(hash)
			memmove(to.slot(l, i), slot, uintptr(l.SlotSize))
		}
		yieldIfAsked()
	}
	m.groups, m.mask, m.room = groups, count-1, usableSlots(count)-uintptr(m.count)
}

func mapDelete(l *abi.MapLayout, m *hashMap, key unsafe.Pointer) {
	if m.isEmptyFor(l, key) {
		return
	}
	hash := l.Hash(key, m.seed)
	m.beginWrite()
	if g, i := m.find(l, key, hash); g.address != nil {
		m.remove(l, g, i)
	}
	m.endWrite()
}

func (m *hashMap) remove(l *abi.MapLayout, g group, i uintptr) {
	slot := g.slot(l, i)
	if l.Group.PtrBytes == 0 {
		memclr(slot, uintptr(l.SlotSize))
	} else {
		clearPart(l.Key, slot, l.Flags&abi.MapIndirectKey != 0)
		clearPart(l.Elem, unsafe.Add(slot, l.ElemOffset), l.Flags&abi.MapIndirectElem != 0)
	}
	m.count--
	// A search may have passed this group only if it has no empty slot.
	if g.controls().empty() != 0 || m.mask == 0 {
		*g.control(i) = controlEmpty
		m.room++
	} else {
		*g.control(i) = controlDeleted
	}
}

func clearPart(layout *abi.Type, p unsafe.Pointer, indirect bool) {
	if indirect {
		*(*unsafe.Pointer)(p) = nil
	} else {
		typedClear(layout, p, 1)
	}
}

func mapClear(l *abi.MapLayout, m *hashMap) {
	if m == nil || m.count == 0 {
		return
	}
	m.beginWrite()
	typedClear(l.Group, m.groups, int(m.mask+1))
	m.count, m.room, m.seed = 0, usableSlots(m.mask+1), uintptr(rand())
	m.clears++
	m.endWrite()
}

// mapClone implements maps.Clone for a map that is not nil.
func mapClone(l *abi.MapLayout, m *hashMap) *hashMap {
	m.checkRead()
	clone := &hashMap{seed: m.seed}
	if m.count == 0 {
		return clone
	}
	size := (m.mask + 1) * uintptr(l.GroupSize)
	clone.count, clone.groups, clone.mask, clone.room = m.count, newArray(l.Group, size), m.mask, m.room
	memmove(clone.groups, m.groups, size)
	for index := uintptr(0); l.Flags&(abi.MapIndirectKey|abi.MapIndirectElem) != 0 && index <= m.mask; index++ {
		g := groupAt(l, clone.groups, index)
		for set := g.controls().full(); set != 0; set &= set - 1 {
			slot := g.slot(l, set.first())
			if l.Flags&abi.MapIndirectKey != 0 {
				*(*unsafe.Pointer)(slot) = box(l.Key, keyIn(l, slot))
			}
			if l.Flags&abi.MapIndirectElem != 0 {
				*(*unsafe.Pointer)(unsafe.Add(slot, l.ElemOffset)) = box(l.Elem, elementIn(l, slot))
			}
		}
	}
	return clone
}

// A mapIterator is the runtime's view of an abi.MapIter. It walks the array of groups that the map
// had at the start, from a random group and a random slot in each.
type mapIterator struct {
	key, element unsafe.Pointer
	m            *hashMap
	layout       *abi.MapLayout
	groups       unsafe.Pointer
	current      group

	mask       uintptr
	index      uintptr // of the current group, before masking
	groupsLeft uintptr
	rotation   uintptr // in bits
	pending    slotSet // of the current group, rotated
	clears     uintptr
}

func mapIterInit(l *abi.MapLayout, m *hashMap, it *mapIterator) {
	it.groupsLeft, it.pending = 0, 0
	if m == nil || m.count == 0 {
		return
	}
	random := uintptr(rand())
	it.m, it.layout, it.groups, it.mask, it.clears = m, l, m.groups, m.mask, uintptr(m.clears)
	it.index, it.groupsLeft, it.rotation = random>>6, m.mask+1, random&0x38
}

func mapIterNext(it *mapIterator) bool {
	l, m := it.layout, it.m
	for {
		for it.pending == 0 {
			if it.groupsLeft == 0 {
				it.key, it.element = nil, nil
				return false
			}
			it.groupsLeft--
			it.index++
			it.current = groupAt(l, it.groups, it.index&it.mask)
			it.pending = slotSet(bits.RotateLeft64(uint64(it.current.controls().full()), -int(it.rotation)))
		}
		if m.writing {
			fatal("concurrent map iteration and map write")
		}
		i := (it.pending.first() + it.rotation/8) % abi.MapGroupSlots
		it.pending &= it.pending - 1
		if *it.current.control(i) < controlFull {
			continue
		}
		slot := it.current.slot(l, i)
		if it.groups != m.groups {
			if slot = it.currentVersion(slot); slot == nil {
				continue
			}
		}
		it.key, it.element = keyIn(l, slot), elementIn(l, slot)
		return true
	}
}

// currentVersion finds an entry of an outgrown array in the map, or returns nil if it has been deleted.
func (it *mapIterator) currentVersion(slot unsafe.Pointer) unsafe.Pointer {
	l, m := it.layout, it.m
	key := keyIn(l, slot)
	if g, i := m.find(l, key, l.Hash(key, m.seed)); g.address != nil {
		return g.slot(l, i)
	}
	// A key that is unequal to itself cannot be found, changed or deleted, except by clear.
	if uintptr(m.clears) == it.clears && !l.Equal(key, key) {
		return slot
	}
	return nil
}
