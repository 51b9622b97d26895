package doc

// This file makes main packages of examples.

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// asMain returns fn under the name main, and comments without the one that states its output.
func asMain(fn *ast.FuncDecl, comments []*ast.CommentGroup) (*ast.FuncDecl, []*ast.CommentGroup) {
	main := *fn
	main.Name = ast.NewIdent("main")
	if fn.Body == nil {
		return &main, comments
	}
	if output := findOutput(fn.Body, comments).comment; output != nil {
		main.Body = &ast.BlockStmt{Lbrace: fn.Body.Lbrace, List: fn.Body.List, Rbrace: output.Pos()}
		comments = slices.DeleteFunc(slices.Clone(comments), func(group *ast.CommentGroup) bool { return group == output })
	}
	return &main, comments
}

func wholeProgram(file *ast.File) *ast.File {
	program := *file
	program.Name, program.Decls = ast.NewIdent("main"), slices.Clone(file.Decls)
	if len(file.Comments) > 0 && strings.HasPrefix(file.Comments[0].Text(), "Copyright") {
		program.Comments = file.Comments[1:]
	}
	for i, decl := range program.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv == nil && isNamed(fn, "Example") {
			program.Decls[i], program.Comments = asMain(fn, program.Comments)
		}
	}
	return &program
}

// extractProgram returns example with just what it needs of file, or nil if it needs more than the file has.
func extractProgram(file *ast.File, example *ast.FuncDecl) *ast.File {
	if !strings.HasSuffix(file.Name.Name, "_test") {
		return nil
	}
	needs := newNeeds(file)
	needs.scan(example.Body)
	imports, blank, ok := needs.imports(file)
	if !ok {
		return nil
	}

	main, comments := asMain(example, commentsWithin(example.Body, file.Comments))
	main.Doc = nil
	// Any valid position makes the printer write the parentheses.
	decls := []ast.Decl{&ast.GenDecl{Tok: token.IMPORT, Lparen: 1, Specs: imports, Rparen: 1}}
	for _, spec := range blank {
		decls = append(decls, &ast.GenDecl{TokPos: spec.Pos(), Tok: token.IMPORT, Specs: []ast.Spec{spec}})
		comments = append(comments, spec.Doc)
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl == example {
				decls = append(decls, main)
			} else if needs.reached[decl] {
				decls, comments = append(decls, decl), append(comments, decl.Doc)
			}
		case *ast.GenDecl:
			if part := needs.partOf(decl); part != nil {
				decls, comments = append(decls, part), append(comments, decl.Doc)
			}
		}
	}
	comments = slices.DeleteFunc(comments, func(group *ast.CommentGroup) bool { return group == nil })
	slices.SortFunc(comments, func(a, b *ast.CommentGroup) int { return cmp.Compare(a.Pos(), b.Pos()) })
	return &ast.File{Name: ast.NewIdent("main"), Decls: decls, Comments: comments}
}

// needs tracks what an example refers to, directly or not.
type needs struct {
	scope   *ast.Scope
	sources map[string][]ast.Node // the functions and specs that a top-level name brings with it
	reached map[ast.Node]bool
	outside map[string]bool // names that the file does not declare
}

func newNeeds(file *ast.File) *needs {
	n := &needs{file.Scope, map[string][]ast.Node{}, map[ast.Node]bool{}, map[string]bool{}}
	add := func(name string, node ast.Node) { n.sources[name] = append(n.sources[name], node) }
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil {
				add(decl.Name.Name, decl)
			} else if len(decl.Recv.List) == 1 {
				add(localName(decl.Recv.List[0].Type), decl)
			}
		case *ast.GenDecl:
			isIndivisible := dependsOnOrder(decl)
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					add(spec.Name.Name, spec)
				case *ast.ValueSpec:
					for _, name := range spec.Names {
						if isIndivisible {
							add(name.Name, decl)
						} else {
							add(name.Name, spec)
						}
					}
				}
			}
		}
	}
	return n
}

// dependsOnOrder reports whether decl has constants that use iota or repeat the line before.
func dependsOnOrder(decl *ast.GenDecl) bool {
	if decl.Tok != token.CONST {
		return false
	}
	for node := range ast.Preorder(decl) {
		if name, ok := node.(*ast.Ident); ok && name.Name == "iota" {
			return true
		}
		if spec, ok := node.(*ast.ValueSpec); ok && spec.Values == nil {
			return true
		}
	}
	return false
}

func (n *needs) scan(root ast.Node) {
	n.reached[root] = true
	members := map[*ast.Ident]bool{} // names of fields and methods, which no scope holds
	for node := range ast.Preorder(root) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			members[node.Sel] = true
		case *ast.FuncDecl:
			members[node.Name] = true
		case *ast.KeyValueExpr:
			if key, ok := node.Key.(*ast.Ident); ok && key.Obj == nil {
				members[key] = true
			}
		case *ast.Ident:
			isLocal := node.Obj != nil && (n.scope == nil || n.scope.Lookup(node.Name) != node.Obj)
			if !isLocal && !members[node] && node.Name != "_" {
				n.use(node.Name)
			}
		}
	}
}

func (n *needs) use(name string) {
	if n.sources[name] == nil {
		n.outside[name] = true
	}
	for _, source := range n.sources[name] {
		if !n.reached[source] {
			n.scan(source)
		}
	}
}

// partOf returns decl without the specs that are not needed, or nil if none is.
func (n *needs) partOf(decl *ast.GenDecl) *ast.GenDecl {
	if n.reached[decl] {
		return decl
	}
	part := *decl
	part.Specs = slices.DeleteFunc(slices.Clone(decl.Specs), func(spec ast.Spec) bool { return !n.reached[spec] })
	switch len(part.Specs) {
	case 0:
		return nil
	case 1:
		part.Lparen, part.Rparen = token.NoPos, token.NoPos
	}
	return &part
}

// imports returns the imports to keep, and whether they account for every outside name.
func (n *needs) imports(file *ast.File) (named []ast.Spec, blank []*ast.ImportSpec, ok bool) {
	var groupStart, previousEnd token.Pos
	for _, spec := range importsOf(file) {
		// A line break and a tab separate the imports of one group. Those that are kept all get its
		// first position, so that the others leave no gaps.
		if !groupStart.IsValid() || spec.Pos() > previousEnd+2 {
			groupStart = spec.Pos()
		}
		if previousEnd = spec.End(); spec.Comment != nil {
			previousEnd = spec.Comment.End()
		}
		switch name, path := describeImport(spec); {
		case name == "." || path == "syscall/js":
			return nil, nil, false
		case name == "_":
			blank = append(blank, spec)
		case n.outside[name]:
			delete(n.outside, name)
			kept := &ast.ImportSpec{Path: &ast.BasicLit{ValuePos: groupStart, Kind: token.STRING, Value: spec.Path.Value}}
			if spec.Name != nil {
				kept.Name = &ast.Ident{NamePos: groupStart, Name: name}
			}
			named = append(named, kept)
		}
	}
	for name := range n.outside {
		if !IsPredeclared(name) {
			return nil, nil, false
		}
	}
	return named, blank, true
}
