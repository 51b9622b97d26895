// Package doc turns the syntax trees of a package into its documentation: declarations paired
// with their comments and examples, sorted, and gathered under the types that they belong to.
//
// It works on syntax alone, so the package need not compile.
package doc

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// A Package is all the documentation of one package.
type Package struct {
	Doc        string // the comments on the package clauses
	Name       string
	ImportPath string
	Imports    []string           // sorted paths
	Filenames  []string           // sorted, without tests
	Notes      map[string][]*Note // by marker, such as "BUG"

	// Bugs holds the bodies of the BUG notes.
	//
	// Deprecated: Use Notes.
	Bugs []string

	// What belongs to one of the Types is listed there, not here.
	Consts []*Value
	Types  []*Type
	Vars   []*Value
	Funcs  []*Func

	Examples []*Example // of the package as a whole; only [NewFromFiles] finds them

	imported map[string]string // paths by package name; "" where files disagree
	declared map[string]bool   // Name and Type.Member, for links
}

// A Value is one const or var declaration, which may declare several names.
type Value struct {
	Doc   string
	Names []string // as they come in the source
	Decl  *ast.GenDecl
}

// A Type is a declared type and what belongs to it. Each list is sorted.
type Type struct {
	Doc  string
	Name string
	Decl *ast.GenDecl

	Consts   []*Value // declarations in which most constants have this type
	Vars     []*Value // likewise for variables
	Funcs    []*Func  // its constructors: functions that return it, and no other type of the package
	Methods  []*Func
	Examples []*Example
}

// A Func is a function or a method.
type Func struct {
	Doc  string
	Name string
	Decl *ast.FuncDecl

	Recv  string // the receiver as the method is listed, such as "*List[E]"; "" for a function
	Orig  string // the receiver that the method was declared with
	Level int    // how many embedded fields lie between the two

	Examples []*Example
}

// A Note is a comment of the form "MARKER(uid): body". The marker has two or more capital letters,
// and the colon may be left out.
type Note struct {
	Pos, End token.Pos
	UID      string
	Body     string
}

// A Mode is a set of options for [New] and [NewFromFiles].
type Mode int

const (
	// AllDecls includes what is not exported.
	AllDecls Mode = 1 << iota

	// AllMethods lists every method that a type gains from the package's types that it embeds.
	// Otherwise only those from unexported types are listed, since the rest have a place of their own.
	AllMethods

	// PreserveAST keeps function bodies and comments in the trees, which are otherwise dropped to save memory.
	PreserveAST
)

// New returns the documentation of pkg, without examples. It changes the trees that it is given.
func New(pkg *ast.Package, importPath string, mode Mode) *Package {
	return build(pkg.Name, pkg.Files, importPath, mode)
}

// NewFromFiles returns the documentation of the package that consists of files, and changes their trees.
// Files named *_test.go contribute only their examples. Build constraints are not looked at.
// The one option there is, is a [Mode].
func NewFromFiles(fset *token.FileSet, files []*ast.File, importPath string, opts ...any) (*Package, error) {
	if fset == nil {
		panic(errors.New("doc.NewFromFiles: no token.FileSet provided (fset == nil)"))
	}
	if len(opts) > 1 {
		panic(errors.New("doc.NewFromFiles: there must not be more than 1 option argument"))
	}
	var mode Mode
	for _, option := range opts {
		var ok bool
		if mode, ok = option.(Mode); !ok {
			panic(errors.New("doc.NewFromFiles: option argument type must be doc.Mode"))
		}
	}

	name, sources := "", map[string]*ast.File{}
	var tests []*ast.File
	for i, file := range files {
		entry := fset.File(file.Pos())
		switch {
		case entry == nil:
			return nil, fmt.Errorf("file files[%d] is not found in the provided file set", i)
		case strings.HasSuffix(entry.Name(), "_test.go"):
			tests = append(tests, file)
		case strings.HasSuffix(entry.Name(), ".go"):
			name, sources[entry.Name()] = file.Name.Name, file
		default:
			return nil, fmt.Errorf("file files[%d] filename %q does not have a .go extension", i, entry.Name())
		}
	}
	p := build(name, sources, importPath, mode)
	p.attach(Examples(tests...))
	return p, nil
}

func build(name string, files map[string]*ast.File, importPath string, mode Mode) *Package {
	p := &Package{Name: name, ImportPath: importPath, Filenames: slices.Sorted(maps.Keys(files))}
	p.Notes, p.imported = map[string][]*Note{}, map[string]string{}
	ordered := make([]*ast.File, len(files))
	for i, filename := range p.Filenames {
		ordered[i] = files[filename]
	}
	collect(p, ordered, mode)
	for _, note := range p.Notes["BUG"] {
		p.Bugs = append(p.Bugs, note.Body)
	}
	p.indexNames()
	return p
}

const predeclaredTypes = " any bool byte comparable complex64 complex128 error float32 float64 " +
	"int int8 int16 int32 int64 rune string uint uint8 uint16 uint32 uint64 uintptr "

const predeclaredValues = " append cap clear close complex copy delete imag len make max min new " +
	"panic print println real recover false iota nil true "

func isListed(list, word string) bool {
	return !strings.Contains(word, " ") && strings.Contains(list, " "+word+" ")
}

// IsPredeclared reports whether s names one of the types, functions or constants that Go itself declares, or nil.
func IsPredeclared(s string) bool {
	return isListed(predeclaredTypes, s) || isListed(predeclaredValues, s)
}

// A Filter tells whether to keep a name.
type Filter func(string) bool

// Filter drops the package comment, and each declaration for which f accepts no name.
// A type stays if f accepts it, one of its fields, or anything that belongs to it.
func (p *Package) Filter(f Filter) {
	values := func(list []*Value) []*Value {
		return slices.DeleteFunc(list, func(v *Value) bool { return !slices.ContainsFunc(v.Names, f) })
	}
	funcs := func(list []*Func) []*Func {
		return slices.DeleteFunc(list, func(fn *Func) bool { return !f(fn.Name) })
	}
	p.Doc, p.Consts, p.Vars, p.Funcs = "", values(p.Consts), values(p.Vars), funcs(p.Funcs)
	p.Types = slices.DeleteFunc(p.Types, func(t *Type) bool {
		if f(t.Name) || slices.ContainsFunc(t.memberNames(), f) {
			return false
		}
		t.Consts, t.Vars, t.Funcs, t.Methods = values(t.Consts), values(t.Vars), funcs(t.Funcs), funcs(t.Methods)
		return len(t.Consts)+len(t.Vars)+len(t.Funcs)+len(t.Methods) == 0
	})
}

// memberNames lists the named fields of a struct type, or the methods that an interface type spells out.
func (t *Type) memberNames() (names []string) {
	for _, field := range membersOf(t.Decl.Specs[0].(*ast.TypeSpec).Type) {
		for _, name := range field.Names {
			names = append(names, name.Name)
		}
	}
	return names
}

func membersOf(typ ast.Expr) []*ast.Field {
	var list *ast.FieldList
	switch typ := typ.(type) {
	case *ast.StructType:
		list = typ.Fields
	case *ast.InterfaceType:
		list = typ.Methods
	}
	return fieldsOf(list)
}

func fieldsOf(list *ast.FieldList) []*ast.Field {
	if list == nil {
		return nil
	}
	return list.List
}
