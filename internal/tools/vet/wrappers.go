package vet

import (
	"go/ast"
	"go/types"
)

// A printKind tells which function of fmt another one behaves like.
type printKind uint8

const (
	noPrinter printKind = iota
	likePrint
	likePrintf
	likeErrorf
)

// standardPrinters lists the functions and methods of std that format their arguments.
var standardPrinters = map[string]string{
	"fmt":           "Append Appendf Appendln Errorf Fprint Fprintf Fprintln Print Printf Println Sprint Sprintf Sprintln",
	"log":           "Fatal Fatalf Fatalln Panic Panicf Panicln Print Printf Println",
	"net/textproto": "Cmd PrintfLine",
	"runtime/trace": "Logf",
	"testing":       "Error Errorf Fatal Fatalf Log Logf Skip Skipf",
}

// printers holds the functions of a package, and its variables of function type, that pass their arguments on to a printer.
type printers struct {
	kinds     map[types.Object]printKind
	published map[string]printKind        // the same by publicName, for importers, which have objects of their own
	undotted  map[*ast.CallExpr]printKind // the calls that would pass them on, but for a missing ...
}

// anyTail returns the last parameter of a function type if that is ...any, and the one before it if that is a string.
func anyTail(t types.Type) (format, args *types.Var) {
	sig, ok := t.Underlying().(*types.Signature)
	if !ok || !sig.Variadic() {
		return nil, nil
	}
	n := sig.Params().Len()
	if list, ok := sig.Params().At(n - 1).Type().(*types.Slice); !ok || !isEmptyInterface(list.Elem()) || is[*types.TypeParam](list.Elem()) {
		return nil, nil
	}
	if n > 1 && types.Identical(sig.Params().At(n-2).Type(), types.Typ[types.String]) {
		format = sig.Params().At(n - 2)
	}
	return format, sig.Params().At(n - 1)
}

func origin(obj types.Object) types.Object {
	switch obj := obj.(type) {
	case *types.Func:
		return obj.Origin()
	case *types.Var:
		return obj.Origin()
	}
	return obj
}

// publicName identifies a function, a method or a package's variable. It is "" for anything else.
func publicName(obj types.Object) string {
	if function, ok := obj.(*types.Func); ok {
		return function.FullName()
	}
	if obj.Pkg().Scope().Lookup(obj.Name()) == obj {
		return obj.Name()
	}
	return ""
}

func (p *pass) printKindOf(callee types.Object) printKind {
	if callee == nil || is[*types.TypeName](callee) || is[*types.Builtin](callee) {
		return noPrinter
	}
	format, args := anyTail(callee.Type())
	switch {
	case args == nil:
		return noPrinter
	case !listed(standardPrinters, callee):
	case format == nil:
		return likePrint
	case callee.Pkg().Path() == "fmt" && callee.Name() == "Errorf":
		return likeErrorf
	default:
		return likePrintf
	}
	switch home := p.homeOf(callee); home {
	case nil:
		return noPrinter
	case p:
		return p.findPrinters().kinds[origin(callee)]
	default:
		return home.findPrinters().published[publicName(origin(callee))]
	}
}

// A forwarding says that wrapper is a printer if target is.
type forwarding struct {
	wrapper, target types.Object
	call            *ast.CallExpr // nil if wrapper is a method of an interface, and target implements it
	passesFormat    bool
}

func (p *pass) findPrinters() *printers {
	if p.printers != nil {
		return p.printers
	}
	found := &printers{map[types.Object]printKind{}, map[string]printKind{}, map[*ast.CallExpr]printKind{}}
	p.printers = found
	forwardings := p.findForwardings()
	for progress := true; progress; {
		progress = false
		for _, f := range forwardings {
			switch kind := p.printKindOf(f.target); {
			case kind == noPrinter, kind != likePrint && !f.passesFormat:
			case f.call != nil && !f.call.Ellipsis.IsValid():
				if len(f.call.Args) <= f.target.Type().Underlying().(*types.Signature).Params().Len() {
					found.undotted[f.call] = kind
				}
			case found.kinds[f.wrapper] == noPrinter:
				found.kinds[f.wrapper], found.published[publicName(f.wrapper)], progress = kind, kind, true
			}
		}
	}
	delete(found.published, "")
	return found
}

func (p *pass) findForwardings() (all []forwarding) {
	bind := func(name, value ast.Expr) {
		if literal, ok := ast.Unparen(value).(*ast.FuncLit); ok {
			if variable := p.objectOf(name); variable != nil && variable.Pkg() == p.pkg {
				all = append(all, p.forwardingsIn(origin(variable), p.TypeOf(literal), literal.Body)...)
			}
		}
	}
	declaresInterface := false
	each(p, func(node ast.Node) {
		switch node := node.(type) {
		case *ast.FuncDecl:
			if function := p.Def(node.Name); function != nil && node.Body != nil {
				all = append(all, p.forwardingsIn(function, function.Type(), node.Body)...)
			}
		case *ast.AssignStmt:
			for i, value := range node.Rhs {
				bind(node.Lhs[i], value)
			}
		case *ast.ValueSpec:
			for i, value := range node.Values {
				bind(node.Names[i], value)
			}
		case *ast.InterfaceType:
			within(node, func(*ast.Ellipsis) { declaresInterface = declaresInterface || p.speaks(node.Pos(), "go1.26") })
		}
	})
	if declaresInterface {
		p.eachAssignment(func(to, from types.Type) { all = append(all, p.implementations(to, from)...) })
	}
	return all
}

// forwardingsIn finds the calls that get a function's own ...any as their last argument, before it or the format is changed.
func (p *pass) forwardingsIn(wrapper types.Object, signature types.Type, body *ast.BlockStmt) (found []forwarding) {
	format, args := anyTail(signature)
	if args == nil {
		return nil
	}
	names := func(x ast.Expr, v *types.Var) bool { return v != nil && is[*ast.Ident](x) && p.objectOf(x) == v }
	changed := false
	within(body, func(node ast.Node) {
		switch node := node.(type) {
		case *ast.AssignStmt:
			for _, target := range node.Lhs {
				changed = changed || names(target, format) || names(target, args)
			}
		case *ast.CallExpr:
			if n := len(node.Args); !changed && n > 0 && names(node.Args[n-1], args) {
				found = append(found, forwarding{wrapper, p.callee(node), node, n > 1 && names(node.Args[n-2], format)})
			}
		}
	})
	return found
}

// implementations pairs this package's methods in the interface to with the methods of from.
func (p *pass) implementations(to, from types.Type) (found []forwarding) {
	methods, ok := to.Underlying().(*types.Interface)
	if !ok || types.IsInterface(from) {
		return nil
	}
	for method := range methods.Methods() {
		if _, args := anyTail(method.Type()); args != nil && method.Pkg() == p.pkg {
			concrete, _, _ := types.LookupFieldOrMethod(from, false, p.pkg, method.Name())
			found = append(found, forwarding{wrapper: method.Origin(), target: concrete, passesFormat: true})
		}
	}
	return found
}

func displayName(callee types.Object) string {
	if function, ok := callee.(*types.Func); ok {
		return function.FullName()
	}
	return callee.Name()
}
