package doc

import (
	"cmp"
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A collector sorts the declarations of a package. It reads the types first,
// so that everything else can go straight to its place.
type collector struct {
	*Package
	mode  Mode
	types map[string]*declaredType // the hidden ones too: they may lend methods to others
}

type declaredType struct {
	Type
	embedded []embedding
}

// An embedding is an embedded field whose type may be of this package.
type embedding struct {
	name      string
	isPointer bool
}

func collect(p *Package, files []*ast.File, mode Mode) {
	c := collector{p, mode, map[string]*declaredType{}}
	for _, file := range files {
		c.readHeader(file)
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.TYPE {
				c.readTypes(decl)
			}
		}
	}
	for _, file := range files {
		if mode&AllDecls == 0 {
			c.hideUnexported(file)
		}
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				c.readFunc(decl)
			case *ast.GenDecl:
				if decl.Tok == token.CONST || decl.Tok == token.VAR {
					c.readValue(decl)
				}
			}
		}
	}

	for _, name := range slices.Sorted(maps.Keys(c.types)) {
		if declared := c.listed(name); declared != nil {
			t := declared.Type
			t.Methods = sortFuncs(slices.Concat(t.Methods, c.promoted(declared)))
			t.Consts, t.Vars, t.Funcs = sortValues(t.Consts), sortValues(t.Vars), sortFuncs(t.Funcs)
			p.Types = append(p.Types, &t)
		}
	}
	p.Consts, p.Vars, p.Funcs = sortValues(p.Consts), sortValues(p.Vars), sortFuncs(p.Funcs)
	slices.Sort(p.Imports)
	p.Imports = slices.Compact(p.Imports)
}

func (c collector) isShown(name string) bool { return c.mode&AllDecls != 0 || token.IsExported(name) }

// listed returns the type of that name if the documentation has an entry for it.
func (c collector) listed(name string) *declaredType {
	if !c.isShown(name) {
		return nil
	}
	return c.types[name]
}

// take returns the text of a comment, and removes the comment from its node if the mode allows.
func (c collector) take(comment **ast.CommentGroup) string {
	text := (*comment).Text()
	if c.mode&PreserveAST == 0 {
		*comment = nil
	}
	return text
}

// readHeader takes the package comment, the imports and the notes of a file.
func (c collector) readHeader(file *ast.File) {
	if file.Doc != nil {
		if c.Doc != "" {
			c.Doc += "\n"
		}
		c.Doc += c.take(&file.Doc)
	}
	for _, spec := range importsOf(file) {
		name, path := describeImport(spec)
		c.Imports = append(c.Imports, path)
		if earlier, seen := c.imported[name]; seen && earlier != path {
			path = ""
		}
		if name != "_" && name != "." {
			c.imported[name] = path
		}
	}
	for _, group := range file.Comments {
		readNotes(group.List, c.Notes)
	}
	if c.mode&PreserveAST == 0 {
		file.Comments = nil
	}
}

func importsOf(file *ast.File) (specs []*ast.ImportSpec) {
	for _, decl := range file.Decls {
		if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.IMPORT {
			for _, spec := range decl.Specs {
				specs = append(specs, spec.(*ast.ImportSpec))
			}
		}
	}
	return specs
}

// describeImport guesses the name from the path unless the import gives one: x/go-yaml.v2/v3 is yaml.
func describeImport(spec *ast.ImportSpec) (name, path string) {
	path, _ = strconv.Unquote(spec.Path.Value)
	if spec.Name != nil {
		return spec.Name.Name, path
	}
	elements := strings.Split(path, "/")
	name = elements[len(elements)-1]
	if len(elements) > 1 && len(name) > 1 && strings.TrimRight(name, "0123456789") == "v" {
		name = elements[len(elements)-2]
	}
	name = strings.TrimPrefix(name, "go-")
	if end := strings.IndexAny(name, ".-~+"); end >= 0 {
		name = name[:end]
	}
	return name, path
}

func (c collector) readTypes(decl *ast.GenDecl) {
	shared := c.take(&decl.Doc)
	for _, spec := range decl.Specs {
		spec := spec.(*ast.TypeSpec)
		if spec.Name.Name == "_" {
			continue
		}
		t := &declaredType{Type: Type{Name: spec.Name.Name, Doc: cmp.Or(c.take(&spec.Doc), shared), Decl: decl}}
		if decl.Lparen.IsValid() {
			t.Decl = &ast.GenDecl{Doc: decl.Doc, TokPos: spec.Pos(), Tok: token.TYPE, Specs: []ast.Spec{spec}}
		}
		if structure, ok := spec.Type.(*ast.StructType); ok {
			t.readEmbedded(structure)
		}
		c.types[t.Name] = t
	}
}

func (t *declaredType) readEmbedded(structure *ast.StructType) {
	for _, field := range fieldsOf(structure.Fields) {
		if len(field.Names) == 0 {
			_, isPointer := field.Type.(*ast.StarExpr)
			t.embedded = append(t.embedded, embedding{localName(field.Type), isPointer})
		}
	}
}

// bareType strips pointers, parentheses and type arguments.
func bareType(typ ast.Expr) ast.Expr {
	for {
		switch outer := typ.(type) {
		case *ast.StarExpr:
			typ = outer.X
		case *ast.ParenExpr:
			typ = outer.X
		case *ast.IndexExpr:
			typ = outer.X
		case *ast.IndexListExpr:
			typ = outer.X
		default:
			return typ
		}
	}
}

// localName returns the name of a type or of what it points to, or "" if it has none or is imported.
func localName(typ ast.Expr) string {
	if name, ok := bareType(typ).(*ast.Ident); ok {
		return name.Name
	}
	return ""
}

func (c collector) readValue(decl *ast.GenDecl) {
	if len(decl.Specs) == 0 {
		return
	}
	value := &Value{Doc: c.take(&decl.Doc), Decl: decl}
	counts, typeName := map[string]int{}, ""
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ValueSpec)
		for _, name := range spec.Names {
			value.Names = append(value.Names, name.Name)
		}
		if repeatsPrevious := spec.Type == nil && spec.Values == nil; !repeatsPrevious {
			typeName = localName(spec.Type)
		}
		if typeName != "" {
			counts[typeName]++
		}
	}

	consts, vars := &c.Consts, &c.Vars
	for name, count := range counts {
		if owner := c.listed(name); owner != nil && len(counts) == 1 && count >= len(decl.Specs)*3/4 {
			consts, vars = &owner.Consts, &owner.Vars
		}
	}
	if decl.Tok == token.CONST {
		*consts = append(*consts, value)
	} else {
		*vars = append(*vars, value)
	}
}

func (c collector) readFunc(decl *ast.FuncDecl) {
	fn := &Func{Doc: c.take(&decl.Doc), Name: decl.Name.Name, Decl: decl}
	if c.mode&PreserveAST == 0 {
		decl.Body = nil
	}
	list := &c.Funcs
	if decl.Recv != nil {
		if len(decl.Recv.List) == 0 || c.types[localName(decl.Recv.List[0].Type)] == nil {
			return
		}
		receiver := decl.Recv.List[0].Type
		fn.Recv = spell(receiver)
		fn.Orig = fn.Recv
		list = &c.types[localName(receiver)].Methods
	} else if made := c.constructed(decl.Type); made != nil {
		list = &made.Funcs
	}
	*list = append(*list, fn)
}

// constructed returns the one type of the package among a function's results, or nil.
func (c collector) constructed(signature *ast.FuncType) (made *declaredType) {
	for _, result := range fieldsOf(signature.Results) {
		typ := result.Type
		if array, ok := typ.(*ast.ArrayType); ok {
			typ = array.Elt
		}
		name := localName(typ)
		isParameter := slices.ContainsFunc(fieldsOf(signature.TypeParams), func(field *ast.Field) bool {
			return slices.ContainsFunc(field.Names, func(id *ast.Ident) bool { return id.Name == name })
		})
		if c.listed(name) == nil || isParameter {
			continue
		}
		if made != nil {
			return nil
		}
		made = c.listed(name)
	}
	return made
}

// spell writes a receiver's type.
func spell(typ ast.Expr) string {
	switch typ := typ.(type) {
	case *ast.Ident:
		return typ.Name
	case *ast.ParenExpr:
		return spell(typ.X)
	case *ast.StarExpr:
		return "*" + spell(typ.X)
	case *ast.IndexExpr:
		return spell(typ.X) + "[" + spell(typ.Index) + "]"
	case *ast.IndexListExpr:
		var parameters []string
		for _, index := range typ.Indices {
			parameters = append(parameters, spell(index))
		}
		return spell(typ.X) + "[" + strings.Join(parameters, ", ") + "]"
	}
	return "BADRECV"
}

// sortFuncs sorts by name. Of several with one name, as files for different systems have, a documented one stays.
func sortFuncs(list []*Func) []*Func {
	byName := map[string]*Func{}
	for _, fn := range list {
		if earlier := byName[fn.Name]; earlier == nil || earlier.Doc == "" {
			byName[fn.Name] = fn
		}
	}
	return slices.SortedFunc(maps.Values(byName), func(a, b *Func) int { return cmp.Compare(a.Name, b.Name) })
}

// sortValues puts groups first, in the order of the source, and then single declarations by name.
func sortValues(list []*Value) []*Value {
	key := func(v *Value) string {
		if len(v.Decl.Specs) > 1 {
			return ""
		}
		return v.Names[0]
	}
	slices.SortStableFunc(list, func(a, b *Value) int { return cmp.Compare(key(a), key(b)) })
	return list
}
