package ast

import (
	"fmt"
	"iter"
)

// A Visitor guides [Walk]. Visit returns the visitor for the children of node, or nil to skip them.
type Visitor interface {
	Visit(node Node) (w Visitor)
}

// Walk visits node with v. Unless that returns nil, it walks each child in source order
// with the visitor returned, and finally passes nil to that visitor.
func Walk(v Visitor, node Node) {
	if v = v.Visit(node); v == nil {
		return
	}
	switch n := node.(type) {
	case *Ident, *BasicLit, *Comment, *EmptyStmt, *BadExpr, *BadStmt, *BadDecl:
	case Expr:
		walkExpr(v, n)
	case Stmt:
		walkStmt(v, n)
	default:
		walkOther(v, n)
	}
	v.Visit(nil)
}

// visit walks a child that may be absent.
func visit[N interface {
	Node
	comparable
}](v Visitor, child N) {
	var absent N
	if child != absent {
		Walk(v, child)
	}
}

func visitAll[N Node](v Visitor, children []N) {
	for _, child := range children {
		Walk(v, child)
	}
}

func visitPair(v Visitor, first, second Expr) {
	visit(v, first)
	visit(v, second)
}

func visitHeaded[N Node](v Visitor, head Node, rest []N) {
	visit(v, head)
	visitAll(v, rest)
}

// visitControl walks a statement made of a header and a block.
func visitControl(v Visitor, init, subject, extra Node, body *BlockStmt) {
	visit(v, init)
	visit(v, subject)
	visit(v, extra)
	visit(v, body)
}

func walkExpr(v Visitor, node Expr) {
	switch n := node.(type) {
	case *SelectorExpr:
		visit(v, n.X)
		visit(v, n.Sel)
	case *CallExpr:
		visitHeaded(v, n.Fun, n.Args)
	case *BinaryExpr:
		visitPair(v, n.X, n.Y)
	case *UnaryExpr:
		visit(v, n.X)
	case *StarExpr:
		visit(v, n.X)
	case *ParenExpr:
		visit(v, n.X)
	case *IndexExpr:
		visitPair(v, n.X, n.Index)
	case *IndexListExpr:
		visitHeaded(v, n.X, n.Indices)
	case *SliceExpr:
		visitPair(v, n.X, n.Low)
		visitPair(v, n.High, n.Max)
	case *TypeAssertExpr:
		visitPair(v, n.X, n.Type)
	case *CompositeLit:
		visitHeaded(v, n.Type, n.Elts)
	case *KeyValueExpr:
		visitPair(v, n.Key, n.Value)
	case *FuncLit:
		visit(v, n.Type)
		visit(v, n.Body)
	case *Ellipsis:
		visit(v, n.Elt)
	case *ArrayType:
		visitPair(v, n.Len, n.Elt)
	case *MapType:
		visitPair(v, n.Key, n.Value)
	case *ChanType:
		visit(v, n.Value)
	case *StructType:
		visit(v, n.Fields)
	case *InterfaceType:
		visit(v, n.Methods)
	case *FuncType:
		visit(v, n.TypeParams)
		visit(v, n.Params)
		visit(v, n.Results)
	default:
		unknownNode(n)
	}
}

func walkStmt(v Visitor, node Stmt) {
	switch n := node.(type) {
	case *AssignStmt:
		visitAll(v, n.Lhs)
		visitAll(v, n.Rhs)
	case *BlockStmt:
		visitAll(v, n.List)
	case *ExprStmt:
		visit(v, n.X)
	case *ReturnStmt:
		visitAll(v, n.Results)
	case *IfStmt:
		visitControl(v, n.Init, n.Cond, nil, n.Body)
		visit(v, n.Else)
	case *ForStmt:
		visitControl(v, n.Init, n.Cond, n.Post, n.Body)
	case *RangeStmt:
		visitControl(v, n.Key, n.Value, n.X, n.Body)
	case *SwitchStmt:
		visitControl(v, n.Init, n.Tag, nil, n.Body)
	case *TypeSwitchStmt:
		visitControl(v, n.Init, n.Assign, nil, n.Body)
	case *SelectStmt:
		visit(v, n.Body)
	case *CaseClause:
		visitAll(v, n.List)
		visitAll(v, n.Body)
	case *CommClause:
		visitHeaded(v, n.Comm, n.Body)
	case *IncDecStmt:
		visit(v, n.X)
	case *SendStmt:
		visitPair(v, n.Chan, n.Value)
	case *DeclStmt:
		visit(v, n.Decl)
	case *GoStmt:
		visit(v, n.Call)
	case *DeferStmt:
		visit(v, n.Call)
	case *BranchStmt:
		visit(v, n.Label)
	case *LabeledStmt:
		visit(v, n.Label)
		visit(v, n.Stmt)
	default:
		unknownNode(n)
	}
}

func walkOther(v Visitor, node Node) {
	switch n := node.(type) {
	case *FieldList:
		visitAll(v, n.List)
	case *Field:
		visit(v, n.Doc)
		visitAll(v, n.Names)
		visit(v, n.Type)
		visit(v, n.Tag)
		visit(v, n.Comment)
	case *CommentGroup:
		visitAll(v, n.List)
	case *GenDecl:
		visit(v, n.Doc)
		visitAll(v, n.Specs)
	case *ValueSpec:
		visit(v, n.Doc)
		visitAll(v, n.Names)
		visitHeaded(v, n.Type, n.Values)
		visit(v, n.Comment)
	case *TypeSpec:
		visit(v, n.Doc)
		visit(v, n.Name)
		visit(v, n.TypeParams)
		visit(v, n.Type)
		visit(v, n.Comment)
	case *ImportSpec:
		visit(v, n.Doc)
		visit(v, n.Name)
		visit(v, n.Path)
		visit(v, n.Comment)
	case *FuncDecl:
		visit(v, n.Doc)
		visit(v, n.Recv)
		visit(v, n.Name)
		visit(v, n.Type)
		visit(v, n.Body)
	case *File: // comments that belong to no node are left out
		visit(v, n.Doc)
		visit(v, n.Name)
		visitAll(v, n.Decls)
	case *Package:
		for _, name := range sortedNames(n.Files) {
			Walk(v, n.Files[name])
		}
	default:
		unknownNode(n)
	}
}

func unknownNode(n Node) {
	panic(fmt.Sprintf("ast.Walk: unexpected node type %T", n))
}

// A visitorFunc visits a whole tree with one function.
type visitorFunc func(Node) bool

func (f visitorFunc) Visit(node Node) Visitor {
	if !f(node) {
		return nil
	}
	return f
}

// Inspect calls f(node). If that returns true, it inspects each child in source order and then calls f(nil).
func Inspect(node Node, f func(Node) bool) { Walk(visitorFunc(f), node) }

// Preorder yields root and all its descendants, each parent before its children.
func Preorder(root Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		stopped := false
		Inspect(root, func(n Node) bool {
			if n != nil && !stopped {
				stopped = !yield(n)
			}
			return !stopped
		})
	}
}

// PreorderStack calls f for root and its descendants, with the ancestors of each appended to stack.
// Where f returns false the node's children are skipped. Unlike [Inspect], it never passes nil.
func PreorderStack(root Node, stack []Node, f func(n Node, stack []Node) bool) {
	Inspect(root, func(n Node) bool {
		if n == nil {
			stack = stack[:len(stack)-1]
			return true
		}
		descend := f(n, stack)
		if descend {
			stack = append(stack, n)
		}
		return descend
	})
}
