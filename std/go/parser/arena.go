package parser

import "go/ast"

// maxChunk bounds both the waste at the end of a file and what one surviving node keeps alive.
const maxChunk = 128

// A pool hands out nodes from arrays that double in size, to save calls of the allocator.
type pool[T any] struct {
	chunk []T
	used  int
}

func (p *pool[T]) new() *T {
	if p.used == len(p.chunk) {
		p.refill()
	}
	p.used++
	return &p.chunk[p.used-1]
}

func (p *pool[T]) refill() {
	p.chunk, p.used = make([]T, min(2*len(p.chunk)+2, maxChunk)), 0
}

// A lists builds slices. Items wait on a stack, so lists may nest, and a finished list
// is cut to measure from a shared array. It has no spare capacity: appending to it is safe.
type lists[T any] struct {
	stack []T
	chunk []T
	used  int
}

func (l *lists[T]) begin() int  { return len(l.stack) }
func (l *lists[T]) push(item T) { l.stack = append(l.stack, item) }

// finish returns the items pushed since begin returned mark, or nil if there are none.
func (l *lists[T]) finish(mark int) []T {
	if mark == len(l.stack) {
		return nil
	}
	list := l.reserve(len(l.stack) - mark)
	copy(list, l.stack[mark:])
	l.stack = l.stack[:mark]
	return list
}

func (l *lists[T]) one(item T) []T {
	list := l.reserve(1)
	list[0] = item
	return list
}

func (l *lists[T]) reserve(n int) []T {
	if l.used+n > len(l.chunk) {
		if n > maxChunk/4 {
			return make([]T, n)
		}
		l.chunk, l.used = make([]T, min(2*len(l.chunk)+n, maxChunk)), 0
	}
	l.used += n
	return l.chunk[l.used-n : l.used : l.used]
}

// An arena allocates the nodes and lists that are common. The rest come from the heap one by one.
type arena struct {
	idents     pool[ast.Ident]
	literals   pool[ast.BasicLit]
	selectors  pool[ast.SelectorExpr]
	calls      pool[ast.CallExpr]
	binaries   pool[ast.BinaryExpr]
	unaries    pool[ast.UnaryExpr]
	stars      pool[ast.StarExpr]
	indexes    pool[ast.IndexExpr]
	pairs      pool[ast.KeyValueExpr]
	composites pool[ast.CompositeLit]
	assigns    pool[ast.AssignStmt]
	exprStmts  pool[ast.ExprStmt]
	returns    pool[ast.ReturnStmt]
	ifs        pool[ast.IfStmt]
	blocks     pool[ast.BlockStmt]
	fields     pool[ast.Field]
	fieldLists pool[ast.FieldList]
	comments   pool[ast.Comment]
	groups     pool[ast.CommentGroup]

	exprList    lists[ast.Expr]
	stmtList    lists[ast.Stmt]
	nameList    lists[*ast.Ident]
	fieldList   lists[*ast.Field]
	commentList lists[*ast.Comment]
}

func (a *arena) newField(names []*ast.Ident, typ ast.Expr) *ast.Field {
	field := a.fields.new()
	field.Names, field.Type = names, typ
	return field
}
