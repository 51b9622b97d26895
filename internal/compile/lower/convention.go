package lower

import (
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

// A plan says where the arguments and results of a signature travel. Package reflect repeats its rules.
type plan struct {
	params, results         []place
	paramBlock, resultBlock *shape // nil if not needed
	resultWidth             int
}

// A place is the next registers, or an offset in a block.
type place struct {
	shape   *shape
	inBlock bool
	offset  int32
}

func (l *Lowerer) planOf(signature *ir.Type) *plan {
	s := l.shape(signature)
	if s.plan != nil {
		return s.plan
	}
	p, integers := &plan{}, l.target.IntArgs
	if p.results, p.resultBlock = l.assignPlaces(signature.Results(), integers); p.resultBlock != nil {
		integers--
	}
	if p.params, p.paramBlock = l.assignPlaces(signature.Params(), integers); p.paramBlock != nil {
		p.params, p.paramBlock = l.assignPlaces(signature.Params(), integers-1)
	}
	for _, result := range p.results {
		p.resultWidth += result.shape.width()
	}
	s.plan = p
	return p
}

// methodPlanOf is planOf for a call through an interface, whose data word comes first.
func (l *Lowerer) methodPlanOf(signature *ir.Type) *plan {
	s := l.shape(signature)
	if s.methodPlan == nil {
		s.methodPlan = l.planOf(l.unit.WithReceiver(l.unit.Basic(ir.UnsafePointer), signature))
	}
	return s.methodPlan
}

func (l *Lowerer) assignPlaces(types []*ir.Type, integers int) (places []place, block *shape) {
	floats := l.target.FloatArgs
	places = make([]place, len(types))
	var overflow []*ir.Type
	for i, t := range types {
		s, floatLeaves := l.shape(t), 0
		for _, leaf := range s.leaves {
			if leaf.typ.IsFloat() {
				floatLeaves++
			}
		}
		places[i].shape = s
		if integerLeaves := len(s.leaves) - floatLeaves; s.small && integerLeaves <= integers && floatLeaves <= floats {
			integers, floats = integers-integerLeaves, floats-floatLeaves
		} else {
			places[i].inBlock, overflow = true, append(overflow, t)
		}
	}
	if overflow == nil {
		return places, nil
	}
	block = l.record(overflow...)
	field := 0
	for i := range places {
		if places[i].inBlock {
			places[i].offset = block.offset(field)
			field++
		}
	}
	return places, block
}

// receiveParams opens a function, and sets f.params.
func (f *function) receiveParams(signature *ir.Type) {
	f.own, f.params = f.planOf(signature), f.params[:0]
	for _, param := range f.own.params {
		var x parts
		if !param.inBlock {
			x = f.newParts(len(param.shape.leaves))
			for i, leaf := range param.shape.leaves {
				x[i] = f.Param(leaf.typ)
			}
		}
		f.params = append(f.params, x)
	}
	if f.own.paramBlock != nil {
		f.paramBlock = f.Param(ssa.Ptr)
	}
	if f.own.resultBlock != nil {
		f.resultBlock = f.Param(ssa.Ptr)
		if f.fn != nil && f.fn.Recover != nil {
			f.resultSlot = f.newSlot(f.basicShape(ir.UnsafePointer), ssa.SlotAlwaysLive)
			f.Store(f.SlotAddr(f.resultSlot, 0), 0, f.resultBlock)
		}
	}
	for i, param := range f.own.params {
		if param.inBlock {
			f.params[i] = f.load(param.shape, f.paramBlock, param.offset)
		}
	}
}

// distribute stores the values that belong in a block, unless they are nil because they are there already.
// It returns the leaves of the others.
func (f *function) distribute(places []place, values []parts, block ssa.Value) []ssa.Value {
	registers := f.registers[:0]
	for i, place := range places {
		if !place.inBlock {
			registers = append(registers, values[i]...)
		} else if values[i] != nil {
			f.initialise(place.shape, block, place.offset, values[i])
		}
	}
	f.registers = registers
	return registers
}

func (f *function) returnResults(results []parts) {
	f.Return(f.distribute(f.own.results, results, f.resultBlock)...)
}

// passArguments returns the register arguments of a call, and the address of its result block if it has one.
func (f *function) passArguments(p *plan, args []parts) (registers []ssa.Value, resultBlock ssa.Value) {
	if p.paramBlock == nil {
		registers = f.distribute(p.params, args, 0)
	} else {
		block := f.scratch(p.paramBlock)
		registers = append(f.distribute(p.params, args, block), block)
	}
	if p.resultBlock != nil {
		resultBlock = f.landingSpace(p.resultBlock)
		registers = append(registers, resultBlock)
	}
	return registers, resultBlock
}

func (f *function) collectResults(p *plan, call, block ssa.Value) parts {
	results := f.newParts(p.resultWidth)
	rest := results
	for _, result := range p.results {
		if !result.inBlock {
			for i, leaf := range result.shape.leaves {
				rest[i] = f.Result(call, leaf.typ)
			}
		}
		rest = rest[result.shape.width():]
	}
	if block == 0 {
		return results
	}
	rest = results
	for _, result := range p.results {
		if result.inBlock {
			copy(rest, f.load(result.shape, block, result.offset))
		}
		rest = rest[result.shape.width():]
	}
	return results
}
