package lower

import (
	"math"
	"strconv"

	"tsgo/internal/compile/ir"
	"tsgo/internal/object"
)

const (
	maxSharedString = 64 // longer strings are not named after their text, so packages do not share them
	minZeroData     = 1024
	maxGlobalSize   = 2e9
)

// A writer appends to a data symbol.
type writer struct {
	*Lowerer
	symbol *object.Symbol
}

func (l *Lowerer) newSymbol(name string, kind object.Kind, flags object.Flags, align int32) writer {
	symbol := &object.Symbol{Name: name, Kind: kind, Flags: flags, Align: align}
	l.Symbols = append(l.Symbols, symbol)
	return writer{l, symbol}
}

// newConstant starts read-only data whose name determines its content.
func (l *Lowerer) newConstant(name string, align int32) writer {
	return l.newSymbol(name, object.ReadOnly, object.DupOK, align)
}

func (w writer) offset() int32 { return int32(len(w.symbol.Data)) }

// reserve appends zero bytes and returns them.
func (w writer) reserve(size int32) []byte {
	start := w.offset()
	w.symbol.Data = append(w.symbol.Data, make([]byte, size)...)
	return w.symbol.Data[start:]
}

func (w writer) align(align int32)            { w.reserve(roundUp(w.offset(), align) - w.offset()) }
func (w writer) put(size int32, value uint32) { w.target.Put32(w.reserve(size), int(size), value) }
func (w writer) word(value int64)             { w.integer(w.wordSize, value) }

func (w writer) integer(size int32, value int64) {
	w.target.Put64(w.reserve(size), int(size), uint64(value))
}

func (w writer) float(size int32, value float64) {
	if size == 4 {
		w.put(4, math.Float32bits(float32(value)))
	} else {
		w.integer(8, int64(math.Float64bits(value)))
	}
}

// relocated appends a field for the linker to fill. It stays zero if there is no target.
func (w writer) relocated(size int32, r object.Reloc) {
	if r.Target != "" {
		r.Offset = w.offset()
		w.symbol.Relocs = append(w.symbol.Relocs, r)
	}
	w.reserve(size)
}

func (w writer) address(target string) {
	w.relocated(w.wordSize, object.Reloc{Kind: object.Address, Target: target})
}

func (w writer) weakAddress(target string) {
	w.relocated(w.wordSize, object.Reloc{Kind: object.Address, Weak: true, Target: target})
}

// ref appends an abi.Ref.
func (w writer) ref(target string) {
	w.relocated(4, object.Reloc{Kind: object.PCRelative, Target: target})
}

func (w writer) weakRef(target string) {
	w.relocated(4, object.Reloc{Kind: object.PCRelative, Weak: true, Target: target})
}

func (w writer) constant(s *shape, c *ir.Constant) {
	switch kind := s.t.Kind(); {
	case kind == ir.String:
		w.address(w.stringData(c.String))
		w.word(int64(len(c.String)))
	case kind.IsFloat():
		w.float(s.size, c.Real)
	case kind.IsComplex():
		w.float(s.size/2, c.Real)
		w.float(s.size/2, c.Imag)
	default:
		w.integer(s.size, c.Int)
	}
}

// stringData returns the symbol that holds the bytes of a string; there is none for the empty one.
func (l *Lowerer) stringData(text string) string {
	name, known := l.strings[text]
	if known || text == "" {
		return name
	}
	flags := object.DupOK
	if len(text) <= maxSharedString {
		name = "string:" + text
	} else {
		name, flags = "string."+strconv.Itoa(len(l.strings)), object.Local
	}
	l.strings[text] = name
	l.newSymbol(name, object.ReadOnly, flags, 1).symbol.Data = []byte(text)
	return name
}

// constantData returns a symbol that holds a constant, as an interface needs.
func (l *Lowerer) constantData(s *shape, c *ir.Constant) string {
	w := writer{l, &object.Symbol{Kind: object.ReadOnly, Flags: object.DupOK, Align: int32(s.t.Align())}}
	w.constant(s, c)
	name := "const:" + strconv.Itoa(s.t.Align()) + "." + hex(w.symbol.Data)
	if s.t.Kind() == ir.String {
		name = "const:" + l.stringData(c.String)
		if len(c.String) > maxSharedString {
			w.symbol.Flags = object.Local
		}
	}
	if l.isNew(name) {
		w.symbol.Name = name
		l.Symbols = append(l.Symbols, w.symbol)
	}
	return name
}

func hex(data []byte) string {
	const digits = "0123456789abcdef"
	text := make([]byte, 0, 2*len(data))
	for _, b := range data {
		text = append(text, digits[b>>4], digits[b&15])
	}
	return string(text)
}

// zeroData returns a symbol of at least size zero bytes.
func (l *Lowerer) zeroData(size int32) string {
	name := "const:zero"
	if size > minZeroData {
		name += strconv.Itoa(int(size))
	}
	if l.isNew(name) {
		l.newSymbol(name, object.Data, object.DupOK, 16).symbol.Size = max(size, minZeroData)
	}
	return name
}

// funcValue returns the closure of a function that captures nothing.
func (l *Lowerer) funcValue(function string) string {
	name := "func:" + function
	if l.isNew(name) {
		l.newConstant(name, l.wordSize).address(function)
	}
	return name
}

// globalName returns the symbol for the address of g. All variables of size zero share one.
func (l *Lowerer) globalName(g *ir.Global) string {
	name, known := l.globalNames[g]
	if !known {
		if name = g.Symbol(); g.Type.Size() == 0 && g.Linkname == "" {
			name = "runtime.zeroBase"
		}
		l.globalNames[g] = name
	}
	return name
}

func (l *Lowerer) defineGlobal(g *ir.Global) {
	s := l.shape(g.Type)
	if s.size > maxGlobalSize {
		l.Errors = append(l.Errors, Error{g.Pos, "symbol too large: " + g.Symbol() + " takes more than 2 GB"})
		return
	}
	w := l.newSymbol(g.Symbol(), object.Data, 0, int32(g.Type.Align()))
	if g.ReadOnly {
		w.symbol.Kind = object.ReadOnly
	} else {
		w.symbol.Pointers = l.mask(s)
	}
	if g.Name[0] != '.' && g.Name != "_" {
		w.symbol.Type = l.debugType(g.Type)
	}
	if g.Linkname != "" && len(g.Init) == 0 {
		w.symbol.Flags = object.DupOK // a declaration of another package's variable
	}
	if g.Filler != nil {
		w.relocated(0, object.Reloc{Kind: object.Keep, Target: l.unit.Use(g.Filler)})
	}
	w.symbol.Size = s.size
	for i := range g.Init {
		w.datum(&g.Init[i])
	}
}

func (w writer) datum(d *ir.Datum) {
	w.reserve(int32(d.Offset) - w.offset())
	switch d.Kind {
	case ir.DatumConstant:
		w.constant(w.shape(d.Type), d.Constant)
	case ir.DatumAddress:
		w.relocated(w.wordSize, object.Reloc{Kind: object.Address, Target: w.globalName(d.Global), Addend: int32(d.Addend)})
	case ir.DatumFunc:
		w.address(w.funcValue(w.unit.Use(d.Func)))
	case ir.DatumInterface:
		w.relocated(0, object.Reloc{Kind: object.InInterface, Target: w.descriptor(d.Of)})
		w.address(w.typeWord(d.Of, d.Type))
	}
}
