package types

import "slices"

// dependOn notes that the declaration being checked mentions decl, which may be nil.
func (c *checker) dependOn(decl *declaration) {
	if decl != nil && c.owner != nil && decl.lastUser != c.owner {
		decl.lastUser = c.owner
		c.owner.uses = append(c.owner.uses, decl.order)
	}
}

func (d *declaration) isVariable() bool {
	_, ok := d.objects[0].(*Var)
	return ok
}

// orderInitializers implements the specification's "Package initialization" and reports cycles.
// Functions that call each other form one component, which waits for all that any of them mentions.
func (c *checker) orderInitializers() {
	uses := make(graph, len(c.decls))
	for i, decl := range c.decls {
		if _, isType := decl.objects[0].(*TypeName); !isType {
			uses[i] = decl.uses
		}
	}
	component, total := uses.components()
	waiting := make([]int, total)
	users := make(graph, total)
	variable := slices.Repeat([]int{-1}, total) // the declaration of the component's variable, if it has one
	cyclic := make([]bool, total)
	for i, from := range component {
		if c.decls[i].isVariable() {
			variable[from] = i
		}
		for _, used := range uses[i] {
			if to := component[used]; to != from {
				waiting[from]++
				users[to] = append(users[to], from)
			} else {
				cyclic[from] = true
			}
		}
	}
	for i, decl := range c.decls {
		if _, isFunc := decl.objects[0].(*Func); !isFunc && cyclic[component[i]] {
			cyclic[component[i]] = false
			c.reportInitCycle(uses.cycleThrough(i, component))
		}
	}

	var ready []int // declarations of variables, the earliest last
	var release, finish func(int)
	release = func(n int) {
		if variable[n] < 0 {
			finish(n)
			return
		}
		at, _ := slices.BinarySearchFunc(ready, variable[n], func(a, b int) int { return b - a })
		ready = slices.Insert(ready, at, variable[n])
	}
	finish = func(n int) {
		for _, user := range users[n] {
			if waiting[user]--; waiting[user] == 0 {
				release(user)
			}
		}
	}
	free := make([]int, 0, total)
	for n := total - 1; n >= 0; n-- {
		if waiting[n] == 0 {
			free = append(free, n)
		}
	}
	for _, n := range free {
		release(n)
	}
	var order []*Initializer
	for len(ready) > 0 {
		next := ready[len(ready)-1]
		ready = ready[:len(ready)-1]
		if decl := c.decls[next]; decl.valueExpr != nil {
			order = append(order, &Initializer{decl.variables(), decl.valueExpr})
		}
		finish(component[next])
	}
	if c.info.InitOrder = order; c.table != nil {
		c.table.initOrder = order
	}
}

func (d *declaration) variables() []*Var {
	vars := make([]*Var, len(d.objects))
	for i, obj := range d.objects {
		vars[i] = obj.(*Var)
	}
	return vars
}

func (c *checker) reportInitCycle(cycle []int) {
	objects := make([]Object, len(cycle))
	for i, index := range cycle {
		objects[i] = c.decls[index].objects[0]
	}
	c.reportCycle(objects, 0, "initialization cycle", "initialization cycle for %s")
}
