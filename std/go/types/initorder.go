package types

import "slices"

// dependOn notes that the declaration being checked mentions decl, which may be nil.
func (c *checker) dependOn(decl *declaration) {
	if decl != nil && c.owner != nil && decl.lastUser != c.owner {
		decl.lastUser = c.owner
		c.owner.uses = append(c.owner.uses, decl.order)
	}
}

func (d *declaration) variables() []*Var {
	vars := make([]*Var, len(d.objects))
	for i, obj := range d.objects {
		vars[i] = obj.(*Var)
	}
	return vars
}

// An initGroup is a strongly connected component of declarations. In a valid package
// it is one constant or variable, or functions that call each other.
type initGroup struct {
	variable *declaration
	waiting  int // mentions of other groups that are not done
	users    []int
	cyclic   bool
}

// An initSchedule implements the specification's "Package initialization".
type initSchedule struct {
	groups []initGroup
	ready  []int // groups of variables that wait for nothing, the earliest declared last
}

// orderInitializers records the order of initialization, and reports cycles.
func (c *checker) orderInitializers() {
	uses := make(graph, len(c.decls))
	for i, decl := range c.decls {
		uses[i] = decl.uses
	}
	component, total := uses.components()
	s := initSchedule{groups: make([]initGroup, total)}
	for i, from := range component {
		group := &s.groups[from]
		if _, ok := c.decls[i].objects[0].(*Var); ok {
			group.variable = c.decls[i]
		}
		for _, used := range uses[i] {
			if to := component[used]; to != from {
				group.waiting++
				s.groups[to].users = append(s.groups[to].users, from)
			} else {
				group.cyclic = true
			}
		}
	}
	if c.info.InitOrder = s.run(); c.table != nil {
		c.table.initOrder = c.info.InitOrder
	}
	for i, decl := range c.decls {
		if _, isFunc := decl.objects[0].(*Func); !isFunc && s.groups[component[i]].cyclic {
			c.reportInitCycle(uses.cycleThrough(i, component))
			component[i] = -1 // other cycles are worth reporting only if they avoid this declaration
		}
	}
}

func (s *initSchedule) run() []*Initializer {
	// A group is numbered below its users, so those that it releases are already behind this loop.
	for n := len(s.groups) - 1; n >= 0; n-- {
		if s.groups[n].waiting == 0 {
			s.release(n)
		}
	}
	var order []*Initializer
	for len(s.ready) > 0 {
		next := s.ready[len(s.ready)-1]
		s.ready = s.ready[:len(s.ready)-1]
		if decl := s.groups[next].variable; decl.valueExpr != nil {
			order = append(order, &Initializer{decl.variables(), decl.valueExpr})
		}
		s.finish(next)
	}
	return order
}

// release deals with a group that no longer waits. Only variables have to take turns.
func (s *initSchedule) release(n int) {
	if s.groups[n].variable == nil {
		s.finish(n)
		return
	}
	at, _ := slices.BinarySearchFunc(s.ready, n, func(a, b int) int {
		return s.groups[b].variable.order - s.groups[a].variable.order
	})
	s.ready = slices.Insert(s.ready, at, n)
}

func (s *initSchedule) finish(n int) {
	for _, user := range s.groups[n].users {
		if s.groups[user].waiting--; s.groups[user].waiting == 0 {
			s.release(user)
		}
	}
}

func (c *checker) reportInitCycle(cycle []int) {
	if cycle == nil {
		return
	}
	objects := make([]Object, len(cycle))
	for i, index := range cycle {
		objects[i] = c.decls[index].objects[0]
	}
	c.reportCycle(objects, 0, "initialization cycle", "initialization cycle for %s")
}
