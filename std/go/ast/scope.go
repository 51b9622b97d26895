package ast

import (
	"fmt"
	"go/token"
	"slices"
)

// A Scope holds the objects that one block declares.
//
// Deprecated: see [Object].
type Scope struct {
	Outer   *Scope
	Objects map[string]*Object
}

// NewScope returns an empty scope inside outer.
func NewScope(outer *Scope) *Scope { return &Scope{Outer: outer, Objects: map[string]*Object{}} }

// Lookup returns the object called name in s itself, or nil.
func (s *Scope) Lookup(name string) *Object { return s.Objects[name] }

// Insert adds obj and returns nil, unless the name is taken: then it returns the holder.
func (s *Scope) Insert(obj *Object) (alt *Object) {
	if holder := s.Objects[obj.Name]; holder != nil {
		return holder
	}
	s.Objects[obj.Name] = obj
	return nil
}

// String lists the objects, for debugging.
func (s *Scope) String() string {
	text := fmt.Sprintf("scope %p {", s)
	if s != nil && len(s.Objects) > 0 {
		text += "\n"
		for _, name := range sortedNames(s.Objects) {
			text += "\t" + s.Objects[name].Kind.String() + " " + name + "\n"
		}
	}
	return text + "}\n"
}

func sortedNames[V any](byName map[string]V) []string {
	names := make([]string, 0, len(byName))
	for name := range byName {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

// An Object is what a name declares, as far as syntax alone can tell.
//
// Deprecated: syntax is not enough to resolve names. Parse with SkipObjectResolution and use go/types.
type Object struct {
	Kind ObjKind
	Name string
	Decl any // the declaring node
	Data any // iota for a constant, the *Scope for a package
	Type any // free for the caller's use
}

// NewObj returns an object with no declaration.
func NewObj(kind ObjKind, name string) *Object { return &Object{Kind: kind, Name: name} }

// Pos finds the object's name in its declaration, or returns NoPos.
func (obj *Object) Pos() token.Pos {
	var names []*Ident
	fallback := token.NoPos
	switch decl := obj.Decl.(type) {
	case *AssignStmt:
		for _, target := range decl.Lhs {
			name, _ := target.(*Ident)
			names = append(names, name)
		}
	case *ValueSpec:
		names = decl.Names
	case *Field:
		names = decl.Names
	case *FuncDecl:
		names = []*Ident{decl.Name}
	case *TypeSpec:
		names = []*Ident{decl.Name}
	case *LabeledStmt:
		names = []*Ident{decl.Label}
	case *ImportSpec:
		names, fallback = []*Ident{decl.Name}, decl.Path.Pos()
	}
	for _, name := range names {
		if name != nil && name.Name == obj.Name {
			return name.Pos()
		}
	}
	return fallback
}

// An ObjKind says what sort of thing an [Object] is.
type ObjKind int

// The kinds of objects.
const (
	Bad ObjKind = iota // unknown, after an error
	Pkg                // an imported package
	Con                // a constant
	Typ                // a type
	Var                // a variable, parameter or field
	Fun                // a function or method
	Lbl                // a label
)

// String returns the kind as a word, such as "const".
func (kind ObjKind) String() string {
	return [...]string{"bad", "package", "const", "type", "var", "func", "label"}[kind]
}
