package template

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"text/template/parse"
	"unicode"
)

// A Template is a named member of a set of templates that can invoke each other.
// Once parsed, it can be executed from several goroutines.
type Template struct {
	name string
	*parse.Tree
	set         *set
	left, right string
}

// A set is what associated templates share.
type set struct {
	sync.RWMutex
	templates  map[string]*Template
	funcs      FuncMap // replaced, never changed, so that it can be read without the lock
	missingKey missingKey
}

type missingKey uint8

const (
	missingIsInvalid missingKey = iota
	missingIsZero
	missingIsError
)

// A FuncMap names the functions that templates can call. Each returns one value, or one and an error.
// A parameter or result of type reflect.Value stands for a value of any type.
type FuncMap map[string]any

// New returns an empty template in a set of its own.
func New(name string) *Template { return new(Template).New(name) }

// Must returns t, or panics if err is not nil.
func Must(t *Template, err error) *Template {
	if err == nil {
		return t
	}
	panic(err)
}

// shared returns t's set, which a zero Template lacks at first.
func (t *Template) shared() *set {
	if t.set == nil {
		t.set = &set{templates: map[string]*Template{}}
	}
	return t.set
}

// Name returns t's name.
func (t *Template) Name() string { return t.name }

// New returns an empty template with t's delimiters, which joins t's set once it is parsed.
func (t *Template) New(name string) *Template {
	return &Template{name: name, set: t.shared(), left: t.left, right: t.right}
}

// Delims sets the delimiters for later parsing, an empty one meaning the default, and returns t.
func (t *Template) Delims(left, right string) *Template {
	t.left, t.right = left, right
	return t
}

// Funcs adds or replaces functions for t's set, and returns t. A function must be added before a use of it is parsed.
// It panics on a name that is not an identifier, or a value that is not a suitable function.
func (t *Template) Funcs(funcMap FuncMap) *Template {
	for name, fn := range funcMap {
		if !isIdentifier(name) {
			panic(fmt.Errorf("function name %q is not a valid identifier", name))
		}
		if reflect.ValueOf(fn).Kind() != reflect.Func {
			panic("value for " + name + " not a function")
		}
		if err := checkResults(name, reflect.TypeOf(fn)); err != nil {
			panic(err)
		}
	}
	s, merged := t.shared(), FuncMap{}
	s.Lock()
	defer s.Unlock()
	maps.Copy(merged, s.funcs)
	maps.Copy(merged, funcMap)
	s.funcs = merged
	return t
}

func isIdentifier(name string) bool {
	for i, r := range name {
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return name != ""
}

func (s *set) functions() FuncMap {
	s.RLock()
	defer s.RUnlock()
	return s.funcs
}

// Option sets options for t's set, and returns t. It panics on an unknown one. They say what selecting an absent key of a map does:
//
//	missingkey=default, missingkey=invalid  give no value, which prints as "<no value>"
//	missingkey=zero                         give the zero element
//	missingkey=error                        stop with an error
func (t *Template) Option(opt ...string) *Template {
	for _, option := range opt {
		switch option {
		case "missingkey=default", "missingkey=invalid":
			t.shared().missingKey = missingIsInvalid
		case "missingkey=zero":
			t.shared().missingKey = missingIsZero
		case "missingkey=error":
			t.shared().missingKey = missingIsError
		case "":
			panic("empty option string")
		default:
			panic("unrecognized option: " + option)
		}
	}
	return t
}

// Lookup returns the template of that name in t's set, or nil.
func (t *Template) Lookup(name string) *Template {
	if t.set == nil {
		return nil
	}
	t.set.RLock()
	defer t.set.RUnlock()
	return t.set.templates[name]
}

// Templates returns the defined templates of t's set.
func (t *Template) Templates() []*Template {
	if t.set == nil {
		return nil
	}
	t.set.RLock()
	defer t.set.RUnlock()
	return slices.SortedFunc(maps.Values(t.set.templates), func(a, b *Template) int { return cmp.Compare(a.name, b.name) })
}

// DefinedTemplates returns "; defined templates are: " and their names, for a message, or "" if there are none.
func (t *Template) DefinedTemplates() string {
	var names []string
	for _, member := range t.Templates() {
		if member.Tree != nil && member.Root != nil {
			names = append(names, strconv.Quote(member.name))
		}
	}
	if names == nil {
		return ""
	}
	return "; defined templates are: " + strings.Join(names, ", ")
}

// Clone returns t in a copy of its set, to which templates can be added without affecting the original. It never fails.
func (t *Template) Clone() (*Template, error) {
	clone := *t
	if clone.set = nil; t.set == nil {
		return &clone, nil
	}
	s := clone.shared()
	s.funcs, s.missingKey = t.set.functions(), t.set.missingKey
	for _, member := range t.Templates() {
		s.templates[member.name] = &Template{member.name, member.Tree, s, member.left, member.right}
	}
	if s.templates[t.name] != nil {
		s.templates[t.name] = &clone
	}
	return &clone, nil
}

// AddParseTree defines the template of that name in t's set, and returns it. An empty tree does not replace a definition.
func (t *Template) AddParseTree(name string, tree *parse.Tree) (*Template, error) {
	s, member := t.shared(), t
	if name != t.name {
		member = t.New(name)
	}
	s.Lock()
	defer s.Unlock()
	earlier := s.templates[name]
	replaces := earlier == nil || earlier.Tree == nil || tree != nil && !parse.IsEmptyTree(tree.Root)
	if replaces {
		s.templates[name] = member
	}
	if replaces || member.Tree == nil {
		member.Tree = tree
	}
	return member, nil
}

// Parse makes text the body of t, adds the templates that it defines to t's set, and returns t.
// A body of only white space and comments does not replace an earlier one.
func (t *Template) Parse(text string) (*Template, error) {
	trees, err := parse.Parse(t.name, text, t.left, t.right, t.shared().functions(), builtins)
	if err != nil {
		return nil, err
	}
	for name, tree := range trees {
		t.AddParseTree(name, tree)
	}
	return t, nil
}

// ParseFiles returns a new set with a template for each file, named by its base name. The result is the first.
func ParseFiles(filenames ...string) (*Template, error) {
	return (*Template)(nil).ParseFiles(filenames...)
}

// ParseGlob is [ParseFiles] for the files that match a pattern of [filepath.Match]. There must be one.
func ParseGlob(pattern string) (*Template, error) { return (*Template)(nil).ParseGlob(pattern) }

// ParseFS is [ParseGlob] in a file system, with patterns of [path.Match].
func ParseFS(fsys fs.FS, patterns ...string) (*Template, error) {
	return (*Template)(nil).ParseFS(fsys, patterns...)
}

// ParseFiles adds a template for each file to t's set, named by its base name, and returns t.
func (t *Template) ParseFiles(filenames ...string) (*Template, error) {
	return t.parseEach(filenames, filepath.Base, os.ReadFile)
}

// ParseGlob is [Template.ParseFiles] for the files that match a pattern of [filepath.Match]. There must be one.
func (t *Template) ParseGlob(pattern string) (*Template, error) {
	files, err := expand([]string{pattern}, filepath.Glob)
	if err != nil {
		return nil, err
	}
	return t.ParseFiles(files...)
}

// ParseFS is [Template.ParseGlob] in a file system, with patterns of [path.Match].
func (t *Template) ParseFS(fsys fs.FS, patterns ...string) (*Template, error) {
	files, err := expand(patterns, func(pattern string) ([]string, error) { return fs.Glob(fsys, pattern) })
	if err != nil {
		return nil, err
	}
	return t.parseEach(files, path.Base, func(file string) ([]byte, error) { return fs.ReadFile(fsys, file) })
}

func expand(patterns []string, glob func(string) ([]string, error)) (files []string, err error) {
	for _, pattern := range patterns {
		matches, err := glob(pattern)
		if err == nil && len(matches) == 0 {
			err = fmt.Errorf("template: pattern matches no files: %#q", pattern)
		}
		if files = append(files, matches...); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// parseEach starts a new set if t is nil.
func (t *Template) parseEach(files []string, base func(string) string, read func(string) ([]byte, error)) (*Template, error) {
	if len(files) == 0 {
		return nil, errors.New("template: no files named in call to ParseFiles")
	}
	if t == nil {
		t = New(base(files[0]))
	}
	for _, file := range files {
		member := t
		if base(file) != t.name {
			member = t.New(base(file))
		}
		text, err := read(file)
		if err == nil {
			_, err = member.Parse(string(text))
		}
		if err != nil {
			return nil, err
		}
	}
	return t, nil
}
