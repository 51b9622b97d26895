package types

import "slices"

// A graph lists the successors of each vertex.
type graph [][]int

// components numbers the strongly connected components by Tarjan's algorithm,
// and returns the number for each vertex and how many there are.
func (g graph) components() (component []int, total int) {
	const unassigned = -1
	component = slices.Repeat([]int{unassigned}, len(g))
	reached := make([]int, len(g)) // when the search first came to each vertex, from 1
	var open []int
	clock := 0
	var search func(v int) int
	search = func(v int) int {
		clock++
		reached[v] = clock
		earliest, height := clock, len(open)
		open = append(open, v)
		for _, next := range g[v] {
			if reached[next] == 0 {
				earliest = min(earliest, search(next))
			} else if component[next] == unassigned {
				earliest = min(earliest, reached[next])
			}
		}
		if earliest == reached[v] {
			for _, member := range open[height:] {
				component[member] = total
			}
			open = open[:height]
			total++
		}
		return earliest
	}
	for v := range g {
		if reached[v] == 0 {
			search(v)
		}
	}
	return component, total
}

// cycleThrough returns a shortest cycle that starts at v, or nil. It searches only v's component.
func (g graph) cycleThrough(v int, component []int) []int {
	previous := map[int]int{}
	for queue := []int{v}; len(queue) > 0; queue = queue[1:] {
		for _, next := range g[queue[0]] {
			if next == v {
				cycle := []int{queue[0]}
				for cycle[len(cycle)-1] != v {
					cycle = append(cycle, previous[cycle[len(cycle)-1]])
				}
				slices.Reverse(cycle)
				return cycle
			}
			if _, seen := previous[next]; !seen && component[next] == component[v] {
				previous[next] = queue[0]
				queue = append(queue, next)
			}
		}
	}
	return nil
}
