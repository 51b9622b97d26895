package types

import (
	"go/ast"
	"go/constant"
	"go/token"
	"strconv"
	"strings"
)

// A checker holds the state of checking one package.
type checker struct {
	conf    *Config
	fset    *token.FileSet
	pkg     *Package
	sizes   Sizes
	intBits int

	// Results go to one of these.
	info  *Info
	table *resultTable

	firstError error
	imported   map[[2]string]*Package // by path and importing directory
	files      []*sourceFile
	decls      []*declaration // at package level, in source order

	environment
	resolving []Object // objects whose declarations are being checked, outermost first
	delayed   []delayedCheck
	operands  []operand // a stack of argument lists and right-hand sides
	locals    []*Var    // a stack of the variables of the functions being checked

	partial    map[ast.Expr][]Type    // the type arguments of f[T] while more are to be inferred
	panics     map[*ast.CallExpr]bool // calls of the built-in panic
	held       map[*TypeParam]bool    // see containment.go
	summarized map[*Named]bool
	flow       typeFlow
	literals   []literalSite

	vars       slab[Var]
	scopes     slab[Scope]
	selections slab[Selection]
	untyped    slab[untypedExpr]
}

// An environment is where in the source the checker is.
type environment struct {
	file      *sourceFile
	scope     *Scope
	owner     *declaration   // the package-level declaration that depends on what is named here
	function  *function      // the innermost body
	iota      constant.Value // set in a constant declaration
	inherited token.Pos      // a constant that repeats an earlier expression, and takes the blame for it
	effects   int            // counts calls and receives, which keep len(array) from being constant
}

// A sourceFile is a file's scope, imports and language version.
type sourceFile struct {
	syntax     *ast.File
	scope      *Scope
	version    version
	imports    []*PkgName
	dotImports []*PkgName

	// For CheckExpr: from evalScope outwards, only what is in scope at evalPos can be named.
	evalScope *Scope
	evalPos   token.Pos
}

// A delayedCheck needs types that may still be incomplete where it arises.
type delayedCheck struct {
	environment
	run func()
}

// A slab allocates small objects in batches.
type slab[T any] struct {
	batch []T
	used  int
}

func (s *slab[T]) next() *T {
	if s.used == len(s.batch) {
		s.batch, s.used = make([]T, min(2*len(s.batch)+4, 128)), 0
	}
	s.used++
	return &s.batch[s.used-1]
}

func newChecker(conf *Config, fset *token.FileSet, pkg *Package) *checker {
	if conf == nil {
		conf = &Config{}
	}
	c := &checker{conf: conf, fset: fset, pkg: pkg, sizes: conf.Sizes, info: &Info{}}
	if c.sizes == nil {
		c.sizes = SizesFor("gc", "amd64")
	}
	c.intBits = 8 * int(c.sizes.Sizeof(intType))
	c.imported = map[[2]string]*Package{}
	c.partial = map[ast.Expr][]Type{}
	c.panics = map[*ast.CallExpr]bool{}
	c.held = map[*TypeParam]bool{}
	c.summarized = map[*Named]bool{}
	return c
}

// checkFiles runs the phases of a check.
func (c *checker) checkFiles(files []*ast.File) error {
	if c.pkg == Unsafe {
		return nil
	}
	c.firstError, c.files, c.flow = nil, nil, typeFlow{}
	c.linkDeclarations(true)
	earlier := len(c.decls)

	c.collect(files)
	decls := c.decls[earlier:]
	for _, decl := range decls {
		c.resolve(decl.objects[0])
	}
	c.runDelayed(0)
	c.checkMethodNames()
	for _, decl := range decls {
		c.checkDeclaredBody(decl)
	}
	c.orderInitializers()
	c.reportUnusedImports()
	if c.firstError == nil {
		c.checkInstantiationEnds()
	}
	if c.firstError == nil {
		c.checkLimits()
	}

	c.linkDeclarations(false)
	c.pkg.goVersion, c.pkg.complete = c.conf.GoVersion, true
	return c.firstError
}

// linkDeclarations connects objects to their syntax, or parts them so that the package outlives it.
func (c *checker) linkDeclarations(linked bool) {
	for _, decl := range c.decls {
		for _, obj := range decl.objects {
			if obj.common().decl = nil; linked {
				obj.common().decl = decl
			}
		}
	}
}

// later runs check once no declaration is half done.
func (c *checker) later(check func()) {
	c.delayed = append(c.delayed, delayedCheck{c.environment, check})
}

// runDelayed runs the delayed checks from index start on, and those that they add.
func (c *checker) runDelayed(start int) {
	if len(c.delayed) == start {
		return
	}
	saved := c.environment
	for i := start; i < len(c.delayed); i++ {
		c.environment = c.delayed[i].environment
		c.delayed[i].run()
	}
	c.delayed, c.environment = c.delayed[:start], saved
}

// openScope enters a new scope for node, which runs to the node's end.
func (c *checker) openScope(node ast.Node, comment string) {
	if c.table != nil {
		scope := c.scopes.next()
		scope.parent, c.scope = c.scope, scope
		return
	}
	c.scope = NewScope(c.scope, node.Pos(), node.End(), comment)
	if c.info.Scopes != nil {
		c.info.Scopes[node] = c.scope
	}
}

// declare adds obj, named by id unless that is nil, to scope from the position visible on.
func (c *checker) declare(scope *Scope, id *ast.Ident, obj Object, visible token.Pos) {
	o := obj.common()
	o.visible = visible
	if o.name != "_" {
		if earlier := scope.Insert(obj); earlier != nil {
			c.redeclared(o.pos, o.name+" redeclared in this block", earlier.common())
			return
		}
	}
	if id != nil {
		c.recordDef(id, obj)
	}
}

func (c *checker) newVar(kind VarKind, pos token.Pos, name string, typ Type) *Var {
	v := c.vars.next()
	v.kind, v.pos, v.pkg, v.name, v.typ = kind, pos, c.pkg, name, typ
	return v
}

// A version is the N of the language version go1.N.
type version int

const latestVersion version = 26

// parseVersion reads texts like "go1.21" and "go1.21.3". Anything else means the latest.
func parseVersion(text string) version {
	if text == "go1" {
		return 0
	}
	rest, ok := strings.CutPrefix(text, "go1.")
	digits := len(rest) - len(strings.TrimLeft(rest, "0123456789"))
	minor, err := strconv.Atoi(rest[:digits])
	if !ok || err != nil {
		return latestVersion
	}
	return version(minor)
}

func (v version) String() string { return "go1." + strconv.Itoa(int(v)) }

func (c *checker) allows(v version) bool { return c.file.version >= v }

// require reports an error unless the file's language version has a feature that came with v.
func (c *checker) require(v version, at ast.Node, feature string, args ...any) bool {
	if !c.allows(v) {
		c.softErrorAt(at.Pos(), "%s requires %s or later", c.sprintf(feature, args...), v.String())
	}
	return c.allows(v)
}
