package link

import (
	"bytes"
	"math/bits"

	"tsgo/internal/object"
)

// root is a run of variables that the collector scans with one bitmap.
type root struct {
	first  symbolID
	words  int32
	mask   int32 // offset in tables.masks
	period int32 // in words
}

// A variable larger than this many words gets a root of its own.
const largeVariable = 512

// findRoots describes the variables that hold pointers. It must know their distances before
// the tables can be placed, so it lays them out once ahead of time, from an aligned address.
func (l *linker) findRoots() {
	t, word := &l.tables, int32(l.target.PointerSize)
	next := l.next
	for g := pointerDataGroup; g <= pointerZeroGroup; g++ {
		l.next = 0
		l.placeGroup(g)
		first := none
		var mask object.Bitmap
		for _, id := range l.groups[g] {
			s := &l.symbols[id]
			pointers := l.pointers(s)
			if int32(s.size()) > largeVariable*word {
				t.addRoot(first, mask)
				t.addRoot(id, pointers)
				first, mask = none, nil
				continue
			}
			if first == none {
				first = id
			}
			offset := int((s.address - l.symbols[first].address) / word)
			for i := range 8 * len(pointers) {
				if pointers.Has(i) {
					mask = mask.With(offset + i)
				}
			}
		}
		t.addRoot(first, mask)
	}
	l.next = next
}

// addRoot adds a root, given a bitmap without trailing zeros.
func (t *tables) addRoot(first symbolID, mask object.Bitmap) {
	if len(mask) == 0 {
		return
	}
	words := 8*len(mask) - bits.LeadingZeros8(mask[len(mask)-1])
	start := len(t.masks)
	t.masks = append(t.masks, mask[:period(mask)]...)
	for len(t.masks)%8 != 0 {
		t.masks = append(t.masks, 0)
	}
	t.roots = append(t.roots, root{first, int32(words), int32(start), int32(8 * (len(t.masks) - start))})
}

// period returns a multiple of 8 bytes after which mask repeats, as that of an array does, or else its length.
func period(mask object.Bitmap) int {
	const longest = 2048
	last := len(mask) - 1
	used := byte(0xff) >> bits.LeadingZeros8(mask[last])
	for p := 8; p <= min(longest, last/2); p += 8 {
		if mask[last] == mask[last-p]&used && bytes.Equal(mask[p:last], mask[:last-p]) {
			return p
		}
	}
	return len(mask)
}
