// Package ast defines the syntax tree of Go source, and ways to walk, filter and print it.
//
// Nodes record the positions of their tokens, so that a tree can be printed with its comments in place.
package ast

import "go/token"

// A Node is any part of a syntax tree.
type Node interface {
	// Pos returns the position of the node's first byte.
	Pos() token.Pos
	// End returns the position just past its last byte.
	End() token.Pos
}

// An Expr is an expression or a type.
type Expr interface {
	Node
	exprNode()
}

// A Spec is an entry of a [GenDecl]: an [*ImportSpec], a [*TypeSpec] or a [*ValueSpec].
type Spec interface {
	Node
	specNode()
}

// A Decl is a declaration.
type Decl interface {
	Node
	declNode()
}

// A Stmt is a statement, or a clause of a switch or select.
type Stmt interface {
	Node
	stmtNode()
}

// after returns where text ends if it starts at pos.
func after(pos token.Pos, text string) token.Pos { return pos + token.Pos(len(text)) }

func last[T any](list []T) T { return list[len(list)-1] }

// NewIdent returns an identifier that has no position.
func NewIdent(name string) *Ident { return &Ident{Name: name} }

// IsExported reports whether the first character of name is an upper-case letter.
func IsExported(name string) bool { return token.IsExported(name) }

// IsExported reports whether other packages can refer to the name.
func (n *Ident) IsExported() bool { return token.IsExported(n.Name) }

// String returns the name, or "<nil>" for a nil identifier.
func (n *Ident) String() string {
	if n == nil {
		return "<nil>"
	}
	return n.Name
}

// Unparen strips all parentheses from around e.
func Unparen(e Expr) Expr {
	for paren, ok := e.(*ParenExpr); ok; paren, ok = e.(*ParenExpr) {
		e = paren.X
	}
	return e
}
