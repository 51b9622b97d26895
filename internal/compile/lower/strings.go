package lower

import (
	"unicode/utf8"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
)

// tempBufLength is the number of elements of abi.TempBuf.
const tempBufLength = 32

// buffer returns stack space for a short result of v, or nil if that escapes.
func (f *function) buffer(v *ir.Value, elem ir.Kind) ssa.Value {
	if v.Flags&ir.OnStack == 0 {
		return f.null()
	}
	return f.frameSpace(f.arrayShape(f.unit.Basic(elem), tempBufLength))
}

func (f *function) concat(v *ir.Value) parts {
	buffer, a, b := f.buffer(v, ir.Uint8), f.arg(v, 0), f.arg(v, 1)
	switch len(v.Args) {
	case 2:
		return f.runForValue(v.Type, "runtime.concat2", buffer, a[0], a[1], b[0], b[1])
	case 3:
		c := f.arg(v, 2)
		return f.runForValue(v.Type, "runtime.concat3", buffer, a[0], a[1], b[0], b[1], c[0], c[1])
	}
	text := f.basicShape(ir.String)
	list, count := f.scratch(f.arrayShape(text.t, len(v.Args))), f.number(int32(len(v.Args)))
	for i := range v.Args {
		f.initialise(text, list, int32(i)*text.size, f.arg(v, i))
	}
	return f.runForValue(v.Type, "runtime.concatStrings", buffer, list, count, count)
}

func (f *function) convertString(v *ir.Value) parts {
	x := f.arg(v, 0)
	switch v.Op {
	case ir.OpStringToBytes:
		if !f.usages[v.ID].has(copied) {
			return f.parts(x[0], x[1], x[1])
		}
		return f.runForValue(v.Type, "runtime.stringToBytes", f.buffer(v, ir.Uint8), x[0], x[1])
	case ir.OpStringToRunes:
		if f.usages[v.ID].has(unallocated) {
			count := f.runFor(word, "runtime.countRunes", x[0], x[1])
			return f.parts(f.null(), count, count)
		}
		return f.runForValue(v.Type, "runtime.stringToRunes", f.buffer(v, ir.Int32), x[0], x[1])
	case ir.OpRunesToString:
		return f.runForValue(v.Type, "runtime.runesToString", f.buffer(v, ir.Uint8), x[0], x[1], x[2])
	case ir.OpRuneToString:
		return f.runForValue(v.Type, "runtime.runeToString", f.buffer(v, ir.Uint8), f.integer(v, 0))
	}
	if !f.usages[v.ID].has(copied) {
		return x[:2]
	}
	return f.runForValue(v.Type, "runtime.bytesToString", f.buffer(v, ir.Uint8), x[0], x[1])
}

func (f *function) decodeRune(text parts, offset ssa.Value) parts {
	first := f.Convert(f.Load(ssa.I8, f.advance(text[0], offset), 0), false, ssa.I32, true)
	ascii := f.parts(first, f.Binary(ssa.OpAdd, offset, f.number(1)))
	from := f.Current()
	done := f.unless(ssa.LtU, first, f.Int(ssa.I32, utf8.RuneSelf))
	call := f.run("runtime.decodeRune", text[0], text[1], offset)
	r := f.Result(call, ssa.I32)
	return f.join(done, f.parts(r, f.Result(call, word)), from, ascii)
}
