package ast

import (
	"cmp"
	"fmt"
	"go/token"
	"math"
	"slices"
	"strings"
)

// A CommentMap lists, for nodes of a tree, the comments that belong to them.
type CommentMap map[Node][]*CommentGroup

func compareNodes[N Node](a, b N) int { return cmp.Compare(a.Pos(), b.Pos()) }

// NewCommentMap gives each comment group to a node under node.
//
// A group trails a node if it starts on the line where the node ends, or on the next line with
// a blank line after it. It goes to the largest statement, declaration or field that it trails,
// else to the node just before it if it trails that, else to the node after it.
func NewCommentMap(fset *token.FileSet, node Node, comments []*CommentGroup) CommentMap {
	if len(comments) == 0 {
		return nil
	}
	placer := commentPlacer{fset: fset, result: CommentMap{}, waiting: slices.Clone(comments)}
	slices.SortFunc(placer.waiting, compareNodes)
	Inspect(node, func(n Node) bool {
		switch n.(type) {
		case nil, *CommentGroup, *Comment:
			return false
		}
		placer.placeBefore(n, fset.Position(n.Pos()))
		placer.pass(n)
		return len(placer.waiting) > 0
	})
	placer.placeBefore(nil, token.Position{Offset: math.MaxInt, Line: math.MaxInt})
	return placer.result
}

// A commentPlacer merges the nodes of a tree and its comments, both in source order.
type commentPlacer struct {
	fset     *token.FileSet
	result   CommentMap
	waiting  []*CommentGroup
	previous Node   // the last node passed
	open     []Node // the statements, declarations and fields around it, outermost first
	closed   Node   // the largest of those that has ended before a comment
}

func (p *commentPlacer) pass(n Node) {
	p.previous = n
	switch n.(type) {
	case Stmt, Decl, Spec, *Field, *File:
		p.closeUpTo(n.Pos())
		p.open = append(p.open, n)
	}
}

// closeUpTo drops the open nodes that end by pos, and returns the outermost of them.
func (p *commentPlacer) closeUpTo(pos token.Pos) (outermost Node) {
	for len(p.open) > 0 && last(p.open).End() <= pos {
		outermost, p.open = last(p.open), p.open[:len(p.open)-1]
	}
	return outermost
}

// placeBefore places the comments that precede next, which is nil at the end of the tree.
func (p *commentPlacer) placeBefore(next Node, nextStart token.Position) {
	for ; len(p.waiting) > 0; p.waiting = p.waiting[1:] {
		group := p.waiting[0]
		end := p.fset.Position(group.End())
		if end.Offset > nextStart.Offset {
			return
		}
		if n := p.closeUpTo(group.Pos()); n != nil {
			p.closed = n
		}
		trails := func(n Node) bool {
			if n == nil {
				return false
			}
			gap := p.fset.Position(group.Pos()).Line - p.fset.Position(n.End()).Line
			return gap == 0 || gap == 1 && end.Line+1 < nextStart.Line
		}
		owner := next
		if trails(p.closed) {
			owner = p.closed
		} else if next == nil || trails(p.previous) {
			owner = p.previous
		}
		p.result[owner] = append(p.result[owner], group)
	}
}

// Update hands the comments of old over to new, and returns new.
func (cmap CommentMap) Update(old, new Node) Node {
	if groups := cmap[old]; len(groups) > 0 {
		delete(cmap, old)
		cmap[new] = append(cmap[new], groups...)
	}
	return new
}

// Filter returns a map with only the entries for node and its descendants.
func (cmap CommentMap) Filter(node Node) CommentMap {
	kept := CommentMap{}
	for n := range Preorder(node) {
		if groups := cmap[n]; len(groups) > 0 {
			kept[n] = groups
		}
	}
	return kept
}

// Comments returns all groups of the map, in source order.
func (cmap CommentMap) Comments() []*CommentGroup {
	all := make([]*CommentGroup, 0, len(cmap))
	for _, groups := range cmap {
		all = append(all, groups...)
	}
	slices.SortFunc(all, compareNodes)
	return all
}

// String lists the nodes with the beginnings of their comments, for debugging.
func (cmap CommentMap) String() string {
	var nodes []Node
	for n := range cmap {
		nodes = append(nodes, n)
	}
	slices.SortFunc(nodes, func(a, b Node) int { return cmp.Or(compareNodes(a, b), cmp.Compare(a.End(), b.End())) })
	var out strings.Builder
	out.WriteString("CommentMap {\n")
	for _, n := range nodes {
		label := fmt.Sprintf("%T", n)
		if ident, ok := n.(*Ident); ok {
			label = ident.Name
		}
		fmt.Fprintf(&out, "\t%p  %20s:  %s\n", n, label, excerpt(cmap[n]))
	}
	return out.String() + "}\n"
}

func excerpt(groups []*CommentGroup) string {
	const width = 40
	text := ""
	for _, group := range groups {
		for _, comment := range group.List {
			if len(text) < width {
				text += comment.Text
			}
		}
	}
	if len(text) > width {
		text = text[:width-len("...")] + "..."
	}
	return strings.NewReplacer("\t", " ", "\n", " ", "\r", " ").Replace(text)
}
