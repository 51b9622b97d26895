package types

import (
	"go/ast"
	"go/token"
	"slices"
)

// applyTypeArguments checks e, which gives type arguments to a generic function.
// If there are too few, the result is still generic, and c.partial remembers them.
func (c *checker) applyTypeArguments(e ast.Expr, sig *Signature, argExprs []ast.Expr) operand {
	c.require(18, e, "function instantiation")
	args, params := c.typeArguments(argExprs), sig.tparams.list
	switch {
	case args == nil:
		return invalidOperand()
	case len(args) > len(params):
		return c.fail(argExprs[len(params)], "got %d type arguments but %s has %s", len(args), lastName(e), count(len(params), "type parameter"))
	case len(args) < len(params):
		c.partial[e] = args
		return valueOf(sig)
	}
	return valueOf(c.instantiateFunc(e, e.Pos(), sig, args))
}

// instantiateFunc records and returns the instance of the generic function e.
func (c *checker) instantiateFunc(e ast.Expr, pos token.Pos, sig *Signature, args []Type) *Signature {
	instance := instantiateSignature(sig, sig.tparams.list, args)
	_, argExprs := splitIndex(ast.Unparen(e))
	c.checkTypeArguments(pos, sig.tparams.list, args, argExprs)
	c.recordInstance(e, args, instance)
	c.rerecord(e, modeValue, instance, nil)
	return instance
}

// enlist makes unknowns of the type parameters of the generic function x, and returns its type in terms of them.
func (c *checker) enlist(s *solver, x *operand) *Signature {
	sig := x.generic()
	params := sig.tparams.list
	plain := &Signature{params: sig.params, results: sig.results, variadic: sig.variadic}
	// In a recursive call, or when a function occurs twice, its parameters also have another meaning.
	if slices.Contains(s.unknowns, params[0]) || c.inside(sig.scope) {
		fresh := make([]*TypeParam, len(params))
		for i, param := range params {
			fresh[i] = &TypeParam{obj: param.obj, index: i}
		}
		renamed := asTypes(fresh)
		for i, param := range params {
			fresh[i].bound = substitute(param.bound, params, renamed)
		}
		plain, params = instantiateSignature(plain, params, renamed), fresh
	}
	given := c.partial[ast.Unparen(x.expr)]
	if s.add(params, given); given != nil {
		plain = instantiateSignature(plain, params[:len(given)], given)
	}
	return plain
}

func (c *checker) inside(scope *Scope) bool {
	for s := c.scope; s != nil; s = s.parent {
		if s == scope {
			return true
		}
	}
	return false
}

// instantiateValue infers the type arguments of x, a generic function that is not being called.
func (c *checker) instantiateValue(x *operand, target Type) {
	sig, mode := x.generic(), x.mode
	var want *Signature
	if target != nil {
		want, _ = target.Underlying().(*Signature)
	}
	x.mode = modeInvalid
	partial := c.partial[ast.Unparen(x.expr)] != nil
	if want == nil && !partial {
		c.errorf(x.expr, "cannot use generic function %s without instantiation", x.expr)
		return
	}
	s := c.newSolver()
	have := c.enlist(s, x)
	if want != nil {
		if !partial {
			c.require(21, x.expr, "implicitly instantiated function in assignment")
		}
		if !s.unify(have, want, assigning) {
			c.errorf(x.expr, "%s of %s does not match type %s in assignment", s.describeWanted(have), x.expr, want)
			return
		}
	}
	if args := c.conclude(s, x.expr.Pos(), nil, nil); args != nil {
		x.mode, x.typ = mode, c.instantiateFunc(x.expr, x.expr.Pos(), sig, args)
	}
}

// inferCall instantiates the generic functions among f and its arguments.
// It returns the signature to call, or nil after an error.
func (c *checker) inferCall(e *ast.CallExpr, f *operand, sig *Signature, args []operand) *Signature {
	s, callee := c.newSolver(), sig
	if sig.tparams != nil {
		c.require(18, e, "implicit function instantiation")
		callee = c.enlist(s, f)
	}
	have := make([]Type, len(args))
	for i := range args {
		if have[i] = args[i].typ; args[i].generic() != nil {
			if c.partial[ast.Unparen(args[i].expr)] == nil {
				c.require(21, args[i].expr, "implicitly instantiated function as argument")
			}
			have[i] = c.enlist(s, &args[i])
		}
	}

	// Untyped constants say least, so they count only for what is still unknown in the end.
	var constants []untypedArgument
	for i := range args {
		want := callee.argumentType(i, e.Ellipsis.IsValid())
		switch {
		case isUntyped(have[i]):
			if unknown := s.indexOf(want); unknown >= 0 && !args[i].isNil() {
				constants = append(constants, untypedArgument{unknown, &args[i]})
			}
		case !mentions(want, s.unknowns) && args[i].generic() == nil:
		case !s.unify(want, have[i], assigning):
			c.errorf(args[i].expr, "in call to %s, type %s of %s does not match %s", e.Fun, have[i], args[i].expr, s.describeWanted(want))
			return nil
		}
	}
	solved := c.conclude(s, e.Rparen, e.Fun, constants)
	if solved == nil {
		return nil
	}

	take := func(generic *Signature) []Type {
		n := generic.tparams.Len()
		taken := solved[:n:n]
		solved = solved[n:]
		return taken
	}
	if sig.tparams != nil {
		sig = c.instantiateFunc(e.Fun, e.Lparen, sig, take(sig))
	}
	for i := range args {
		if generic := args[i].generic(); generic != nil {
			args[i].typ = c.instantiateFunc(args[i].expr, args[i].expr.Pos(), generic, take(generic))
		}
	}
	return sig
}

// An untypedArgument is passed for a parameter whose type is just one of the unknowns.
type untypedArgument struct {
	unknown int
	value   *operand
}

// conclude draws on constraints and untyped constants, and returns the type arguments or nil after an error.
func (c *checker) conclude(s *solver, pos token.Pos, callee ast.Expr, constants []untypedArgument) []Type {
	fail := func(pos token.Pos, format string, args ...any) []Type {
		if callee != nil {
			format, args = "in call to %s, "+format, append([]any{callee}, args...)
		}
		c.errorAt(pos, format, args...)
		return nil
	}
	if reason := s.useConstraints(); reason != "" {
		return fail(pos, "%s", reason)
	}
	for _, arg := range constants {
		kind, known := arg.value.typ.(*Basic), s.known(arg.unknown)
		if known != nil && !isUntyped(known) {
			continue
		}
		if known != nil {
			if kind = widerUntyped(known.(*Basic), kind); kind == nil {
				return fail(arg.value.expr.Pos(), "mismatched types %s and %s (cannot infer %s)", known, arg.value.typ, s.unknowns[arg.unknown])
			}
		}
		s.set(arg.unknown, kind)
	}
	for _, arg := range constants {
		s.set(arg.unknown, Default(s.known(arg.unknown)))
	}
	args, unsolved := s.solution()
	if unsolved != nil && unsolved.obj.pos.IsValid() {
		return fail(pos, "cannot infer %s (declared at %s)", unsolved, c.fset.Position(unsolved.obj.pos).String())
	} else if unsolved != nil {
		return fail(pos, "cannot infer %s", unsolved)
	}
	return args
}
