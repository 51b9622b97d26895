// Package parse turns the text of templates into trees, for text/template and html/template.
// Most programs need only those packages.
package parse

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A Mode is a set of options for parsing.
type Mode uint

const (
	ParseComments Mode = 1 << iota // keep comments as nodes
	SkipFuncCheck                  // accept the names of unknown functions
)

// A Tree is one parsed template.
type Tree struct {
	Name      string
	ParseName string // of the outermost template in the same text, for messages
	Root      *ListNode
	Mode      Mode
	text      string
}

// New returns a tree that has yet to be parsed. The functions that count are those given to [Tree.Parse].
func New(name string, funcs ...map[string]any) *Tree { return &Tree{Name: name} }

// Parse parses text as the template name, and returns it and the templates that it defines.
func Parse(name, text, leftDelim, rightDelim string, funcs ...map[string]any) (map[string]*Tree, error) {
	trees := map[string]*Tree{}
	_, err := New(name).Parse(text, leftDelim, rightDelim, trees, funcs...)
	return trees, err
}

// Parse parses text into t, and adds t and the templates that it defines to treeSet.
// An empty delimiter means "{{" or "}}". The keys of funcs are the names of the known functions.
func (t *Tree) Parse(text, leftDelim, rightDelim string, treeSet map[string]*Tree, funcs ...map[string]any) (tree *Tree, err error) {
	t.ParseName, t.text = t.Name, text
	p := &parser{tree: t, trees: treeSet, funcs: funcs}
	p.lexer = lexer{parser: p, input: text, left: cmp.Or(leftDelim, "{{"), right: cmp.Or(rightDelim, "}}")}
	defer func() {
		if problem := recover(); problem != nil {
			fault, expected := problem.(syntaxError)
			if !expected {
				panic(problem)
			}
			t.Root, err = nil, fault.error
		}
	}()
	p.parseFile()
	return t, nil
}

// Copy returns a deep copy of t, or nil if t is nil.
func (t *Tree) Copy() *Tree {
	if t == nil {
		return nil
	}
	c := *t
	c.Root = t.Root.CopyList()
	return &c
}

// ErrorContext returns "name:line:offset in the line" for a node, and the node's text.
// t matters only for a node that does not know its tree.
func (t *Tree) ErrorContext(n Node) (location, context string) {
	t = cmp.Or(n.source(), t)
	before := t.text[:min(int(n.Position()), len(t.text))]
	line, offset := strings.Count(before, "\n")+1, len(before)-strings.LastIndexByte(before, '\n')-1
	return t.ParseName + ":" + strconv.Itoa(line) + ":" + strconv.Itoa(offset), n.String()
}

// IsEmptyTree reports whether n holds nothing but white space and comments.
func IsEmptyTree(n Node) bool {
	switch n := n.(type) {
	case nil, *CommentNode:
		return true
	case *TextNode:
		return len(bytes.TrimSpace(n.Text)) == 0
	case *ListNode:
		return n == nil || !slices.ContainsFunc(n.Nodes, func(part Node) bool { return !IsEmptyTree(part) })
	}
	return false
}
