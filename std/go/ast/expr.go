package ast

import "go/token"

// A BadExpr covers source that could not be read as an expression.
type BadExpr struct {
	From, To token.Pos
}

// Pos implements [Node].
func (n *BadExpr) Pos() token.Pos { return n.From }

// End implements [Node].
func (n *BadExpr) End() token.Pos { return n.To }

func (*BadExpr) exprNode() {}

// A BasicLit is a number, a rune or a string, as written.
type BasicLit struct {
	ValuePos token.Pos
	ValueEnd token.Pos   // optional: End falls back on the length of Value
	Kind     token.Token // INT, FLOAT, IMAG, CHAR or STRING
	Value    string      // with its quotes, and without the carriage returns of a raw string
}

// Pos implements [Node].
func (n *BasicLit) Pos() token.Pos { return n.ValuePos }

// End implements [Node].
func (n *BasicLit) End() token.Pos {
	if n.ValueEnd.IsValid() {
		return n.ValueEnd
	}
	return after(n.ValuePos, n.Value)
}

func (*BasicLit) exprNode() {}

// A BinaryExpr is X Op Y.
type BinaryExpr struct {
	X     Expr
	OpPos token.Pos
	Op    token.Token
	Y     Expr
}

// Pos implements [Node].
func (n *BinaryExpr) Pos() token.Pos { return n.X.Pos() }

// End implements [Node].
func (n *BinaryExpr) End() token.Pos { return n.Y.End() }

func (*BinaryExpr) exprNode() {}

// A CallExpr is Fun(Args): a call or a conversion.
type CallExpr struct {
	Fun      Expr
	Lparen   token.Pos
	Args     []Expr
	Ellipsis token.Pos // valid if the last argument is spread
	Rparen   token.Pos
}

// Pos implements [Node].
func (n *CallExpr) Pos() token.Pos { return n.Fun.Pos() }

// End implements [Node].
func (n *CallExpr) End() token.Pos { return n.Rparen + 1 }

func (*CallExpr) exprNode() {}

// A CompositeLit is Type{Elts}.
type CompositeLit struct {
	Type       Expr // nil if the enclosing literal implies it
	Lbrace     token.Pos
	Elts       []Expr
	Rbrace     token.Pos
	Incomplete bool // a filter has removed elements
}

// Pos implements [Node].
func (n *CompositeLit) Pos() token.Pos {
	if n.Type != nil {
		return n.Type.Pos()
	}
	return n.Lbrace
}

// End implements [Node].
func (n *CompositeLit) End() token.Pos { return n.Rbrace + 1 }

func (*CompositeLit) exprNode() {}

// An Ellipsis is the ...Elt of a variadic parameter, or the length in [...]T.
type Ellipsis struct {
	Ellipsis token.Pos
	Elt      Expr // nil in an array type
}

// Pos implements [Node].
func (n *Ellipsis) Pos() token.Pos { return n.Ellipsis }

// End implements [Node].
func (n *Ellipsis) End() token.Pos {
	if n.Elt != nil {
		return n.Elt.End()
	}
	return after(n.Ellipsis, "...")
}

func (*Ellipsis) exprNode() {}

// A FuncLit is an anonymous function.
type FuncLit struct {
	Type *FuncType
	Body *BlockStmt
}

// Pos implements [Node].
func (n *FuncLit) Pos() token.Pos { return n.Type.Pos() }

// End implements [Node].
func (n *FuncLit) End() token.Pos { return n.Body.End() }

func (*FuncLit) exprNode() {}

// An Ident is a name.
type Ident struct {
	NamePos token.Pos
	Name    string
	Obj     *Object // set by the parser's deprecated object resolution
}

// Pos implements [Node].
func (n *Ident) Pos() token.Pos { return n.NamePos }

// End implements [Node].
func (n *Ident) End() token.Pos { return after(n.NamePos, n.Name) }

func (*Ident) exprNode() {}

// An IndexExpr is X[Index]: an element, or an instance with one type argument.
type IndexExpr struct {
	X      Expr
	Lbrack token.Pos
	Index  Expr
	Rbrack token.Pos
}

// Pos implements [Node].
func (n *IndexExpr) Pos() token.Pos { return n.X.Pos() }

// End implements [Node].
func (n *IndexExpr) End() token.Pos { return n.Rbrack + 1 }

func (*IndexExpr) exprNode() {}

// A KeyValueExpr is the element Key: Value of a composite literal.
type KeyValueExpr struct {
	Key   Expr
	Colon token.Pos
	Value Expr
}

// Pos implements [Node].
func (n *KeyValueExpr) Pos() token.Pos { return n.Key.Pos() }

// End implements [Node].
func (n *KeyValueExpr) End() token.Pos { return n.Value.End() }

func (*KeyValueExpr) exprNode() {}

// An IndexListExpr is X[Indices]: an instance with several type arguments.
type IndexListExpr struct {
	X       Expr
	Lbrack  token.Pos
	Indices []Expr
	Rbrack  token.Pos
}

// Pos implements [Node].
func (n *IndexListExpr) Pos() token.Pos { return n.X.Pos() }

// End implements [Node].
func (n *IndexListExpr) End() token.Pos { return n.Rbrack + 1 }

func (*IndexListExpr) exprNode() {}

// A ParenExpr is (X).
type ParenExpr struct {
	Lparen token.Pos
	X      Expr
	Rparen token.Pos
}

// Pos implements [Node].
func (n *ParenExpr) Pos() token.Pos { return n.Lparen }

// End implements [Node].
func (n *ParenExpr) End() token.Pos { return n.Rparen + 1 }

func (*ParenExpr) exprNode() {}

// A SelectorExpr is X.Sel.
type SelectorExpr struct {
	X   Expr
	Sel *Ident
}

// Pos implements [Node].
func (n *SelectorExpr) Pos() token.Pos { return n.X.Pos() }

// End implements [Node].
func (n *SelectorExpr) End() token.Pos { return n.Sel.End() }

func (*SelectorExpr) exprNode() {}

// A SliceExpr is X[Low:High] or X[Low:High:Max]. An omitted bound is nil.
type SliceExpr struct {
	X      Expr
	Lbrack token.Pos
	Low    Expr
	High   Expr
	Max    Expr
	Slice3 bool // there are two colons
	Rbrack token.Pos
}

// Pos implements [Node].
func (n *SliceExpr) Pos() token.Pos { return n.X.Pos() }

// End implements [Node].
func (n *SliceExpr) End() token.Pos { return n.Rbrack + 1 }

func (*SliceExpr) exprNode() {}

// A StarExpr is *X: an indirection or a pointer type.
type StarExpr struct {
	Star token.Pos
	X    Expr
}

// Pos implements [Node].
func (n *StarExpr) Pos() token.Pos { return n.Star }

// End implements [Node].
func (n *StarExpr) End() token.Pos { return n.X.End() }

func (*StarExpr) exprNode() {}

// A TypeAssertExpr is X.(Type).
type TypeAssertExpr struct {
	X      Expr
	Lparen token.Pos
	Type   Expr // nil in the X.(type) of a type switch
	Rparen token.Pos
}

// Pos implements [Node].
func (n *TypeAssertExpr) Pos() token.Pos { return n.X.Pos() }

// End implements [Node].
func (n *TypeAssertExpr) End() token.Pos { return n.Rparen + 1 }

func (*TypeAssertExpr) exprNode() {}

// A UnaryExpr is Op X, for any operator but *.
type UnaryExpr struct {
	OpPos token.Pos
	Op    token.Token
	X     Expr
}

// Pos implements [Node].
func (n *UnaryExpr) Pos() token.Pos { return n.OpPos }

// End implements [Node].
func (n *UnaryExpr) End() token.Pos { return n.X.End() }

func (*UnaryExpr) exprNode() {}
