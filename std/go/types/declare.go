package types

import (
	"go/ast"
	"go/constant"
	"go/token"
	"slices"
)

// typeOfObject returns obj's type, checking its declaration first if that is what it takes.
func (c *checker) typeOfObject(obj Object) Type {
	o := obj.common()
	if o.typ == nil && o.decl != nil {
		c.resolve(obj)
	}
	if t := obj.Type(); t != nil {
		return t
	}
	return invalidType
}

// resolve checks obj's declaration, but not a function's body, unless that is done or under way.
func (c *checker) resolve(obj Object) {
	decl := obj.common().decl
	if decl.state == inProgress {
		c.breakCycle(decl)
	}
	if decl.state != unresolved {
		return
	}
	saved := c.environment
	c.environment = environment{file: decl.file, scope: decl.scope, owner: decl}
	if decl.order < 0 {
		c.owner, c.iota = saved.owner, saved.iota
	}
	decl.state = inProgress
	c.resolving = append(c.resolving, obj)
	switch obj := obj.(type) {
	case *Const:
		c.defineConst(obj, decl.valueSource)
	case *Var:
		c.defineGlobalVars(decl)
	case *TypeName:
		c.defineType(obj, decl.syntax.(*ast.TypeSpec))
	case *Func:
		c.defineFunc(obj, decl.syntax.(*ast.FuncDecl))
	}
	c.resolving = c.resolving[:len(c.resolving)-1]
	decl.state = resolved
	c.environment = saved
}

// breakCycle deals with a declaration that is needed in order to check itself.
func (c *checker) breakCycle(decl *declaration) {
	start := slices.IndexFunc(c.resolving, func(obj Object) bool { return obj.common().decl == decl })
	cycle := c.resolving[start:]
	onlyValues, reported, first := true, true, 0
	for i, obj := range cycle {
		o := obj.common()
		switch obj.(type) {
		case *TypeName, *Func:
			onlyValues = false
		}
		if named, ok := o.typ.(*Named); ok && named.obj.common() == o {
			reported = reported && named.underlying != nil
			named.underlying = invalidType
		} else if o.typ == nil {
			reported = false
			o.typ = invalidType
		}
		if o.pos < cycle[first].Pos() {
			first = i
		}
	}
	if onlyValues || reported {
		return // orderInitializers reports cycles of values
	}
	inherited := c.inherited
	c.inherited = token.NoPos
	if _, ok := cycle[first].(*TypeName); ok {
		c.reportCycle(cycle, first, "invalid recursive type", "invalid recursive type %s")
	} else {
		c.reportCycle(cycle, first, "invalid cycle in declaration", "invalid cycle in declaration of %s")
	}
	c.inherited = inherited
}

func (c *checker) defineConst(obj *Const, source valueSource) {
	iota, inherited := c.iota, c.inherited
	c.iota, c.inherited = constant.MakeInt64(int64(source.iota)), token.NoPos
	if source.repeats {
		c.inherited = obj.pos
	}
	obj.val = constant.MakeUnknown()
	obj.typ = invalidIfNil(c.constantValue(obj, source))
	c.iota, c.inherited = iota, inherited
}

func invalidIfNil(t Type) Type {
	if t == nil {
		return invalidType
	}
	return t
}

// constantValue sets obj's value and returns its type, or nil.
func (c *checker) constantValue(obj *Const, source valueSource) Type {
	var declared Type
	if source.typeExpr != nil {
		declared = c.typ(source.typeExpr)
		if !isBasic(declared, IsConstType) {
			if isValid(declared.Underlying()) {
				c.errorf(source.typeExpr, "invalid constant type %s", declared)
			}
			return nil
		}
	}
	if source.valueExpr == nil {
		return declared
	}
	x := c.value(source.valueExpr)
	if x.mode != modeConstant {
		if x.valid() && isValid(x.typ) {
			c.errorf(x.expr, "%s is not constant", x)
		}
		return declared
	}
	if declared == nil {
		declared = x.typ
	} else if !c.assign(&x, declared, "constant declaration") {
		return declared
	}
	obj.val = x.val
	return declared
}

func (c *checker) defineGlobalVars(decl *declaration) {
	vars, spec := decl.variables(), decl.syntax.(*ast.ValueSpec)
	values := spec.Values
	if len(values) == len(spec.Names) {
		values = []ast.Expr{decl.valueExpr}
	}
	c.typeVars(vars, spec)
	if spec.Type == nil {
		c.initVars(vars, values, spec)
	} else if len(values) > 0 {
		// Nothing depends on the value, and it may mention what is still being declared.
		c.later(func() { c.initVars(vars, values, spec) })
	}
}

// typeVars gives vars the type that spec states, if any.
func (c *checker) typeVars(vars []*Var, spec *ast.ValueSpec) {
	var t Type
	if spec.Type != nil {
		t = c.valueType(spec.Type)
	} else if len(spec.Values) == 0 {
		c.errorf(spec, "missing type or init expr")
		t = invalidType
	}
	for _, v := range vars {
		if v.typ == nil {
			v.typ = t
		}
	}
}

func (c *checker) defineType(obj *TypeName, spec *ast.TypeSpec) {
	named, defined := obj.typ.(*Named)
	var params []*TypeParam
	if defined {
		params = named.tparams.all()
	} else {
		params = c.newTypeParams(spec.TypeParams)
	}
	if len(params) > 0 {
		c.openScope(spec, "type parameters")
		c.declareTypeParams(params, spec.TypeParams)
	}
	rhs := c.typ(spec.Type)
	if !defined {
		c.defineAlias(obj, spec, params, rhs)
		return
	}
	if isTypeParam(rhs) {
		c.errorf(spec.Type, "cannot use a type parameter as RHS in type declaration")
		rhs = invalidType
	}
	c.contain(rhs)
	underlying := rhs.Underlying()
	if named.underlying == nil { // or else a cycle has made it invalid
		named.underlying = underlying
	}
	if iface, ok := rhs.(*Interface); ok {
		for _, m := range iface.methods {
			m.Signature().recv.typ = named
		}
	}
}

func (c *checker) defineAlias(obj *TypeName, spec *ast.TypeSpec, params []*TypeParam, rhs Type) {
	if len(params) > 0 {
		c.require(23, spec.TypeParams.List[0], "generic type alias")
	} else {
		c.require(9, spec.Name, "type alias")
	}
	if slices.Contains(params, asTypeParam(rhs)) {
		c.errorf(spec.Type, "cannot use type parameter declared in alias declaration as RHS")
		rhs = invalidType
	}
	if obj.typ == nil { // or else a cycle has made it invalid
		NewAlias(obj, rhs).SetTypeParams(params)
	}
}

// declareTypeParams declares params in the current scope and gives them the constraints in list.
func (c *checker) declareTypeParams(params []*TypeParam, list *ast.FieldList) {
	c.require(18, list.List[0], "type parameter")
	next := 0
	for _, field := range list.List {
		for _, id := range field.Names {
			c.declare(c.scope, id, params[next].obj, list.Pos())
			next++
		}
	}
	for _, field := range list.List {
		group := params[:len(field.Names)]
		params = params[len(field.Names):]
		bound := c.constraint(field.Type)
		for _, param := range group {
			param.bound = bound
		}
		if asNamed(bound) == nil {
			continue
		}
		c.later(func() {
			if !IsInterface(bound) {
				wrapped := constraintInterface(bound)
				for _, param := range group {
					param.bound = wrapped
				}
			}
		})
	}
}

// constraint evaluates a type parameter's constraint, supplying the interface that ~T or []E leaves out.
func (c *checker) constraint(e ast.Expr) Type {
	if e == nil {
		return invalidType
	}
	bound := c.typeElement(e)
	switch Unalias(bound).(type) {
	case *Named, *Interface:
		return bound
	case *TypeParam:
		c.errorf(e, "cannot use a type parameter as constraint")
		return invalidType
	}
	if !isValid(bound) {
		return bound
	}
	return constraintInterface(bound)
}

func (c *checker) defineFunc(obj *Func, syntax *ast.FuncDecl) {
	// The signature may mention the function, as in unsafe.Sizeof(f), and initializes nothing.
	sig := &Signature{}
	obj.typ, c.owner = sig, nil
	c.signature(sig, syntax.Recv, syntax.Type)
	sig.scope.pos, sig.scope.end = syntax.Pos(), syntax.End()
	if syntax.Body == nil && sig.tparams != nil && !c.conf.IgnoreFuncBodies {
		c.softErrorAt(obj.pos, "generic function is missing function body")
	}
}

func (c *checker) checkDeclaredBody(decl *declaration) {
	if syntax, ok := decl.syntax.(*ast.FuncDecl); ok && syntax.Body != nil && !c.conf.IgnoreFuncBodies {
		c.environment = environment{file: decl.file, owner: decl}
		c.functionBody(decl.objects[0].(*Func).Signature(), syntax.Body)
	}
}

// localDecl checks a declaration in a function's body.
func (c *checker) localDecl(decl *ast.GenDecl) {
	var pattern *ast.ValueSpec
	for index, spec := range decl.Specs {
		delayed := len(c.delayed)
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			name := c.newTypeName(spec)
			c.declare(c.scope, spec.Name, name, spec.Name.Pos())
			name.decl = &declaration{checker: c, file: c.file, scope: c.scope, syntax: spec, order: -1}
			c.resolve(name)
			name.decl = nil
		case *ast.ValueSpec:
			if decl.Tok == token.VAR {
				c.localVars(spec)
			} else {
				pattern = c.constantPattern(spec, pattern)
				c.localConsts(spec, pattern, index)
			}
		default:
			c.errorf(spec, "imports must appear before other declarations")
		}
		c.runDelayed(delayed)
	}
}

func (c *checker) localConsts(spec, pattern *ast.ValueSpec, iota int) {
	consts := make([]*Const, len(spec.Names))
	for i, id := range spec.Names {
		consts[i] = NewConst(id.Pos(), c.pkg, id.Name, nil, nil)
		c.defineConst(consts[i], constantSource(spec, pattern, i, iota))
	}
	for i, id := range spec.Names {
		c.declare(c.scope, id, consts[i], spec.End())
	}
}

func (c *checker) localVars(spec *ast.ValueSpec) {
	vars := make([]*Var, len(spec.Names))
	for i, id := range spec.Names {
		vars[i] = c.newVar(LocalVar, id.Pos(), id.Name, nil)
	}
	c.typeVars(vars, spec)
	if len(spec.Values) > 0 {
		c.initVars(vars, spec.Values, spec)
	}
	for i, id := range spec.Names {
		c.declareLocal(id, vars[i], spec.End())
	}
}

// declareLocal declares a variable that the function has to use.
func (c *checker) declareLocal(id *ast.Ident, v *Var, visible token.Pos) {
	c.declare(c.scope, id, v, visible)
	if v.parent != nil {
		c.locals = append(c.locals, v)
	}
}
