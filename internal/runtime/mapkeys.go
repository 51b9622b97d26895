package runtime

import (
	"internal/abi"
	"unsafe"
)

// Maps with the commonest keys are searched without calling the layout's functions.

type simpleKey interface {
	uint32 | uint64 | string
}

// findSimple is hashMap.find for a map that has groups.
func findSimple[K simpleKey](l *abi.MapLayout, m *hashMap, key K, hash uintptr) (group, uintptr) {
	for index, step := hash>>7, uintptr(0); ; index += step {
		g := groupAt(l, m.groups, index&m.mask)
		c := g.controls()
		for set := c.matching(hash); set != 0; set &= set - 1 {
			if i := set.first(); *(*K)(g.slot(l, i)) == key {
				return g, i
			}
		}
		if step++; c.empty() != 0 || step > m.mask {
			return group{}, 0
		}
	}
}

// findShortText returns the slot of a key of up to maxShortText bytes, or nil, in a map that has groups.
// The words that make the hash serve for the comparison too, so there is no call.
func findShortText(l *abi.MapLayout, m *hashMap, key string) unsafe.Pointer {
	size := uintptr(len(key))
	first, last := shortWords(unsafe.Pointer(unsafe.StringData(key)), size)
	hash := finishHash(first, last, uint64(m.seed)^hashKeys[0], size)
	for index, step := hash>>7, uintptr(0); ; index += step {
		g := groupAt(l, m.groups, index&m.mask)
		c := g.controls()
		for set := c.matching(hash); set != 0; set &= set - 1 {
			slot := g.slot(l, set.first())
			if candidate := *(*string)(slot); uintptr(len(candidate)) == size {
				if a, b := shortWords(unsafe.Pointer(unsafe.StringData(candidate)), size); a == first && b == last {
					return slot
				}
			}
		}
		if step++; c.empty() != 0 || step > m.mask {
			return nil
		}
	}
}

func accessSimple[K simpleKey](l *abi.MapLayout, m *hashMap, key K, hash uintptr) unsafe.Pointer {
	m.checkRead()
	g, i := findSimple(l, m, key, hash)
	if g.address == nil {
		return nil
	}
	return unsafe.Add(g.slot(l, i), l.ElemOffset)
}

// assignSimple returns the key's slot. If that is new, the caller must store the key.
func assignSimple[K simpleKey](l *abi.MapLayout, m *hashMap, key K, hash uintptr) (slot unsafe.Pointer) {
	if m.count != 0 {
		if g, i := findSimple(l, m, key, hash); g.address != nil {
			slot = g.slot(l, i)
		}
	}
	m.beginWrite()
	if slot == nil {
		slot = m.insert(l, hash)
	}
	m.endWrite()
	return slot
}

func deleteSimple[K simpleKey](l *abi.MapLayout, m *hashMap, key K, hash uintptr) {
	m.beginWrite()
	if g, i := findSimple(l, m, key, hash); g.address != nil {
		m.remove(l, g, i)
	}
	m.endWrite()
}

func mapAccess32(l *abi.MapLayout, m *hashMap, key uint32) unsafe.Pointer {
	if m == nil || m.count == 0 {
		return nil
	}
	return accessSimple(l, m, key, hashWord(uint64(key), m.seed))
}

func mapAccess64(l *abi.MapLayout, m *hashMap, key uint64) unsafe.Pointer {
	if m == nil || m.count == 0 {
		return nil
	}
	return accessSimple(l, m, key, hashWord(key, m.seed))
}

func mapAccessString(l *abi.MapLayout, m *hashMap, key string) unsafe.Pointer {
	if m == nil || m.count == 0 {
		return nil
	}
	if len(key) > maxShortText {
		return accessSimple(l, m, key, hashText(key, m.seed))
	}
	m.checkRead()
	if slot := findShortText(l, m, key); slot != nil {
		return unsafe.Add(slot, l.ElemOffset)
	}
	return nil
}

func mapAssign32(l *abi.MapLayout, m *hashMap, key uint32) unsafe.Pointer {
	if m == nil {
		panicNilMap()
	}
	slot := assignSimple(l, m, key, hashWord(uint64(key), m.seed))
	*(*uint32)(slot) = key
	return unsafe.Add(slot, l.ElemOffset)
}

func mapAssign64(l *abi.MapLayout, m *hashMap, key uint64) unsafe.Pointer {
	if m == nil {
		panicNilMap()
	}
	slot := assignSimple(l, m, key, hashWord(key, m.seed))
	*(*uint64)(slot) = key
	return unsafe.Add(slot, l.ElemOffset)
}

func mapAssignPointer(l *abi.MapLayout, m *hashMap, key unsafe.Pointer) unsafe.Pointer {
	element := mapAssign64(l, m, uint64(uintptr(key)))
	KeepAlive(key)
	return element
}

func mapAssignString(l *abi.MapLayout, m *hashMap, key string) unsafe.Pointer {
	if m == nil {
		panicNilMap()
	}
	var slot unsafe.Pointer
	if len(key) > maxShortText || m.count == 0 {
		slot = assignSimple(l, m, key, hashText(key, m.seed))
	} else {
		m.beginWrite()
		if slot = findShortText(l, m, key); slot == nil {
			slot = m.insert(l, hashText(key, m.seed))
		}
		m.endWrite()
	}
	*(*string)(slot) = key // also over an equal one, which may be part of a larger string
	return unsafe.Add(slot, l.ElemOffset)
}

func mapDelete32(l *abi.MapLayout, m *hashMap, key uint32) {
	if m != nil && m.count != 0 {
		deleteSimple(l, m, key, hashWord(uint64(key), m.seed))
	}
}

func mapDelete64(l *abi.MapLayout, m *hashMap, key uint64) {
	if m != nil && m.count != 0 {
		deleteSimple(l, m, key, hashWord(key, m.seed))
	}
}

func mapDeleteString(l *abi.MapLayout, m *hashMap, key string) {
	if m != nil && m.count != 0 {
		deleteSimple(l, m, key, hashText(key, m.seed))
	}
}
