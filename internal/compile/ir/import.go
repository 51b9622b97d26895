package ir

import (
	"math"
	"sort"
)

// exportData is another package's export data, with the strings and types decoded so far.
type exportData struct {
	unit    *Unit
	path    string
	data    []byte
	strings []string
	types   []*Type
	files   map[int]uint16 // by string index
	entries int
}

func (u *Unit) openExport(path string) *Package {
	e := &exportData{unit: u, path: path, data: u.load(path), files: map[int]uint16{}}
	if e.data == nil {
		panic("no export data for package " + path)
	}
	e.strings, e.types, e.entries = make([]string, e.fixed(0)), make([]*Type, e.fixed(1)), e.fixed(2)
	p := newPackage(path, e.stringAt(0))
	p.export = e
	return p
}

func (e *exportData) fixed(index int) int {
	b := e.data[4*index:]
	return int(b[0]) | int(b[1])<<8 | int(b[2])<<16 | int(b[3])<<24
}

// part returns a reader for a string, type or entry, counted across the three tables.
func (e *exportData) part(index int) *reader { return &reader{e, e.fixed(3 + index)} }

func (e *exportData) stringAt(index int) string {
	if e.strings[index] == "" {
		e.strings[index] = string(e.part(index).bytes())
	}
	return e.strings[index]
}

// find returns a reader placed after an entry's key.
func (e *exportData) find(key string) *reader {
	first := len(e.strings) + len(e.types)
	i := sort.Search(e.entries, func(i int) bool { return string(e.part(first+i).bytes()) >= key })
	if i < e.entries {
		if r := e.part(first + i); string(r.bytes()) == key {
			return r
		}
	}
	panic("the export data of " + e.path + " lacks " + key[1:])
}

func (e *exportData) readGlobal(g *Global) {
	r := e.find(globalEntry + g.Name)
	g.Linkname = r.string()
	g.Type = r.typeRef()
	g.ReadOnly = r.bool()
}

func (e *exportData) readTypeDecl(decl *TypeDecl) {
	r := e.find(typeEntry + declKey(decl.Name, decl.Local))
	decl.TypeParams = r.int()
	decl.Outer = r.int()
	decl.load = func() {
		decl.Underlying = r.typeRef()
		decl.Methods = make([]Method, r.int())
		for i := range decl.Methods {
			decl.Methods[i] = Method{r.name(), r.typeRef(), r.bool()}
		}
	}
}

func (e *exportData) readFunc(fn *Func) {
	r := e.find(funcEntry + fn.Name)
	fn.Linkname = r.string()
	fn.Flags = FuncFlags(r.int())
	fn.Type = r.typeRef()
	fn.FreeVars = r.typeRefs()
	fn.TypeParams = r.int()
	fn.Summary = Summary{Stage: Ready, Cost: int32(r.int())}
	if count := r.int(); count > 0 {
		fn.Summary.Leaks = make([]Leak, count)
	}
	for i := range fn.Summary.Leaks {
		leak := &fn.Summary.Leaks[i]
		leak.Heap, leak.Lent = e.data[r.offset], e.data[r.offset+1]
		r.offset += 2 + copy(leak.Results[:], e.data[r.offset+2:])
	}
	if r.bool() {
		fn.loadBody = func() { r.body(fn) }
	}
}

type reader struct {
	*exportData
	offset int
}

func (r *reader) varint() uint32 {
	var n uint32
	for shift := 0; ; shift += 7 {
		b := r.data[r.offset]
		r.offset++
		n |= uint32(b&0x7f) << shift
		if b < 0x80 {
			return n
		}
	}
}

func (r *reader) int() int       { return int(int32(r.varint())) }
func (r *reader) bool() bool     { return r.varint() != 0 }
func (r *reader) bits() uint64   { return uint64(r.varint()) | uint64(r.varint())<<32 }
func (r *reader) string() string { return r.stringAt(r.int()) }
func (r *reader) name() Name     { return Name{r.string(), r.string()} }

func (r *reader) bytes() []byte {
	length := r.int()
	r.offset += length
	return r.data[r.offset-length : r.offset]
}

func (r *reader) typeRef() *Type {
	index := r.int() - 1
	if index < 0 {
		return nil
	}
	if r.types[index] == nil {
		r.types[index] = r.part(len(r.strings) + index).typeContent()
	}
	return r.types[index]
}

func (r *reader) typeRefs() []*Type {
	types := make([]*Type, r.int())
	for i := range types {
		types[i] = r.typeRef()
	}
	return types
}

func (r *reader) typeContent() *Type {
	u := r.unit
	switch kind := Kind(r.int()); kind {
	case definedType:
		return u.Defined(r.declRef(), r.typeRefs())
	case Pointer:
		return u.Pointer(r.typeRef())
	case Slice:
		return u.Slice(r.typeRef())
	case Array, Chan, Map, TypeParam:
		return u.intern(&Type{kind: kind, elem: r.typeRef(), key: r.typeRef(), length: int64(r.bits()), dir: ChanDir(r.int())})
	case Function, Tuple:
		return u.intern(&Type{kind: kind, params: r.typeRefs(), results: r.typeRefs(), variadic: r.bool()})
	case Struct, Interface:
		fields := make([]Field, r.int())
		for i := range fields {
			fields[i] = Field{r.name(), r.typeRef(), r.string(), r.bool()}
		}
		return u.intern(&Type{kind: kind, fields: fields})
	default:
		return u.Basic(kind)
	}
}

func (r *reader) declRef() *TypeDecl {
	path := r.string()
	if path == "" {
		return r.unit.errorDecl
	}
	return r.unit.TypeDecl(r.unit.Import(path), r.string(), r.int())
}

func (r *reader) funcRef() *Func {
	u := r.unit
	switch form := r.int(); form {
	case declaredFunc:
		return u.Func(u.Import(r.string()), r.string())
	case instanceFunc:
		return u.Instance(r.funcRef(), r.typeRefs())
	default:
		return u.wrapper(wrapped{r.typeRef(), r.name(), form == boundFunc})
	}
}

func (r *reader) pos() Pos {
	name := r.int()
	file, known := r.files[name]
	if !known {
		file = r.unit.File(r.stringAt(name))
		r.files[name] = file
	}
	return Pos{File: file, Line: int32(r.int()), Column: uint16(r.int()), Inline: int32(r.int())}
}

func (r *reader) body(fn *Func) {
	fn.Pos = r.pos()
	fn.Inlines = make([]Inline, r.int())
	for i := range fn.Inlines {
		fn.Inlines[i] = Inline{r.funcRef(), r.pos()}
	}
	var values []*Value
	for range r.int() {
		block := r.unit.NewBlock(fn)
		block.Values = make([]*Value, r.int())
		for i := range block.Values {
			block.Values[i] = r.unit.NewValue(fn, Op(r.int()), nil, Pos{}, r.int())
		}
		values = append(values, block.Values...)
	}
	if r.bool() {
		fn.Recover = fn.Blocks[len(fn.Blocks)-1]
	}
	for _, block := range fn.Blocks {
		block.Succs = r.blockRefs(fn)
		block.Preds = r.blockRefs(fn)
		for _, v := range block.Values {
			v.Flags = ValueFlags(r.int())
			v.Index = int32(r.int())
			v.Pos = r.pos()
			v.Type = r.typeRef()
			v.Of = r.typeRef()
			for i := range v.Args {
				v.Args[i] = values[r.int()]
			}
			v.Aux = r.aux()
		}
	}
}

func (r *reader) blockRefs(fn *Func) []*Block {
	blocks := make([]*Block, r.int())
	for i := range blocks {
		blocks[i] = fn.Blocks[r.int()]
	}
	return blocks
}

func (r *reader) aux() any {
	switch r.int() {
	case auxConstant:
		return r.constant()
	case auxFunc:
		return r.funcRef()
	case auxGlobal:
		return r.unit.Global(r.unit.Import(r.string()), r.string())
	case auxName:
		return &Name{r.string(), r.string()}
	case auxCases:
		return r.cases()
	case auxSelect:
		cases := &Select{HasDefault: r.bool(), Sends: make([]bool, r.int())}
		for i := range cases.Sends {
			cases.Sends[i] = r.bool()
		}
		return cases
	case auxString:
		return r.string()
	}
	return nil
}

func (r *reader) cases() *Cases {
	cases := &Cases{Values: make([]*Constant, r.int())}
	for i := range cases.Values {
		cases.Values[i] = r.constant()
	}
	cases.Types = r.typeRefs()
	cases.Targets = make([]int32, r.int())
	for i := range cases.Targets {
		cases.Targets[i] = int32(r.int())
	}
	return cases
}

func (r *reader) constant() *Constant {
	c := &Constant{Int: int64(r.bits()), String: r.string()}
	if r.bool() {
		c.Real = math.Float64frombits(r.bits())
		c.Imag = math.Float64frombits(r.bits())
	}
	return c
}
