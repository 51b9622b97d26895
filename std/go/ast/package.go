package ast

import (
	"go/scanner"
	"go/token"
	"slices"
	"strconv"
)

// A Package is a set of files.
//
// Deprecated: see [Object].
type Package struct {
	Name    string
	Scope   *Scope             // what all files declare
	Imports map[string]*Object // by import path
	Files   map[string]*File   // by file name
}

// Pos returns NoPos: a package is in no one place.
func (p *Package) Pos() token.Pos { return token.NoPos }

// End returns NoPos.
func (p *Package) End() token.Pos { return token.NoPos }

// An Importer returns the object for the package at path, with its *Scope as Data.
// It should consult imports first, and record new packages there.
//
// Deprecated: see [Object].
type Importer func(imports map[string]*Object, path string) (pkg *Object, err error)

// NewPackage joins files into a package, and resolves their Unresolved names against each other,
// their imports and universe. Importer and universe may be nil. The error is a [scanner.ErrorList].
//
// Deprecated: see [Object].
func NewPackage(fset *token.FileSet, files map[string]*File, importer Importer, universe *Scope) (*Package, error) {
	pkg := &Package{Scope: NewScope(universe), Imports: map[string]*Object{}, Files: files}
	j := joiner{fset: fset, pkg: pkg, importer: importer}
	var members []*File
	for _, name := range sortedNames(files) {
		file := files[name]
		if pkg.Name == "" {
			pkg.Name = file.Name.Name
		}
		if file.Name.Name != pkg.Name {
			j.fail(file.Package, "package "+file.Name.Name+"; expected "+pkg.Name)
			continue
		}
		members = append(members, file)
		for _, obj := range file.Scope.Objects {
			j.declare(pkg.Scope, obj)
		}
	}
	for _, file := range members {
		j.resolve(file)
	}
	j.errors.Sort()
	return pkg, j.errors.Err()
}

type joiner struct {
	fset     *token.FileSet
	pkg      *Package
	importer Importer
	errors   scanner.ErrorList
}

func (j *joiner) fail(pos token.Pos, message string) { j.errors.Add(j.fset.Position(pos), message) }

// declare adds obj to the package's scope or a file's. A name may not be in both.
func (j *joiner) declare(scope *Scope, obj *Object) {
	holder := scope.Insert(obj)
	if holder == nil && scope != j.pkg.Scope {
		holder = j.pkg.Scope.Lookup(obj.Name)
	}
	if holder == nil {
		return
	}
	message := obj.Name + " redeclared in this block"
	if holder.Pos().IsValid() {
		message += "\n\tprevious declaration at " + j.fset.Position(holder.Pos()).String()
	}
	j.fail(obj.Pos(), message)
}

func (j *joiner) resolve(file *File) {
	visible := []*Scope{NewScope(nil), j.pkg.Scope}
	complete := true
	for _, spec := range file.Imports {
		complete = j.addImport(visible[0], spec) && complete
	}
	// A missing import may have hidden a predeclared name.
	for outer := j.pkg.Scope.Outer; complete && outer != nil; outer = outer.Outer {
		visible = append(visible, outer)
	}
	retain(&file.Unresolved, func(ident *Ident) bool {
		for _, scope := range visible {
			if obj := scope.Lookup(ident.Name); obj != nil {
				ident.Obj = obj
				return false
			}
		}
		j.fail(ident.Pos(), "undeclared name: "+ident.Name)
		return true
	})
}

func (j *joiner) addImport(scope *Scope, spec *ImportSpec) bool {
	if j.importer == nil {
		return false
	}
	path, _ := strconv.Unquote(spec.Path.Value)
	imported, err := j.importer(j.pkg.Imports, path)
	if err != nil {
		j.fail(spec.Path.Pos(), "could not import "+path+" ("+err.Error()+")")
		return false
	}
	local := &Object{Kind: Pkg, Name: imported.Name, Decl: spec, Data: imported.Data}
	if spec.Name != nil {
		local.Name = spec.Name.Name
	}
	switch local.Name {
	case "_":
	case ".":
		for _, obj := range imported.Data.(*Scope).Objects {
			j.declare(scope, obj)
		}
	default:
		j.declare(scope, local)
	}
	return true
}

// A MergeMode is a set of options for [MergePackageFiles].
//
// Deprecated: see [Object].
type MergeMode uint

// The members of a MergeMode.
//
// Deprecated: see [Object].
const (
	FilterFuncDuplicates       MergeMode = 1 // keep one function of each name, a documented one if possible
	FilterUnassociatedComments MergeMode = 2 // leave File.Comments empty
	FilterImportDuplicates     MergeMode = 4 // list each path once in File.Imports
)

// MergePackageFiles returns one file with the contents of all files of pkg, in the order of their names.
//
// Deprecated: the result is not a valid file in general.
func MergePackageFiles(pkg *Package, mode MergeMode) *File {
	merged := &File{Name: NewIdent(pkg.Name), Scope: pkg.Scope}
	var docs []*Comment
	for i, name := range sortedNames(pkg.Files) {
		file := pkg.Files[name]
		if i == 0 || file.FileStart < merged.FileStart {
			merged.FileStart = file.FileStart
		}
		merged.FileEnd = max(merged.FileEnd, file.FileEnd)
		if file.Doc != nil {
			docs = append(append(docs, &Comment{Text: "//"}), file.Doc.List...)
			merged.Package = max(merged.Package, file.Package)
		}
		merged.Decls = append(merged.Decls, file.Decls...)
		merged.Imports = append(merged.Imports, file.Imports...)
		if mode&FilterUnassociatedComments == 0 {
			merged.Comments = append(merged.Comments, file.Comments...)
		}
	}
	if docs != nil {
		merged.Doc = &CommentGroup{docs[1:]}
	}
	if mode&FilterFuncDuplicates != 0 {
		merged.Decls = withoutDuplicateFuncs(merged.Decls)
	}
	if mode&FilterImportDuplicates != 0 {
		count := map[string]int{}
		retain(&merged.Imports, func(spec *ImportSpec) bool {
			count[spec.Path.Value]++
			return count[spec.Path.Value] == 1
		})
	}
	return merged
}

// withoutDuplicateFuncs keeps, of each name, the first function with a doc comment or else the last.
func withoutDuplicateFuncs(decls []Decl) []Decl {
	chosen := map[string]*FuncDecl{}
	for _, decl := range decls {
		if function, ok := decl.(*FuncDecl); ok {
			if earlier := chosen[qualifiedName(function)]; earlier == nil || earlier.Doc == nil {
				chosen[qualifiedName(function)] = function
			}
		}
	}
	return slices.DeleteFunc(decls, func(decl Decl) bool {
		function, ok := decl.(*FuncDecl)
		return ok && chosen[qualifiedName(function)] != function
	})
}

func qualifiedName(function *FuncDecl) string {
	if function.Recv.NumFields() == 1 {
		if receiver := embeddedName(function.Recv.List[0].Type); receiver != nil {
			return receiver.Name + "." + function.Name.Name
		}
	}
	return function.Name.Name
}
