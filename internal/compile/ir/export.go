package ir

import (
	"go/token"
	"math"
	"slices"
	"strings"
)

// Export data describes one package's own declarations, and names those of
// others. A reader decodes only the entries that it needs:
//
//	three counts     of strings, types and entries; like all tables, in 32 bits each
//	three tables     the offset of each string, type and entry; entries sorted by key
//	content          varints. String 0 is the package's name. An entry starts with its key.

// An entry's key is one of these letters and a name.
const (
	funcEntry   = "f"
	typeEntry   = "t"
	globalEntry = "g"
)

// How a function is referred to.
const (
	declaredFunc = iota
	instanceFunc
	wrapperFunc
	boundFunc
)

// What a value's Aux holds.
const (
	auxNone = iota
	auxConstant
	auxFunc
	auxGlobal
	auxName
	auxCases
	auxSelect
	auxString
)

// definedType stands in the place of the kind, for a defined type.
const definedType = Invalid

type exporter struct {
	unit    *Unit
	prepare func(*Func)
	out     []byte // the entry or type being written

	strings, types [][]byte
	entries        []exportEntry
	stringIndex    map[string]int
	typeIndex      map[*Type]int
	seen           map[any]bool
	work           []any // *Func, *TypeDecl and *Global
}

type exportEntry struct {
	key     string
	content []byte
}

// Export returns what other packages need to compile against the unit: what
// they can name, and whatever that leads to. It calls prepare, if not nil, on
// each function that is not generic, before it reads its Summary.
func (u *Unit) Export(prepare func(*Func)) []byte {
	e := &exporter{unit: u, prepare: prepare, stringIndex: map[string]int{}, typeIndex: map[*Type]int{}, seen: map[any]bool{}}
	e.string(u.Package.Name)
	for _, fn := range u.Funcs {
		if fn.Flags&(Literal|Wrapper|Init) == 0 && token.IsExported(fn.Name) && !strings.Contains(fn.Name, ".") {
			e.reach(fn)
		}
	}
	for _, decl := range u.TypeDecls {
		if decl.Local == 0 {
			e.reach(decl)
		}
	}
	for _, g := range u.Globals {
		if token.IsExported(g.Name) {
			e.reach(g)
		}
	}
	for i := 0; i < len(e.work); i++ {
		switch item := e.work[i].(type) {
		case *Func:
			e.entry(funcEntry+item.Name, func() { e.function(item) })
		case *TypeDecl:
			e.entry(typeEntry+declKey(item.Name, item.Local), func() { e.typeDecl(item) })
		case *Global:
			e.entry(globalEntry+item.Name, func() { e.global(item) })
		}
	}
	return e.assemble()
}

func (e *exporter) reach(item any) {
	if !e.seen[item] {
		e.seen[item] = true
		e.work = append(e.work, item)
	}
}

func (e *exporter) entry(key string, write func()) {
	e.out = appendString(nil, key)
	write()
	e.entries = append(e.entries, exportEntry{key, e.out})
}

func (e *exporter) assemble() []byte {
	slices.SortFunc(e.entries, func(a, b exportEntry) int { return strings.Compare(a.key, b.key) })
	parts := append(slices.Clone(e.strings), e.types...)
	for _, entry := range e.entries {
		parts = append(parts, entry.content)
	}
	data := appendFixed(appendFixed(appendFixed(nil, len(e.strings)), len(e.types)), len(e.entries))
	offset := len(data) + 4*len(parts)
	for _, part := range parts {
		data = appendFixed(data, offset)
		offset += len(part)
	}
	for _, part := range parts {
		data = append(data, part...)
	}
	return data
}

func appendFixed(b []byte, n int) []byte {
	return append(b, byte(n), byte(n>>8), byte(n>>16), byte(n>>24))
}

func appendVarint(b []byte, n uint32) []byte {
	for ; n >= 0x80; n >>= 7 {
		b = append(b, byte(n)|0x80)
	}
	return append(b, byte(n))
}

func appendString(b []byte, s string) []byte { return append(appendVarint(b, uint32(len(s))), s...) }

func (e *exporter) int(n int) { e.out = appendVarint(e.out, uint32(n)) }

func (e *exporter) bits(n uint64) {
	e.out = appendVarint(appendVarint(e.out, uint32(n)), uint32(n>>32))
}

func (e *exporter) bool(truth bool) {
	if truth {
		e.int(1)
	} else {
		e.int(0)
	}
}

func (e *exporter) string(s string) {
	index, known := e.stringIndex[s]
	if !known {
		index = len(e.strings)
		e.stringIndex[s] = index
		e.strings = append(e.strings, appendString(nil, s))
	}
	e.int(index)
}

func (e *exporter) name(n Name) {
	e.string(n.Path)
	e.string(n.Name)
}

// typeRef writes 0 for no type, and otherwise 1 + the type's index.
func (e *exporter) typeRef(t *Type) {
	if t != nil && e.typeIndex[t] == 0 {
		outer := e.out
		e.out = nil
		e.typeContent(t)
		e.types = append(e.types, e.out)
		e.typeIndex[t], e.out = len(e.types), outer
	}
	e.int(e.typeIndex[t])
}

func (e *exporter) typeRefs(types []*Type) {
	e.int(len(types))
	for _, t := range types {
		e.typeRef(t)
	}
}

func (e *exporter) typeContent(t *Type) {
	e.int(int(t.kind))
	switch t.kind {
	case definedType:
		e.declRef(t.decl)
		e.typeRefs(t.params)
	case Pointer, Slice:
		e.typeRef(t.elem)
	case Array, Chan, Map, TypeParam:
		e.typeRef(t.elem)
		e.typeRef(t.key)
		e.bits(uint64(t.length))
		e.int(int(t.dir))
	case Function, Tuple:
		e.typeRefs(t.params)
		e.typeRefs(t.results)
		e.bool(t.variadic)
	case Struct, Interface:
		e.int(len(t.fields))
		for _, field := range t.fields {
			e.name(field.Name)
			e.typeRef(field.Type)
			e.string(field.Tag)
			e.bool(field.Embedded)
		}
	}
}

func (e *exporter) declRef(decl *TypeDecl) {
	if decl.Package == nil {
		e.string("")
		return
	}
	e.string(decl.Package.Path)
	e.string(decl.Name)
	e.int(decl.Local)
	if decl.Package == e.unit.Package {
		e.reach(decl)
	}
}

func (e *exporter) typeDecl(decl *TypeDecl) {
	e.int(decl.TypeParams)
	e.int(decl.Outer)
	e.typeRef(decl.Underlying)
	e.int(len(decl.Methods))
	for _, m := range decl.Methods {
		e.name(m.Name)
		e.typeRef(m.Type)
		e.bool(m.PointerReceiver)
		if fn := decl.Package.funcs[MethodName(decl.Name, m.PointerReceiver, m.Name.Name)]; fn != nil {
			e.reach(fn)
		}
	}
}

func (e *exporter) global(g *Global) {
	e.string(g.Linkname)
	e.typeRef(g.Type)
	e.bool(g.ReadOnly)
}

func (e *exporter) funcRef(fn *Func) {
	switch {
	case fn.Origin != nil:
		e.int(instanceFunc)
		e.funcRef(fn.Origin)
		e.typeRefs(fn.TypeArgs)
	case fn.wraps != nil:
		if fn.wraps.bound {
			e.int(boundFunc)
		} else {
			e.int(wrapperFunc)
		}
		e.typeRef(fn.wraps.receiver)
		e.name(fn.wraps.method)
	default:
		e.int(declaredFunc)
		e.string(fn.Package.Path)
		e.string(fn.Name)
		if fn.Package == e.unit.Package {
			e.reach(fn)
		}
	}
}

func (e *exporter) function(fn *Func) {
	if e.prepare != nil && fn.TypeParams == 0 {
		e.prepare(fn)
	}
	e.string(fn.Linkname)
	e.int(int(fn.Flags))
	e.typeRef(fn.Type)
	e.typeRefs(fn.FreeVars)
	e.int(fn.TypeParams)
	e.int(int(fn.Summary.Cost))
	e.int(len(fn.Summary.Leaks))
	for _, leak := range fn.Summary.Leaks {
		e.out = append(append(e.out, leak.Heap, leak.Lent), leak.Results[:]...)
	}
	withBody := len(fn.Blocks) > 0 && (fn.TypeParams > 0 || fn.Summary.Cost > 0)
	e.bool(withBody)
	if withBody {
		e.body(fn)
	}
}

func (e *exporter) pos(p Pos) {
	e.string(e.unit.Files[p.File])
	e.int(int(p.Line))
	e.int(int(p.Column))
	e.int(int(p.Inline))
}

// body writes the values numbered in their order, so that the reader can make them all first.
func (e *exporter) body(fn *Func) {
	e.pos(fn.Pos)
	e.int(len(fn.Inlines))
	for _, inline := range fn.Inlines {
		e.funcRef(inline.Callee)
		e.pos(inline.Call)
	}
	number, count := make([]int, fn.NumValues), 0
	e.int(len(fn.Blocks))
	for _, block := range fn.Blocks {
		e.int(len(block.Values))
		for _, v := range block.Values {
			number[v.ID] = count
			count++
			e.int(int(v.Op))
			e.int(len(v.Args))
		}
	}
	e.bool(fn.Recover != nil)
	for _, block := range fn.Blocks {
		e.blockRefs(block.Succs)
		e.blockRefs(block.Preds)
		for _, v := range block.Values {
			e.int(int(v.Flags &^ OnStack))
			e.int(int(v.Index))
			e.pos(v.Pos)
			e.typeRef(v.Type)
			e.typeRef(v.Of)
			for _, arg := range v.Args {
				e.int(number[arg.ID])
			}
			e.aux(v.Aux)
		}
	}
}

func (e *exporter) blockRefs(blocks []*Block) {
	e.int(len(blocks))
	for _, block := range blocks {
		e.int(int(block.ID))
	}
}

func (e *exporter) aux(aux any) {
	switch aux := aux.(type) {
	case nil:
		e.int(auxNone)
	case *Constant:
		e.int(auxConstant)
		e.constant(aux)
	case *Func:
		e.int(auxFunc)
		e.funcRef(aux)
	case *Global:
		e.int(auxGlobal)
		e.string(aux.Package.Path)
		e.string(aux.Name)
		if aux.Package == e.unit.Package {
			e.reach(aux)
		}
	case *Name:
		e.int(auxName)
		e.name(*aux)
	case *Cases:
		e.int(auxCases)
		e.cases(aux)
	case *Select:
		e.int(auxSelect)
		e.bool(aux.HasDefault)
		e.int(len(aux.Sends))
		for _, sends := range aux.Sends {
			e.bool(sends)
		}
	default:
		e.int(auxString)
		e.string(aux.(string))
	}
}

func (e *exporter) cases(cases *Cases) {
	e.int(len(cases.Values))
	for _, c := range cases.Values {
		e.constant(c)
	}
	e.typeRefs(cases.Types)
	e.int(len(cases.Targets))
	for _, target := range cases.Targets {
		e.int(int(target))
	}
}

func (e *exporter) constant(c *Constant) {
	e.bits(uint64(c.Int))
	e.string(c.String)
	re, im := math.Float64bits(c.Real), math.Float64bits(c.Imag)
	e.bool(re|im != 0)
	if re|im != 0 {
		e.bits(re)
		e.bits(im)
	}
}
