package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// checkBools finds chains of && or || that repeat an operand, or whose result is fixed, as in x != 1 || x != 2.
func checkBools(p *pass) {
	inChain := map[*ast.BinaryExpr]bool{}
	var operands func(x ast.Expr, op token.Token) []ast.Expr
	operands = func(x ast.Expr, op token.Token) []ast.Expr {
		if link, ok := ast.Unparen(x).(*ast.BinaryExpr); ok && link.Op == op {
			inChain[link] = true
			return append(operands(link.X, op), operands(link.Y, op)...)
		}
		return []ast.Expr{ast.Unparen(x)}
	}
	each(p, func(x *ast.BinaryExpr) {
		if (x.Op == token.LAND || x.Op == token.LOR) && !inChain[x] {
			p.checkChain(operands(x, x.Op), x.Op)
		}
	})
}

func (p *pass) checkChain(operands []ast.Expr, op token.Token) {
	word, exclusive := "and", token.EQL
	if op == token.LOR {
		word, exclusive = "or", token.NEQ
	}
	later := map[string]bool{}
	comparisons := map[string]string{} // by the side that is not constant
	for _, x := range slices.Backward(operands) {
		if p.hasEffects(x) {
			clear(later)
			clear(comparisons)
			continue
		}
		text := p.text(x)
		if later[text] {
			p.reportf(x.Pos(), "redundant %s: %s %s %[2]s", word, text, op)
		}
		later[text] = true
		if subject := p.comparedWithConstant(x, exclusive); subject != "" {
			if other, ok := comparisons[subject]; !ok {
				comparisons[subject] = text
			} else if other != text {
				p.reportf(x.Pos(), "suspect %s: %s %s %s", word, text, op, other)
			}
		}
	}
}

// comparedWithConstant returns the text of what x compares with a constant by op, or "".
func (p *pass) comparedWithConstant(x ast.Expr, op token.Token) string {
	switch comparison, ok := x.(*ast.BinaryExpr); {
	case !ok || comparison.Op != op:
	case p.TypeAndValue(comparison.Y).Value != nil:
		return p.text(comparison.X)
	case p.TypeAndValue(comparison.X).Value != nil:
		return p.text(comparison.Y)
	}
	return ""
}

var pureBuiltins = []string{"len", "cap", "complex", "real", "imag", "min", "max", "make", "new"}

func (p *pass) hasEffects(x ast.Expr) (found bool) {
	ast.Inspect(x, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.UnaryExpr:
			found = found || node.Op == token.ARROW
		case *ast.CallExpr:
			builtin, ok := p.callee(node).(*types.Builtin)
			found = found || !p.TypeAndValue(node.Fun).IsType() && !(ok && slices.Contains(pureBuiltins, builtin.Name()))
		}
		return !found && !is[*ast.FuncLit](node)
	})
	return found
}
