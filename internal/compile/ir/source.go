package ir

// A Source ties a function's values to the text that they came from. Only -m has irgen keep it.
type Source struct {
	Sites   []Site
	Params  []Site // the receiver first; Text is nil for one without a name
	Results []string
}

// A SiteID is 1 + an index in the Sites of the function that a value was written in, or 0.
type SiteID uint16

// A Site is an expression, a statement or the declaration of a variable.
type Site struct {
	Pos       Pos
	Text      func() string
	Allocates bool // by its form, though optimisation may leave nothing of that
}

// Add returns the ID of a new site, or 0 if they have run out.
func (s *Source) Add(site Site) SiteID {
	if len(s.Sites) == 1<<16-1 {
		return 0
	}
	s.Sites = append(s.Sites, site)
	return SiteID(len(s.Sites))
}

// Written returns the Source of fn, or of the generic function that it is an instance of.
func (fn *Func) Written() *Source {
	if fn.Origin != nil {
		return fn.Origin.Source
	}
	return fn.Source
}

// SiteOf returns the site of one of fn's values, or nil.
func (fn *Func) SiteOf(v *Value) *Site {
	if v.Pos.Inline != 0 {
		fn = fn.Inlines[v.Pos.Inline-1].Callee
	}
	if source := fn.Written(); source != nil && v.Site != 0 {
		return &source.Sites[v.Site-1]
	}
	return nil
}
