package types

import (
	"go/ast"
	"go/token"
)

// A declaration ties objects to the syntax that defines them, so that they can be checked in any order.
type declaration struct {
	checker *checker
	file    *sourceFile
	scope   *Scope
	objects []Object // several only for variables that share an initializer
	state   resolution

	syntax ast.Node // *ast.ValueSpec, *ast.TypeSpec or *ast.FuncDecl
	valueSource

	order    int          // the index in checker.decls; -1 for a local type
	uses     []int        // the order of the constants, variables and functions that it mentions
	lastUser *declaration // keeps most repeats out of uses
}

// A valueSource says where a constant or variable gets its type and value. Either may be nil.
type valueSource struct {
	typeExpr  ast.Expr
	valueExpr ast.Expr
	iota      int
	repeats   bool // the expressions are those of an earlier constant
}

type resolution uint8

const (
	unresolved resolution = iota
	inProgress
	resolved
)

// collect enters the package-level names of files without looking at what they mean.
func (c *checker) collect(files []*ast.File) {
	earlier := len(c.decls)
	for _, file := range files {
		if c.enterFile(file) {
			for _, decl := range file.Decls {
				c.collectDecl(decl)
			}
		}
	}
	for _, file := range c.files {
		c.checkImportClashes(file)
	}
	names := map[*Named]*memberSet{}
	for _, decl := range c.decls[earlier:] {
		if syntax, ok := decl.syntax.(*ast.FuncDecl); ok && len(fieldsOf(syntax.Recv)) > 0 {
			c.attachMethod(decl.objects[0].(*Func), syntax.Recv.List[0].Type, names)
		}
	}
}

// enterFile makes file current, unless it belongs to another package.
func (c *checker) enterFile(file *ast.File) bool {
	switch name := file.Name.Name; {
	case c.pkg.name == "" && name == "_":
		c.errorf(file.Name, "invalid package name _")
	case c.pkg.name == "":
		c.pkg.name = name
	case name != c.pkg.name:
		c.errorAt(file.Package, "package %s; expected package %s", name, c.pkg.name)
		return false
	}
	c.recordDef(file.Name, nil)

	versionText := c.conf.GoVersion
	if len(c.files) == 0 {
		c.rejectFutureVersion(file, "package", versionText)
	}
	if file.GoVersion != "" {
		versionText = file.GoVersion
		c.rejectFutureVersion(file, "file", versionText)
		if parseVersion(versionText) < 21 { // before that, build constraints did not choose the language
			versionText = "go1.21"
		}
	}
	c.recordVersion(file, versionText)
	c.file = &sourceFile{syntax: file, version: parseVersion(versionText)}

	c.scope = c.pkg.scope
	c.openScope(file, c.fset.PositionFor(file.Package, false).Filename)
	if file.FileStart.IsValid() {
		c.scope.pos, c.scope.end = file.FileStart, file.FileEnd
	}
	c.file.scope = c.scope
	c.files = append(c.files, c.file)
	return true
}

func (c *checker) rejectFutureVersion(file *ast.File, subject, text string) {
	if v := parseVersion(text); v > latestVersion {
		c.errorf(file.Name, "%s requires newer Go version %s (application built with %s)", subject, v.String(), latestVersion.String())
	}
}

func (c *checker) collectDecl(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		c.collectFunc(decl)
	case *ast.GenDecl:
		var pattern *ast.ValueSpec
		for index, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.ImportSpec:
				c.collectImport(spec)
			case *ast.TypeSpec:
				name := c.newTypeName(spec)
				c.addDeclaration(spec, valueSource{}, name)
				c.declareGlobal(spec.Name, name)
			case *ast.ValueSpec:
				if decl.Tok == token.VAR {
					c.collectVars(spec)
					continue
				}
				pattern = c.constantPattern(spec, pattern)
				for i, id := range spec.Names {
					obj := NewConst(id.Pos(), c.pkg, id.Name, nil, nil)
					c.addDeclaration(spec, constantSource(spec, pattern, i, index), obj)
					c.declareGlobal(id, obj)
				}
			}
		}
	}
}

func (c *checker) addDeclaration(syntax ast.Node, source valueSource, objects ...Object) {
	decl := &declaration{checker: c, file: c.file, scope: c.scope, objects: objects, syntax: syntax, valueSource: source, order: len(c.decls)}
	for _, obj := range objects {
		obj.common().decl = decl
	}
	c.decls = append(c.decls, decl)
}

// declareGlobal declares a package-level object that is not a function.
func (c *checker) declareGlobal(id *ast.Ident, obj Object) {
	if id.Name == "init" || id.Name == "main" && c.pkg.name == "main" {
		c.errorf(id, "cannot declare %s - must be func", id.Name)
		return
	}
	c.declare(c.pkg.scope, id, obj, token.NoPos)
}

// constantPattern returns the specification whose expressions spec uses, and checks their number.
func (c *checker) constantPattern(spec, previous *ast.ValueSpec) *ast.ValueSpec {
	pattern := spec
	if spec.Type == nil && len(spec.Values) == 0 && previous != nil {
		pattern = previous
	}
	switch names, values := len(spec.Names), len(pattern.Values); {
	case names > values:
		c.errorf(spec.Names[values], "missing init expr for const declaration")
	case names < values && pattern == spec:
		c.errorf(spec.Values[names], "extra init expr")
	case names < values:
		c.errorf(spec, "extra init expr at %s", c.fset.Position(pattern.Values[names].Pos()).String())
	}
	return pattern
}

func constantSource(spec, pattern *ast.ValueSpec, name, iota int) valueSource {
	source := valueSource{typeExpr: pattern.Type, iota: iota, repeats: pattern != spec}
	if name < len(pattern.Values) {
		source.valueExpr = pattern.Values[name]
	}
	return source
}

func (c *checker) collectVars(spec *ast.ValueSpec) {
	shared := len(spec.Values) != len(spec.Names) && len(spec.Values) > 0
	vars := make([]Object, len(spec.Names))
	for i, id := range spec.Names {
		vars[i] = c.newVar(PackageVar, id.Pos(), id.Name, nil)
		c.declareGlobal(id, vars[i])
		if !shared {
			source := valueSource{typeExpr: spec.Type}
			if len(spec.Values) > 0 {
				source.valueExpr = spec.Values[i]
			}
			c.addDeclaration(spec, source, vars[i:i+1]...)
		}
	}
	if shared {
		c.addDeclaration(spec, valueSource{typeExpr: spec.Type, valueExpr: spec.Values[0]}, vars...)
	}
}

// newTypeName creates a declared type's name and, unless it is an alias, the still empty type.
func (c *checker) newTypeName(spec *ast.TypeSpec) *TypeName {
	name := NewTypeName(spec.Name.Pos(), c.pkg, spec.Name.Name, nil)
	if !spec.Assign.IsValid() {
		NewNamed(name, nil, nil).SetTypeParams(c.newTypeParams(spec.TypeParams))
	}
	return name
}

func (c *checker) newTypeParams(list *ast.FieldList) []*TypeParam {
	var params []*TypeParam
	for _, field := range fieldsOf(list) {
		for _, id := range field.Names {
			params = append(params, NewTypeParam(NewTypeName(id.Pos(), c.pkg, id.Name, nil), nil))
		}
	}
	return params
}

func (c *checker) collectFunc(syntax *ast.FuncDecl) {
	id := syntax.Name
	f := NewFunc(id.Pos(), c.pkg, id.Name, nil)
	c.addDeclaration(syntax, valueSource{}, f)
	if syntax.Recv != nil {
		c.recordDef(id, f)
		return
	}
	if id.Name == "init" || id.Name == "main" && c.pkg.name == "main" {
		if params := fieldsOf(syntax.Type.TypeParams); len(params) > 0 {
			c.softErrorAt(params[0].Pos(), "func %s must have no type parameters", id.Name)
		}
		if syntax.Type.Params.NumFields()+syntax.Type.Results.NumFields() > 0 {
			c.softErrorAt(id.Pos(), "func %s must have no arguments and no return values", id.Name)
		}
	}
	if id.Name != "init" {
		c.declare(c.pkg.scope, id, f, token.NoPos)
		return
	}
	f.parent = c.pkg.scope
	c.recordDef(id, f)
	if syntax.Body == nil {
		c.softErrorAt(id.Pos(), "func init must have a body")
	}
}

// attachMethod adds method to its receiver's base type. A bad receiver is reported with the signature.
func (c *checker) attachMethod(method *Func, recv ast.Expr, names map[*Named]*memberSet) {
	baseExpr, _, _ := splitReceiver(recv)
	id, ok := baseExpr.(*ast.Ident)
	if !ok || method.name == "_" {
		return
	}
	name, ok := c.pkg.scope.Lookup(id.Name).(*TypeName)
	if !ok {
		return
	}
	elem, _ := dereference(c.typeOfObject(name))
	base := asNamed(elem)
	if base == nil || base.obj.pkg != c.pkg || base.instance != nil {
		return
	}
	if names[base] == nil {
		names[base] = &memberSet{}
		for _, m := range base.methods {
			names[base].add(&m.object)
		}
	}
	if earlier := names[base].add(&method.object); earlier != nil {
		c.errorAt(method.pos, "method %s.%s already declared at %s", base.obj.name, method.name, c.fset.Position(earlier.pos).String())
		return
	}
	base.methods = append(base.methods, method)
}

// splitReceiver takes apart a receiver's type of the form *T[P, Q].
func splitReceiver(e ast.Expr) (base ast.Expr, params []ast.Expr, pointer bool) {
	e = ast.Unparen(e)
	if star, ok := e.(*ast.StarExpr); ok {
		e, pointer = ast.Unparen(star.X), true
	}
	base, params = splitIndex(e)
	return ast.Unparen(base), params, pointer
}

// splitIndex takes apart x[a, b]. Any other expression has no indices.
func splitIndex(e ast.Expr) (x ast.Expr, indices []ast.Expr) {
	switch e := e.(type) {
	case *ast.IndexExpr:
		return e.X, []ast.Expr{e.Index}
	case *ast.IndexListExpr:
		return e.X, e.Indices
	}
	return e, nil
}

// checkMethodNames reports methods that have the name of a field of their receiver.
func (c *checker) checkMethodNames() {
	for _, decl := range c.decls {
		name, ok := decl.objects[0].(*TypeName)
		if !ok || !is[*Named](name.typ) || !is[*Struct](name.typ.Underlying()) {
			continue
		}
		named := name.typ.(*Named)
		for _, field := range named.underlying.(*Struct).fields {
			if i := methodIndex(named.methods, field.pkg, field.name); i >= 0 {
				c.redeclared(named.methods[i].pos, "field and method with the same name "+field.name, &field.object)
				if field.pkg == c.pkg {
					field.typ = invalidType // a selector could mean either
				}
			}
		}
	}
}
