package types

import (
	"go/token"
	"strconv"
)

// A Package is a checked or imported package.
type Package struct {
	path, name string
	goVersion  string
	scope      *Scope
	imports    []*Package
	complete   bool
	standIn    bool // for "C" or a failed import: missing members are not errors
}

// NewPackage returns an empty package that is not yet complete.
func NewPackage(path, name string) *Package {
	scope := NewScope(Universe, token.NoPos, token.NoPos, "package "+strconv.Quote(path))
	return &Package{path: path, name: name, scope: scope}
}

// Path returns the import path.
func (pkg *Package) Path() string { return pkg.path }

// Name returns the name in the package clause.
func (pkg *Package) Name() string { return pkg.name }

// SetName changes the package's name.
func (pkg *Package) SetName(name string) { pkg.name = name }

// GoVersion returns the language version that the package was checked with, or "".
func (pkg *Package) GoVersion() string { return pkg.goVersion }

// Scope returns the scope of the package-level declarations, or [Universe] if pkg is nil.
func (pkg *Package) Scope() *Scope {
	if pkg == nil {
		return Universe
	}
	return pkg.scope
}

// Complete reports whether the scope holds at least every exported object.
func (pkg *Package) Complete() bool { return pkg.complete }

// MarkComplete makes [Package.Complete] true.
func (pkg *Package) MarkComplete() { pkg.complete = true }

// Imports returns the packages imported directly, in the order of first mention.
func (pkg *Package) Imports() []*Package { return pkg.imports }

// SetImports replaces the list of imported packages, which should have no repeats.
func (pkg *Package) SetImports(list []*Package) { pkg.imports = list }

// String returns the package's name and path.
func (pkg *Package) String() string {
	return "package " + pkg.name + " (" + strconv.Quote(pkg.path) + ")"
}
