// Package importer supplies go/types with imported packages.
//
// Its importers check the declarations in a package's source, which go/build finds. They read no export data.
// The standard library is that of the tsgo that built the program, or of GOROOT in a program built with -trimpath.
package importer

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/internal/installed"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"path/filepath"
	"runtime"
	"slices"
)

// A Lookup opens the export data of the package at an import path.
type Lookup func(path string) (io.ReadCloser, error)

// Default returns an importer with a file set of its own, so the positions of what it imports mean nothing
// to the caller. It implements [types.ImporterFrom].
func Default() types.Importer { return For(runtime.Compiler, nil) }

// For is [ForCompiler] with a new file set.
//
// Deprecated: use [ForCompiler], which gives imported objects usable positions.
func For(compiler string, lookup Lookup) types.Importer {
	return ForCompiler(token.NewFileSet(), compiler, lookup)
}

// ForCompiler returns an importer that adds the files it reads to fset, or nil unless compiler is "gc",
// "gccgo" or "source". The last obeys [build.Default] as it is at each import, its GOROOT included.
//
// Since export data is never read, every import but unsafe fails if lookup is not nil.
func ForCompiler(fset *token.FileSet, compiler string, lookup Lookup) types.Importer {
	im := &sourceImporter{fset: fset, context: &build.Default, lookup: lookup, packages: map[string]*result{}}
	switch compiler {
	case "source":
		return im
	case "gc", "gccgo":
		own := build.Default
		own.GOROOT = cmp.Or(installed.Root, own.GOROOT)
		im.context = &own
		return im
	}
	return nil
}

type sourceImporter struct {
	fset     *token.FileSet
	context  *build.Context
	lookup   Lookup
	packages map[string]*result // by folder
}

type result struct {
	pkg *types.Package
	err error
}

func (im *sourceImporter) Import(path string) (*types.Package, error) {
	return im.ImportFrom(path, ".", 0)
}

func (im *sourceImporter) ImportFrom(path, srcDir string, _ types.ImportMode) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	if im.lookup != nil {
		return nil, errors.New("tsgo's go/importer cannot read export data; pass a nil Lookup to import from source")
	}
	if absolute, err := filepath.Abs(srcDir); err == nil {
		srcDir = absolute
	}
	found, err := im.context.Import(path, srcDir, build.FindOnly)
	if err != nil {
		return nil, err
	}
	r := im.packages[found.Dir]
	if r == nil {
		r = &result{err: fmt.Errorf("import cycle through package %q", found.ImportPath)}
		im.packages[found.Dir] = r
		r.pkg, r.err = im.check(found.ImportPath, found.Dir)
	}
	return r.pkg, r.err
}

func (im *sourceImporter) check(path, dir string) (*types.Package, error) {
	listed, err := im.context.ImportDir(dir, 0)
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, name := range slices.Concat(listed.GoFiles, listed.CgoFiles) {
		file, err := im.parse(filepath.Join(dir, name))
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	config := types.Config{
		Importer:         im,
		IgnoreFuncBodies: true,
		FakeImportC:      true,
		Sizes:            types.SizesFor("gc", im.context.GOARCH),
	}
	pkg, err := config.Check(path, im.fset, files, nil)
	if err != nil {
		return nil, fmt.Errorf("type-checking package %q failed (%w)", path, err)
	}
	return pkg, nil
}

func (im *sourceImporter) parse(path string) (*ast.File, error) {
	var source any // nil reads the real file
	if open := im.context.OpenFile; open != nil {
		file, err := open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		source = file
	}
	return parser.ParseFile(im.fset, path, source, parser.SkipObjectResolution)
}
