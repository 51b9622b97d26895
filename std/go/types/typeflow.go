package types

import (
	"go/ast"
	"go/token"
)

// A typeFlow records how the package's type parameters flow into each other's arguments.
// If one can flow back into itself inside a larger type, as in func f[T any]() { f[*T]() },
// the program needs infinitely many instances.
type typeFlow struct {
	vertices map[*TypeParam]int
	edges    graph
	growths  []growth
}

// A growth is an edge along which a type parameter becomes part of a larger type.
type growth struct {
	from, to int
	param    *TypeParam
	arg      Type
	pos      token.Pos
}

func (f *typeFlow) vertex(param *TypeParam) int {
	v, ok := f.vertices[param]
	if !ok {
		if f.vertices == nil {
			f.vertices = map[*TypeParam]int{}
		}
		v = len(f.edges)
		f.vertices[param], f.edges = v, append(f.edges, nil)
	}
	return v
}

// identify makes a receiver's type parameter one with the parameter of its type.
func (f *typeFlow) identify(receiver, declared *TypeParam) {
	v := f.vertex(declared)
	f.vertices[receiver] = v
}

// addInstance records an instantiation at pos, whose first arguments are written as argExprs.
func (f *typeFlow) addInstance(pkg *Package, pos token.Pos, params []*TypeParam, args []Type, argExprs []ast.Expr) {
	if params[0].obj.pkg != pkg {
		return // an imported package cannot instantiate this one
	}
	for i, param := range params {
		edge := growth{to: f.vertex(param), param: param, arg: args[i], pos: pos}
		if i < len(argExprs) {
			edge.pos = argExprs[i].Pos()
		}
		f.addParts(args[i], edge)
	}
}

func (f *typeFlow) addParts(t Type, edge growth) {
	switch t := Unalias(t).(type) {
	case *TypeParam:
		edge.from = f.vertex(t)
		f.edges[edge.from] = append(f.edges[edge.from], edge.to)
		if Unalias(edge.arg) != Type(t) {
			f.growths = append(f.growths, edge)
		}
	case *Named:
		// A type declared in a generic function differs with that function's type arguments.
		for s := t.obj.parent; s != nil && t.obj.pkg != nil && s != t.obj.pkg.scope; s = s.parent {
			for _, name := range s.Names() {
				if outer, ok := s.Lookup(name).(*TypeName); ok && is[*TypeParam](outer.typ) {
					f.addParts(outer.typ, edge)
				}
			}
		}
	}
	eachPart(t, func(part Type) { f.addParts(part, edge) })
}

func (c *checker) checkInstantiationEnds() {
	component, _ := c.flow.edges.components()
	for _, edge := range c.flow.growths {
		if component[edge.from] == component[edge.to] {
			c.report(edge.param.obj.pos, "instantiation cycle", false,
				note{edge.pos, c.sprintf("%s instantiated as %s", edge.param, edge.arg)})
			return
		}
	}
}
