// Package printer turns the syntax trees of go/ast back into text.
//
// It keeps the line breaks that the tree's positions record, and decides all other white space itself.
// For exactly the text that the formatting tools write, use go/format.
package printer

// Printing has three layers. The layout (expr.go, list.go, type.go, stmt.go, decl.go) walks the tree and asks for
// tokens and for the white space between them. The pen (pen.go, comments.go) settles each gap, once it knows
// which comments fall into it. The sheet (sheet.go) collects the text in cells and lines them up.

import (
	"fmt"
	"go/ast"
	"go/internal/style"
	"go/token"
	"io"
	"slices"
)

// A Mode is a set of options for printing.
type Mode uint

// The members of a Mode.
const (
	RawFormat Mode = 1 << iota // line nothing up: one tab stands between columns, whatever UseSpaces says
	TabIndent                  // indent with tabs even under UseSpaces
	UseSpaces                  // fill columns with spaces, not tabs
	SourcePos                  // add //line comments that lead back to the tree's positions
)

// A Config holds the options for printing.
type Config struct {
	Mode     Mode
	Tabwidth int // the distance between tab stops
	Indent   int // levels of indentation added to every line
}

// A CommentedNode is a node to be printed with those of the comments that lie within it or document it.
type CommentedNode struct {
	Node     any // an *ast.File, ast.Expr, ast.Decl, ast.Spec or ast.Stmt
	Comments []*ast.CommentGroup
}

// Fprint is [Config.Fprint] with no mode set and a tab stop every eight characters.
func Fprint(output io.Writer, fset *token.FileSet, node any) error {
	return (&Config{Tabwidth: 8}).Fprint(output, fset, node)
}

// Fprint writes node, whose positions belong to fset, to output. The node is an *ast.File, a *[CommentedNode],
// an ast.Expr, ast.Stmt, ast.Decl or ast.Spec, or a slice of ast.Stmt or ast.Decl.
func (cfg *Config) Fprint(output io.Writer, fset *token.FileSet, node any) error {
	p := &printer{normalNumbers: cfg.Mode&style.NormalNumbers != 0}
	p.reset(&locator{fset: fset})
	p.margin, p.lineDirectives = cfg.Indent, cfg.Mode&SourcePos != 0

	content, comments := splitComments(node)
	p.ownComments = comments == nil
	p.enqueue(comments)
	if file, ok := content.(*ast.File); ok {
		p.reserve(int(file.FileEnd - file.FileStart))
	}
	if !p.root(content) {
		return fmt.Errorf("go/printer: unsupported node type %T", content)
	}
	p.finish()
	if p.err != nil {
		return p.err
	}
	_, err := output.Write(hoistConstraints(p.render(cfg), p.constraintLines))
	return err
}

// A printer lays out a tree.
type printer struct {
	pen
	normalNumbers bool
	ownComments   bool     // there is no list of comments, so those that hang on nodes are printed
	ruler         *printer // reused for trial runs
}

// root prints anything that Fprint accepts, and reports whether node is such a thing.
func (p *printer) root(node any) bool {
	switch node := node.(type) {
	case ast.Expr:
		p.expr(node)
	case ast.Stmt:
		p.makeRoomForLabels([]ast.Stmt{node})
		p.stmt(node, false)
	case []ast.Stmt:
		p.makeRoomForLabels(node)
		p.statements(node, false, false)
	case ast.Decl:
		p.decl(node)
	case []ast.Decl:
		p.declarations(node)
	case ast.Spec:
		p.spec(node, aloneInGroup)
	case *ast.File:
		p.file(node)
	default:
		return false
	}
	return true
}

func (p *printer) makeRoomForLabels(list []ast.Stmt) {
	if slices.ContainsFunc(list, is[*ast.LabeledStmt]) {
		p.depth = 1
	}
}

// splitComments separates what is to be printed from the comments to mix in.
func splitComments(node any) (content any, comments []*ast.CommentGroup) {
	if commented, ok := node.(*CommentedNode); ok {
		node = commented.Node
		if inner, ok := node.(ast.Node); ok && commented.Comments != nil {
			return node, commentsAround(inner, commented.Comments)
		}
		if commented.Comments != nil {
			return commented, nil
		}
	}
	if file, ok := node.(*ast.File); ok {
		return file, file.Comments
	}
	return node, nil
}

func commentsAround(node ast.Node, all []*ast.CommentGroup) (within []*ast.CommentGroup) {
	start, end := node.Pos(), node.End()
	doc, trailing := attachedComments(node)
	if doc != nil {
		start = doc.Pos()
	}
	if trailing != nil {
		end = max(end, trailing.End())
	}
	for _, group := range all {
		if group.End() >= start && group.Pos() < end {
			within = append(within, group)
		}
	}
	return within
}

// attachedComments returns the comments that hang on the two ends of node.
func attachedComments(node ast.Node) (doc, trailing *ast.CommentGroup) {
	switch node := node.(type) {
	case *ast.File:
		if n := len(node.Comments); n > 0 {
			trailing = node.Comments[n-1]
		}
		return node.Doc, trailing
	case *ast.GenDecl:
		if n := len(node.Specs); n > 0 {
			_, trailing = attachedComments(node.Specs[n-1])
		}
		return node.Doc, trailing
	case *ast.FuncDecl:
		return node.Doc, nil
	case *ast.ImportSpec:
		return node.Doc, node.Comment
	case *ast.TypeSpec:
		return node.Doc, node.Comment
	case *ast.ValueSpec:
		return node.Doc, node.Comment
	}
	return nil, nil
}

// attached queues a comment that hangs on a node, unless comments come from a list.
func (p *printer) attached(group *ast.CommentGroup) {
	if group == nil || !p.ownComments || len(group.List) == 0 {
		return
	}
	if len(p.queue) > 1 {
		p.settle(p.locate(group.Pos()), token.ILLEGAL)
	}
	p.enqueue(append(p.queue, group))
}

// unbounded is a width that no line is taken to reach.
const unbounded = 1_000_000

// width returns the bytes that node takes if it is printed on one line. If it does not fit on
// one line, or is wider than limit, the result is above limit.
func (p *printer) width(node ast.Node, limit int) int {
	switch node := node.(type) {
	case *ast.Ident:
		return len(node.Name)
	case *ast.BasicLit:
		if node.Kind != token.STRING || node.Value != "" && node.Value[0] == '"' {
			return len(node.Value)
		}
	}
	if p.ruler == nil {
		p.ruler = &printer{ownComments: true}
	}
	ruler := p.ruler
	ruler.reset(p.locator)
	ruler.trial, ruler.limit = true, limit
	ruler.root(node)
	if !ruler.overflowed() {
		ruler.finish()
	}
	if ruler.overflowed() {
		return limit + 1
	}
	return len(ruler.text) + len(ruler.stops)
}

func is[T ast.Node, N ast.Node](node N) bool {
	_, ok := ast.Node(node).(T)
	return ok
}
