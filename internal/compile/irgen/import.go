package irgen

import (
	"go/token"
	"go/types"
	"strings"
)

// applyImport acts on `//go:cgo_import_dynamic local remote "library"`. The shorter forms, and
// the one whose names are "_", only guide a C linker.
func (g *generator) applyImport(pos token.Pos, words []string) {
	if len(words) < 3 || words[0] == "_" {
		return
	}
	quoted := strings.Join(words[2:], " ")
	if len(quoted) < 2 || quoted[0] != '"' || quoted[len(quoted)-1] != '"' {
		g.report(pos, `usage: //go:cgo_import_dynamic local [remote ["library"]]`)
		return
	}
	remote := words[1]
	if end := strings.IndexAny(remote, "#%"); end >= 0 {
		remote = remote[:end] // a version, or a count of arguments
	}
	g.sharedImports = append(g.sharedImports, sharedImport{words[0], remote, quoted[1 : len(quoted)-1]})
}

type sharedImport struct{ local, remote, library string }

// declareImports runs once every variable has its symbol. A local name is a symbol, unless the package has a variable of that name.
func (g *generator) declareImports() {
	for _, imported := range g.sharedImports {
		symbol := imported.local
		if _, isVariable := g.pkg.Scope().Lookup(symbol).(*types.Var); isVariable {
			symbol = g.unit.Global(g.unit.Package, symbol).Symbol()
		}
		if g.config.Import != nil {
			g.config.Import(symbol, imported.remote, imported.library)
		}
	}
}
