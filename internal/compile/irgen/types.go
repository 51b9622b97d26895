package irgen

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"

	"tsgo/internal/compile/ir"
)

// A typeTable remembers the IR form of the checker's types.
type typeTable struct {
	converted  map[types.Type]*ir.Type
	localTypes map[*types.TypeName]*ir.TypeDecl
}

func (t *typeTable) init() {
	t.converted = map[types.Type]*ir.Type{}
	t.localTypes = map[*types.TypeName]*ir.TypeDecl{}
}

// basicKinds gives an untyped kind its default type.
var basicKinds = [...]ir.Kind{
	types.Bool: ir.Bool, types.String: ir.String, types.UnsafePointer: ir.UnsafePointer,
	types.Int: ir.Int, types.Int8: ir.Int8, types.Int16: ir.Int16, types.Int32: ir.Int32, types.Int64: ir.Int64,
	types.Uint: ir.Uint, types.Uint8: ir.Uint8, types.Uint16: ir.Uint16, types.Uint32: ir.Uint32, types.Uint64: ir.Uint64,
	types.Uintptr: ir.Uintptr, types.Float32: ir.Float32, types.Float64: ir.Float64,
	types.Complex64: ir.Complex64, types.Complex128: ir.Complex128,
	types.UntypedBool: ir.Bool, types.UntypedInt: ir.Int, types.UntypedRune: ir.Int32, types.UntypedFloat: ir.Float64,
	types.UntypedComplex: ir.Complex128, types.UntypedString: ir.String, types.UntypedNil: ir.UnsafePointer,
}

var chanDirs = [...]ir.ChanDir{types.SendRecv: ir.BothWays, types.SendOnly: ir.SendOnly, types.RecvOnly: ir.ReceiveOnly}

// typ returns the IR form of t.
func (g *generator) typ(t types.Type) *ir.Type {
	switch t := t.(type) {
	case *types.Basic:
		return g.unit.Basic(basicKinds[t.Kind()])
	case *types.Pointer:
		return g.unit.Pointer(g.typ(t.Elem()))
	case *types.Slice:
		return g.unit.Slice(g.typ(t.Elem()))
	case *types.Alias:
		return g.typ(types.Unalias(t))
	}
	result := g.converted[t]
	if result == nil {
		result = g.convertType(t)
		g.converted[t] = result
	}
	return result
}

func (g *generator) convertType(t types.Type) *ir.Type {
	switch t := t.(type) {
	case *types.Named:
		return g.namedType(t)
	case *types.TypeParam:
		return g.unit.TypeParam(t.Index())
	case *types.Array:
		return g.unit.Array(g.typ(t.Elem()), t.Len())
	case *types.Map:
		return g.unit.Map(g.typ(t.Key()), g.typ(t.Elem()))
	case *types.Chan:
		return g.unit.Chan(g.typ(t.Elem()), chanDirs[t.Dir()])
	case *types.Signature:
		return g.unit.Function(g.tupleTypes(t.Params()), g.tupleTypes(t.Results()), t.Variadic())
	case *types.Interface:
		return g.interfaceType(t)
	case *types.Struct:
		fields := make([]ir.Field, t.NumFields())
		for i := range fields {
			field := t.Field(i)
			fields[i] = ir.Field{Name: memberName(field), Type: g.typ(field.Type()), Tag: t.Tag(i), Embedded: field.Embedded()}
		}
		return g.unit.Struct(fields)
	}
	panic("irgen: no value has the type " + t.String())
}

func memberName(member types.Object) ir.Name {
	if member.Exported() {
		return ir.Name{Name: member.Name()}
	}
	return ir.Name{Path: member.Pkg().Path(), Name: member.Name()}
}

func (g *generator) tupleTypes(tuple *types.Tuple) []*ir.Type {
	list := make([]*ir.Type, tuple.Len())
	for i := range list {
		list[i] = g.typ(tuple.At(i).Type())
	}
	return list
}

func (g *generator) interfaceType(t *types.Interface) *ir.Type {
	methods := make([]ir.Field, t.NumMethods())
	for i := range methods {
		method := t.Method(i)
		methods[i] = ir.Field{Name: memberName(method), Type: g.typ(method.Type())}
	}
	return g.unit.Interface(methods)
}

func (g *generator) namedType(t *types.Named) *ir.Type {
	name := t.Origin().Obj()
	if name.Pkg() == nil {
		if name.Name() == "error" {
			return g.unit.Error()
		}
		return g.unit.Any() // comparable
	}
	decl := g.localTypes[name]
	if decl == nil {
		decl = g.unit.TypeDecl(g.packageOf(name.Pkg()), name.Name(), 0)
	}
	args := g.typeParamList(decl.Outer)
	if t.TypeArgs().Len() == 0 {
		args = g.typeParamList(decl.Outer + t.TypeParams().Len())
	}
	return g.unit.Defined(decl, g.appendTypeArgs(args, t.TypeArgs()))
}

func (g *generator) appendTypeArgs(args []*ir.Type, list *types.TypeList) []*ir.Type {
	for i := range list.Len() {
		args = append(args, g.typ(list.At(i)))
	}
	return args
}

// typeParamList returns the first count type parameters.
func (g *generator) typeParamList(count int) []*ir.Type {
	var list []*ir.Type
	for i := range count {
		list = append(list, g.unit.TypeParam(i))
	}
	return list
}

// declareType describes a defined type. A local one must be declared before anything mentions it.
func (g *generator) declareType(spec *ast.TypeSpec, local bool) {
	name, _ := g.facts.Def(spec.Name).(*types.TypeName)
	if name == nil || spec.Assign.IsValid() || name.Name() == "_" {
		return
	}
	named, number, outer := name.Type().(*types.Named), 0, 0
	if local {
		number, outer = len(g.localTypes)+1, g.typeParams
	}
	decl := g.unit.TypeDecl(g.unit.Package, name.Name(), number)
	params := named.TypeParams()
	decl.TypeParams, decl.Outer = outer+params.Len(), outer
	if local {
		g.localTypes[name] = decl
		for i := range params.Len() {
			g.converted[params.At(i)] = g.unit.TypeParam(outer + i)
		}
	}
	decl.Underlying = g.typ(named.Underlying())
	for i := range named.NumMethods() {
		if method := named.Method(i); method.Name() != "_" {
			declared := ir.Method{Name: memberName(method), Type: g.typ(method.Type()), PointerReceiver: hasPointerReceiver(method)}
			decl.Methods = append(decl.Methods, declared)
		}
	}
}

func hasPointerReceiver(method *types.Func) bool {
	receiver := method.Origin().Type().(*types.Signature).Recv()
	if receiver == nil {
		return false
	}
	_, pointer := receiverBase(receiver.Type())
	return pointer
}

// typeOf returns the type of an expression, or the type that it denotes.
func (g *generator) typeOf(e ast.Expr) *ir.Type { return g.typ(g.facts.TypeAndValue(e).Type) }

// shape returns a type with the structure of e's type t: t itself or, for a type parameter, a member
// of its type set. Where Go allows an operation on a type parameter, the members agree on what matters.
func (g *generator) shape(t *ir.Type, e ast.Expr) *ir.Type {
	if t.Kind() != ir.TypeParam {
		return t
	}
	return g.core(g.facts.TypeAndValue(e).Type)
}

// core is like shape, for a type of the checker.
func (g *generator) core(t types.Type) *ir.Type { return g.typ(coreOf(t)) }

func coreOf(t types.Type) types.Type {
	if param, ok := types.Unalias(t).(*types.TypeParam); ok {
		if members, _ := typeSet(param.Constraint()); len(members) > 0 {
			return members[0]
		}
	}
	return t
}

// typeSet returns the underlying types that a constraint admits, unless it admits all.
func typeSet(t types.Type) (members []types.Type, all bool) {
	switch t := t.Underlying().(type) {
	case *types.Union:
		for i := range t.Len() {
			more, all := typeSet(t.Term(i).Type())
			if all {
				return nil, true
			}
			members = append(members, more...)
		}
		return members, false
	case *types.Interface:
		all = true
		for i := range t.NumEmbeddeds() {
			allowed, unrestricted := typeSet(t.EmbeddedType(i))
			if all {
				members, all = allowed, unrestricted
			} else if !unrestricted {
				members = slices.DeleteFunc(members, func(member types.Type) bool {
					return !slices.ContainsFunc(allowed, func(other types.Type) bool { return types.Identical(member, other) })
				})
			}
		}
		return members, all
	default:
		return []types.Type{t}, false
	}
}

// A kindSet has a bit for each kind that a type may turn out to have.
type kindSet uint32

const (
	arrayKinds  kindSet = 1 << ir.Array
	stringKinds kindSet = 1 << ir.String
	mapKinds    kindSet = 1 << ir.Map
)

func (g *generator) kindsOf(e ast.Expr) kindSet {
	t := g.facts.TypeAndValue(e).Type
	param, ok := types.Unalias(t).(*types.TypeParam)
	if !ok {
		return 1 << g.typ(t).Kind()
	}
	members, _ := typeSet(param.Constraint())
	var kinds kindSet
	for _, member := range members {
		kinds |= 1 << g.typ(member).Kind()
	}
	return kinds
}

// constant returns value as a constant of type t.
func (g *generator) constant(value constant.Value, t *ir.Type) *ir.Constant {
	switch value.Kind() {
	case constant.Bool:
		if constant.BoolVal(value) {
			return g.unit.IntConstant(1)
		}
		return g.unit.IntConstant(0)
	case constant.String:
		return &ir.Constant{String: constant.StringVal(value)}
	}
	kind := t.Kind()
	if kind.IsInteger() {
		return g.unit.IntConstant(integerBits(value))
	}
	single := kind == ir.Float32 || kind == ir.Complex64
	c := &ir.Constant{Real: rounded(constant.Real(value), single), Imag: rounded(constant.Imag(value), single)}
	if kind == ir.TypeParam {
		c.Int = integerBits(value)
	}
	return c
}

// integerBits returns the low 64 bits of value, or 0 if it is not a whole number.
func integerBits(value constant.Value) int64 {
	if value = constant.ToInt(value); value.Kind() != constant.Int {
		return 0
	}
	if n, exact := constant.Int64Val(value); exact {
		return n
	}
	n, _ := constant.Uint64Val(value)
	return int64(n)
}

func rounded(value constant.Value, single bool) float64 {
	x, _ := constant.Float64Val(value)
	if single {
		narrow, _ := constant.Float32Val(value)
		x = float64(narrow)
	}
	if x == 0 {
		return 0 // a constant is never a negative zero, not even by underflow
	}
	return x
}
