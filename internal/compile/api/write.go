package api

import (
	"go/constant"
	"go/token"
	"go/types"
	"strings"
)

// Write returns the export data of a package that has no errors.
func Write(pkg *types.Package) []byte {
	var objects []types.Object
	for _, name := range pkg.Scope().Names() {
		obj := pkg.Scope().Lookup(name)
		if _, isType := obj.(*types.TypeName); isType || obj.Exported() {
			objects = append(objects, obj)
		}
	}
	w := writer{pkg: pkg, strings: map[string]int{}, data: make([]byte, headerSize+entrySize*len(objects))}
	w.putUint32(0, len(objects))
	w.intern(pkg.Name())
	for i, obj := range objects {
		name := w.intern(obj.Name())
		body := w.block(func() { w.object(obj) })
		w.putUint32(headerSize+entrySize*i, name)
		w.putUint32(headerSize+entrySize*i+4, body)
	}
	return w.data
}

type writer struct {
	pkg     *types.Package
	data    []byte
	pending []byte // the blocks being written, innermost last
	strings map[string]int
}

func (w *writer) putUint32(offset, n int) {
	for i := range 4 {
		w.data[offset+i] = byte(n >> (8 * i))
	}
}

// block adds what write produces to the heap, after whatever that refers to, and returns its offset.
func (w *writer) block(write func()) int {
	start := len(w.pending)
	write()
	offset := len(w.data)
	w.data, w.pending = append(w.data, w.pending[start:]...), w.pending[:start]
	return offset
}

func (w *writer) number(n int) {
	for ; n >= 0x80; n >>= 7 {
		w.pending = append(w.pending, byte(n)|0x80)
	}
	w.pending = append(w.pending, byte(n))
}

func (w *writer) flag(set bool) {
	if set {
		w.number(1)
	} else {
		w.number(0)
	}
}

func (w *writer) intern(s string) int {
	offset, ok := w.strings[s]
	if !ok {
		offset = w.block(func() {
			w.number(len(s))
			w.pending = append(w.pending, s...)
		})
		w.strings[s] = offset
	}
	return offset
}

// text writes a string's offset, or 0 for the empty string.
func (w *writer) text(s string) {
	if s == "" {
		w.number(0)
	} else {
		w.number(w.intern(s))
	}
}

// packageRef writes another package's path, or nothing for this one.
func (w *writer) packageRef(pkg *types.Package) {
	if pkg == w.pkg || pkg == nil {
		w.text("")
	} else {
		w.text(pkg.Path())
	}
}

// member writes the name of a field or method, and the package that qualifies it.
func (w *writer) member(obj types.Object) {
	w.text(obj.Name())
	if !token.IsExported(obj.Name()) {
		w.packageRef(obj.Pkg())
	}
}

func (w *writer) object(obj types.Object) {
	switch obj := obj.(type) {
	case *types.Const:
		w.number(objectConst)
		w.typ(obj.Type())
		w.value(obj.Val())
	case *types.Var:
		w.number(objectVar)
		w.typ(obj.Type())
	case *types.Func:
		w.number(objectFunc)
		w.typeParams(obj.Signature().TypeParams())
		w.signature(obj.Signature())
	case *types.TypeName:
		if alias, ok := obj.Type().(*types.Alias); ok {
			w.number(objectAlias)
			w.typeParams(alias.TypeParams())
			w.typ(alias.Rhs())
			return
		}
		named := obj.Type().(*types.Named)
		w.number(objectType)
		w.typeParams(named.TypeParams())
		w.number(w.block(func() { w.typ(named.Underlying()) }))
		w.number(named.NumMethods())
		for method := range named.Methods() {
			w.text(method.Name())
			w.number(w.block(func() { w.method(method.Signature()) }))
		}
	}
}

func (w *writer) method(sig *types.Signature) {
	_, pointer := types.Unalias(sig.Recv().Type()).(*types.Pointer)
	w.flag(pointer)
	w.text(sig.Recv().Name())
	w.typeParamNames(sig.RecvTypeParams())
	w.signature(sig)
}

func (w *writer) typeParamNames(list *types.TypeParamList) {
	w.number(list.Len())
	for param := range list.TypeParams() {
		w.text(param.Obj().Name())
	}
}

func (w *writer) typeParams(list *types.TypeParamList) {
	w.typeParamNames(list)
	for param := range list.TypeParams() {
		w.typ(param.Constraint())
	}
}

func (w *writer) signature(sig *types.Signature) {
	w.flag(sig.Variadic())
	for _, tuple := range []*types.Tuple{sig.Params(), sig.Results()} {
		w.number(tuple.Len())
		for i := range tuple.Len() {
			w.text(tuple.At(i).Name())
			w.typ(tuple.At(i).Type())
		}
	}
}

func (w *writer) typ(t types.Type) {
	switch t := t.(type) {
	case *types.Basic:
		switch t.Name() {
		case "byte":
			w.number(tagByte)
		case "rune":
			w.number(tagRune)
		default:
			w.number(tagBasic + int(t.Kind()))
		}
	case *types.Named:
		w.declared(t.Obj(), t.TypeArgs())
	case *types.Alias:
		w.declared(t.Obj(), t.TypeArgs())
	case *types.TypeParam:
		w.number(tagTypeParam)
		w.number(t.Index())
	case *types.Pointer:
		w.number(tagPointer)
		w.typ(t.Elem())
	case *types.Slice:
		w.number(tagSlice)
		w.typ(t.Elem())
	case *types.Array:
		w.number(tagArray)
		w.integer(constant.MakeInt64(t.Len()))
		w.typ(t.Elem())
	case *types.Map:
		w.number(tagMap)
		w.typ(t.Key())
		w.typ(t.Elem())
	case *types.Chan:
		w.number(tagChan)
		w.number(int(t.Dir()))
		w.typ(t.Elem())
	case *types.Signature:
		w.number(tagSignature)
		w.signature(t)
	case *types.Struct:
		w.structure(t)
	case *types.Interface:
		w.iface(t)
	case *types.Union:
		w.number(tagUnion)
		w.number(t.Len())
		for term := range t.Terms() {
			w.flag(term.Tilde())
			w.typ(term.Type())
		}
	}
}

func (w *writer) declared(name *types.TypeName, args *types.TypeList) {
	if name.Pkg() == nil {
		w.number(tagPredeclared)
		w.text(name.Name())
		return
	}
	w.number(tagDeclared)
	w.packageRef(name.Pkg())
	w.text(name.Name())
	w.number(args.Len())
	for i := range args.Len() {
		w.typ(args.At(i))
	}
}

func (w *writer) structure(t *types.Struct) {
	w.number(tagStruct)
	w.number(t.NumFields())
	for i := range t.NumFields() {
		w.member(t.Field(i))
		w.flag(t.Field(i).Embedded())
		w.text(t.Tag(i))
		w.typ(t.Field(i).Type())
	}
}

func (w *writer) iface(t *types.Interface) {
	if t == types.Universe.Lookup("comparable").Type().Underlying() {
		t = types.NewInterfaceType(nil, []types.Type{types.Universe.Lookup("comparable").Type()})
	}
	w.number(tagInterface)
	w.flag(t.IsImplicit())
	w.number(t.NumExplicitMethods())
	for method := range t.ExplicitMethods() {
		w.member(method)
		w.signature(method.Signature())
	}
	w.number(t.NumEmbeddeds())
	for embedded := range t.EmbeddedTypes() {
		w.typ(embedded)
	}
}

func (w *writer) value(val constant.Value) {
	switch val.Kind() {
	case constant.Bool:
		w.flag(constant.BoolVal(val))
	case constant.String:
		w.number(valueString)
		w.text(constant.StringVal(val))
	case constant.Int:
		w.number(valueInteger)
		w.integer(val)
	case constant.Float:
		if exact := val.ExactString(); strings.Contains(exact, "0x") {
			w.number(valueHuge)
			w.text(exact)
			return
		}
		w.number(valueFraction)
		w.integer(constant.Num(val))
		w.integer(constant.Denom(val))
	case constant.Complex:
		w.number(valueComplex)
		w.value(constant.Real(val))
		w.value(constant.Imag(val))
	}
}

func (w *writer) integer(val constant.Value) {
	w.flag(constant.Sign(val) < 0)
	w.text(string(constant.Bytes(val)))
}
