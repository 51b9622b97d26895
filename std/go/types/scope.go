package types

import (
	"fmt"
	"go/token"
	"io"
	"iter"
	"slices"
	"strings"
)

// A Scope maps names to the objects declared in one block. The zero value is an empty scope.
type Scope struct {
	parent   *Scope
	few      []binding         // most scopes are tiny, and a search beats a hash
	many     map[string]Object // replaces few when it outgrows maxFewBindings
	source   memberSource
	children []*Scope
	pos, end token.Pos
	comment  string
}

const maxFewBindings = 12

type binding struct {
	name string
	obj  Object
}

// A memberSource fills an imported package's scope on demand.
type memberSource interface {
	Names() []string
	Lookup(name string) Object
}

// NewScope returns an empty scope inside parent, which may be nil, for the source from pos to end.
// The comment appears when the scope is printed.
func NewScope(parent *Scope, pos, end token.Pos, comment string) *Scope {
	s := &Scope{parent: parent, pos: pos, end: end, comment: comment}
	if parent != nil && parent != Universe {
		parent.children = append(parent.children, s)
	}
	return s
}

// Parent returns the enclosing scope, or nil.
func (s *Scope) Parent() *Scope { return s.parent }

// Pos returns where the scope begins. It is not valid for a package or the universe.
func (s *Scope) Pos() token.Pos { return s.pos }

// End returns the position just past the scope.
func (s *Scope) End() token.Pos { return s.end }

// Contains reports whether pos lies in the scope's source.
func (s *Scope) Contains(pos token.Pos) bool { return pos >= s.pos && pos < s.end }

// NumChildren counts the scopes directly inside s.
func (s *Scope) NumChildren() int { return len(s.children) }

// Child returns the inner scope at index i.
func (s *Scope) Child(i int) *Scope { return s.children[i] }

// Children yields the scopes directly inside s.
func (s *Scope) Children() iter.Seq[*Scope] { return each(s.children) }

// Len counts the objects.
func (s *Scope) Len() int {
	if s.source != nil {
		return len(s.source.Names())
	}
	return len(s.few) + len(s.many)
}

// Names returns the objects' names, sorted.
func (s *Scope) Names() []string {
	names := make([]string, 0, s.Len())
	if s.source != nil {
		names = append(names, s.source.Names()...)
	} else {
		for _, b := range s.few {
			names = append(names, b.name)
		}
		for name := range s.many {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// Lookup returns the object of that name in s itself, or nil.
func (s *Scope) Lookup(name string) Object {
	obj := s.present(name)
	if obj == nil && s.source != nil {
		if obj = s.source.Lookup(name); obj != nil {
			s.Insert(obj)
		}
	}
	return obj
}

func (s *Scope) present(name string) Object {
	if s.many != nil {
		return s.many[name]
	}
	for i := range s.few {
		if s.few[i].name == name {
			return s.few[i].obj
		}
	}
	return nil
}

// LookupParent searches s and then outwards, and returns the first scope that has name,
// with the object. If pos is valid, it skips objects that are not yet in scope at pos.
func (s *Scope) LookupParent(name string, pos token.Pos) (*Scope, Object) {
	for ; s != nil; s = s.parent {
		obj := s.Lookup(name)
		if obj != nil && (pos == token.NoPos || pos >= obj.common().visible) {
			return s, obj
		}
	}
	return nil, nil
}

// Insert adds obj and becomes its parent unless it has one. If the name is taken,
// Insert changes nothing and returns the object that has it.
func (s *Scope) Insert(obj Object) Object {
	o := obj.common()
	if taken := s.present(o.name); taken != nil {
		return taken
	}
	if o.parent == nil {
		o.parent = s
	}
	if len(s.few) == maxFewBindings {
		s.many = make(map[string]Object, 4*maxFewBindings)
		for _, b := range s.few {
			s.many[b.name] = b.obj
		}
		s.few = nil
	}
	if s.many != nil {
		s.many[o.name] = obj
	} else {
		s.few = append(s.few, binding{o.name, obj})
	}
	return nil
}

// Innermost returns the smallest scope in s that contains pos, or nil.
func (s *Scope) Innermost(pos token.Pos) *Scope {
	inside := s.Contains(pos)
	if !inside && s.parent != Universe { // a package has no extent, but its files do
		return nil
	}
	for _, child := range s.children {
		if child.Contains(pos) {
			return child.Innermost(pos)
		}
	}
	if !inside {
		return nil
	}
	return s
}

// WriteTo lists the objects by name, indented n levels, and with recurse the inner scopes too.
func (s *Scope) WriteTo(w io.Writer, n int, recurse bool) {
	indent := strings.Repeat(".  ", n)
	fmt.Fprintf(w, "%s%s scope %p {\n", indent, s.comment, s)
	for _, name := range s.Names() {
		io.WriteString(w, indent+".  "+s.Lookup(name).String()+"\n")
	}
	for i := 0; recurse && i < len(s.children); i++ {
		s.children[i].WriteTo(w, n+1, true)
	}
	io.WriteString(w, indent+"}\n")
}

// String lists the objects, for debugging.
func (s *Scope) String() string {
	var text strings.Builder
	s.WriteTo(&text, 0, false)
	return text.String()
}
