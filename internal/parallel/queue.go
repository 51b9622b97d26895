// Package parallel runs the toolchain's work on several threads.
package parallel

import (
	"slices"
	"sort"
)

// A Task is told which thread runs it, so that it can reuse that thread's memory.
type Task func(thread int)

type entry struct {
	priority int
	task     Task
}

// A queue keeps the next task last: that of the highest priority, and among those the oldest.
type queue []entry

func (q *queue) push(priority int, task Task) {
	entries := *q
	at := sort.Search(len(entries), func(i int) bool { return entries[i].priority >= priority })
	*q = slices.Insert(entries, at, entry{priority, task})
}

func (q *queue) pop() Task {
	last := len(*q) - 1
	task := (*q)[last].task
	*q = slices.Delete(*q, last, last+1)
	return task
}
