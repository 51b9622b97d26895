//go:build toolchain

package types

import (
	"go/ast"
	"go/token"
)

// CheckForCompiler is [Config.Check] with the results in dense arrays instead of maps.
// The files must be as the parser made them, since nodes are told apart by position,
// and should be adjacent in fset. The tree of local scopes is not kept, a built-in function has
// no signature, and types that the compiler cannot lay out are errors.
func CheckForCompiler(conf *Config, path string, fset *token.FileSet, files []*ast.File) (*Package, *Results, error) {
	pkg := NewPackage(path, "")
	results := &Results{}
	results.table.reserve(files)
	c := newChecker(conf, fset, pkg)
	c.table = &results.table
	err := c.checkFiles(files)
	return pkg, results, err
}

// Results answers the questions that [Info] does, for the nodes of the checked files.
// It is safe for concurrent use.
type Results struct {
	table resultTable
}

// TypeAndValue is Info.Types[e]. Its Type is nil if nothing was recorded.
func (r *Results) TypeAndValue(e ast.Expr) TypeAndValue {
	entry := r.table.find(keyOf(e))
	return TypeAndValue{mode: entry.mode, Type: entry.typ, Value: entry.val}
}

// TypeOf is [Info.TypeOf].
func (r *Results) TypeOf(e ast.Expr) Type {
	entry := r.table.find(keyOf(e))
	if entry.typ == nil && entry.obj != nil {
		return entry.obj.Type()
	}
	return entry.typ
}

// Def is Info.Defs[id].
func (r *Results) Def(id *ast.Ident) Object {
	entry := r.table.find(id.NamePos)
	switch entry.role {
	case roleDef:
		return entry.obj
	case roleUseAndDef:
		return r.table.others[id]
	}
	return nil
}

// Use is Info.Uses[id].
func (r *Results) Use(id *ast.Ident) Object {
	if entry := r.table.find(id.NamePos); entry.role != roleDef {
		return entry.obj
	}
	return nil
}

// Implicit is Info.Implicits[n].
func (r *Results) Implicit(n ast.Node) Object {
	if _, isName := n.(*ast.Ident); isName {
		return nil
	}
	return r.table.others[n]
}

// Selection is Info.Selections[e]: nil for a qualified identifier.
func (r *Results) Selection(e *ast.SelectorExpr) *Selection {
	return r.table.find(keyOf(e)).selection
}

// Instance is Info.Instances[id].
func (r *Results) Instance(id *ast.Ident) (Instance, bool) {
	instance, ok := r.table.instances[id]
	return instance, ok
}

// InitOrder is Info.InitOrder.
func (r *Results) InitOrder() []*Initializer { return r.table.initOrder }

// FileVersion is Info.FileVersions[file].
func (r *Results) FileVersion(file *ast.File) string { return r.table.versions[file] }

// Substitute returns t with each of params replaced by the argument at its index.
// A defined type declared inside a generic function is left as it is.
// A signature loses those of its own type parameters that are replaced.
func Substitute(t Type, params []*TypeParam, args []Type) Type {
	if sig, ok := t.(*Signature); ok && sig.tparams != nil && len(params) > 0 && sig.tparams.list[0] == params[0] {
		return instantiateSignature(sig, params, args)
	}
	return substitute(t, params, args)
}

// CoreType returns the underlying type of t or, for a type parameter, the underlying
// type that all its type set shares. It is nil if there is none.
func CoreType(t Type) Type { return coreType(t) }

// A PackageSource supplies the members of an imported package on demand.
type PackageSource interface {
	// Names lists the members.
	Names() []string
	// Lookup makes the member of that name, or returns nil. It may insert the
	// object in the package's scope early, so that the object can refer to itself.
	Lookup(name string) Object
}

// NewLazyPackage returns a complete package whose scope fills from source as names are looked up.
// Unlike other packages, it and its lazy members are not safe for concurrent use.
func NewLazyPackage(path, name string, source PackageSource) *Package {
	pkg := NewPackage(path, name)
	pkg.scope.source = source
	pkg.complete = true
	return pkg
}

// NewLazyNamed returns a defined type that calls each function once, when its result is first needed.
func NewLazyNamed(obj *TypeName, underlying func() Type, methods func() []*Func) *Named {
	t := NewNamed(obj, nil, nil)
	t.loadUnderlying, t.loadMethods = underlying, methods
	return t
}

// NewLazyFunc returns a function or method that calls signature once, when its type is first needed.
func NewLazyFunc(pkg *Package, name string, signature func() *Signature) *Func {
	return &Func{object: object{pkg: pkg, name: name}, load: signature}
}
