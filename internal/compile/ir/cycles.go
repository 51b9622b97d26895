package ir

// A CycleFinder finds the groups of mutually recursive functions during a depth
// first walk of the call graph, by Tarjan's method. The zero value is ready for use.
type CycleFinder struct {
	open  []*Func       // entered, and in no finished group yet
	place map[*Func]int // index in open
	path  []cycleStep   // entered and not left
}

type cycleStep struct {
	earliest  int // the lowest place that the function leads back to
	leadsBack bool
}

// Enter starts the visit of fn.
func (c *CycleFinder) Enter(fn *Func) {
	if c.place == nil {
		c.place = map[*Func]int{}
	}
	c.place[fn] = len(c.open)
	c.path = append(c.path, cycleStep{earliest: len(c.open)})
	c.open = append(c.open, fn)
}

// Link records an edge from the function being visited to one that has been entered, now or before.
func (c *CycleFinder) Link(callee *Func) {
	if place, open := c.place[callee]; open {
		c.lower(place)
	}
}

func (c *CycleFinder) lower(place int) {
	step := &c.path[len(c.path)-1]
	step.earliest, step.leadsBack = min(step.earliest, place), true
}

// Leave ends the visit of fn, and reports whether it is on a cycle. If that
// completes its group, Leave returns the members.
func (c *CycleFinder) Leave(fn *Func) (group []*Func, recursive bool) {
	step, place := c.path[len(c.path)-1], c.place[fn]
	c.path = c.path[:len(c.path)-1]
	if step.earliest < place {
		c.lower(step.earliest)
		return nil, true
	}
	group = append(group, c.open[place:]...)
	c.open = c.open[:place]
	for _, member := range group {
		delete(c.place, member)
	}
	return group, step.leadsBack
}
