package sorting

import (
	"math/bits"
	"testing"
)

type record struct{ key, origin int }

type counted struct {
	records     []record
	comparisons int
}

func (c *counted) Swap(i, j int) { c.records[i], c.records[j] = c.records[j], c.records[i] }

func (c *counted) Less(i, j int) bool {
	c.comparisons++
	return c.records[i].key < c.records[j].key
}

func TestPatterns(t *testing.T) {
	patterns := []struct {
		name   string
		linear bool
		key    func(i, n int) int
	}{
		{"ascending", true, func(i, n int) int { return i }},
		{"descending", true, func(i, n int) int { return -i }},
		{"equal", true, func(i, n int) int { return 7 }},
		{"few values", false, func(i, n int) int { return i * i % 5 }},
		{"organ pipe", false, func(i, n int) int { return min(i, n-i) }},
		{"scrambled", false, func(i, n int) int { return i * i % 1009 * 7919 % 1013 }},
	}
	for _, pattern := range patterns {
		for _, n := range []int{0, 1, 2, 13, 65, 5000} {
			quick, stable := new(counted), new(counted)
			for i := range n {
				quick.records = append(quick.records, record{pattern.key(i, n), i})
			}
			stable.records = append(stable.records, quick.records...)
			Quick(quick, n)
			Stable(stable, 0, n)
			limit := 2 * n * bits.Len(uint(n))
			if pattern.linear {
				limit = 3 * n
			}
			if quick.comparisons > limit {
				t.Errorf("%s, %d: %d comparisons", pattern.name, n, quick.comparisons)
			}
			for i := 1; i < n; i++ {
				a, b := stable.records[i-1], stable.records[i]
				if a.key > b.key || a.key == b.key && a.origin > b.origin || quick.records[i].key != b.key {
					t.Fatalf("%s, %d: disorder at %d", pattern.name, n, i)
				}
			}
		}
	}
}

// An enemy decides keys as late as it can, so that each pivot turns out to be a near minimum.
type enemy struct {
	counted
	decided, suspect int
}

func (e *enemy) Less(i, j int) bool {
	a, b, undecided := &e.records[i], &e.records[j], len(e.records)
	if a.key == undecided && b.key == undecided {
		if e.decided++; a.origin == e.suspect {
			a.key = e.decided
		} else {
			b.key = e.decided
		}
	}
	if a.key == undecided {
		e.suspect = a.origin
	} else if b.key == undecided {
		e.suspect = b.origin
	}
	return e.counted.Less(i, j)
}

func TestEnemy(t *testing.T) {
	const n = 20_000
	e := new(enemy)
	for i := range n {
		e.records = append(e.records, record{n, i})
	}
	Quick(e, n)
	if e.comparisons > 4*n*bits.Len(n) || !IsSorted(&e.counted, n) {
		t.Errorf("not sorted, or too slow with %d comparisons", e.comparisons)
	}
}
