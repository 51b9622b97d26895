// Package constraint reads and evaluates build constraints: //go:build lines, and the older // +build lines.
package constraint

import (
	"strconv"
	"strings"
)

// An Expr is a condition on build tags: a *[TagExpr], *[NotExpr], *[AndExpr] or *[OrExpr].
type Expr interface {
	// String returns the condition as a //go:build line has it.
	String() string

	// Eval reports whether the condition holds, given that ok tells which tags are set.
	// It asks about every tag, even once the result is certain.
	Eval(ok func(tag string) bool) bool

	// operator returns "&&" or "||" for those two, and otherwise "".
	operator() string
}

// A TagExpr holds if its tag is set.
type TagExpr struct {
	Tag string
}

// A NotExpr is !X.
type NotExpr struct {
	X Expr
}

// An AndExpr is X && Y.
type AndExpr struct {
	X, Y Expr
}

// An OrExpr is X || Y.
type OrExpr struct {
	X, Y Expr
}

func (*TagExpr) operator() string { return "" }
func (*NotExpr) operator() string { return "" }
func (*AndExpr) operator() string { return "&&" }
func (*OrExpr) operator() string  { return "||" }

// Eval returns ok(x.Tag).
func (x *TagExpr) Eval(ok func(tag string) bool) bool { return ok(x.Tag) }

// Eval reports whether x.X fails.
func (x *NotExpr) Eval(ok func(tag string) bool) bool { return !x.X.Eval(ok) }

// Eval evaluates both sides, and reports whether both hold.
func (x *AndExpr) Eval(ok func(tag string) bool) bool {
	left, right := x.X.Eval(ok), x.Y.Eval(ok)
	return left && right
}

// Eval evaluates both sides, and reports whether either holds.
func (x *OrExpr) Eval(ok func(tag string) bool) bool {
	left, right := x.X.Eval(ok), x.Y.Eval(ok)
	return left || right
}

// String returns the tag.
func (x *TagExpr) String() string { return x.Tag }

// String returns "!X".
func (x *NotExpr) String() string { return "!" + operand(x.X, "!") }

// String returns "X && Y".
func (x *AndExpr) String() string { return operand(x.X, "&&") + " && " + operand(x.Y, "&&") }

// String returns "X || Y".
func (x *OrExpr) String() string { return operand(x.X, "||") + " || " + operand(x.Y, "||") }

// operand spells x, in parentheses if it has another binary operator than outer.
func operand(x Expr, outer string) string {
	if inner := x.operator(); inner != "" && inner != outer {
		return "(" + x.String() + ")"
	}
	return x.String()
}

// GoVersion returns the oldest release, such as "go1.22", under which x can hold, or "" if any will do.
// It goes by the form of x alone, and does not notice contradictions like linux && !linux.
func GoVersion(x Expr) string {
	switch minor := oldestMinor(pushNegations(x, false)); {
	case minor < 0:
		return ""
	case minor > 0:
		return "go1." + strconv.Itoa(minor)
	}
	return "go1"
}

func oldestMinor(x Expr) int {
	switch x := x.(type) {
	case *AndExpr:
		return max(oldestMinor(x.X), oldestMinor(x.Y))
	case *OrExpr:
		return min(oldestMinor(x.X), oldestMinor(x.Y))
	case *TagExpr:
		digits, isRelease := strings.CutPrefix(x.Tag, "go1.")
		if minor, err := strconv.Atoi(digits); isRelease && err == nil || x.Tag == "go1" {
			return minor
		}
	}
	return -1
}

// pushNegations returns x, or its negation, in a form that negates only tags.
func pushNegations(x Expr, negate bool) Expr {
	switch x := x.(type) {
	case *NotExpr:
		return pushNegations(x.X, !negate)
	case *AndExpr:
		return join(pushNegations(x.X, negate), pushNegations(x.Y, negate), !negate)
	case *OrExpr:
		return join(pushNegations(x.X, negate), pushNegations(x.Y, negate), negate)
	}
	if negate {
		return &NotExpr{x}
	}
	return x
}

// join returns x && y or x || y. If x is nil, that is y.
func join(x, y Expr, both bool) Expr {
	switch {
	case x == nil:
		return y
	case both:
		return &AndExpr{x, y}
	}
	return &OrExpr{x, y}
}
