package ast

import "go/token"

// A File is one source file. As a node it runs from the package clause to the last declaration.
type File struct {
	Doc     *CommentGroup
	Package token.Pos
	Name    *Ident
	Decls   []Decl

	FileStart, FileEnd token.Pos // the whole text, comments included
	Scope              *Scope    // from object resolution: what the file declares
	Imports            []*ImportSpec
	Unresolved         []*Ident        // from object resolution: what it only uses
	Comments           []*CommentGroup // all of them, in source order
	GoVersion          string          // the oldest version that its //go:build line admits, or empty
}

// Pos implements [Node].
func (n *File) Pos() token.Pos { return n.Package }

// End implements [Node].
func (n *File) End() token.Pos {
	if len(n.Decls) > 0 {
		return last(n.Decls).End()
	}
	return n.Name.End()
}

// A FuncDecl declares a function or a method.
type FuncDecl struct {
	Doc  *CommentGroup
	Recv *FieldList // nil for a function
	Name *Ident
	Type *FuncType
	Body *BlockStmt // nil if it is implemented elsewhere
}

// Pos implements [Node].
func (n *FuncDecl) Pos() token.Pos { return n.Type.Pos() }

// End implements [Node].
func (n *FuncDecl) End() token.Pos {
	if n.Body != nil {
		return n.Body.End()
	}
	return n.Type.End()
}

func (*FuncDecl) declNode() {}

// A GenDecl is an import, const, type or var declaration, with one spec or a group in parentheses.
type GenDecl struct {
	Doc    *CommentGroup
	TokPos token.Pos
	Tok    token.Token
	Lparen token.Pos // NoPos outside a group, like Rparen
	Specs  []Spec
	Rparen token.Pos
}

// Pos implements [Node].
func (n *GenDecl) Pos() token.Pos { return n.TokPos }

// End implements [Node].
func (n *GenDecl) End() token.Pos {
	if n.Rparen.IsValid() {
		return n.Rparen + 1
	}
	return n.Specs[0].End()
}

func (*GenDecl) declNode() {}

// A BadDecl covers source that could not be read as a declaration.
type BadDecl struct {
	From, To token.Pos
}

// Pos implements [Node].
func (n *BadDecl) Pos() token.Pos { return n.From }

// End implements [Node].
func (n *BadDecl) End() token.Pos { return n.To }

func (*BadDecl) declNode() {}

// An ImportSpec imports one package.
type ImportSpec struct {
	Doc     *CommentGroup
	Name    *Ident // the local name, a dot or a blank, or nil
	Path    *BasicLit
	Comment *CommentGroup
	EndPos  token.Pos // if valid, what End returns
}

// Pos implements [Node].
func (n *ImportSpec) Pos() token.Pos {
	if n.Name != nil {
		return n.Name.Pos()
	}
	return n.Path.Pos()
}

// End implements [Node].
func (n *ImportSpec) End() token.Pos {
	if n.EndPos.IsValid() {
		return n.EndPos
	}
	return n.Path.End()
}

func (*ImportSpec) specNode() {}

// A TypeSpec declares one type or alias.
type TypeSpec struct {
	Doc        *CommentGroup
	Name       *Ident
	TypeParams *FieldList // may be nil
	Assign     token.Pos  // valid for an alias
	Type       Expr
	Comment    *CommentGroup
}

// Pos implements [Node].
func (n *TypeSpec) Pos() token.Pos { return n.Name.Pos() }

// End implements [Node].
func (n *TypeSpec) End() token.Pos { return n.Type.End() }

func (*TypeSpec) specNode() {}

// A ValueSpec declares constants or variables. Type and Values may be nil.
type ValueSpec struct {
	Doc     *CommentGroup
	Names   []*Ident
	Type    Expr
	Values  []Expr
	Comment *CommentGroup
}

// Pos implements [Node].
func (n *ValueSpec) Pos() token.Pos { return n.Names[0].Pos() }

// End implements [Node].
func (n *ValueSpec) End() token.Pos {
	switch {
	case len(n.Values) > 0:
		return last(n.Values).End()
	case n.Type != nil:
		return n.Type.End()
	}
	return last(n.Names).End()
}

func (*ValueSpec) specNode() {}
