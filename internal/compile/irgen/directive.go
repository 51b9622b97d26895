package irgen

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"tsgo/internal/compile/ir"
)

// funcDirectives lists the directives that belong before a function. Those without a flag change nothing here.
var funcDirectives = map[string]ir.FuncFlags{
	"noinline":         ir.NoInline,
	"nosplit":          ir.NoSplit,
	"noescape":         ir.NoEscape,
	"uintptrescapes":   ir.UintptrEscapes | ir.UintptrKeepAlive | ir.NoInline,
	"uintptrkeepalive": ir.UintptrKeepAlive | ir.NoInline,
	"norace":           0,
	"nocheckptr":       0,
	"nointerface":      0,
	"registerparams":   0,
	"cgo_unsafe_args":  0,
}

// runtimeDirectives mean something only to a runtime, and ours has no use for them.
var runtimeDirectives = []string{"nowritebarrier", "nowritebarrierrec", "yeswritebarrierrec", "systemstack"}

const misplaced = "misplaced compiler directive"

// applyDirectives acts on the //go: comments of the package.
func (g *generator) applyDirectives(files []*ast.File, bodies []declaredFunc) {
	funcs := make(map[ast.Decl]*ir.Func, len(bodies))
	for _, body := range bodies {
		funcs[body.syntax] = body.fn
	}
	for _, file := range files {
		for _, group := range file.Comments {
			for _, comment := range group.List {
				if text, ok := strings.CutPrefix(comment.Text, "//go:"); ok && text != "" && text[0] > ' ' {
					g.applyDirective(file, comment.Slash, text, funcs)
				}
			}
		}
	}
	g.declareImports()
}

func (g *generator) applyDirective(file *ast.File, pos token.Pos, text string, funcs map[ast.Decl]*ir.Func) {
	words := strings.Fields(text)
	if len(words) == 0 {
		return
	}
	next, trailing := g.placeOf(file, pos)
	flags, forFunc := funcDirectives[words[0]]
	switch {
	case trailing:
		g.report(pos, misplaced)
	case slices.Contains(runtimeDirectives, words[0]) && g.pkg.Path() != "runtime":
		g.report(pos, "//go:"+words[0]+" only allowed in runtime")
	case forFunc:
		if fn := funcs[next]; fn != nil && pos < next.Pos() && pos > file.Package {
			fn.Flags |= flags
		} else {
			g.report(pos, misplaced)
		}
	case words[0] == "build" && pos > file.Package:
		g.report(pos, misplaced)
	case words[0] == "linkname":
		g.applyLinkname(file, pos, words[1:])
	case words[0] == "cgo_import_dynamic":
		g.applyImport(pos, words[1:])
	case words[0] == "embed":
		g.noteEmbed(file, pos, next, text[len("embed"):])
	}
}

// placeOf returns the declaration that contains or follows pos, if any,
// and whether an earlier part of the file ends on the same line.
func (g *generator) placeOf(file *ast.File, pos token.Pos) (next ast.Decl, trailing bool) {
	i, _ := slices.BinarySearchFunc(file.Decls, pos, func(decl ast.Decl, pos token.Pos) int { return int(decl.End() - 1 - pos) })
	if i < len(file.Decls) {
		next = file.Decls[i]
	}
	previous := file.Name.End()
	if i > 0 {
		previous = file.Decls[i-1].End()
	}
	return next, previous <= pos && g.positions.rawLine(previous) == g.positions.rawLine(pos)
}

func imports(file *ast.File, path string) bool {
	return slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool {
		return strings.Trim(spec.Path.Value, "\"`") == path
	})
}

func (g *generator) applyLinkname(file *ast.File, pos token.Pos, names []string) {
	if len(names) != 1 && len(names) != 2 {
		g.report(pos, "usage: //go:linkname localname [linkname]")
		return
	}
	if !imports(file, "unsafe") {
		g.report(pos, `//go:linkname only allowed in Go files that import "unsafe"`)
		return
	}
	own := g.unit.Package
	symbol := own.Prefix + "." + names[0]
	if len(names) == 2 {
		symbol = names[1]
	}
	if strings.Contains(symbol, "[") {
		g.report(pos, "linkname reference of an instantiation is not allowed")
		return
	}
	switch g.pkg.Scope().Lookup(names[0]).(type) {
	case *types.Func:
		g.unit.Func(own, names[0]).Linkname = symbol
	case *types.Var:
		g.unit.Global(own, names[0]).Linkname = symbol
	default:
		g.report(pos, "//go:linkname must refer to declared function or variable")
	}
}
