package doc

// This file holds what only the type checker knows: who implements what, and promoted methods.

import (
	"cmp"
	"errors"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// Relations ties a type to others.
type Relations struct {
	Implements    []Relative `json:",omitempty"`
	ImplementedBy []Relative `json:",omitempty"`
	Promoted      []Promoted `json:",omitempty"`
}

// A Relative is the type at the other end of "implements".
type Relative struct {
	Package, PackageName, Name string
	Pointer                    bool `json:",omitempty"` // it takes a pointer to the implementing type
}

// A Promoted is a method that a type has through an embedded field or interface.
type Promoted struct {
	Name      string
	Signature []Span
	From      Relative
}

// A world type-checks packages on demand, without their function bodies and whatever their faults.
type world struct {
	sources map[string]*source
	checked map[string]*types.Package
	sizes   types.Sizes
}

// Import implements [types.Importer].
func (w *world) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	if _, isStarted := w.checked[path]; !isStarted && w.sources[path] != nil {
		w.checked[path] = nil // ends an import cycle
		config := types.Config{Importer: w, IgnoreFuncBodies: true, FakeImportC: true, Sizes: w.sizes, Error: func(error) {}}
		w.checked[path], _ = config.Check(path, w.sources[path].fset, w.sources[path].files, nil)
	}
	if w.checked[path] == nil {
		return nil, errors.New("not available")
	}
	return w.checked[path], nil
}

// A subject is a declared type. If it is generic, typ is its instance with its own type parameters.
type subject struct {
	name    *types.TypeName
	typ     types.Type
	methods *types.MethodSet // of the type or, unless it is an interface, of a pointer to it
	Relations
}

// relate returns the relations of each type that has any, by package and name.
func relate(r *request) map[string]map[string]Relations {
	fset := token.NewFileSet()
	w := &world{map[string]*source{}, map[string]*types.Package{}, types.SizesFor("gc", r.Arch)}
	for _, s := range each(r.Packages, func(in input) *source {
		s := newSource(in, fset)
		s.parseFiles(parser.SkipObjectResolution)
		return s
	}) {
		w.sources[s.Path] = s
	}

	subjects := appendSubject(nil, types.Universe.Lookup("error"))
	for _, in := range r.Packages {
		if pkg, _ := w.Import(in.Path); pkg != nil && in.Path != "builtin" {
			for _, name := range pkg.Scope().Names() {
				subjects = appendSubject(subjects, pkg.Scope().Lookup(name))
			}
		}
	}
	connect(subjects)

	result := map[string]map[string]Relations{}
	for _, s := range subjects {
		s.findPromoted()
		path := relativeOf(s.name, false).Package
		if result[path] == nil {
			result[path] = map[string]Relations{}
		}
		if len(s.Implements)+len(s.ImplementedBy)+len(s.Promoted) > 0 {
			result[path][s.name.Name()] = s.Relations
		}
	}
	return result
}

// appendSubject adds object if it is a defined type with methods.
func appendSubject(subjects []*subject, object types.Object) []*subject {
	name, isType := object.(*types.TypeName)
	if !isType || name.IsAlias() {
		return subjects
	}
	named, ok := name.Type().(*types.Named)
	if !ok || named.Underlying() == types.Typ[types.Invalid] {
		return subjects
	}
	s := &subject{name: name, typ: named}
	var parameters []types.Type
	for parameter := range named.TypeParams().TypeParams() {
		parameters = append(parameters, parameter)
	}
	if parameters != nil {
		s.typ, _ = types.Instantiate(nil, named, parameters, false) // it fails only when asked to validate
	}
	if types.IsInterface(s.typ) {
		s.methods = types.NewMethodSet(s.typ)
	} else {
		s.methods = types.NewMethodSet(types.NewPointer(s.typ))
	}
	if s.methods.Len() == 0 {
		return subjects
	}
	return append(subjects, s)
}

// connect tries each interface on the types that have the rarest of its methods.
func connect(subjects []*subject) {
	having := map[string][]*subject{}
	for _, s := range subjects {
		for method := range s.methods.Methods() {
			having[method.Obj().Id()] = append(having[method.Obj().Id()], s)
		}
	}
	for _, wanted := range subjects {
		contract, ok := wanted.typ.Underlying().(*types.Interface)
		if !ok {
			continue
		}
		candidates := subjects
		for method := range wanted.methods.Methods() {
			if some := having[method.Obj().Id()]; len(some) < len(candidates) {
				candidates = some
			}
		}
		for _, s := range candidates {
			if s == wanted {
				continue
			}
			byValue := types.Implements(s.typ, contract)
			if byValue || !types.IsInterface(s.typ) && types.Implements(types.NewPointer(s.typ), contract) {
				s.Implements = append(s.Implements, relativeOf(wanted.name, !byValue))
				wanted.ImplementedBy = append(wanted.ImplementedBy, relativeOf(s.name, !byValue))
			}
		}
	}
}

func relativeOf(name *types.TypeName, pointer bool) Relative {
	if name.Pkg() == nil {
		return Relative{Package: "builtin", Name: name.Name(), Pointer: pointer}
	}
	return Relative{name.Pkg().Path(), name.Pkg().Name(), name.Name(), pointer}
}

func (s *subject) findPromoted() {
	for selection := range s.methods.Methods() {
		method := selection.Obj().(*types.Func)
		receiver := method.Origin().Signature().Recv()
		if receiver == nil {
			continue
		}
		owner := types.Unalias(receiver.Type())
		if pointer, ok := owner.(*types.Pointer); ok {
			owner = types.Unalias(pointer.Elem())
		}
		if named, ok := owner.(*types.Named); ok && named.Obj() != s.name {
			s.Promoted = append(s.Promoted, Promoted{method.Name(), signatureOf(method, s.name.Pkg()), relativeOf(named.Obj(), false)})
		}
	}
	slices.SortFunc(s.Promoted, func(a, b Promoted) int { return cmp.Compare(a.Name, b.Name) })
}

// signatureOf writes a method's parameters and results as the package here would, with a link on each type's name.
func signatureOf(method *types.Func, here *types.Package) []Span {
	// Each name is first written as an identifier that stands for its package, a dot, and the name.
	packages := map[string]*types.Package{}
	text := types.TypeString(method.Type(), func(pkg *types.Package) string {
		placeholder := "_package" + strconv.Itoa(len(packages))
		packages[placeholder] = pkg
		return placeholder
	})
	var owner *types.Package
	spans := highlight(strings.TrimPrefix(text, "func"), func(_ int, span *Span) {
		switch _, isPredeclared := types.Universe.Lookup(span.Text).(*types.TypeName); {
		case packages[span.Text] != nil:
			owner, span.Link = packages[span.Text], &Link{Package: packages[span.Text].Path()}
		case owner != nil:
			if token.IsExported(span.Text) {
				span.Link = &Link{Package: owner.Path(), Anchor: span.Text}
			}
			owner = nil
		case isPredeclared:
			span.Link = &Link{Package: "builtin", Anchor: span.Text}
		}
	})
	for i, span := range spans {
		if pkg := packages[span.Text]; pkg != nil && pkg == here {
			spans[i], spans[i+1].Text = Span{}, spans[i+1].Text[len("."):]
		} else if pkg != nil {
			spans[i].Text = pkg.Name()
		}
	}
	return slices.DeleteFunc(spans, func(span Span) bool { return span.Text == "" })
}
