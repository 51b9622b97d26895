package template

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"
	text "text/template"
	"text/template/parse"
)

const (
	functionPrefix = "_html_template_"
	printFunction  = functionPrefix + "print"
)

// A Template produces HTML that is safe whatever its data holds. Many goroutines may execute it at once.
type Template struct {
	// Tree is the template as it was parsed. What runs is an escaped copy.
	Tree *parse.Tree

	set     *set
	source  *text.Template
	escaped *text.Template // set by the first execution, unless err is
	err     error
}

// A set is what associated templates share. Its lock guards their fields too.
type set struct {
	sync.Mutex
	members  map[string]*Template
	source   *text.Template // holds the templates as parsed
	escaped  *text.Template // holds their variants
	variants map[string]*variant
	funcs    FuncMap
	options  []string
	executed bool
}

func newSet(source *text.Template) *set {
	return &set{
		members:  map[string]*Template{},
		source:   source,
		escaped:  text.New(functionPrefix).Funcs(FuncMap{printFunction: printArguments}),
		variants: map[string]*variant{},
		funcs:    FuncMap{},
	}
}

func (s *set) add(source *text.Template) *Template {
	t := &Template{Tree: source.Tree, set: s, source: source}
	s.members[source.Name()] = t
	return t
}

// function returns the name of one template function that applies some filters in turn.
func (s *set) function(filters []string) string {
	name := functionPrefix + strings.Join(filters, "_")
	if s.funcs[name] == nil {
		apply := newFilter(filters[0])
		for _, next := range filters[1:] {
			first, second := apply, newFilter(next)
			apply = func(value any) string { return second(first(value)) }
		}
		s.funcs[name] = apply
		s.escaped.Funcs(FuncMap{name: apply})
	}
	return name
}

// New returns an empty template in a set of its own.
func New(name string) *Template {
	source := text.New(name)
	return newSet(source).add(source)
}

// Must returns t, or panics if err is not nil.
func Must(t *Template, err error) *Template {
	if err == nil {
		return t
	}
	panic(err)
}

// New returns an empty template in t's set, with t's delimiters. One that had the name is emptied and leaves the set.
func (t *Template) New(name string) *Template {
	s, source := t.set, t.source.New(name)
	s.Lock()
	defer s.Unlock()
	if old := s.members[name]; old != nil {
		*old = *New(name)
		old.set.members[name] = old
	}
	return s.add(source)
}

// Name returns the template's name.
func (t *Template) Name() string { return t.source.Name() }

// Delims sets the delimiters for later parsing, an empty one meaning the default, and returns t.
func (t *Template) Delims(left, right string) *Template {
	t.source.Delims(left, right)
	return t
}

// Funcs adds functions to t's set, as [text/template.Template.Funcs] does, and returns t.
func (t *Template) Funcs(funcMap FuncMap) *Template {
	t.source.Funcs(funcMap)
	t.set.Lock()
	defer t.set.Unlock()
	t.set.escaped.Funcs(funcMap)
	maps.Copy(t.set.funcs, funcMap)
	return t
}

// Option sets options of t's set, as [text/template.Template.Option] does, and returns t.
func (t *Template) Option(opt ...string) *Template {
	t.set.escaped.Option(opt...)
	t.set.options = append(t.set.options, opt...)
	return t
}

// Lookup returns the template of t's set that has a name, or nil.
func (t *Template) Lookup(name string) *Template {
	t.set.Lock()
	defer t.set.Unlock()
	return t.set.members[name]
}

// Templates returns the members of t's set, in no particular order.
func (t *Template) Templates() []*Template {
	t.set.Lock()
	defer t.set.Unlock()
	return slices.Collect(maps.Values(t.set.members))
}

// DefinedTemplates lists the set's templates, as the end of an error message.
func (t *Template) DefinedTemplates() string { return t.source.DefinedTemplates() }

func (t *Template) checkUnused() error {
	t.set.Lock()
	defer t.set.Unlock()
	if t.set.executed {
		return errors.New("html/template: cannot Parse after Execute")
	}
	return nil
}

// Parse parses text as t's body, and adds the templates that it defines to the set.
// It fails once any member of the set has been executed.
func (t *Template) Parse(text string) (*Template, error) {
	if err := t.checkUnused(); err != nil {
		return nil, err
	} else if _, err := t.source.Parse(text); err != nil {
		return nil, err
	}
	t.set.Lock()
	defer t.set.Unlock()
	for _, source := range t.source.Templates() {
		if member := t.set.members[source.Name()]; member != nil {
			member.source, member.Tree = source, source.Tree
		} else {
			t.set.add(source)
		}
	}
	return t, nil
}

// AddParseTree adds a template with the given name and body to t's set, and returns it.
// It fails once any member of the set has been executed.
func (t *Template) AddParseTree(name string, tree *parse.Tree) (*Template, error) {
	if err := t.checkUnused(); err != nil {
		return nil, err
	}
	source, err := t.source.AddParseTree(name, tree)
	if err != nil {
		return nil, err
	}
	t.set.Lock()
	defer t.set.Unlock()
	return t.set.add(source), nil
}

// Clone returns t's counterpart in a copy of its set. It fails once any member has been executed.
func (t *Template) Clone() (*Template, error) {
	t.set.Lock()
	defer t.set.Unlock()
	for _, member := range t.set.members {
		if member.escaped != nil || member.err != nil {
			return nil, fmt.Errorf("html/template: cannot Clone %q after it has executed", t.Name())
		}
	}
	source, err := t.source.Clone()
	if err != nil {
		return nil, err
	}
	s := newSet(source)
	s.add(source)
	for _, member := range source.Templates() {
		member.Tree = member.Tree.Copy()
		s.add(member)
	}
	return s.members[t.Name()].Funcs(t.set.funcs).Option(t.set.options...), nil
}

// Execute writes the template's output for data. After an error, a part of it may have been written.
func (t *Template) Execute(wr io.Writer, data any) error {
	escaped, err := t.prepare()
	if err != nil {
		return err
	}
	return escaped.Execute(wr, data)
}

// ExecuteTemplate executes the member of t's set that has a name.
func (t *Template) ExecuteTemplate(wr io.Writer, name string, data any) error {
	t.set.Lock()
	member := t.set.members[name]
	t.set.executed = true
	t.set.Unlock()
	if member == nil {
		return fmt.Errorf("html/template: %q is undefined", name)
	} else if member.Tree == nil {
		return fmt.Errorf("html/template: %q is an incomplete template", name)
	}
	return member.Execute(wr, data)
}

// prepare escapes t and all that it calls, once.
func (t *Template) prepare() (*text.Template, error) {
	s := t.set
	s.Lock()
	defer s.Unlock()
	if s.executed = true; t.escaped != nil || t.err != nil {
		return t.escaped, t.err
	} else if t.Tree == nil {
		return nil, fmt.Errorf("template: %q is an incomplete or empty template", t.Name())
	}
	r := rewriter{set: s}
	name, end := r.call(t.Name(), context{}, nil)
	if end.state != inText && end.state != inError {
		end = failed(ErrEndContext, nil, "ends in a non-text context: %v", end)
	}
	if end.state == inError {
		r.discard(0)
		end.err.Name, t.err = name, end.err
		return nil, t.err
	}
	for _, v := range r.pending {
		s.escaped.AddParseTree(v.name, v.tree)
	}
	t.escaped = s.escaped.Lookup(name)
	return t.escaped, nil
}
