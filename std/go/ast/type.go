package ast

import "go/token"

// A ChanDir is the set of operations that a channel type allows.
type ChanDir int

// The members of a ChanDir.
const (
	SEND ChanDir = 1
	RECV ChanDir = 2
)

// An ArrayType is [Len]Elt, or the slice type []Elt.
type ArrayType struct {
	Lbrack token.Pos
	Len    Expr // nil for a slice, an *Ellipsis for [...]
	Elt    Expr
}

// Pos implements [Node].
func (n *ArrayType) Pos() token.Pos { return n.Lbrack }

// End implements [Node].
func (n *ArrayType) End() token.Pos { return n.Elt.End() }

func (*ArrayType) exprNode() {}

// A ChanType is chan Value, chan<- Value or <-chan Value.
type ChanType struct {
	Begin token.Pos // of the first token
	Arrow token.Pos // NoPos if there is no arrow
	Dir   ChanDir
	Value Expr
}

// Pos implements [Node].
func (n *ChanType) Pos() token.Pos { return n.Begin }

// End implements [Node].
func (n *ChanType) End() token.Pos { return n.Value.End() }

func (*ChanType) exprNode() {}

// A FuncType is a signature.
type FuncType struct {
	Func       token.Pos  // NoPos for the method of an interface
	TypeParams *FieldList // may be nil
	Params     *FieldList
	Results    *FieldList // may be nil
}

// Pos implements [Node].
func (n *FuncType) Pos() token.Pos {
	if !n.Func.IsValid() && n.Params != nil {
		return n.Params.Pos()
	}
	return n.Func
}

// End implements [Node].
func (n *FuncType) End() token.Pos {
	if n.Results != nil {
		return n.Results.End()
	}
	return n.Params.End()
}

func (*FuncType) exprNode() {}

// An InterfaceType is interface{Methods}.
type InterfaceType struct {
	Interface  token.Pos
	Methods    *FieldList // methods, and embedded elements without names
	Incomplete bool       // a filter has removed elements
}

// Pos implements [Node].
func (n *InterfaceType) Pos() token.Pos { return n.Interface }

// End implements [Node].
func (n *InterfaceType) End() token.Pos { return n.Methods.End() }

func (*InterfaceType) exprNode() {}

// A MapType is map[Key]Value.
type MapType struct {
	Map   token.Pos
	Key   Expr
	Value Expr
}

// Pos implements [Node].
func (n *MapType) Pos() token.Pos { return n.Map }

// End implements [Node].
func (n *MapType) End() token.Pos { return n.Value.End() }

func (*MapType) exprNode() {}

// A StructType is struct{Fields}.
type StructType struct {
	Struct     token.Pos
	Fields     *FieldList
	Incomplete bool // a filter has removed fields
}

// Pos implements [Node].
func (n *StructType) Pos() token.Pos { return n.Struct }

// End implements [Node].
func (n *StructType) End() token.Pos { return n.Fields.End() }

func (*StructType) exprNode() {}

// A Field is one entry of a struct, an interface or a parameter list: some names and their type.
// Any part may be nil: embedded fields and unnamed parameters have no Names.
type Field struct {
	Doc     *CommentGroup
	Names   []*Ident
	Type    Expr
	Tag     *BasicLit
	Comment *CommentGroup // at the end of the line
}

// Pos implements [Node].
func (n *Field) Pos() token.Pos {
	switch {
	case len(n.Names) > 0:
		return n.Names[0].Pos()
	case n.Type != nil:
		return n.Type.Pos()
	}
	return token.NoPos
}

// End implements [Node].
func (n *Field) End() token.Pos {
	switch {
	case n.Tag != nil:
		return n.Tag.End()
	case n.Type != nil:
		return n.Type.End()
	case len(n.Names) > 0:
		return last(n.Names).End()
	}
	return token.NoPos
}

// A FieldList holds fields and the brackets around them. A lone result type has no brackets.
type FieldList struct {
	Opening token.Pos
	List    []*Field
	Closing token.Pos
}

// Pos implements [Node].
func (n *FieldList) Pos() token.Pos {
	if !n.Opening.IsValid() && len(n.List) > 0 {
		return n.List[0].Pos()
	}
	return n.Opening
}

// End implements [Node].
func (n *FieldList) End() token.Pos {
	switch {
	case n.Closing.IsValid():
		return n.Closing + 1
	case len(n.List) > 0:
		return last(n.List).End()
	}
	return token.NoPos
}

// NumFields counts the fields that the list declares, each name by itself. A nil list has none.
func (n *FieldList) NumFields() int {
	if n == nil {
		return 0
	}
	count := 0
	for _, field := range n.List {
		count += max(len(field.Names), 1)
	}
	return count
}
