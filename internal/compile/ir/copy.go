package ir

// CopyBlocks appends to fn a copy of the blocks of another function, and returns
// the new blocks. Each new value is passed to adjust, before its Args are set.
func (u *Unit) CopyBlocks(fn, from *Func, adjust func(*Value)) []*Block {
	first := len(fn.Blocks)
	copies := make([]*Value, from.NumValues)
	for _, original := range from.Blocks {
		block := u.NewBlock(fn)
		block.Values = make([]*Value, len(original.Values))
		for i, v := range original.Values {
			c := u.NewValue(fn, v.Op, v.Type, v.Pos, len(v.Args))
			c.Flags, c.Site, c.Index, c.Of, c.Aux = v.Flags&^OnStack, v.Site, v.Index, v.Of, v.Aux
			adjust(c)
			block.Values[i], copies[v.ID] = c, c
		}
	}
	blocks := fn.Blocks[first:]
	for n, original := range from.Blocks {
		block := blocks[n]
		block.Succs, block.Preds = mapBlocks(original.Succs, blocks), mapBlocks(original.Preds, blocks)
		for i, v := range original.Values {
			for j, arg := range v.Args {
				block.Values[i].Args[j] = copies[arg.ID]
			}
		}
	}
	return blocks
}

func mapBlocks(list, copies []*Block) []*Block {
	if len(list) == 0 {
		return nil
	}
	result := make([]*Block, len(list))
	for i, block := range list {
		result[i] = copies[block.ID]
	}
	return result
}

// specialise gives an instance the body of its origin, with the type arguments filled in.
func (u *Unit) specialise(fn *Func) {
	origin, args := fn.Origin, fn.TypeArgs
	if !origin.LoadBody() {
		return
	}
	fn.Pos = origin.Pos
	blocks := u.CopyBlocks(fn, origin, func(v *Value) {
		v.Type, v.Of = u.Substitute(v.Type, args), u.Substitute(v.Of, args)
		switch aux := v.Aux.(type) {
		case *Func:
			if aux.Origin != nil {
				v.Aux = u.Instance(aux.Origin, u.SubstituteAll(aux.TypeArgs, args))
			}
		case *Cases:
			v.Aux = &Cases{aux.Values, u.SubstituteAll(aux.Types, args), aux.Targets}
		}
	})
	if origin.Recover != nil {
		fn.Recover = blocks[origin.Recover.ID]
	}
}
