package doc

import (
	"cmp"
	"go/ast"
	"go/doc"
	"go/token"
	"slices"
	"strings"
)

// A detail says how much of a [Package] to fill in.
type detail int

const (
	outline detail = iota // names and comments, for searching
	plain                 // declarations and examples too, as text
	page                  // all of it as spans and blocks
)

type describer struct {
	*loaded
	level detail
}

func (l *loaded) describe(level detail) *Package {
	d, docs := describer{l, level}, l.docs
	p := &Package{ImportPath: l.Path, Name: docs.Name, Comment: d.comment(docs.Doc), Imports: docs.Imports, Errors: l.problems}
	p.Symbols = slices.Concat(d.values(docs.Consts), d.values(docs.Vars), d.funcs(docs.Funcs, ""))
	for _, t := range docs.Types {
		p.Symbols = append(p.Symbols, d.typ(t))
	}
	p.Examples = d.examples(docs.Examples)
	for _, note := range docs.Notes["BUG"] {
		p.Bugs = append(p.Bugs, d.comment(note.Body))
	}
	return p
}

func (d describer) symbol(kind, name string, at token.Pos, text string) *Symbol {
	position := d.position(at)
	return &Symbol{Kind: kind, Name: name, Comment: d.comment(text), File: position.Filename, Line: position.Line}
}

// part describes a name within a declaration. Its comment shows in the declaration, so it needs no blocks.
func (d describer) part(kind, prefix string, name *ast.Ident, above, beside *ast.CommentGroup) *Symbol {
	return describer{d.loaded, outline}.symbol(kind, prefix+name.Name, name.Pos(), cmp.Or(above.Text(), beside.Text()))
}

func (d describer) values(values []*doc.Value) (symbols []*Symbol) {
	for _, value := range values {
		symbol := d.symbol(value.Decl.Tok.String(), "", value.Decl.Pos(), value.Doc)
		anchors := map[*ast.Ident]string{}
		for _, spec := range value.Decl.Specs {
			spec := spec.(*ast.ValueSpec)
			for _, name := range spec.Names {
				if name.Name != "_" {
					anchors[name] = name.Name
					symbol.Parts = append(symbol.Parts, d.part(symbol.Kind, "", name, spec.Doc, spec.Comment))
				}
			}
		}
		if len(symbol.Parts) > 0 {
			symbol.Name, symbol.Summary = symbol.Parts[0].Name, summarizeValue(value.Decl)
			d.addCode(symbol, value.Decl, anchors)
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// funcs describes functions, or the methods of a type.
func (d describer) funcs(funcs []*doc.Func, typeName string) (symbols []*Symbol) {
	for _, fn := range funcs {
		if fn.Name == "_" {
			continue
		}
		symbol := d.symbol("func", fn.Name, fn.Decl.Pos(), fn.Doc)
		if typeName != "" {
			symbol.Kind, symbol.Name = "method", typeName+"."+fn.Name
		}
		symbol.Summary, symbol.Examples = summarizeFunc(fn.Decl), d.examples(fn.Examples)
		d.addCode(symbol, fn.Decl, map[*ast.Ident]string{fn.Decl.Name: ""})
		symbols = append(symbols, symbol)
	}
	return symbols
}

func specOf(t *doc.Type) *ast.TypeSpec { return t.Decl.Specs[0].(*ast.TypeSpec) }

// membersOf returns the fields of a struct type or the elements of an interface type, and which of the two they are.
func membersOf(spec *ast.TypeSpec) (members []*ast.Field, kind string) {
	switch typ := spec.Type.(type) {
	case *ast.StructType:
		return typ.Fields.List, "field"
	case *ast.InterfaceType:
		return typ.Methods.List, "method"
	}
	return nil, ""
}

// namesOf returns the names that a member declares. That of an embedded field is within its type.
func namesOf(member *ast.Field, kind string) []*ast.Ident {
	if len(member.Names) > 0 || kind != "field" {
		return member.Names
	}
	for node := range ast.Preorder(member.Type) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			return []*ast.Ident{node.Sel}
		case *ast.Ident:
			return []*ast.Ident{node}
		}
	}
	return nil
}

func (d describer) typ(t *doc.Type) *Symbol {
	spec := specOf(t)
	symbol := d.symbol("type", t.Name, spec.Pos(), t.Doc)
	anchors := map[*ast.Ident]string{spec.Name: ""}
	members, kind := membersOf(spec)
	for _, member := range members {
		for _, name := range namesOf(member, kind) {
			if name.Name != "_" {
				anchors[name] = t.Name + "." + name.Name
				symbol.Parts = append(symbol.Parts, d.part(kind, t.Name+".", name, member.Doc, member.Comment))
			}
		}
	}
	symbol.Summary, symbol.Examples = summarizeType(spec), d.examples(t.Examples)
	symbol.Members = slices.Concat(d.values(t.Consts), d.values(t.Vars), d.funcs(t.Funcs, ""), d.funcs(t.Methods, t.Name))
	symbol.Members = slices.DeleteFunc(symbol.Members, func(method *Symbol) bool { // a field hides a promoted method
		return slices.ContainsFunc(symbol.Parts, func(field *Symbol) bool { return field.Name == method.Name })
	})
	d.addCode(symbol, t.Decl, anchors)
	return symbol
}

// addCode prints a declaration. declares holds the names that it introduces, with their anchors if they need any.
func (d describer) addCode(symbol *Symbol, decl ast.Decl, declares map[*ast.Ident]string) {
	if d.level == outline {
		return
	}
	decl = withoutBody(decl)
	if d.level == plain {
		symbol.Decl = d.print(decl)
		return
	}

	shorten(decl)
	links := d.links(decl, d.ownLink)
	var names []*ast.Ident // the printer writes them in this order
	for node := range ast.Preorder(decl) {
		if name, ok := node.(*ast.Ident); ok {
			names = append(names, name)
		}
	}
	symbol.Code = d.linkComments(highlight(d.print(decl), func(_ int, span *Span) {
		if len(names) == 0 || names[0].Name != span.Text {
			return // the printer's word for something that did not parse
		}
		name := names[0]
		names = names[1:]
		anchor, isDeclared := declares[name]
		span.Anchor, span.Link = anchor, links[name]
		if isDeclared && !strings.Contains(anchor, ".") {
			span.Class, span.Link = "name", nil
		}
	}))
}

// ownLink leads to the documentation of one of the package's names or, if that is hidden, to its source.
func (d describer) ownLink(name string) *Link {
	if d.unexported || token.IsExported(name) {
		return &Link{Package: d.Path, Anchor: name}
	}
	return d.sourceLink(name)
}
