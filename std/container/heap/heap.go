// Package heap keeps any indexed collection in the order of a binary heap, with its least element
// at index 0. That makes a priority queue: all operations but Init take logarithmic time.
package heap

import "sort"

// Interface is a collection that can be a heap. Its Push and Pop are for this package to call;
// other code uses the functions [Push] and [Pop].
type Interface interface {
	sort.Interface
	Push(x any) // appends x
	Pop() any   // removes and returns the last element
}

// Init puts an arbitrary collection in heap order, in linear time.
func Init(h Interface) {
	size := h.Len()
	for parents := size / 2; parents > 0; parents-- {
		sink(h, parents-1, size)
	}
}

// Push adds x.
func Push(h Interface, x any) {
	h.Push(x)
	rise(h, h.Len()-1)
}

// Pop removes and returns the least element.
func Pop(h Interface) any {
	last := h.Len() - 1
	h.Swap(0, last)
	sink(h, 0, last)
	return h.Pop()
}

// Remove removes and returns the element at index i.
func Remove(h Interface, i int) any {
	if last := h.Len() - 1; i != last {
		h.Swap(i, last)
		settle(h, i, last)
	}
	return h.Pop()
}

// Fix restores heap order after the element at index i has changed.
func Fix(h Interface, i int) { settle(h, i, h.Len()) }

func settle(h Interface, at, size int) {
	if sink(h, at, size) == at {
		rise(h, at)
	}
}

func rise(h Interface, at int) {
	for parent := (at - 1) / 2; at > 0 && h.Less(at, parent); at, parent = parent, (parent-1)/2 {
		h.Swap(parent, at)
	}
}

// sink moves an element down among the first size, and returns where it stops.
func sink(h Interface, at, size int) int {
	for uint(at) < uint(size/2) {
		child := 2*at + 1
		if child+1 < size && h.Less(child+1, child) {
			child++
		}
		if !h.Less(child, at) {
			break
		}
		h.Swap(at, child)
		at = child
	}
	return at
}
