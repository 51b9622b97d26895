package lower

import (
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

func (f *function) receive(v *ir.Value) parts {
	elem := f.shape(v.Args[0].Type.Elem())
	if f.usages[v.ID].uses == 0 {
		f.run("runtime.chanRecv", f.scalar(v, 0), f.null())
		return nil
	}
	p := f.landingSpace(elem)
	ok := f.runFor(ssa.Bool, "runtime.chanRecv", f.scalar(v, 0), p)
	return f.withFlag(f.load(elem, p, 0), ok)
}

func (f *function) selectCases(v *ir.Value) parts {
	cases := v.Aux.(*ir.Select)
	count := len(cases.Sends)
	if count == 1 {
		return f.selectOne(f.scalar(v, 0), f.scalar(v, 1), cases)
	}
	entry := f.words(2, 1) // an abi.SelectCase
	list := f.frameSpace(f.arrayShape(entry.t, count))
	for i, send := range cases.Sends {
		offset := int32(i) * entry.size
		f.Store(list, offset, f.scalar(v, 2*i))
		f.Store(list, offset+f.wordSize, f.scalar(v, 2*i+1))
		f.Store(list, offset+2*f.wordSize, f.boolean(send))
	}
	order := f.scratch(f.arrayShape(f.unit.Basic(ir.Uint16), 2*count))
	call := f.run("runtime.selectCases", list, order, f.number(int32(count)), f.boolean(!cases.HasDefault))
	chosen := f.Result(call, word)
	return f.parts(chosen, f.Result(call, ssa.Bool))
}

func (f *function) selectOne(channel, element ssa.Value, cases *ir.Select) parts {
	selected, ok := f.boolean(true), f.boolean(false)
	switch send := cases.Sends[0]; {
	case send && cases.HasDefault:
		selected = f.runFor(ssa.Bool, "runtime.chanTrySend", channel, element)
	case send:
		f.run("runtime.chanSend", channel, element)
	case cases.HasDefault:
		call := f.run("runtime.chanTryRecv", channel, element)
		selected = f.Result(call, ssa.Bool)
		ok = f.Result(call, ssa.Bool)
	default:
		ok = f.runFor(ssa.Bool, "runtime.chanRecv", channel, element)
	}
	return f.parts(f.Binary(ssa.OpSub, f.Convert(selected, false, word, true), f.number(1)), ok)
}
