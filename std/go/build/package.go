package build

import (
	"fmt"
	"go/token"
)

// An ImportMode is a set of options for [Context.Import].
type ImportMode uint

// The members of an ImportMode.
const (
	FindOnly ImportMode = 1 << iota // locate the folder, but read nothing in it

	// AllowBinary accepts a compiled package whose source is missing.
	//
	// Deprecated: no toolchain builds with such packages.
	AllowBinary

	ImportComment // read the comment in: package name // import "path"
	IgnoreVendor  // do not search vendor folders, whose packages have the whole path through "vendor"
)

// A Package describes the files of one folder. Names of files are relative to Dir.
type Package struct {
	Dir           string
	Name          string
	ImportComment string
	Doc           string // the first sentence of the package's comment
	ImportPath    string
	Root          string   // GOROOT, the entry of GOPATH or the module that holds it, if any
	SrcRoot       string   // Root's folder of source
	PkgRoot       string   // Root's folder of compiled packages
	PkgTargetRoot string   // the part of PkgRoot for this target
	BinDir        string   // Root's folder of commands
	Goroot        bool     // it is below GOROOT
	PkgObj        string   // where its compiled form would be installed
	AllTags       []string // every tag that a file's constraints mention
	ConflictDir   string   // an earlier folder with the same import path, which hides this one
	BinaryOnly    bool     // it has a //go:binary-only-package comment

	GoFiles           []string // but for CgoFiles and tests
	CgoFiles          []string // those that import "C"
	IgnoredGoFiles    []string // ruled out by constraints
	InvalidGoFiles    []string // those with faults; they may be in another list too
	IgnoredOtherFiles []string // source in other languages, ruled out by constraints
	CFiles            []string
	CXXFiles          []string
	MFiles            []string // Objective-C
	HFiles            []string
	FFiles            []string // Fortran
	SFiles            []string // assembly
	SwigFiles         []string
	SwigCXXFiles      []string
	SysoFiles         []string // objects to link

	// The words of the #cgo lines.
	CgoCFLAGS    []string
	CgoCPPFLAGS  []string
	CgoCXXFLAGS  []string
	CgoFFLAGS    []string
	CgoLDFLAGS   []string
	CgoPkgConfig []string

	TestGoFiles  []string // tests in the package itself
	XTestGoFiles []string // tests in the package with the suffix _test

	// The //go: comments above package clauses.
	Directives      []Directive
	TestDirectives  []Directive
	XTestDirectives []Directive

	// The import paths, sorted, and where each occurs.
	Imports        []string
	ImportPos      map[string][]token.Position
	TestImports    []string
	TestImportPos  map[string][]token.Position
	XTestImports   []string
	XTestImportPos map[string][]token.Position

	// The patterns of //go:embed comments, sorted, and where each occurs.
	EmbedPatterns        []string
	EmbedPatternPos      map[string][]token.Position
	TestEmbedPatterns    []string
	TestEmbedPatternPos  map[string][]token.Position
	XTestEmbedPatterns   []string
	XTestEmbedPatternPos map[string][]token.Position
}

// IsCommand reports whether the package is named main.
func (p *Package) IsCommand() bool { return p.Name == "main" }

// A Directive is a comment that begins with //go:.
type Directive struct {
	Text string // with the slashes
	Pos  token.Position
}

// A NoGoError says that no Go file in a folder belongs to the build.
type NoGoError struct {
	Dir string
}

// Error names the folder.
func (e *NoGoError) Error() string { return "no buildable Go source files in " + e.Dir }

// A MultiplePackageError says that the files of a folder disagree on the package's name.
type MultiplePackageError struct {
	Dir      string
	Packages []string
	Files    []string // for each of Packages, a file that declares it
}

// Error names the first two packages.
func (e *MultiplePackageError) Error() string {
	found := func(i int) string { return fmt.Sprintf("%s (%s)", e.Packages[i], e.Files[i]) }
	return "found packages " + found(0) + " and " + found(1) + " in " + e.Dir
}

// Import is [Context.Import] for [Default].
func Import(path, srcDir string, mode ImportMode) (*Package, error) {
	return Default.Import(path, srcDir, mode)
}

// ImportDir is [Context.ImportDir] for [Default].
func ImportDir(dir string, mode ImportMode) (*Package, error) { return Default.ImportDir(dir, mode) }

// ImportDir describes the package in a folder.
func (ctxt *Context) ImportDir(dir string, mode ImportMode) (*Package, error) {
	return ctxt.Import(".", dir, mode)
}

// Import describes the package that path names when a file in srcDir imports it. It passes over files
// whose names begin with _ or a dot, and those of a package named documentation.
// Even with an error, it returns what it has learnt.
func (ctxt *Context) Import(path string, srcDir string, mode ImportMode) (*Package, error) {
	p := &Package{ImportPath: path}
	if err := ctxt.locate(p, srcDir, mode); err != nil || mode&FindOnly != 0 {
		return p, err
	}
	err := ctxt.survey(p, mode)
	if err != nil && mode&AllowBinary != 0 && ctxt.exists(p.PkgObj) && !ctxt.isDir(p.Dir) {
		return p, nil
	}
	return p, err
}
