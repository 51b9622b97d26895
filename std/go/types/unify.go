package types

import "slices"

// A solver finds types for unknown type parameters by the specification's "Type unification".
type solver struct {
	relations
	unknowns  []*TypeParam
	leaders   []int  // unknowns found to be equal share a leader, which holds their type
	types     []Type // nil while unknown
	explicit  []bool // written in the source
	byMethods bool   // an interface unifies with what implements it, as from Go 1.21
	structure matcher
	partsMode matching // for the parts of the types that structure is walking
	depth     int
}

// A matching says how closely two types have to agree.
type matching uint8

const (
	exactly   matching = iota
	loosely            // at every level: a defined type matches its underlying type, and so on
	assigning          // loosely at the top, and exactly below
)

// maxUnifyDepth ends the unification of constraints that unfold without end.
const maxUnifyDepth = 50

func (c *checker) newSolver() *solver {
	s := &solver{relations: c.relations(), byMethods: c.allows(21)}
	s.structure.solver = s
	return s
}

// add adds unknowns, the first of which are given.
func (s *solver) add(params []*TypeParam, given []Type) {
	for i, param := range params {
		var t Type
		if i < len(given) {
			t = given[i]
		}
		s.leaders = append(s.leaders, len(s.unknowns))
		s.unknowns, s.types, s.explicit = append(s.unknowns, param), append(s.types, t), append(s.explicit, t != nil)
	}
}

func (s *solver) indexOf(t Type) int {
	if param := asTypeParam(t); param != nil {
		return slices.Index(s.unknowns, param)
	}
	return -1
}

func (s *solver) known(i int) Type { return s.types[s.leaders[i]] }

func (s *solver) set(i int, t Type) { s.types[s.leaders[i]] = t }

func (s *solver) unify(x, y Type, mode matching) bool {
	if Unalias(x) == Unalias(y) {
		return true
	}
	if s.depth == maxUnifyDepth {
		return false
	}
	s.depth++
	var ok bool
	switch i, j := s.indexOf(x), s.indexOf(y); {
	case i >= 0 && j >= 0:
		ok = s.join(i, j, mode)
	case i >= 0:
		ok = s.bind(i, y, mode)
	case j >= 0:
		ok = s.bind(j, x, mode)
	default:
		ok = s.unifyKnown(Unalias(x), Unalias(y), mode)
	}
	s.depth--
	return ok
}

// join makes two unknowns equal.
func (s *solver) join(i, j int, mode matching) bool {
	a, b := s.known(i), s.known(j)
	if a != nil && b != nil {
		return s.unify(a, b, mode)
	}
	if a == nil {
		i, j = j, i
	}
	leader, follower := s.leaders[i], s.leaders[j]
	for k := range s.leaders {
		if s.leaders[k] == follower {
			s.leaders[k] = leader
		}
	}
	return true
}

// bind unifies an unknown with t, which is not one. The outcome must not depend on the order of arguments.
func (s *solver) bind(i int, t Type, mode matching) bool {
	known := s.known(i)
	if known == nil {
		s.set(i, t)
		return true
	}
	if !s.unify(known, t, mode) {
		return false
	}
	if s.explicit[i] {
		return true
	}
	if isDynamic(known) != isDynamic(t) {
		return false
	}
	if isDynamic(t) {
		if asNamed(known) != nil && asNamed(t) != nil {
			return Identical(known, t)
		}
		if known.Underlying().(*Interface).NumMethods() != t.Underlying().(*Interface).NumMethods() {
			return false
		}
	}
	// Prefer a defined type, and then a channel with a direction.
	if mode != exactly && asNamed(known) == nil {
		if channel := as[*Chan](t.Underlying()); asNamed(t) != nil || channel != nil && channel.dir != SendRecv {
			s.set(i, t)
		}
	}
	return true
}

// unifyKnown unifies two types that are neither unknowns nor aliases.
func (s *solver) unifyKnown(x, y Type, mode matching) bool {
	if mode != exactly {
		if s.byMethods && (isDynamic(x) || isDynamic(y)) {
			return s.unifyByMethods(x, y)
		}
		if is[*Named](y) && !is[*Named](x) && !is[*TypeParam](x) {
			y = y.Underlying()
		} else if is[*Named](x) && !is[*Named](y) && !is[*TypeParam](y) {
			x = x.Underlying()
		}
	}
	if is[*TypeParam](y) {
		x, y = y, x
	}
	if is[*TypeParam](x) { // of an enclosing function
		core := coreType(x)
		return core != nil && s.unify(core, y, assigning)
	}

	outer := s.partsMode
	if s.partsMode = mode; mode == assigning && !is[*Named](x) { // type arguments keep the mode
		s.partsMode = exactly
	}
	var ok bool
	if a, b := as[*Chan](x), as[*Chan](y); a != nil && b != nil && mode != exactly {
		ok = s.structure.same(a.elem, b.elem)
	} else {
		ok = s.structure.sameParts(x, y)
	}
	s.partsMode = outer
	return ok
}

// unifyByMethods unifies an interface with a type that has at least its methods.
func (s *solver) unifyByMethods(x, y Type) bool {
	if !isDynamic(x) {
		x, y = y, x
	}
	small := x.Underlying().(*Interface).typeSet()
	if isDynamic(y) {
		large := y.Underlying().(*Interface).typeSet()
		if small.comparable != large.comparable || !small.within(large) || !large.within(small) {
			return false
		}
		if len(small.methods) > len(large.methods) {
			small, y = large, x
		}
	}
	return s.unifyMethods(y, small.methods) == nil
}

// unifyMethods unifies each of methods with t's method of that name, and returns the first that fails.
func (s *solver) unifyMethods(t Type, methods []*Func) *Func {
	for _, want := range methods {
		m := findMember(t, want.pkg, want.name)
		have, ok := m.obj.(*Func)
		if !ok || m.needsAddress() || !s.unify(want.Signature(), have.Signature(), exactly) {
			return want
		}
	}
	return nil
}

// useConstraints unifies the unknowns with their constraints for as long as that reveals more.
// It returns why they cannot be satisfied, or "".
func (s *solver) useConstraints() string {
	done := make([]bool, len(s.unknowns))
	for progress := true; progress; {
		progress = false
		for i, param := range s.unknowns {
			set, t := param.typeSet(), s.known(i)
			if done[i] || t == nil && (len(set.terms) != 1 || set.terms[0].tilde) {
				continue
			}
			done[i], progress = true, true
			if t == nil {
				s.set(i, set.terms[0].typ)
			} else if reason := s.useConstraint(param, t); reason != "" {
				return reason
			}
		}
	}
	return ""
}

func (s *solver) useConstraint(param *TypeParam, t Type) string {
	if !mentions(param.bound, s.unknowns) && !mentions(t, s.unknowns) {
		return "" // nothing to learn; the instantiation is checked anyway
	}
	set := param.typeSet()
	if core := coreType(param); core != nil {
		if len(set.terms) == 1 && !set.terms[0].tilde {
			core = set.terms[0].typ
		}
		if !s.unify(t, core, loosely) {
			return s.sprintf("%s (type %s) does not satisfy %s", param, t, param.bound)
		}
	}
	if lacked := s.unifyMethods(t, set.methods); lacked != nil && !hasFlawedMembers(t) {
		return s.sprintf("%s (type %s) does not satisfy %s %s", param, t, param.bound, s.whyLacking(t, lacked))
	}
	return ""
}

// partial returns what is known of each unknown so far.
func (s *solver) partial() []Type {
	types := make([]Type, len(s.unknowns))
	for i := range types {
		types[i] = s.known(i)
	}
	return types
}

// solution returns the unknowns' types free of unknowns, or else one that is undetermined or cyclic.
func (s *solver) solution() (args []Type, unsolved *TypeParam) {
	pending, solved := s.partial(), make([]Type, len(s.unknowns))
	for progress := true; progress; {
		progress = false
		for i, t := range pending {
			if t == nil || solved[i] != nil {
				continue
			}
			if mentions(t, s.unknowns) {
				if t = substitute(t, s.unknowns, solved); mentions(t, s.unknowns) {
					continue
				}
			}
			solved[i], progress = t, true
		}
	}
	if i := slices.Index(solved, nil); i >= 0 {
		return nil, s.unknowns[i]
	}
	return solved, nil
}

// describeWanted words the type that a value failed to unify with.
func (s *solver) describeWanted(want Type) string {
	if inferred := substitute(want, s.unknowns, s.partial()); inferred != want {
		return s.sprintf("inferred type %s for %s", inferred, want)
	}
	for i, param := range s.unknowns {
		if mentions(want, s.unknowns[i:i+1]) {
			return s.sprintf("%s (cannot infer %s)", want, param)
		}
	}
	return s.sprintf("%s", want)
}
