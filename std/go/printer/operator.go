package printer

import (
	"go/ast"
	"go/token"
)

// The precedences of the operators that may be written without blanks.
const (
	additive       = 4
	multiplicative = 5
)

// A chain sums up the operators that are joined with no parentheses between them.
type chain struct {
	adds, multiplies bool
	needsBlanks      int // the highest precedence whose operator would fuse with the sign after it
}

func (c *chain) include(x *ast.BinaryExpr) {
	for x != nil {
		precedence := x.Op.Precedence()
		c.adds = c.adds || precedence == additive
		c.multiplies = c.multiplies || precedence == multiplicative
		if right := asBinary(x.Y, precedence+1); right != nil {
			c.include(right)
		} else if sign := signOf(x.Y); sign != "" && x.Op != token.LSS && fuses(x.Op, sign[0]) {
			c.needsBlanks = max(c.needsBlanks, precedence)
		}
		x = asBinary(x.X, precedence)
	}
}

// asBinary returns x if it is a binary expression that binds at least as tightly as precedence.
func asBinary(x ast.Expr, precedence int) *ast.BinaryExpr {
	if binary, ok := x.(*ast.BinaryExpr); ok && binary.Op.Precedence() >= precedence {
		return binary
	}
	return nil
}

func signOf(x ast.Expr) string {
	switch x := x.(type) {
	case *ast.StarExpr:
		return "*"
	case *ast.UnaryExpr:
		return x.Op.String()
	}
	return ""
}

// hasBlanks reports whether the operator of x is written between blanks. Arithmetic loses them where that
// shows its grouping: inside lists and indexes, and in the products of a sum.
func hasBlanks(x *ast.BinaryExpr, crowding int) bool {
	precedence := x.Op.Precedence()
	if precedence < additive {
		return true
	}
	var c chain
	c.include(x)
	if c.needsBlanks > 0 {
		return precedence <= c.needsBlanks
	}
	return crowding == 0 && (precedence == additive || !c.adds)
}

func (p *printer) binary(x *ast.BinaryExpr, crowding int) {
	precedence, blanks := x.Op.Precedence(), hasBlanks(x, crowding)
	if left := asBinary(x.X, precedence); left != nil && left.Op.Precedence() == precedence {
		p.operand(left, precedence, crowding)
	} else {
		p.operand(x.X, precedence, crowding+1)
	}
	if blanks {
		p.ask(blank)
	}
	from, to := p.cursor.line, p.lineOf(x.Y.Pos())
	p.tokenAt(x.OpPos, x.Op)
	h := hang{wanted: true}
	if from != to && min(from, to) > 0 {
		p.breakTo(to, 1, &h, true)
	} else if blanks {
		p.ask(blank)
	}
	p.operand(x.Y, precedence+1, crowding+1)
	p.release(h)
}

// precedenceOf tells how tightly x holds together.
func precedenceOf(x ast.Expr) int {
	switch x := x.(type) {
	case *ast.BinaryExpr:
		return x.Op.Precedence()
	case *ast.UnaryExpr, *ast.StarExpr:
		return token.UnaryPrec
	}
	return token.HighestPrec
}

// operand writes x, in parentheses if it binds less tightly than precedence. Only a tree that
// no parser made can need those.
func (p *printer) operand(x ast.Expr, precedence, crowding int) {
	if precedenceOf(x) >= precedence {
		p.crowded(x, crowding)
		return
	}
	p.tokenAt(x.Pos(), token.LPAREN)
	if is[*ast.BinaryExpr](x) {
		p.crowded(x, max(crowding-1, 0))
	} else {
		p.expr(x)
	}
	p.token(token.RPAREN)
}
