package middle

import "tsgo/internal/compile/ir"

// A dominatorTree numbers blocks so that each subtree is a range. Its slices are indexed by block ID.
type dominatorTree struct {
	parent, number, size []int32
}

func newDominatorTree(fn *ir.Func) dominatorTree {
	count := len(fn.Blocks)
	t := dominatorTree{fn.Dominators(), make([]int32, count), make([]int32, count)}
	for id := count - 1; id >= 0; id-- {
		t.size[id]++
		if id > 0 {
			t.size[t.parent[id]] += t.size[id]
		}
	}
	given := make([]int32, count) // numbers that a block has handed to its children
	for id := 1; id < count; id++ {
		parent := t.parent[id]
		t.number[id] = t.number[parent] + 1 + given[parent]
		given[parent] += t.size[id]
	}
	return t
}

func (t *dominatorTree) dominates(a, b *ir.Block) bool {
	distance := t.number[b.ID] - t.number[a.ID]
	return distance >= 0 && distance < t.size[a.ID]
}

// frontiers returns for each block the joins where its dominance ends.
func (t *dominatorTree) frontiers(fn *ir.Func) [][]*ir.Block {
	frontiers := make([][]*ir.Block, len(fn.Blocks))
	for _, join := range fn.Blocks {
		for _, pred := range join.Preds {
			for id := pred.ID; id != t.parent[join.ID]; id = t.parent[id] {
				if n := len(frontiers[id]); n > 0 && frontiers[id][n-1] == join {
					break
				}
				frontiers[id] = append(frontiers[id], join)
			}
		}
	}
	return frontiers
}

// walk visits the tree depth first. What enter returns for a block is passed to leave after its subtree.
func (t *dominatorTree) walk(fn *ir.Func, enter func(*ir.Block) int, leave func(int)) {
	order := make([]*ir.Block, len(fn.Blocks))
	for _, block := range fn.Blocks {
		order[t.number[block.ID]] = block
	}
	var path []*ir.Block
	var marks []int
	for _, block := range order {
		for last := len(path) - 1; last >= 0 && !t.dominates(path[last], block); last-- {
			leave(marks[last])
			path, marks = path[:last], marks[:last]
		}
		path, marks = append(path, block), append(marks, enter(block))
	}
}
