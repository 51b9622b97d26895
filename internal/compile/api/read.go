package api

import (
	"errors"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
)

// An Importer decodes packages for the compilation of one package. Neither it nor the
// packages that it returns may be shared between goroutines.
type Importer struct {
	load     func(path string) []byte
	packages map[string]*types.Package
}

// NewImporter returns an importer that gets export data from load, which
// must serve indirect dependencies too and return nil for an unknown path.
func NewImporter(load func(path string) []byte) *Importer {
	return &Importer{load, map[string]*types.Package{"unsafe": types.Unsafe}}
}

// Import returns the package at path. Its members are decoded as they are looked up.
func (im *Importer) Import(path string) (*types.Package, error) {
	if pkg := im.packages[path]; pkg != nil {
		return pkg, nil
	}
	s := &source{importer: im, data: im.load(path)}
	if len(s.data) <= headerSize {
		return nil, errors.New("no export data for " + path)
	}
	s.count = s.uint32(0)
	s.pkg = types.NewLazyPackage(path, string(s.bytes(headerSize+entrySize*s.count)), s)
	im.packages[path] = s.pkg
	return s.pkg, nil
}

// A source is the export data of one package.
type source struct {
	importer *Importer
	pkg      *types.Package
	data     []byte
	count    int
}

func (s *source) uint32(offset int) int {
	return int(s.data[offset]) | int(s.data[offset+1])<<8 | int(s.data[offset+2])<<16 | int(s.data[offset+3])<<24
}

// bytes returns the string stored at offset.
func (s *source) bytes(offset int) []byte {
	r := reader{source: s, offset: offset}
	length := r.number()
	return s.data[r.offset : r.offset+length]
}

func (s *source) name(index int) []byte { return s.bytes(s.uint32(headerSize + entrySize*index)) }

// Names lists the package's members.
func (s *source) Names() []string {
	names := make([]string, s.count)
	for i := range names {
		names[i] = string(s.name(i))
	}
	return names
}

// Lookup decodes the member of that name, or returns nil.
func (s *source) Lookup(name string) types.Object {
	for low, high := 0, s.count; low < high; {
		middle := (low + high) / 2
		switch candidate := s.name(middle); {
		case string(candidate) < name:
			low = middle + 1
		case string(candidate) > name:
			high = middle
		default:
			r := reader{source: s, offset: s.uint32(headerSize + entrySize*middle + 4)}
			return r.object(name)
		}
	}
	return nil
}

// A reader decodes from an offset, within a declaration that has these type parameters.
type reader struct {
	*source
	offset int
	params []*types.TypeParam
}

// at returns a reader for another block of the same declaration.
func (r *reader) at(offset int) *reader { return &reader{r.source, offset, r.params} }

func (r *reader) number() int {
	n := 0
	for shift := 0; ; shift += 7 {
		b := r.data[r.offset]
		r.offset++
		n |= int(b&0x7f) << shift
		if b < 0x80 {
			return n
		}
	}
}

func (r *reader) flag() bool { return r.number() != 0 }

func (r *reader) text() string {
	if offset := r.number(); offset != 0 {
		return string(r.bytes(offset))
	}
	return ""
}

func (r *reader) packageRef() *types.Package {
	path := r.text()
	if path == "" {
		return r.pkg
	}
	pkg, err := r.importer.Import(path)
	if err != nil {
		panic("export data of " + r.pkg.Path() + ": " + err.Error())
	}
	return pkg
}

func (r *reader) member() (*types.Package, string) {
	name := r.text()
	if token.IsExported(name) {
		return r.pkg, name
	}
	return r.packageRef(), name
}

func (r *reader) object(name string) types.Object {
	switch r.number() {
	case objectConst:
		return types.NewConst(token.NoPos, r.pkg, name, r.typ(), r.value())
	case objectVar:
		return types.NewVar(token.NoPos, r.pkg, name, r.typ())
	case objectFunc:
		r.typeParamNames()
		r.constraints()
		return types.NewFunc(token.NoPos, r.pkg, name, r.signature(nil, nil, r.params))
	case objectAlias:
		obj := types.NewTypeName(token.NoPos, r.pkg, name, nil)
		r.typeParamNames()
		r.constraints()
		types.NewAlias(obj, r.typ()).SetTypeParams(r.params)
		return obj
	}
	return r.definedType(name)
}

func (r *reader) definedType(name string) types.Object {
	obj := types.NewTypeName(token.NoPos, r.pkg, name, nil)
	var named *types.Named
	var underlying int
	named = types.NewLazyNamed(obj,
		func() types.Type { return r.at(underlying).underlying(named) },
		func() []*types.Func { return r.methods(named) })
	r.typeParamNames()
	named.SetTypeParams(r.params)
	r.pkg.Scope().Insert(obj) // the constraints may mention the type
	r.constraints()
	underlying = r.number()
	return obj
}

// underlying reads the structure of named, which is the receiver of an interface's methods.
func (r *reader) underlying(named *types.Named) types.Type {
	if r.data[r.offset] == tagInterface {
		r.offset++
		return r.iface(named)
	}
	return r.typ()
}

func (r *reader) methods(base *types.Named) []*types.Func {
	methods := make([]*types.Func, r.number())
	for i := range methods {
		name, offset := r.text(), r.number()
		methods[i] = types.NewLazyFunc(r.pkg, name, func() *types.Signature { return r.at(offset).method(base) })
	}
	return methods
}

func (r *reader) method(base *types.Named) *types.Signature {
	pointer, name, declared := r.flag(), r.text(), r.params
	var recv types.Type = base
	if r.typeParamNames(); len(r.params) > 0 {
		args := make([]types.Type, len(r.params))
		for i, param := range r.params {
			args[i] = param
		}
		for i, param := range r.params {
			param.SetConstraint(types.Substitute(declared[i].Constraint(), declared, args))
		}
		recv, _ = types.Instantiate(nil, base, args, false)
	}
	if pointer {
		recv = types.NewPointer(recv)
	}
	return r.signature(r.variable(types.RecvVar, name, recv), r.params, nil)
}

func (r *reader) typeParamNames() {
	r.params = make([]*types.TypeParam, r.number())
	for i := range r.params {
		r.params[i] = types.NewTypeParam(types.NewTypeName(token.NoPos, r.pkg, r.text(), nil), nil)
	}
}

func (r *reader) constraints() {
	for _, param := range r.params {
		param.SetConstraint(r.typ())
	}
}

func (r *reader) variable(kind types.VarKind, name string, t types.Type) *types.Var {
	v := types.NewVar(token.NoPos, r.pkg, name, t)
	v.SetKind(kind)
	return v
}

func (r *reader) signature(recv *types.Var, recvParams, params []*types.TypeParam) *types.Signature {
	variadic := r.flag()
	return types.NewSignatureType(recv, recvParams, params, r.tuple(types.ParamVar), r.tuple(types.ResultVar), variadic)
}

func (r *reader) tuple(kind types.VarKind) *types.Tuple {
	vars := make([]*types.Var, r.number())
	for i := range vars {
		vars[i] = r.variable(kind, r.text(), r.typ())
	}
	return types.NewTuple(vars...)
}

func (r *reader) typeList() []types.Type {
	list := make([]types.Type, r.number())
	for i := range list {
		list[i] = r.typ()
	}
	return list
}

func (r *reader) typ() types.Type {
	switch tag := r.number(); tag {
	case tagDeclared:
		t := r.packageRef().Scope().Lookup(r.text()).Type()
		if args := r.typeList(); len(args) > 0 {
			t, _ = types.Instantiate(nil, t, args, false)
		}
		return t
	case tagPredeclared:
		return types.Universe.Lookup(r.text()).Type()
	case tagTypeParam:
		return r.params[r.number()]
	case tagPointer:
		return types.NewPointer(r.typ())
	case tagSlice:
		return types.NewSlice(r.typ())
	case tagArray:
		length, _ := constant.Int64Val(r.integer())
		return types.NewArray(r.typ(), length)
	case tagMap:
		return types.NewMap(r.typ(), r.typ())
	case tagChan:
		return types.NewChan(types.ChanDir(r.number()), r.typ())
	case tagStruct:
		return r.structure()
	case tagSignature:
		return r.signature(nil, nil, nil)
	case tagInterface:
		return r.iface(nil)
	case tagUnion:
		terms := make([]*types.Term, r.number())
		for i := range terms {
			terms[i] = types.NewTerm(r.flag(), r.typ())
		}
		return types.NewUnion(terms)
	case tagByte:
		return types.Universe.Lookup("byte").Type()
	case tagRune:
		return types.Universe.Lookup("rune").Type()
	default:
		return types.Typ[tag-tagBasic]
	}
}

func (r *reader) structure() types.Type {
	fields := make([]*types.Var, r.number())
	tags := make([]string, len(fields))
	for i := range fields {
		pkg, name := r.member()
		embedded := r.flag()
		tags[i] = r.text()
		fields[i] = types.NewField(token.NoPos, pkg, name, r.typ(), embedded)
	}
	return types.NewStruct(fields, tags)
}

// iface reads an interface whose methods have the receiver owner, or the interface itself if that is nil.
func (r *reader) iface(owner types.Type) types.Type {
	implicit := r.flag()
	methods := make([]*types.Func, r.number())
	for i := range methods {
		var recv *types.Var
		if owner != nil {
			recv = r.variable(types.RecvVar, "", owner)
		}
		pkg, name := r.member()
		methods[i] = types.NewFunc(token.NoPos, pkg, name, r.signature(recv, nil, nil))
	}
	t := types.NewInterfaceType(methods, r.typeList())
	if implicit {
		t.MarkImplicit()
	}
	return t
}

func (r *reader) value() constant.Value {
	switch form := r.number(); form {
	case valueString:
		return constant.MakeString(r.text())
	case valueInteger:
		return r.integer()
	case valueFraction:
		return constant.BinaryOp(constant.ToFloat(r.integer()), token.QUO, constant.ToFloat(r.integer()))
	case valueHuge:
		literal, negative := strings.CutPrefix(r.text(), "-")
		return signed(negative, constant.MakeFromLiteral(literal, token.FLOAT, 0))
	case valueComplex:
		return constant.BinaryOp(r.value(), token.ADD, constant.MakeImag(r.value()))
	default:
		return constant.MakeBool(form == valueTrue)
	}
}

func (r *reader) integer() constant.Value {
	return signed(r.flag(), constant.MakeFromBytes([]byte(r.text())))
}

func signed(negative bool, magnitude constant.Value) constant.Value {
	if negative {
		return constant.UnaryOp(token.SUB, magnitude, 0)
	}
	return magnitude
}
