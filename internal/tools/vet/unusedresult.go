package vet

import (
	"go/ast"
	"go/types"
	"strings"
)

// resultOnly lists by package the functions that are called for nothing but their result.
var resultOnly = map[string]string{
	"context": "WithCancel WithDeadline WithTimeout WithValue",
	"errors":  "New",
	"fmt":     "Append Appendf Appendln Errorf Sprint Sprintf Sprintln",
	"maps":    "All Clone Collect Equal EqualFunc Keys Values",
	"slices": "All AppendSeq Backward BinarySearch BinarySearchFunc Chunk Clip Clone Collect Compact CompactFunc " +
		"Compare CompareFunc Concat Contains ContainsFunc Delete DeleteFunc Equal EqualFunc Grow Index IndexFunc Insert " +
		"IsSorted IsSortedFunc Max MaxFunc Min MinFunc Repeat Replace Sorted SortedFunc SortedStableFunc Values",
	"sort": "Reverse",
}

// listed reports whether obj is in a table that gives names, separated by spaces, for each package.
func listed(table map[string]string, obj types.Object) bool {
	return obj.Pkg() != nil && strings.Contains(" "+table[obj.Pkg().Path()]+" ", " "+obj.Name()+" ")
}

// checkUnusedResult finds statements that call such a function, or a String or Error method.
func checkUnusedResult(p *pass) {
	benchmarked := map[ast.Stmt]bool{}
	each(p, func(s ast.Stmt) {
		if loop, ok := s.(*ast.ForStmt); ok && p.calleeName(loop.Cond) == "(*testing.B).Loop" {
			within(loop.Body, func(s *ast.ExprStmt) { benchmarked[s] = true })
		}
		call := callIn(s)
		if call == nil || benchmarked[s] {
			return
		}
		switch callee, ok := p.callee(call).(*types.Func); {
		case !ok:
		case callee.Signature().Recv() == nil && listed(resultOnly, callee),
			callee.Signature().Recv() != nil && isTextMethod(callee):
			p.reportf(call.Pos(), "result of %s call not used", callee.FullName())
		}
	})
}

// callIn returns the call that a statement consists of, or nil.
func callIn(s ast.Node) *ast.CallExpr {
	if s, ok := s.(*ast.ExprStmt); ok {
		call, _ := ast.Unparen(s.X).(*ast.CallExpr)
		return call
	}
	return nil
}

func isTextMethod(method *types.Func) bool {
	return (method.Name() == "String" || method.Name() == "Error") && isStringGetter(method.Signature())
}
