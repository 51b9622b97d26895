package link

import (
	"slices"
	"strings"
)

// pkg is a node of the import graph.
type pkg struct {
	path      string
	inits     []symbolID
	imports   []*pkg
	importers []*pkg
	waiting   int  // imports not yet in the order
	hasWork   bool // it, or something that it imports, has an initialiser
	inRuntime bool
}

// orderInits follows the specification: of the packages whose imports are all initialised,
// the first by path is next. The runtime and its imports come before everything else.
func (l *linker) orderInits() {
	packages := l.importGraph()
	var ready []*pkg
	for _, p := range packages {
		if p.path == "runtime" {
			p.markRuntime()
		}
		if p.waiting == 0 {
			ready = append(ready, p)
		}
	}
	for len(ready) > 0 {
		next := slices.MinFunc(ready, compareInitOrder)
		ready = slices.DeleteFunc(ready, func(p *pkg) bool { return p == next })
		l.inits = append(l.inits, next.inits...)
		if next.inRuntime {
			l.runtimeInits = len(l.inits)
		}
		for _, p := range next.importers {
			p.hasWork = p.hasWork || next.hasWork
			if p.waiting--; p.waiting == 0 {
				ready = append(ready, p)
			}
		}
	}
	for _, p := range packages {
		if p.waiting > 0 {
			l.fail("package " + p.path + " depends on an import cycle")
			return
		}
	}
}

// compareInitOrder lets packages without work go first, so that they delay no importer.
func compareInitOrder(a, b *pkg) int {
	switch {
	case a.inRuntime && !b.inRuntime, a.inRuntime == b.inRuntime && !a.hasWork && b.hasWork:
		return -1
	case a.inRuntime != b.inRuntime, a.hasWork != b.hasWork:
		return 1
	}
	return strings.Compare(a.path, b.path)
}

func (p *pkg) markRuntime() {
	if !p.inRuntime {
		p.inRuntime = true
		for _, imported := range p.imports {
			imported.markRuntime()
		}
	}
}

// importGraph merges the objects of each package. Imports that have no object, such as unsafe, are left out.
func (l *linker) importGraph() []*pkg {
	var packages []*pkg
	byPath := make(map[string]*pkg, len(l.inputs))
	for _, in := range l.inputs {
		p := byPath[in.Path]
		if p == nil {
			p = &pkg{path: in.Path}
			byPath[in.Path], packages = p, append(packages, p)
		}
		if in.Text(in.Init) != "" {
			p.inits, p.hasWork = append(p.inits, l.resolve(in, in.Init)), true
		}
	}
	for _, in := range l.inputs {
		p := byPath[in.Path]
		for _, path := range in.Imports {
			if imported := byPath[path]; imported != nil {
				p.imports, imported.importers = append(p.imports, imported), append(imported.importers, p)
				p.waiting++
			}
		}
	}
	return packages
}
