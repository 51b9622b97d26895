package main

import (
	"maps"
	"slices"
	"sort"
	"sync"
)

func counted(list []int) map[int]int {
	counts := map[int]int{}
	for _, n := range list {
		counts[n]++
	}
	return counts
}

var (
	counts = counted(integers)
	shared sync.Map
	pool   = sync.Pool{New: func() any { return new(link) }}
)

var collections = []idiom{
	{"append 1,000 integers", func() {
		var list []int
		for _, n := range integers {
			list = append(list, n)
		}
		number = len(list)
	}},
	{"fill a map with 1,000 integers", func() { value = counted(integers) }},
	{"look up 1,000 integers", func() {
		for _, n := range integers {
			number += counts[n]
		}
	}},
	{"range over a map", func() {
		for key, count := range counts {
			number += key + count
		}
	}},
	{"group words in a map", func() {
		places := map[string][]int{}
		for i, word := range words {
			places[word] = append(places[word], i)
		}
	}},
	{"a small map literal", func() { number = map[string]int{"a": 1, "b": 2, "The": 3}[words[0]] }},
	{"sort a map's keys", func() { value = slices.Sorted(maps.Keys(counts)) }},
	{"sort.Slice", func() {
		list := slices.Clone(integers)
		sort.Slice(list, func(i, j int) bool { return list[i] < list[j] })
	}},
	{"sync.Map.LoadOrStore", func() { value, _ = shared.LoadOrStore(words[1], 1) }},
	{"sync.Pool", func() { pool.Put(pool.Get()) }},
}
