package cover

import (
	"go/ast"
	"go/scanner"
	"go/token"
)

// A place is a line and a byte column, both from 1.
type place struct{ line, column int }

// A block is a run of statements that execute together.
type block struct {
	start, end place
	statements int
	count      uint64
}

// A marker divides one file into blocks, and notes the text to insert so that each is counted.
// The division is the reference's, so that profiles of the two can be merged.
type marker struct {
	*instrumenter
	source     []byte
	file       *token.File
	name       string // as profiles spell it
	insertions []insertion
}

type insertion struct {
	offset int
	text   string
}

func (m *marker) insert(pos token.Pos, text string) {
	m.insertions = append(m.insertions, insertion{m.file.Offset(pos), text})
}

func placeOf(file *token.File, pos token.Pos) place {
	position := file.PositionFor(pos, false)
	return place{position.Line, position.Column}
}

// count adds a block, whose counter goes at pos.
func (m *marker) count(pos, start, end token.Pos, statements int) {
	b := block{start: placeOf(m.file, start), end: placeOf(m.file, end), statements: statements}
	m.insert(pos, m.newCounter(m.name, b)+increments[m.mode]+";")
}

func (m *marker) walk(node ast.Node) {
	if node != nil {
		ast.Inspect(node, m.visit)
	}
}

func (m *marker) visit(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.FuncDecl:
		return n.Name.Name != "_"
	case *ast.BlockStmt:
		if !holdsClauses(n) {
			m.braces(n, n.Lbrace)
		}
	case *ast.SwitchStmt:
		m.walk(n.Init)
		m.walk(n.Tag)
		return len(n.Body.List) > 0 && m.walkBody(n.Body)
	case *ast.TypeSwitchStmt:
		m.walk(n.Init)
		m.walk(n.Assign)
		return len(n.Body.List) > 0 && m.walkBody(n.Body)
	case *ast.SelectStmt:
		return len(n.Body.List) > 0
	case *ast.CaseClause:
		m.list(n.Body, n.Colon+1, n.Colon+1, n.End())
	case *ast.CommClause:
		m.list(n.Body, n.Colon+1, n.Colon+1, n.End())
	case *ast.IfStmt:
		m.walk(n.Init)
		m.walk(n.Cond)
		m.walk(n.Body)
		m.otherwise(n)
		return false
	}
	return true
}

// walkBody returns false, for a visit that has nothing left to descend into.
func (m *marker) walkBody(body *ast.BlockStmt) bool {
	for _, statement := range body.List {
		m.walk(statement)
	}
	return false
}

func holdsClauses(body *ast.BlockStmt) bool {
	if len(body.List) > 0 {
		switch body.List[0].(type) {
		case *ast.CaseClause, *ast.CommClause:
			return true
		}
	}
	return false
}

func (m *marker) braces(body *ast.BlockStmt, start token.Pos) {
	if len(body.List) == 0 {
		start++
	}
	m.list(body.List, body.Lbrace+1, start, body.End())
}

// otherwise handles an else branch. Its first block starts right after the keyword.
func (m *marker) otherwise(statement *ast.IfStmt) {
	if statement.Else == nil {
		return
	}
	gap := m.source[m.file.Offset(statement.Body.End()):m.file.Offset(statement.Else.Pos())]
	gapFile := token.NewFileSet().AddFile("", -1, len(gap))
	var words scanner.Scanner
	words.Init(gapFile, gap, nil, 0)
	keyword, _, _ := words.Scan()
	start := statement.Body.End() + token.Pos(gapFile.Offset(keyword)+len("else"))

	if body, ok := statement.Else.(*ast.BlockStmt); ok {
		m.braces(body, start)
		m.walkBody(body)
		return
	}
	m.insert(start, "{")
	m.list([]ast.Stmt{statement.Else}, start, start, statement.Else.End())
	m.walk(statement.Else)
	m.insert(statement.Else.End(), "}")
}

// list divides statements into blocks. The first is counted at pos. A list that is a single block spans start to end.
func (m *marker) list(statements []ast.Stmt, pos, start, end token.Pos) {
	length, divided := 0, false
	for i, statement := range statements {
		for statement != nil {
			if length == 0 && divided {
				pos, start = statement.Pos(), statement.Pos()
			}
			length++
			boundary, rest := boundaryOf(statement)
			if !boundary.IsValid() && divided && i == len(statements)-1 {
				boundary = statement.End()
			}
			if boundary.IsValid() {
				if boundary != start {
					m.count(pos, start, boundary, length)
				}
				length, divided = 0, true
			}
			statement = rest
		}
	}
	if !divided {
		m.count(pos, start, end, length)
	}
}

// boundaryOf returns where a statement ends its block, if it does. After a label that
// only goto can use, the rest of the statement starts the next block.
func boundaryOf(statement ast.Stmt) (boundary token.Pos, rest ast.Stmt) {
	var body *ast.BlockStmt
	switch s := statement.(type) {
	case *ast.LabeledStmt:
		switch s.Stmt.(type) {
		case *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
			return boundaryOf(s.Stmt)
		}
		return s.Pos(), s.Stmt
	case *ast.BlockStmt:
		body = s
	case *ast.IfStmt:
		body = s.Body
	case *ast.ForStmt:
		body = s.Body
	case *ast.RangeStmt:
		body = s.Body
	case *ast.SwitchStmt:
		body = s.Body
	case *ast.TypeSwitchStmt:
		body = s.Body
	case *ast.SelectStmt:
		body = s.Body
	}
	for node := range ast.Preorder(statement) {
		if literal, ok := node.(*ast.FuncLit); ok {
			return literal.Body.Lbrace, nil
		}
		if body != nil && node == body {
			return body.Lbrace, nil
		}
	}
	if _, jumps := statement.(*ast.BranchStmt); jumps || callsPanic(statement) {
		return statement.End(), nil
	}
	return token.NoPos, nil
}

func callsPanic(statement ast.Stmt) bool {
	if expression, ok := statement.(*ast.ExprStmt); ok {
		if call, ok := expression.X.(*ast.CallExpr); ok {
			name, _ := call.Fun.(*ast.Ident)
			return name != nil && name.Name == "panic" && len(call.Args) == 1
		}
	}
	return false
}
