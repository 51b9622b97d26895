package types

// contain resolves the defined types whose values a value of type t contains, or that t embeds
// as an interface. It runs while t's own declaration is in progress, so a type that contains
// itself shows up as a cycle of declarations.
//
// Instances are never expanded. Instead c.held marks the type parameters that their generic
// type contains, and an instance contains its origin and the arguments for those.
func (c *checker) contain(t Type) {
	switch t := Unalias(t).(type) {
	case *TypeParam:
		c.held[t] = true
	case *Array, *Struct, *Union:
		eachPart(t, c.contain)
	case *Interface:
		for _, embedded := range t.embedded {
			c.contain(embedded)
		}
	case *Named:
		origin := t.Origin()
		if origin.obj.decl != nil {
			c.resolve(origin.obj)
		} else if origin.tparams != nil && !c.summarized[origin] {
			c.summarized[origin] = true
			c.contain(origin.Underlying())
		}
		for i, arg := range t.TypeArgs().all() {
			if c.held[origin.tparams.list[i]] {
				c.contain(arg)
			}
		}
	}
}
