package backend

import (
	"encoding/binary"
	"math"
	"math/bits"

	"tsgo/internal/compile/ssa"
)

// interpreter runs SSA directly, as the definition of what compiled code must do.
// Its memory holds the case's area from address areaAddress, and then the slots.
type interpreter struct {
	f       *ssa.Func
	memory  []byte
	slots   []uint64
	values  []uint64 // zero-extended
	results [2]uint64
}

const areaAddress = 64

// interpret runs f on area, which the symbol "arena" plus offset stands for.
func interpret(f *ssa.Func, area []byte, offset int32) []byte {
	m := &interpreter{f: f, values: make([]uint64, len(f.Instrs))}
	m.memory = append(make([]byte, areaAddress), area...)
	for _, s := range f.Slots {
		m.slots = append(m.slots, uint64(len(m.memory)))
		m.memory = append(m.memory, make([]byte, s.Size)...)
	}
	for v := range f.Instrs {
		switch in := &f.Instrs[v]; in.Op {
		case ssa.OpConst:
			m.values[v] = in.Uint64()
		case ssa.OpAddr:
			m.values[v] = uint64(areaAddress + in.Aux - offset)
		case ssa.OpSlotAddr:
			m.values[v] = m.slots[in.Aux2] + uint64(in.Aux)
		case ssa.OpParam:
			m.values[v] = areaAddress
		}
	}
	for from, id := ssa.BlockID(0), ssa.Entry; id != 0; {
		from, id = id, m.runBlock(from, id)
	}
	return m.memory[areaAddress : areaAddress+len(area)]
}

func (m *interpreter) runBlock(from, id ssa.BlockID) ssa.BlockID {
	b := &m.f.Blocks[id]
	var incoming []uint64
	for _, phi := range b.Phis {
		incoming = append(incoming, m.values[m.f.Args(m.f.At(phi))[b.PredIndex(from)]])
	}
	for i, phi := range b.Phis {
		m.values[phi] = incoming[i]
	}
	for _, v := range b.Values {
		in := m.f.At(v)
		var args [12]uint64
		for i, arg := range m.f.Args(in) {
			args[i] = m.values[arg]
		}
		switch in.Op {
		case ssa.OpParam:
		case ssa.OpJump:
			return b.Succs[0]
		case ssa.OpIf:
			return b.Succs[1-truth(holds(in, args[0], args[1]))]
		case ssa.OpJumpTable:
			return b.Succs[b.Table[args[0]]]
		case ssa.OpCheck:
			if !holds(in, args[0], args[1]) {
				m.store(areaAddress+failureOffset, ssa.I64, args[0])
				m.store(areaAddress+failureOffset+8, ssa.I64, args[1])
				m.store(areaAddress+failureOffset+16, ssa.I8, uint64(in.Aux2-1))
				return 0
			}
		default:
			if result := m.execute(in, args[:]); in.Type != ssa.Void {
				m.values[v] = result & in.Type.Mask()
			}
		}
	}
	return 0
}

func (m *interpreter) load(address uint64, t ssa.Type) uint64 {
	var word [8]byte
	copy(word[:t.Size()], m.memory[address:])
	return binary.LittleEndian.Uint64(word[:])
}

func (m *interpreter) store(address uint64, t ssa.Type, x uint64) {
	copy(m.memory[address:], binary.LittleEndian.AppendUint64(nil, x)[:t.Size()])
}

func truth(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

func signed(x uint64, t ssa.Type) int64 { return int64(x) << (64 - t.Bits()) >> (64 - t.Bits()) }

func toFloat(x uint64, t ssa.Type) float64 {
	if t == ssa.F32 {
		return float64(math.Float32frombits(uint32(x)))
	}
	return math.Float64frombits(x)
}

func fromFloat(x float64, t ssa.Type) uint64 {
	if t == ssa.F32 {
		return uint64(math.Float32bits(float32(x)))
	}
	return math.Float64bits(x)
}

func relate[T int64 | uint64 | float64](cond ssa.Cond, x, y T) bool {
	return [...]bool{x == y, x != y, x < y, x >= y, x > y, x <= y, x < y, x >= y, x > y, x <= y}[cond]
}

func holds(in *ssa.Instr, x, y uint64) bool {
	switch {
	case in.Width.IsFloat():
		return relate(in.Cond, toFloat(x, in.Width), toFloat(y, in.Width))
	case in.Cond >= ssa.LtU:
		return relate(in.Cond, x, y)
	}
	return relate(in.Cond, signed(x, in.Width), signed(y, in.Width))
}

func (m *interpreter) execute(in *ssa.Instr, args []uint64) uint64 {
	x, y, z := args[0], args[1], args[2]
	switch op := in.Op; {
	case op == ssa.OpResult:
		return m.results[in.Aux]
	case op == ssa.OpCall: // see mix in the harness
		m.results = [2]uint64{x + y - z + args[8], y ^ args[3]}
		m.store(areaAddress, ssa.I64, x)
	case op == ssa.OpMulWide:
		m.results[0], m.results[1] = bits.Mul64(x, y)
	case op == ssa.OpDivWide:
		m.results[0], m.results[1] = bits.Div64(x, y, z)
	case op == ssa.OpAddCarry:
		m.results[0], m.results[1] = bits.Add64(x, y, z)
	case op == ssa.OpSubBorrow:
		m.results[0], m.results[1] = bits.Sub64(x, y, z)
	case op <= ssa.OpByteSwap:
		return integerResult(in, x, y)
	case op <= ssa.OpRoundEven:
		return fromFloat(floatResult(op, toFloat(x, in.Type), toFloat(y, in.Type)), in.Type)
	case op <= ssa.OpIntToPtr:
		return conversionResult(in, x)
	case op == ssa.OpCmp:
		return truth(holds(in, x, y))
	case op == ssa.OpSelect:
		return args[3-truth(holds(in, x, y))]
	case op == ssa.OpLoad:
		return m.load(x+uint64(in.Aux), in.Type)
	case op == ssa.OpStore || op == ssa.OpStorePtr:
		m.store(x+uint64(in.Aux), in.Width, y)
	case op == ssa.OpMove:
		copy(m.memory[x:x+uint64(in.Aux)], m.memory[y:])
	case op == ssa.OpZero:
		clear(m.memory[x : x+uint64(in.Aux)])
	case op <= ssa.OpAtomicCAS:
		old := m.load(x, in.Width)
		if op == ssa.OpAtomicCAS {
			m.store(x, in.Width, [...]uint64{old, z}[truth(old == y)])
			return truth(old == y)
		}
		m.store(x, in.Width, [...]uint64{old, y, y, old + y, old & y, old | y}[op-ssa.OpAtomicLoad])
		return old
	}
	return 0
}

func integerResult(in *ssa.Instr, x, y uint64) uint64 {
	t, width := in.Width, uint64(in.Width.Bits())
	a, b := signed(x, t), signed(y, t)
	switch in.Op {
	case ssa.OpDiv:
		return uint64(a / b)
	case ssa.OpDivU:
		return x / y
	case ssa.OpRem:
		return uint64(a % b)
	case ssa.OpRemU:
		return x % y
	}
	high, _ := bits.Mul64(x, y)
	return [...]uint64{
		ssa.OpAdd: x + y, ssa.OpSub: x - y, ssa.OpMul: x * y, ssa.OpAnd: x & y, ssa.OpOr: x | y, ssa.OpXor: x ^ y,
		ssa.OpShl: x << y, ssa.OpShrU: x >> y, ssa.OpShrS: uint64(a >> y), ssa.OpRotl: x<<(y%width) | x>>(width-y%width),
		ssa.OpNeg: -x, ssa.OpNot: ^x,
		ssa.OpMulHighU: high, ssa.OpMulHigh: high - uint64(a>>63)&y - uint64(b>>63)&x,
		ssa.OpLeadingZeros: width - uint64(bits.Len64(x)), ssa.OpTrailingZeros: min(width, uint64(bits.TrailingZeros64(x))),
		ssa.OpOnesCount: uint64(bits.OnesCount64(x)), ssa.OpByteSwap: bits.ReverseBytes64(x) >> (64 - width),
	}[in.Op]
}

func floatResult(op ssa.Op, x, y float64) float64 {
	return [...]float64{
		x + y, x - y, x * y, x / y, min(x, y), max(x, y), -x, math.Abs(x),
		math.Sqrt(x), math.Floor(x), math.Ceil(x), math.Trunc(x), math.RoundToEven(x),
	}[op-ssa.OpFAdd]
}

func conversionResult(in *ssa.Instr, x uint64) uint64 {
	switch from, to := in.Width, in.Type; {
	case in.Op == ssa.OpSignExt:
		return uint64(signed(x, from))
	case in.Op == ssa.OpIntToFloat && to == ssa.F32:
		return fromFloat(float64(float32(signed(x, from))), to)
	case in.Op == ssa.OpIntToFloat:
		return fromFloat(float64(signed(x, from)), to)
	case in.Op == ssa.OpFloatToInt:
		return uint64(int64(toFloat(x, from)))
	case in.Op == ssa.OpFloatToFloat:
		return fromFloat(toFloat(x, from), to)
	}
	return x
}
