package middle

import "tsgo/internal/compile/ir"

// A variable is a small Alloc, while it is being promoted.
type variable struct {
	alloc     *ir.Value
	t         *ir.Type
	home      *ir.Block
	exposed   bool        // its address is used for more than loads and stores
	leaves    bool        // it is loaded outside home
	assigners []*ir.Block // other than home
	current   *ir.Value
}

type promotion struct {
	ir.Builder
	variables []*variable
	owner     []*variable // by value ID: what an Alloc, FieldAddr or new phi belongs to
	tree      dominatorTree
	undo      []binding
}

type binding struct {
	variable *variable
	previous *ir.Value
}

// promoteVariables turns the small variables whose address goes nowhere into SSA values.
func promoteVariables(o *Optimizer, fn *ir.Func) bool {
	if !hasSmallVariable(fn) {
		return false
	}
	p := &promotion{Builder: ir.Builder{Unit: o.unit, Func: fn}, owner: make([]*variable, fn.NumValues)}
	if !p.findVariables() {
		return false
	}
	p.tree = newDominatorTree(fn)
	p.placePhis()
	p.tree.walk(fn, p.rename, p.forget)
	fn.Tidy()
	return true
}

func isSmallVariable(v *ir.Value) bool {
	return v.Op == ir.OpAlloc && v.Flags&(ir.Pinned|ir.Watched) == 0 && v.Type.Elem().IsSmall()
}

func hasSmallVariable(fn *ir.Func) bool {
	for _, block := range fn.Blocks {
		for _, v := range block.Values {
			if isSmallVariable(v) {
				return true
			}
		}
	}
	return false
}

// findVariables reports whether there is anything to promote.
func (p *promotion) findVariables() bool {
	var phis []*ir.Value
	for _, block := range p.Func.Blocks {
		for _, v := range block.Values {
			switch {
			case v.Op == ir.OpPhi:
				phis = append(phis, v) // its arguments may come later
			case isSmallVariable(v):
				p.owner[v.ID] = &variable{alloc: v, t: v.Type.Elem(), home: block}
				p.variables = append(p.variables, p.owner[v.ID])
			default:
				p.recordUses(v, block)
			}
		}
	}
	for _, phi := range phis {
		p.recordUses(phi, nil)
	}
	for _, x := range p.variables {
		if !x.exposed {
			return true
		}
	}
	return false
}

func (p *promotion) recordUses(v *ir.Value, block *ir.Block) {
	for i, arg := range v.Args {
		x := p.owner[arg.ID]
		switch {
		case x == nil || v.Op == ir.OpNilCheck:
		case v.Op == ir.OpFieldAddr:
			p.owner[v.ID] = x
		case v.Op == ir.OpLoad:
			x.leaves = x.leaves || block != x.home
		case v.Op == ir.OpStore && i == 0:
			x.leaves = x.leaves || block != x.home && arg != x.alloc // storing a field reads the others
			if n := len(x.assigners); block != x.home && (n == 0 || x.assigners[n-1] != block) {
				x.assigners = append(x.assigners, block)
			}
		default:
			x.exposed = true
		}
	}
}

// placePhis puts a phi at each join in a variable's scope that two of its assignments can reach.
func (p *promotion) placePhis() {
	var frontiers [][]*ir.Block
	var marks []*variable
	var phis [][]*ir.Value
	blocks := p.Func.Blocks
	for _, x := range p.variables {
		if x.exposed || !x.leaves || len(x.assigners) == 0 {
			continue
		}
		if frontiers == nil {
			frontiers, marks, phis = p.tree.frontiers(p.Func), make([]*variable, len(blocks)), make([][]*ir.Value, len(blocks))
		}
		for work := x.assigners; len(work) > 0; {
			block := work[len(work)-1]
			work = work[:len(work)-1]
			for _, join := range frontiers[block.ID] {
				if marks[join.ID] != x && join != x.home && p.tree.dominates(x.home, join) {
					marks[join.ID] = x
					phis[join.ID] = append(phis[join.ID], p.Unit.NewValue(p.Func, ir.OpPhi, x.t, join.Values[0].Pos, len(join.Preds)))
					p.owner = append(p.owner, x)
					work = append(work, join)
				}
			}
		}
	}
	for id, added := range phis {
		if len(added) > 0 {
			blocks[id].Values = append(added, blocks[id].Values...)
		}
	}
}

// promoted returns the variable that v belongs to, if that is being promoted.
func (p *promotion) promoted(v *ir.Value) *variable {
	if int(v.ID) < len(p.owner) {
		if x := p.owner[v.ID]; x != nil && !x.exposed {
			return x
		}
	}
	return nil
}

// rename rewrites a block, and returns a mark for forget.
func (p *promotion) rename(block *ir.Block) int {
	mark := len(p.undo)
	values := block.Values
	p.Block, block.Values = block, make([]*ir.Value, 0, len(values))
	for _, v := range values {
		p.Pos = v.Pos
		if p.renameValue(v) {
			block.Values = append(block.Values, v)
		}
	}
	for _, next := range block.Succs {
		if next.Values[0].Op == ir.OpPhi {
			p.fillPhis(block, next)
		}
	}
	return mark
}

// renameValue reports whether v stays in its block.
func (p *promotion) renameValue(v *ir.Value) bool {
	switch v.Op {
	case ir.OpPhi:
		if x := p.promoted(v); x != nil {
			p.bind(x, v)
		}
	case ir.OpAlloc:
		if x := p.promoted(v); x != nil {
			v.Op, v.Type, v.Aux = ir.OpZero, x.t, nil
			p.bind(x, v)
		}
	case ir.OpFieldAddr, ir.OpNilCheck:
		return p.promoted(v.Args[0]) == nil
	case ir.OpLoad:
		if x := p.promoted(v.Args[0]); x != nil {
			v.BecomeCopy(p.read(x, v.Args[0]))
			return false
		}
	case ir.OpStore:
		if x := p.promoted(v.Args[0]); x != nil {
			p.write(x, v.Args[0], v.Args[1].Source())
			return false
		}
	}
	return true
}

func (p *promotion) read(x *variable, address *ir.Value) *ir.Value {
	if address == x.alloc {
		return x.current
	}
	return p.EmitIndexed(ir.OpField, address.Type.Elem(), int(address.Index), p.read(x, address.Args[0]))
}

func (p *promotion) write(x *variable, address, value *ir.Value) {
	if address == x.alloc {
		p.bind(x, value)
		return
	}
	outer := p.read(x, address.Args[0])
	p.write(x, address.Args[0], p.EmitIndexed(ir.OpWithField, outer.Type, int(address.Index), outer, value))
}

func (p *promotion) fillPhis(pred, block *ir.Block) {
	edge := 0
	for block.Preds[edge] != pred {
		edge++
	}
	for _, phi := range block.Values {
		x := p.promoted(phi)
		if x == nil || phi.Op != ir.OpPhi {
			return // the new phis come first
		}
		phi.Args[edge] = x.current
	}
}

func (p *promotion) bind(x *variable, value *ir.Value) {
	p.undo = append(p.undo, binding{x, x.current})
	x.current = value
}

// forget undoes the bindings made since a mark.
func (p *promotion) forget(mark int) {
	for i := len(p.undo) - 1; i >= mark; i-- {
		p.undo[i].variable.current = p.undo[i].previous
	}
	p.undo = p.undo[:mark]
}
