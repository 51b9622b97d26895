package route

import (
	"iter"
	"slices"
)

// A Table holds patterns that do not conflict, each with a value. Its zero value is empty.
//
// It is a tree of path segments for each host. Without conflicts, the patterns that match a request are ordered by
// how specific they are, so the first that a search finds is the best, if it tries literals before wildcards.
type Table[V any] struct {
	anyHost node[V]
	hosts   map[string]*node[V]
}

// An Entry is a pattern and its value.
type Entry[V any] struct {
	*Pattern
	Value V
}

type node[V any] struct {
	literals     map[string]*node[V]
	single, rest *node[V]
	entries      []*Entry[V] // whose paths end here, one for each method
}

// Add adds a pattern. If it conflicts with an entry, Add returns that and an explanation instead.
func (t *Table[V]) Add(p *Pattern, value V) (rival *Entry[V], why string) {
	n := &t.anyHost
	if p.host != "" {
		n = childIn(&t.hosts, p.host)
	}
	for candidate := range n.overlapping(p.segments) {
		if why := conflict(p, candidate.Pattern); why != "" {
			return candidate, why
		}
	}
	for _, s := range p.segments {
		n = n.child(s)
	}
	n.entries = append(n.entries, &Entry[V]{p, value})
	return nil, ""
}

func childIn[V any](children *map[string]*node[V], key string) *node[V] {
	if *children == nil {
		*children = map[string]*node[V]{}
	}
	if (*children)[key] == nil {
		(*children)[key] = new(node[V])
	}
	return (*children)[key]
}

func (n *node[V]) child(s segment) *node[V] {
	if s.kind == literal {
		return childIn(&n.literals, s.text)
	}
	link := &n.single
	if s.kind == rest {
		link = &n.rest
	}
	if *link == nil {
		*link = new(node[V])
	}
	return *link
}

// overlapping yields at least the entries below n that have a path in common with segments.
func (n *node[V]) overlapping(segments []segment) iter.Seq[*Entry[V]] {
	return func(yield func(*Entry[V]) bool) { n.visit(segments, yield) }
}

func (n *node[V]) visit(segments []segment, yield func(*Entry[V]) bool) bool {
	if n == nil {
		return true
	}
	if len(segments) == 0 || segments[0].kind == rest {
		for _, entry := range n.entries {
			if !yield(entry) {
				return false
			}
		}
	}
	if len(segments) == 0 {
		return true
	}
	first, after := segments[0], segments[1:]
	if first.kind == rest {
		after = segments
	}
	if !n.rest.visit(nil, yield) || !n.single.visit(after, yield) {
		return false
	}
	if first.kind == literal {
		return n.literals[first.text].visit(after, yield)
	}
	for _, child := range n.literals {
		if !child.visit(after, yield) {
			return false
		}
	}
	return true
}

// HasHosts reports whether any pattern names a host.
func (t *Table[V]) HasHosts() bool { return len(t.hosts) > 0 }

// Find returns the most specific entry that matches a request with an escaped path, or nil.
func (t *Table[V]) Find(method, host, path string) *Entry[V] {
	return t.search(host, path, func(n *node[V]) (best *Entry[V]) {
		for _, entry := range n.entries {
			switch {
			case entry.method == method:
				return entry
			case entry.method == "GET" && method == "HEAD", entry.method == "" && best == nil:
				best = entry
			}
		}
		return best
	})
}

// AppendMethods appends the methods that are named by the patterns that match host and path.
func (t *Table[V]) AppendMethods(methods []string, host, path string) []string {
	t.search(host, path, func(n *node[V]) *Entry[V] {
		for _, entry := range n.entries {
			if entry.method != "" {
				methods = append(methods, entry.method)
			}
		}
		return nil
	})
	if slices.Contains(methods, "GET") {
		methods = append(methods, "HEAD")
	}
	return methods
}

// search offers choose the nodes that match, the most specific first, until it picks an entry.
func (t *Table[V]) search(host, path string, choose func(*node[V]) *Entry[V]) *Entry[V] {
	if path == "" || path[0] != '/' {
		return nil
	}
	if entry := t.hosts[host].search(path, choose); entry != nil {
		return entry
	}
	return t.anyHost.search(path, choose)
}

func (n *node[V]) search(path string, choose func(*node[V]) *Entry[V]) *Entry[V] {
	switch {
	case n == nil:
		return nil
	case path == "":
		return choose(n)
	}
	first, after := cutSegment(path)
	if entry := n.literals[unescape(first)].search(after, choose); entry != nil {
		return entry
	}
	if first != "" {
		if entry := n.single.search(after, choose); entry != nil {
			return entry
		}
	}
	return n.rest.search("", choose)
}
