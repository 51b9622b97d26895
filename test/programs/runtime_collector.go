// Pointers move between the heap, globals and stacks while collections run. Nothing reachable may be lost.
package main

import (
	"runtime"
	"sync"
)

type node struct {
	left, right *node
	key         int
	text        string
	extra       any
}

// wide is too large for a shape, and huge for a size class.
type wide struct {
	padding [11]int
	node    *node
}

type huge struct {
	padding [700]int
	nodes   [3]*node
}

func build(depth, key int) *node {
	n := &node{key: key, text: string(rune('a'+key%26)) + "x"}
	if depth > 0 {
		n.left, n.right = build(depth-1, 2*key), build(depth-1, 2*key+1)
		n.extra = &wide{node: &node{key: key}}
	}
	return n
}

func (n *node) sum() int {
	if n == nil {
		return 0
	}
	if n.text != string(rune('a'+n.key%26))+"x" || n.extra != nil && n.extra.(*wide).node.key != n.key {
		panic("damaged node")
	}
	return n.key + n.left.sum() + n.right.sum()
}

var global [4]*node

func churn(worker int) {
	const depth = 6
	want := build(depth, 1).sum()
	list, table, large := make([]*node, 5000), map[int]*node{}, make([]huge, 20)
	for round := range 400 {
		// Each tree is held by a local variable alone while its place is refilled.
		places := []**node{&global[worker], &list[round*37%len(list)], &large[round%20].nodes[round%3]}
		for _, place := range places {
			held := *place
			*place = nil
			*place = build(depth, 1)
			if held != nil && held.sum() != want {
				panic("wrong sum")
			}
			if held != nil {
				held.left, (*place).left = (*place).left, held.left
				table[round%50] = held
			}
		}
		delete(table, (round+25)%50)
	}
	for _, tree := range table {
		if tree.sum() != want {
			panic("wrong sum in the map")
		}
	}
}

func main() {
	var group sync.WaitGroup
	for worker := range global {
		group.Go(func() { churn(worker) })
	}
	group.Wait()
	global = [4]*node{}
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	println(stats.NumGC > 2, stats.HeapAlloc < 1<<20, stats.Mallocs > 1e6) // want output: true true true
}
