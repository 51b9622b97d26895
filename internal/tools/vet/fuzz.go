package vet

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

const fuzzableTypes = "string, bool, float32, float64, int, int8, int16, int32, int64, uint, uint8, uint16, uint32, uint64, []byte"

// checkFuzzTest checks the function given to F.Fuzz, and the seeds given to F.Add against it.
func (p *pass) checkFuzzTest(body *ast.BlockStmt) {
	var wanted []types.Type
	within(body, func(call *ast.CallExpr) {
		if p.methodOfF(call) == "Fuzz" && len(call.Args) == 1 {
			if inputs := p.checkFuzzTarget(call.Args[0]); wanted == nil {
				wanted = inputs
			}
		}
	})
	within(body, func(call *ast.CallExpr) {
		if wanted != nil && p.methodOfF(call) == "Add" && !call.Ellipsis.IsValid() {
			p.checkSeed(call, wanted)
		}
	})
}

// methodOfF returns the name of the method if call is made on a *testing.F, and otherwise "".
func (p *pass) methodOfF(call *ast.CallExpr) string {
	if method, ok := call.Fun.(*ast.SelectorExpr); ok && pointsToTesting(p.TypeOf(method.X), "F") {
		return method.Sel.Name
	}
	return ""
}

func pointsToTesting(t types.Type, name string) bool {
	pointer, ok := types.Unalias(t).(*types.Pointer)
	return ok && types.Unalias(pointer.Elem()).String() == "testing."+name
}

// checkFuzzTarget returns the types of the target's inputs, or nil if they are at fault.
func (p *pass) checkFuzzTarget(target ast.Expr) []types.Type {
	sig, ok := p.TypeOf(target).Underlying().(*types.Signature)
	if !ok {
		p.reportf(target.Pos(), "argument to Fuzz must be a function")
		return nil
	}
	if sig.Results().Len() > 0 {
		p.reportf(target.Pos(), "fuzz target must not return any value")
	}
	if sig.Params().Len() == 0 {
		p.reportf(target.Pos(), "fuzz target must have 1 or more argument")
		return nil
	}
	within(target, func(call *ast.CallExpr) {
		if method := p.methodOfF(call); method != "" && method != "Name" && method != "Failed" {
			p.reportf(call.Pos(), "fuzz target must not call any *F methods")
		}
	})

	inputs, before := []types.Type{}, len(p.findings)
	for i := range sig.Params().Len() {
		t := sig.Params().At(i).Type()
		if i == 0 && !pointsToTesting(t, "T") {
			p.reportf(parameterType(target, i).Pos(), "the first parameter of a fuzz target must be *testing.T")
		} else if i > 0 && !isFuzzable(t) {
			p.reportf(parameterType(target, i).Pos(), "fuzzing arguments can only have the following types: %s", fuzzableTypes)
		}
		inputs = append(inputs, t)
	}
	if len(p.findings) > before {
		return nil
	}
	return inputs[1:]
}

// parameterType returns where the type of a parameter is written if function is a literal, and otherwise function.
func parameterType(function ast.Expr, index int) ast.Expr {
	if literal, ok := function.(*ast.FuncLit); ok {
		for _, field := range literal.Type.Params.List {
			if index -= max(len(field.Names), 1); index < 0 {
				return field.Type
			}
		}
	}
	return function
}

func isFuzzable(t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return slices.Contains(strings.Split(fuzzableTypes, ", "), types.Typ[t.Kind()].Name())
	case *types.Slice:
		return types.Identical(t.Elem(), types.Typ[types.Byte])
	}
	return false
}

func (p *pass) checkSeed(call *ast.CallExpr, wanted []types.Type) {
	const subject = "in call to (*testing.F).Add"
	if len(call.Args) != len(wanted) {
		p.reportf(call.Pos(), "wrong number of values %s: %d, fuzz target expects %d", subject, len(call.Args), len(wanted))
		return
	}
	var given []types.Type
	var wrong []int
	for i, value := range call.Args {
		if given = append(given, p.TypeOf(value)); !types.Identical(given[i], wanted[i]) {
			wrong = append(wrong, i)
		}
	}
	if len(wrong) == 1 {
		i := wrong[0]
		p.reportf(call.Args[i].Pos(), "mismatched type %s: %v, fuzz target expects %v", subject, given[i], wanted[i])
	} else if len(wrong) > 1 {
		p.reportf(call.Pos(), "mismatched types %s: %v, fuzz target expects %v", subject, given, wanted)
	}
}
