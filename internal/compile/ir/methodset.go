package ir

import "slices"

// A SetMethod is a member of a method set.
type SetMethod struct {
	Name Name
	Type *Type // without the receiver

	path            []int // embedded fields that lead to the owner
	owner           *Type // the defined or interface type that declares the method
	pointerReceiver bool
}

// MethodSet returns the methods of t, which is not generic, ordered by Name.Before.
func (t *Type) MethodSet() []SetMethod {
	if !t.hasMethodSet {
		t.methodSet, t.hasMethodSet = t.collectMethods(), true
	}
	return t.methodSet
}

// FindMethod returns a member of t's method set, or nil.
func (t *Type) FindMethod(name Name) *SetMethod {
	set := t.MethodSet()
	i, found := slices.BinarySearchFunc(set, name, func(m SetMethod, name Name) int { return m.Name.compare(name) })
	if !found {
		return nil
	}
	return &set[i]
}

// Implements reports whether t has every method of an interface.
func (t *Type) Implements(iface *Type) bool {
	for _, wanted := range iface.Methods() {
		if m := t.FindMethod(wanted.Name); m == nil || m.Type != wanted.Type {
			return false
		}
	}
	return true
}

// An embedding is a type reached through embedded fields.
type embedding struct {
	t           *Type
	path        []int
	addressable bool // the path goes through a pointer
	repeated    bool // several paths of this length lead here
}

// collectMethods searches breadth first. A name counts at the shallowest depth where it occurs, if only once there.
func (t *Type) collectMethods() []SetMethod {
	start := embedding{t: t}
	if t.kind == Pointer {
		start = embedding{t: t.elem, addressable: true}
		if kind := t.elem.Kind(); kind == Interface || kind == Pointer {
			return nil
		}
	}
	if kind := start.t.Kind(); start.t.decl == nil && kind != Struct && kind != Interface {
		return nil
	}
	var set []SetMethod
	taken, visited := map[Name]bool{}, map[*Type]bool{start.t: true}
	for level := []embedding{start}; len(level) > 0; level = nextLevel(level, visited) {
		var found []SetMethod
		count := map[Name]int{}
		for _, e := range level {
			found = e.addMembers(found, count)
		}
		for _, m := range found {
			if count[m.Name] == 1 && !taken[m.Name] {
				set = append(set, m)
			}
		}
		for name := range count {
			taken[name] = true
		}
	}
	slices.SortFunc(set, func(a, b SetMethod) int { return a.Name.compare(b.Name) })
	return set
}

// addMembers counts the names of e's fields and methods, and appends the methods that can be called.
func (e embedding) addMembers(found []SetMethod, count map[Name]int) []SetMethod {
	weight := 1
	if e.repeated {
		weight = 2
	}
	if e.t.decl != nil {
		for _, m := range e.t.decl.loaded().Methods {
			count[m.Name] += weight
			if e.addressable || !m.PointerReceiver {
				signature := e.t.unit.Substitute(m.Type, e.t.params)
				found = append(found, SetMethod{m.Name, signature, e.path, e.t, m.PointerReceiver})
			}
		}
	}
	for _, member := range e.t.Fields() {
		count[member.Name] += weight
		if e.t.Kind() == Interface {
			found = append(found, SetMethod{member.Name, member.Type, e.path, e.t, false})
		}
	}
	return found
}

func nextLevel(level []embedding, visited map[*Type]bool) []embedding {
	var next []embedding
	for _, outer := range level {
		for i, field := range outer.t.Fields() {
			if !field.Embedded {
				continue
			}
			inner := embedding{field.Type, append(slices.Clone(outer.path), i), outer.addressable, outer.repeated}
			if inner.t.kind == Pointer {
				inner.t, inner.addressable = inner.t.elem, true
			}
			if !visited[inner.t] {
				visited[inner.t] = true
				next = append(next, inner)
			} else if twin := slices.IndexFunc(next, func(e embedding) bool { return e.t == inner.t }); twin >= 0 {
				next[twin].repeated = true
			}
		}
	}
	return next
}
