package irgen

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"tsgo/internal/compile/ir"
)

// An embedding is a variable with go:embed directives.
type embedding struct {
	name  *ast.Ident
	files []string
}

// noteEmbed checks a go:embed directive, which next contains or follows, and adds its files to its variable.
func (g *generator) noteEmbed(file *ast.File, pos token.Pos, next ast.Decl, arguments string) {
	spec := embedTarget(pos, next)
	patterns, wellFormed := splitPatterns(arguments)
	switch {
	case spec == nil || pos < file.Package:
		g.report(pos, "misplaced go:embed directive")
	case !imports(file, "embed"):
		g.report(pos, `go:embed only allowed in Go files that import "embed"`)
	case !wellFormed || len(patterns) == 0:
		g.report(pos, "usage: //go:embed pattern...")
	case len(spec.Names) > 1:
		g.report(pos, "go:embed cannot apply to multiple vars")
	case len(spec.Values) > 0:
		g.report(pos, "go:embed cannot apply to var with initializer")
	default:
		if last := len(g.embeddings) - 1; last < 0 || g.embeddings[last].name != spec.Names[0] {
			g.embeddings = append(g.embeddings, embedding{name: spec.Names[0]})
		}
		e := &g.embeddings[len(g.embeddings)-1]
		for _, pattern := range patterns {
			if len(g.config.Embeds[pattern]) == 0 {
				g.report(pos, "pattern "+pattern+": no matching files found")
			}
			e.files = append(e.files, g.config.Embeds[pattern]...)
		}
	}
}

func embedTarget(pos token.Pos, next ast.Decl) *ast.ValueSpec {
	decl, ok := next.(*ast.GenDecl)
	if !ok || decl.Tok != token.VAR || decl.Lparen.IsValid() == (pos < decl.Pos()) {
		return nil
	}
	for _, spec := range decl.Specs {
		if pos < spec.Pos() {
			return spec.(*ast.ValueSpec)
		}
	}
	return nil
}

// splitPatterns splits words that may be Go string literals.
func splitPatterns(s string) (patterns []string, wellFormed bool) {
	for s = strings.TrimSpace(s); s != ""; s = strings.TrimSpace(s) {
		word := strings.Fields(s)[0]
		pattern := word
		if s[0] == '"' || s[0] == '`' {
			var err error
			if word, err = strconv.QuotedPrefix(s); err != nil {
				return nil, false
			}
			pattern, _ = strconv.Unquote(word)
		}
		patterns, s = append(patterns, pattern), s[len(word):]
	}
	return patterns, true
}

// embed gives a variable the content of its files, before any other is initialised.
func (f *function) embed(e embedding) {
	v := f.declared(e.name)
	if v == nil {
		return
	}
	f.at(e.name.Pos())
	slices.Sort(e.files)
	p, global, files := planner{function: f}, f.global(v), slices.Compact(e.files)
	content, t := &image{typ: global.Type, global: global}, global.Type
	isBytes := t.Kind() == ir.Slice && t.Elem().Kind() == ir.Uint8
	switch decl := t.Decl(); {
	case decl != nil && decl.Name == "FS" && decl.Package.Path == "embed":
		p.layFileSystem(content, e.name, files)
	case t.Kind() != ir.String && !isBytes:
		f.report(e.name.Pos(), "go:embed cannot apply to var of type "+t.String())
	case len(files) > 1:
		f.report(e.name.Pos(), "invalid go:embed: multiple files for type "+t.String())
	case isBytes:
		f.fillLazily(global, func(filler *function) {
			text := filler.EmitAux(ir.OpConst, f.unit.Basic(ir.String), f.readEmbedded(e.name, files[0]))
			filler.store(filler.variable(v), text)
		})
	default:
		p.layConstant(slot{image: content}, 0, f.readEmbedded(e.name, files[0]), t)
	}
	p.publish(content, false)
}

func (g *generator) readEmbedded(variable *ast.Ident, file string) *ir.Constant {
	content, err := g.config.ReadFile(file)
	if err != nil {
		g.report(variable.Pos(), "go:embed: "+err.Error())
	}
	return &ir.Constant{String: string(content)}
}

// layFileSystem lays out an embed.FS: a pointer to a slice of files, each a name and a content.
func (p *planner) layFileSystem(content *image, variable *ast.Ident, files []string) {
	list := newImage(content.typ.Fields()[0].Type.Elem())
	table, text := newImage(p.unit.Array(list.typ.Elem(), int64(len(files)))), p.unit.Basic(ir.String)
	for i, name := range files {
		file := slot{image: table}.part(table.typ, int64(i))
		p.layConstant(file, 0, &ir.Constant{String: name}, text)
		p.layConstant(file, int(text.Size()), p.readEmbedded(variable, name), text)
	}
	p.laySlice(slot{image: list}, table)
	slot{image: content}.add(0, ir.Datum{Kind: ir.DatumAddress, Global: p.publish(list, true)})
}
