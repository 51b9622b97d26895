package ir

import "slices"

// Tidy drops unreachable blocks and copies, and puts the blocks in reverse postorder.
func (fn *Func) Tidy() {
	fn.OrderBlocks()
	for _, block := range fn.Blocks {
		kept := 0
		for _, v := range block.Values {
			if v.Op == OpCopy {
				continue
			}
			for i, arg := range v.Args {
				if arg.Op == OpCopy {
					v.Args[i] = arg.Source()
				}
			}
			block.Values[kept] = v
			kept++
		}
		block.Values = block.Values[:kept]
	}
}

// OrderBlocks drops unreachable blocks, and puts the others in reverse
// postorder, with first successors early and Recover last.
func (fn *Func) OrderBlocks() {
	if len(fn.Blocks) == 1 {
		return
	}
	// remaining is 1 + the successors left to visit, and 0 for a block not reached.
	remaining := make([]int32, len(fn.Blocks))
	order := make([]*Block, 0, len(fn.Blocks))
	if fn.Recover != nil {
		order = append(order, fn.Recover)
		remaining[fn.Recover.ID] = 1
	}
	stack := []*Block{fn.Blocks[0]}
	remaining[0] = int32(1 + len(stack[0].Succs))
	for len(stack) > 0 {
		block := stack[len(stack)-1]
		if remaining[block.ID] == 1 {
			order = append(order, block)
			stack = stack[:len(stack)-1]
			continue
		}
		remaining[block.ID]--
		if next := block.Succs[remaining[block.ID]-1]; remaining[next.ID] == 0 {
			remaining[next.ID] = int32(1 + len(next.Succs))
			stack = append(stack, next)
		}
	}
	for _, block := range fn.Blocks {
		if remaining[block.ID] == 0 {
			for _, next := range block.Succs {
				next.RemovePredecessor(block)
			}
		}
	}
	slices.Reverse(order)
	for i, block := range order {
		block.ID = int32(i)
	}
	fn.Blocks = order
}

// RemovePredecessor removes the incoming side of an edge, with its phi arguments.
func (b *Block) RemovePredecessor(pred *Block) {
	i := slices.Index(b.Preds, pred)
	b.Preds = slices.Delete(b.Preds, i, i+1)
	for _, v := range b.Values {
		if v.Op == OpPhi {
			v.Args = slices.Delete(v.Args, i, i+1)
		} else if v.Op != OpCopy {
			break
		}
	}
}

// KeepSuccessor turns the block's terminator into a jump to one of its successors.
func (b *Block) KeepSuccessor(index int) {
	kept := b.Succs[index]
	for _, next := range b.Succs {
		if next != kept {
			next.RemovePredecessor(b)
		}
	}
	b.Succs = append(b.Succs[:0], kept)
	jump := b.Terminator()
	jump.Op, jump.Of, jump.Aux, jump.Args = OpJump, nil, nil, nil
}

// TakeSuccessors moves the outgoing edges of another block to b.
func (b *Block) TakeSuccessors(from *Block) {
	b.Succs, from.Succs = from.Succs, nil
	for _, next := range b.Succs {
		next.Preds[slices.Index(next.Preds, from)] = b
	}
}

// Dominators returns the immediate dominator of each ordered block, by ID. That of
// the entry block is itself, and it also stands as the dominator of Recover.
func (fn *Func) Dominators() []int32 {
	dominator := make([]int32, len(fn.Blocks))
	for first, changed := true, true; changed; first = false {
		changed = false
		for _, block := range fn.Blocks {
			best := int32(-1)
			for _, pred := range block.Preds {
				switch {
				case first && pred.ID >= block.ID:
					changed = true // a loop: look again once its blocks are known
				case best < 0:
					best = pred.ID
				default:
					best = commonDominator(dominator, best, pred.ID)
				}
			}
			if best >= 0 && best != dominator[block.ID] {
				dominator[block.ID] = best
				changed = changed || !first
			}
		}
	}
	return dominator
}

func commonDominator(dominator []int32, a, b int32) int32 {
	for a != b {
		if a > b {
			a = dominator[a]
		} else {
			b = dominator[b]
		}
	}
	return a
}

// Loops describes the loops of a function whose blocks are ordered.
type Loops struct {
	// Header holds for each block the ID of the first block of its innermost loop, or 0 outside loops.
	Header []int32
	// Irreducible says that some loop can be entered elsewhere than at its header.
	// Then Header says only that a block may be in a loop, or that it is not.
	Irreducible bool
}

// FindLoops finds the loops of fn, whose blocks are ordered.
func (fn *Func) FindLoops() Loops {
	loops := Loops{Header: make([]int32, len(fn.Blocks))}
	// Inner loops have later headers, and are found first. An outer loop then meets each as its header alone.
	absorbedBy := make([]int32, len(fn.Blocks))
	outermost := func(id int32) int32 {
		for absorbedBy[id] != 0 {
			if above := absorbedBy[absorbedBy[id]]; above != 0 {
				absorbedBy[id] = above
			}
			id = absorbedBy[id]
		}
		return id
	}
	var work []*Block
	for header := int32(len(fn.Blocks)) - 1; header > 0; header-- {
		for _, pred := range fn.Blocks[header].Preds {
			if pred.ID >= header {
				loops.Header[header] = header
				work = append(work, pred)
			}
		}
		for len(work) > 0 {
			id := outermost(work[len(work)-1].ID)
			work = work[:len(work)-1]
			if id < header {
				return fn.possibleLoops()
			}
			if id != header {
				absorbedBy[id] = header
				if loops.Header[id] == 0 {
					loops.Header[id] = header
				}
				work = append(work, fn.Blocks[id].Preds...)
			}
		}
	}
	return loops
}

// possibleLoops marks the blocks that a backward edge spans. A cycle cannot return to a block without one.
func (fn *Func) possibleLoops() Loops {
	loops := Loops{Header: make([]int32, len(fn.Blocks)), Irreducible: true}
	header, last := int32(0), int32(0)
	for _, block := range fn.Blocks {
		for _, pred := range block.Preds {
			if pred.ID >= block.ID {
				header, last = block.ID, max(last, pred.ID)
			}
		}
		if block.ID <= last {
			loops.Header[block.ID] = header
		}
	}
	return loops
}
