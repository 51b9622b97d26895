package ast

// A Filter says whether to keep a name.
type Filter func(string) bool

// FilterDecl removes the names that f rejects from decl, and reports whether any remain.
func FilterDecl(decl Decl, f Filter) bool { return pruner{keep: f}.decl(decl) }

// FilterFile removes the imports of src, the top-level names that f rejects, and the declarations
// that this empties. It reports whether any declaration remains. Comments are left alone.
func FilterFile(src *File, f Filter) bool { return pruner{keep: f}.file(src) }

// FileExports is [FilterFile] for exported names. It also removes unexported fields and methods from types.
func FileExports(src *File) bool { return pruner{keep: IsExported, members: true}.file(src) }

// FilterPackage applies [FilterFile] to each file, and reports whether any declaration remains.
//
// Deprecated: call FilterFile.
func FilterPackage(pkg *Package, f Filter) bool { return pruner{keep: f}.pkg(pkg) }

// PackageExports applies [FileExports] to each file, and reports whether any declaration remains.
//
// Deprecated: call FileExports.
func PackageExports(pkg *Package) bool { return pruner{keep: IsExported, members: true}.pkg(pkg) }

// A pruner removes names from a tree. Its methods report whether anything of their node is left.
type pruner struct {
	keep    Filter
	members bool // go into the types of what is kept
}

// retain filters a list in place, and reports whether anything is left.
func retain[T any](list *[]T, keep func(T) bool) bool {
	kept := (*list)[:0]
	for _, item := range *list {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	*list = kept
	return len(kept) > 0
}

func (p pruner) pkg(pkg *Package) (left bool) {
	for _, file := range pkg.Files {
		left = p.file(file) || left
	}
	return left
}

func (p pruner) file(file *File) bool { return retain(&file.Decls, p.decl) }

func (p pruner) name(ident *Ident) bool { return p.keep(ident.Name) }

func (p pruner) decl(decl Decl) bool {
	if function, ok := decl.(*FuncDecl); ok {
		return p.name(function.Name)
	}
	group, ok := decl.(*GenDecl)
	return ok && retain(&group.Specs, p.spec)
}

func (p pruner) spec(spec Spec) bool {
	switch spec := spec.(type) {
	case *ValueSpec:
		retain(&spec.Values, p.element)
		if !retain(&spec.Names, p.name) {
			return false
		}
		if p.members {
			p.typ(spec.Type)
		}
		return true
	case *TypeSpec:
		if !p.name(spec.Name) {
			return !p.members && p.typ(spec.Type) // a member may still match
		}
		if p.members {
			p.typ(spec.Type)
		}
		return true
	}
	return false
}

// element prunes a value. It rejects only an element whose key is a rejected name.
func (p pruner) element(value Expr) bool {
	if pair, ok := value.(*KeyValueExpr); ok {
		if key, ok := pair.Key.(*Ident); ok && !p.name(key) {
			return false
		}
		value = pair.Value
	}
	if literal, ok := value.(*CompositeLit); ok {
		count := len(literal.Elts)
		retain(&literal.Elts, p.element)
		literal.Incomplete = literal.Incomplete || len(literal.Elts) < count
	}
	return true
}

func (p pruner) typ(typ Expr) bool {
	switch t := Unparen(typ).(type) {
	case *StructType:
		return p.fields(t.Fields, &t.Incomplete)
	case *InterfaceType:
		return p.fields(t.Methods, &t.Incomplete)
	case *FuncType:
		return p.parameters(t.Params)+p.parameters(t.Results) > 0
	case *MapType:
		key := p.typ(t.Key)
		return p.typ(t.Value) || key
	case *ChanType:
		return p.typ(t.Value)
	case *ArrayType:
		return p.typ(t.Elt)
	case *Ident:
		return p.name(t)
	}
	return false
}

// parameters prunes the types in a list, and counts those of which something is left.
func (p pruner) parameters(list *FieldList) (left int) {
	if list == nil {
		return 0
	}
	for _, field := range list.List {
		if p.typ(field.Type) {
			left++
		}
	}
	return left
}

func (p pruner) fields(list *FieldList, incomplete *bool) bool {
	if list == nil {
		return false
	}
	count := list.NumFields()
	left := retain(&list.List, p.field)
	*incomplete = *incomplete || list.NumFields() < count
	return left
}

func (p pruner) field(field *Field) (left bool) {
	if len(field.Names) > 0 {
		left = retain(&field.Names, p.name)
	} else if name := embeddedName(field.Type); name != nil {
		left = p.name(name)
	}
	if left && p.members {
		p.typ(field.Type)
	}
	return left
}

// embeddedName returns the T of T, *T, pkg.T and *pkg.T.
func embeddedName(typ Expr) *Ident {
	switch t := typ.(type) {
	case *StarExpr:
		return embeddedName(t.X)
	case *SelectorExpr:
		return t.Sel
	}
	name, _ := typ.(*Ident)
	return name
}
