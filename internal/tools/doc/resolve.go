package doc

import (
	"go/ast"
	"go/doc"
	"go/token"
	"strconv"
)

// A resolver finds what identifiers refer to. Scopes are enough for that, so no other package is read.
type resolver struct {
	source   *source
	declared map[string]token.Pos              // the package's top-level names
	imports  map[*token.File]map[string]string // paths by name; "." has a dot import
	local    map[*ast.Ident]bool               // parameters, fields, labels and the like
}

func newResolver(s *source) *resolver {
	r := &resolver{s, map[string]token.Pos{}, map[*token.File]map[string]string{}, map[*ast.Ident]bool{}}
	for _, file := range s.files {
		for name, object := range file.Scope.Objects {
			r.declared[name] = object.Pos()
		}
		r.addFile(file)
	}
	return r
}

func (r *resolver) addFile(file *ast.File) {
	paths := map[string]string{}
	r.imports[r.source.fset.File(file.Package)] = paths
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		if spec.Name != nil {
			paths[spec.Name.Name] = path
		} else {
			paths[r.source.ImportNames[path]] = path
		}
	}

	outer := map[*ast.Ident]bool{}
	for _, name := range file.Unresolved {
		outer[name] = true
	}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.Ident:
			if !outer[node] && (node.Obj == nil || node.Obj != file.Scope.Lookup(node.Name)) {
				r.local[node] = true
			}
		case *ast.KeyValueExpr: // without types, a field's name cannot be told from a constant
			if key, ok := node.Key.(*ast.Ident); ok {
				r.local[key] = true
			}
		}
	}
}

// links returns the destination of each identifier below root that has one.
// own gives that of one of the package's own names.
func (r *resolver) links(root ast.Node, own func(name string) *Link) map[*ast.Ident]*Link {
	links := map[*ast.Ident]*Link{}
	imports := r.imports[r.source.fset.File(root.Pos())]
	for node := range ast.Preorder(root) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			links[node.Sel] = nil
			if pkg, ok := node.X.(*ast.Ident); ok && !r.local[pkg] && imports[pkg.Name] != "" && imports[pkg.Name] != "C" {
				links[pkg] = &Link{Package: imports[pkg.Name]}
				links[node.Sel] = &Link{Package: imports[pkg.Name], Anchor: node.Sel.Name}
			}
		case *ast.Ident:
			if _, isSettled := links[node]; isSettled || r.local[node] {
				continue
			}
			if r.declared[node.Name].IsValid() {
				links[node] = own(node.Name)
			} else if doc.IsPredeclared(node.Name) {
				links[node] = &Link{Package: "builtin", Anchor: node.Name}
			} else if imports["."] != "" && node.IsExported() {
				links[node] = &Link{Package: imports["."], Anchor: node.Name}
			}
		}
	}
	return links
}

// sourceLink leads to the line that declares one of the package's names.
func (r *resolver) sourceLink(name string) *Link {
	at := r.source.position(r.declared[name])
	return &Link{Package: r.source.Path, File: at.Filename, Line: at.Line}
}
