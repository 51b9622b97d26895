package ir

import (
	"math/rand"
	"slices"
	"testing"
)

func randomGraph(random *rand.Rand) *Func {
	u, fn := NewUnit("p", "p", 8, nil), &Func{}
	for range 2 + random.Intn(10) {
		u.NewBlock(fn)
	}
	for _, block := range fn.Blocks {
		for _, next := range random.Perm(len(fn.Blocks) - 1)[:random.Intn(min(4, len(fn.Blocks)))] {
			block.AddSuccessor(fn.Blocks[1+next])
		}
	}
	fn.OrderBlocks()
	return fn
}

// reaches reports whether a path of one edge or more leads from one block to another without entering a third.
func reaches(from, to, avoided *Block, seen map[*Block]bool) bool {
	return slices.ContainsFunc(from.Succs, func(next *Block) bool {
		if next == avoided || seen[next] {
			return false
		}
		seen[next] = true
		return next == to || reaches(next, to, avoided, seen)
	})
}

func TestDominatorsAndLoopsOfRandomGraphs(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for round := range 2000 {
		fn := randomGraph(random)
		dominator, loops := fn.Dominators(), fn.FindLoops()
		for _, block := range fn.Blocks[1:] {
			for _, other := range fn.Blocks[1:] {
				if want := !reaches(fn.Blocks[0], block, other, map[*Block]bool{}); dominates(dominator, other, block) != want {
					t.Fatalf("graph %d: %s dominates %s should be %v", round, other, block, want)
				}
			}
			got, want := loops.Header[block.ID] != 0, reaches(block, block, nil, map[*Block]bool{})
			if got != want && (want || !loops.Irreducible) {
				t.Fatalf("graph %d: %s in a loop should be %v", round, block, want)
			}
		}
	}
}

func TestCycleFinder(t *testing.T) {
	calls := map[string]string{"a": "bd", "b": "a", "d": "be", "e": "f", "f": "f"}
	funcs, recursive := map[string]*Func{}, ""
	var finder CycleFinder
	var groups []int
	var visit func(name string)
	visit = func(name string) {
		funcs[name] = &Func{Name: name}
		finder.Enter(funcs[name])
		for _, callee := range calls[name] {
			if funcs[string(callee)] == nil {
				visit(string(callee))
			}
			finder.Link(funcs[string(callee)])
		}
		group, onCycle := finder.Leave(funcs[name])
		if groups = append(groups, len(group)); onCycle {
			recursive += name
		}
	}
	visit("a")
	if recursive != "bfda" || !slices.Equal(groups, []int{0, 1, 1, 0, 3}) {
		t.Errorf("recursive %q, group sizes %v", recursive, groups)
	}
}
