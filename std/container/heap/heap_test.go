package heap_test

import (
	"container/heap"
	"fmt"
	"math/rand"
	"slices"
	"sort"
	"testing"
)

type numbers struct{ sort.IntSlice }

func (h *numbers) Push(x any) { h.IntSlice = append(h.IntSlice, x.(int)) }

func (h *numbers) Pop() any {
	last := h.IntSlice[h.Len()-1]
	h.IntSlice = h.IntSlice[:h.Len()-1]
	return last
}

func TestRandomOperationsKeepOrder(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	h := &numbers{random.Perm(50)}
	heap.Init(h)
	for range 2000 {
		heap.Push(h, random.Intn(100))
		changed := random.Intn(h.Len())
		h.IntSlice[changed] = random.Intn(100)
		heap.Fix(h, changed)
		index := random.Intn(h.Len())
		if want := h.IntSlice[index]; heap.Remove(h, index) != want {
			t.Fatalf("Remove(%d) did not return %d", index, want)
		}
		heap.Push(h, random.Intn(100))
		if want := slices.Min(h.IntSlice); heap.Pop(h) != want {
			t.Fatalf("Pop did not return the least element, %d", want)
		}
	}
}

func Example() {
	queue := &numbers{[]int{30, 10}}
	heap.Init(queue)
	heap.Push(queue, 20)
	fmt.Println(heap.Pop(queue), heap.Pop(queue), heap.Pop(queue))
	// Output: 10 20 30
}
