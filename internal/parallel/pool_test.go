package parallel

import (
	"slices"
	"sync/atomic"
	"testing"
)

func TestHigherPriorityStartsFirst(t *testing.T) {
	pool := NewPool(1)
	var order []string
	for i, name := range []string{"low", "high", "middle", "high again"} {
		pool.Add([]int{1, 9, 5, 9}[i], func(int) { order = append(order, name) })
	}
	pool.Run()
	if want := []string{"high", "high again", "middle", "low"}; !slices.Equal(order, want) {
		t.Errorf("ran %q, want %q", order, want)
	}
}

func TestRunWaitsForTasksThatTasksAdd(t *testing.T) {
	pool := NewPool(4)
	var leaves atomic.Int32
	var split func(depth int) Task
	split = func(depth int) Task {
		return func(int) {
			if depth == 0 {
				leaves.Add(1)
				return
			}
			pool.Add(0, split(depth-1))
			pool.Add(0, split(depth-1))
		}
	}
	pool.Add(0, split(8))
	pool.Run()
	if got := leaves.Load(); got != 256 {
		t.Errorf("%d leaves ran, want 256", got)
	}
}
