package types

import (
	"errors"
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

func (c *checker) collectImport(spec *ast.ImportSpec) {
	if spec.Path == nil {
		return
	}
	path, err := strconv.Unquote(spec.Path.Value)
	if err == nil {
		err = checkImportPath(path)
	}
	if err != nil {
		c.errorf(spec.Path, "invalid import path (%s)", err.Error())
		return
	}
	imported := c.importPackage(spec.Path, path)
	if !slices.Contains(c.pkg.imports, imported) {
		c.pkg.imports = append(c.pkg.imports, imported)
	}
	name := NewPkgName(spec.Pos(), c.pkg, imported.name, imported)
	name.used = imported.standIn
	if spec.Name == nil {
		c.recordImplicit(spec, name)
	} else {
		name.name = spec.Name.Name
		c.recordDef(spec.Name, name)
	}
	c.file.imports = append(c.file.imports, name)
	switch {
	case path == "C" && spec.Name != nil:
		c.errorf(spec.Name, `cannot rename import "C"`)
	case name.name == "init":
		c.errorf(spec, "cannot import package as init - init must be a func")
	case name.name == ".":
		c.importNames(name)
	default:
		c.declare(c.file.scope, nil, name, token.NoPos)
	}
}

func checkImportPath(path string) error {
	if path == "" {
		return errors.New("empty string")
	}
	for _, r := range path {
		if !unicode.IsGraphic(r) || unicode.IsSpace(r) || strings.ContainsRune("!\"#$%&'()*,:;<=>?[\\]^`{|}\uFFFD", r) {
			return errors.New("invalid character " + strconv.QuoteRune(r))
		}
	}
	return nil
}

// importNames carries out a dot import.
func (c *checker) importNames(dot *PkgName) {
	c.file.dotImports = append(c.file.dotImports, dot)
	for _, name := range dot.imported.scope.Names() {
		if !token.IsExported(name) {
			continue
		}
		if earlier := c.file.scope.Insert(dot.imported.scope.Lookup(name)); earlier != nil {
			c.redeclared(dot.pos, name+" redeclared in this block", earlier.common())
		}
	}
}

// importPackage returns the package at path, or after an error a stand-in for it.
func (c *checker) importPackage(at ast.Node, path string) *Package {
	key := [2]string{path, "."}
	from, relative := c.conf.Importer.(ImporterFrom)
	if relative {
		filename := c.fset.PositionFor(c.file.syntax.Package, false).Filename
		if i := strings.LastIndexAny(filename, `/\`); i > 0 {
			key[1] = filename[:i]
		}
	}
	pkg := c.imported[key]
	if pkg != nil {
		return pkg
	}
	var err error
	switch {
	case path == "unsafe":
		pkg = Unsafe
	case path == "C" && c.conf.FakeImportC:
		pkg = standInPackage(path, nil)
	case relative:
		pkg, err = from.ImportFrom(path, key[1], 0)
	case c.conf.Importer != nil:
		pkg, err = c.conf.Importer.Import(path)
	default:
		err = errors.New("Config.Importer not installed")
	}
	if err == nil && pkg == nil {
		err = errors.New("the importer returned neither a package nor an error")
	} else if err == nil && (pkg.name == "" || pkg.name == "_") {
		pkg, err = nil, errors.New("invalid package name: "+strconv.Quote(pkg.name))
	}
	if err != nil {
		c.errorf(at, "could not import %s (%s)", path, err.Error())
		pkg = standInPackage(path, pkg)
	}
	c.imported[key] = pkg
	return pkg
}

// standInPackage returns partial, or else an empty package, marked as excusing missing members.
func standInPackage(path string, partial *Package) *Package {
	if partial == nil {
		name := strings.TrimSuffix(path, "/")
		partial = NewPackage(path, name[strings.LastIndexByte(name, '/')+1:])
	}
	partial.standIn = true
	return partial
}

// checkImportClashes reports names that both a file and the package declare.
func (c *checker) checkImportClashes(file *sourceFile) {
	for _, name := range file.scope.Names() {
		own := c.pkg.scope.Lookup(name)
		if own == nil {
			continue
		}
		imported := file.scope.Lookup(name)
		message := name + " already declared through dot-import of " + imported.Pkg().String()
		if pkgName, ok := imported.(*PkgName); ok {
			message = name + " already declared through import of " + pkgName.imported.String()
		}
		c.redeclared(own.Pos(), message, imported.common())
	}
}

// useDotImport notes that the file names a member of pkg without qualification.
func (c *checker) useDotImport(pkg *Package) {
	for _, dot := range c.file.dotImports {
		if dot.imported == pkg {
			dot.used = true
		}
	}
}

func (c *checker) reportUnusedImports() {
	if c.conf.IgnoreFuncBodies || c.conf.DisableUnusedImportCheck {
		return
	}
	for _, file := range c.files {
		for _, name := range file.imports {
			path := name.imported.path
			switch {
			case name.used || name.name == "_":
			case name.name == "." || name.name == path[strings.LastIndexByte(path, '/')+1:]:
				c.unusedAt(name.pos, unusedImport, "%q imported and not used", path)
			default:
				c.unusedAt(name.pos, unusedImport, "%q imported as %s and not used", path, name.name)
			}
		}
	}
}
