// Package types checks Go packages and describes the types and objects they declare.
//
// [Config.Check] takes the parsed files of one package. It binds each identifier to an
// [Object], gives each expression a [Type], folds constants, and reports whatever the
// language forbids. Callers choose what to keep by filling the maps of an [Info].
package types

import (
	"go/ast"
	"go/constant"
	"go/token"
	"strings"
)

// A Config holds the options of a check. The zero value is usable for code without imports.
type Config struct {
	// Context is not consulted: each generic type remembers the instances that a check makes.
	Context *Context

	// GoVersion is the language version, such as "go1.21". Empty means the latest.
	GoVersion string

	// IgnoreFuncBodies limits the check to declarations.
	IgnoreFuncBodies bool

	// FakeImportC allows import "C", and silences errors about names selected from it.
	FakeImportC bool

	// Error receives every problem, each as an [Error]. If it is nil, only the first is kept.
	Error func(err error)

	// Importer supplies imported packages. Package unsafe does not need one.
	Importer Importer

	// Sizes serves package unsafe and the ranges of int, uint and uintptr.
	// If it is nil, the sizes are those of amd64.
	Sizes Sizes

	// DisableUnusedImportCheck allows imports that nothing uses.
	DisableUnusedImportCheck bool
}

// Check checks files as the package with the given import path, recording results in info
// unless it is nil. It returns the package, partly filled if need be, and the first error.
func (conf *Config) Check(path string, fset *token.FileSet, files []*ast.File, info *Info) (*Package, error) {
	pkg := NewPackage(path, "")
	return pkg, NewChecker(conf, fset, pkg, info).Files(files)
}

// A Checker checks one package, possibly a few files at a time.
type Checker struct {
	*Info
	state *checker
}

// NewChecker returns a checker that adds declarations to pkg. Both conf and info may be nil.
func NewChecker(conf *Config, fset *token.FileSet, pkg *Package, info *Info) *Checker {
	if info == nil {
		info = &Info{}
	}
	return &Checker{Info: info, state: newChecker(conf, fset, pkg)}
}

// Files checks more files of the package and returns the first error among them.
func (check *Checker) Files(files []*ast.File) error {
	check.state.info = check.Info
	return check.state.checkFiles(files)
}

// An Importer finds the package that an import path denotes.
type Importer interface {
	// Import returns the same package every time it is given the same path.
	Import(path string) (*Package, error)
}

// An ImporterFrom also takes account of where the import occurs, as vendoring requires.
// The checker prefers ImportFrom when it is available.
type ImporterFrom interface {
	Importer

	// ImportFrom resolves path for a file in dir. The mode is always 0.
	ImportFrom(path, dir string, mode ImportMode) (*Package, error)
}

// ImportMode has no values yet but 0.
type ImportMode int

// An Error is a problem found by the checker.
type Error struct {
	Fset *token.FileSet // interprets Pos
	Pos  token.Pos
	Msg  string
	Soft bool // the program still has a clear meaning, as with an unused variable

	// golang.org/x/tools reads these by name, for editors to underline the fault and to offer fixes.
	go116code            errorCode
	go116start, go116end token.Pos
}

// An errorCode is the number by which editors know a kind of error. Most kinds have none here.
type errorCode int

const (
	unusedImport   errorCode = 8
	unusedVariable errorCode = 101
)

// Error returns "file:line:column: message".
func (err Error) Error() string {
	return err.Fset.Position(err.Pos).String() + ": " + err.Msg
}

// Info receives the results of a check. A map that is nil is left alone.
// After an error, entries may be missing.
type Info struct {
	// Types describes each expression, type expressions included. Names being declared
	// and the Sel of a selector are absent. A value used in its two-result form has a
	// tuple type, and a built-in function has the signature of that one call.
	Types map[ast.Expr]TypeAndValue

	// Instances gives, for a name of a generic type or function, how it is instantiated there.
	Instances map[*ast.Ident]Instance

	// Defs gives the object that a name declares. The object is nil for the name in a
	// package clause and for the x of "switch x := v.(type)".
	Defs map[*ast.Ident]Object

	// Uses gives the object that a name refers to. An embedded field is in both Defs and Uses.
	Uses map[*ast.Ident]Object

	// Implicits gives objects declared without a name of their own: the *PkgName of an
	// *ast.ImportSpec, the *Var of a type switch's *ast.CaseClause, and the *Var of an
	// unnamed parameter's *ast.Field.
	Implicits map[ast.Node]Object

	// Selections describes each selector expression but for qualified identifiers.
	Selections map[*ast.SelectorExpr]*Selection

	// Scopes gives the scope that a node opens: a file, function type, generic type
	// specification, block, case or communication clause, or an if, for, range or
	// switch statement. A function's body shares the scope of its type.
	Scopes map[ast.Node]*Scope

	// InitOrder lists the initializers of package-level variables in the order they run.
	InitOrder []*Initializer

	// FileVersions gives the language version of each file, empty if none was chosen.
	FileVersions map[*ast.File]string
}

// TypeOf returns the recorded type of e, or nil. It consults Types, then Defs and Uses.
func (info *Info) TypeOf(e ast.Expr) Type {
	if tv, ok := info.Types[e]; ok {
		return tv.Type
	}
	if id, ok := e.(*ast.Ident); ok && info.ObjectOf(id) != nil {
		return info.ObjectOf(id).Type()
	}
	return nil
}

// ObjectOf returns the object that id declares or else refers to, or nil.
func (info *Info) ObjectOf(id *ast.Ident) Object {
	if declared := info.Defs[id]; declared != nil {
		return declared
	}
	return info.Uses[id]
}

// PkgNameOf returns the name that an import declares, or nil. It consults Defs and Implicits.
func (info *Info) PkgNameOf(imp *ast.ImportSpec) *PkgName {
	declared := info.Implicits[imp]
	if imp.Name != nil {
		declared = info.Defs[imp.Name]
	}
	name, _ := declared.(*PkgName)
	return name
}

// A TypeAndValue describes an expression. Value is nil unless it is a constant.
type TypeAndValue struct {
	mode  mode
	Type  Type
	Value constant.Value
}

// IsVoid reports whether the expression calls a function that has no results.
func (tv TypeAndValue) IsVoid() bool { return tv.mode == modeVoid }

// IsType reports whether the expression denotes a type.
func (tv TypeAndValue) IsType() bool { return tv.mode == modeType }

// IsBuiltin reports whether the expression names a built-in function.
func (tv TypeAndValue) IsBuiltin() bool { return tv.mode == modeBuiltin }

// IsValue reports whether the expression has a value.
func (tv TypeAndValue) IsValue() bool { return tv.mode >= modeConstant }

// IsNil reports whether the expression is the predeclared nil.
func (tv TypeAndValue) IsNil() bool { return tv.mode == modeValue && tv.Type == Type(untypedNil) }

// Addressable reports whether the expression is a variable in memory.
func (tv TypeAndValue) Addressable() bool { return tv.mode == modeVariable }

// Assignable reports whether the expression may stand to the left of an assignment.
func (tv TypeAndValue) Assignable() bool { return tv.Addressable() || tv.mode == modeMapElement }

// HasOk reports whether the expression can yield a second, boolean result.
func (tv TypeAndValue) HasOk() bool { return tv.mode == modeCommaOk || tv.mode == modeMapElement }

// An Instance holds the type arguments, written or inferred, of one use of a generic
// type or function, and the type that results.
type Instance struct {
	TypeArgs *TypeList
	Type     Type
}

// An Initializer sets package-level variables: several if Rhs has several results.
type Initializer struct {
	Lhs []*Var
	Rhs ast.Expr
}

// String returns the initializer as an assignment.
func (init *Initializer) String() string {
	names := make([]string, len(init.Lhs))
	for i, v := range init.Lhs {
		names[i] = v.name
	}
	return strings.Join(names, ", ") + " = " + ExprString(init.Rhs)
}
