package parse

import (
	"slices"
	"strings"
)

// A Node is a part of a tree. Only this package's types are nodes.
type Node interface {
	Type() NodeType
	String() string
	// Copy returns a deep copy.
	Copy() Node
	Position() Pos
	source() *Tree
}

// A NodeType tells the kinds of [Node] apart.
type NodeType int

// Type returns t, for the nodes that embed it.
func (t NodeType) Type() NodeType { return t }

// The type of each kind of node.
const (
	NodeText NodeType = iota
	NodeAction
	NodeBool
	NodeChain
	NodeCommand
	NodeDot
	_
	_
	NodeField
	NodeIdentifier
	NodeIf
	NodeList
	NodeNil
	NodeNumber
	NodePipe
	NodeRange
	NodeString
	NodeTemplate
	NodeVariable
	NodeWith
	NodeComment
	NodeBreak
	NodeContinue
)

// A Pos is an offset in the text of a template.
type Pos int

// Position returns p, for the nodes that embed it.
func (p Pos) Position() Pos { return p }

// An origin names the tree whose text a node's Pos refers to.
type origin struct{ tree *Tree }

func (o origin) source() *Tree { return o.tree }

func copyAll[N Node](nodes []N) (copies []N) {
	for _, n := range nodes {
		copies = append(copies, n.Copy().(N))
	}
	return copies
}

// A ListNode is a sequence of nodes.
type ListNode struct {
	NodeType
	Pos
	origin
	Nodes []Node
}

// String returns the node as template source.
func (n *ListNode) String() string { return format(n) }

// Copy implements [Node].
func (n *ListNode) Copy() Node { return n.CopyList() }

// CopyList returns a deep copy, or nil if n is nil.
func (n *ListNode) CopyList() *ListNode {
	if n == nil {
		return nil
	}
	c := *n
	c.Nodes = copyAll(n.Nodes)
	return &c
}

// A TextNode is text outside the actions.
type TextNode struct {
	NodeType
	Pos
	origin
	Text []byte
}

// String returns the node as template source.
func (n *TextNode) String() string { return format(n) }

// Copy implements [Node].
func (n *TextNode) Copy() Node {
	c := *n
	c.Text = append([]byte{}, n.Text...)
	return &c
}

// A CommentNode is a comment, kept under [ParseComments].
type CommentNode struct {
	NodeType
	Pos
	origin
	Text string // with its markers
}

// String returns the node as template source.
func (n *CommentNode) String() string { return format(n) }

// Copy implements [Node].
func (n *CommentNode) Copy() Node { return new(*n) }

// An ActionNode is an action that prints a pipeline's value or sets variables.
type ActionNode struct {
	NodeType
	Pos
	origin
	Line int // Deprecated: Use Pos.
	Pipe *PipeNode
}

// String returns the node as template source.
func (n *ActionNode) String() string { return format(n) }

// Copy implements [Node].
func (n *ActionNode) Copy() Node {
	c := *n
	c.Pipe = n.Pipe.CopyPipe()
	return &c
}

// A PipeNode is a pipeline, with the variables that receive its value.
type PipeNode struct {
	NodeType
	Pos
	origin
	Line     int  // Deprecated: Use Pos.
	IsAssign bool // = rather than :=
	Decl     []*VariableNode
	Cmds     []*CommandNode
}

// String returns the node as template source.
func (n *PipeNode) String() string { return format(n) }

// Copy implements [Node].
func (n *PipeNode) Copy() Node { return n.CopyPipe() }

// CopyPipe returns a deep copy, or nil if n is nil.
func (n *PipeNode) CopyPipe() *PipeNode {
	if n == nil {
		return nil
	}
	c := *n
	c.Decl, c.Cmds = copyAll(n.Decl), copyAll(n.Cmds)
	return &c
}

// A CommandNode is one stage of a pipeline.
type CommandNode struct {
	NodeType
	Pos
	origin
	Args []Node // what is called or evaluated, and then its arguments
}

// String returns the node as template source.
func (n *CommandNode) String() string { return format(n) }

// Copy implements [Node].
func (n *CommandNode) Copy() Node {
	c := *n
	c.Args = copyAll(n.Args)
	return &c
}

// An IdentifierNode is the name of a function.
type IdentifierNode struct {
	NodeType
	Pos
	origin
	Ident string
}

// String returns the node as template source.
func (n *IdentifierNode) String() string { return format(n) }

// Copy implements [Node].
func (n *IdentifierNode) Copy() Node { return new(*n) }

// NewIdentifier returns a node for the function named ident.
func NewIdentifier(ident string) *IdentifierNode {
	return &IdentifierNode{NodeType: NodeIdentifier, Ident: ident}
}

// SetPos sets the node's position and returns the node.
func (n *IdentifierNode) SetPos(pos Pos) *IdentifierNode {
	n.Pos = pos
	return n
}

// SetTree sets the tree that the node's position refers to, and returns the node.
func (n *IdentifierNode) SetTree(t *Tree) *IdentifierNode {
	n.tree = t
	return n
}

// A VariableNode is a variable, and the fields selected from it.
type VariableNode struct {
	NodeType
	Pos
	origin
	Ident []string // $x.A is "$x", "A"
}

// String returns the node as template source.
func (n *VariableNode) String() string { return format(n) }

// Copy implements [Node].
func (n *VariableNode) Copy() Node {
	c := *n
	c.Ident = slices.Clone(n.Ident)
	return &c
}

// A FieldNode is a series of fields selected from dot.
type FieldNode struct {
	NodeType
	Pos
	origin
	Ident []string // .A.B is "A", "B"
}

// String returns the node as template source.
func (n *FieldNode) String() string { return format(n) }

// Copy implements [Node].
func (n *FieldNode) Copy() Node {
	c := *n
	c.Ident = slices.Clone(n.Ident)
	return &c
}

// A ChainNode is a series of fields selected from another operand.
type ChainNode struct {
	NodeType
	Pos
	origin
	Node  Node
	Field []string // without their dots
}

// String returns the node as template source.
func (n *ChainNode) String() string { return format(n) }

// Copy implements [Node].
func (n *ChainNode) Copy() Node {
	c := *n
	c.Field = slices.Clone(n.Field)
	return &c
}

// Add selects one more field. It panics unless field is a dot and a name.
func (n *ChainNode) Add(field string) {
	name, dotted := strings.CutPrefix(field, ".")
	if !dotted {
		panic("no dot in field")
	}
	if name == "" {
		panic("empty field")
	}
	n.Field = append(n.Field, name)
}

// A DotNode is the current value, written as a lone dot.
type DotNode struct {
	NodeType
	Pos
	origin
}

// String returns the node as template source.
func (n *DotNode) String() string { return format(n) }

// Copy implements [Node].
func (n *DotNode) Copy() Node { return new(*n) }

// Type returns [NodeDot], even for a zero node.
func (n *DotNode) Type() NodeType { return NodeDot }

// A NilNode is the constant nil.
type NilNode struct {
	NodeType
	Pos
	origin
}

// String returns the node as template source.
func (n *NilNode) String() string { return format(n) }

// Copy implements [Node].
func (n *NilNode) Copy() Node { return new(*n) }

// Type returns [NodeNil], even for a zero node.
func (n *NilNode) Type() NodeType { return NodeNil }

// A BoolNode is true or false.
type BoolNode struct {
	NodeType
	Pos
	origin
	True bool
}

// String returns the node as template source.
func (n *BoolNode) String() string { return format(n) }

// Copy implements [Node].
func (n *BoolNode) Copy() Node { return new(*n) }

// A NumberNode is a numeric or character constant, in each of the types that can hold it.
type NumberNode struct {
	NodeType
	Pos
	origin
	IsInt      bool
	IsUint     bool
	IsFloat    bool
	IsComplex  bool
	Int64      int64
	Uint64     uint64
	Float64    float64
	Complex128 complex128
	Text       string // as written
}

// String returns the node as template source.
func (n *NumberNode) String() string { return format(n) }

// Copy implements [Node].
func (n *NumberNode) Copy() Node { return new(*n) }

// A StringNode is a string constant.
type StringNode struct {
	NodeType
	Pos
	origin
	Quoted string // as written
	Text   string
}

// String returns the node as template source.
func (n *StringNode) String() string { return format(n) }

// Copy implements [Node].
func (n *StringNode) Copy() Node { return new(*n) }

// A TemplateNode is the invocation of a template.
type TemplateNode struct {
	NodeType
	Pos
	origin
	Line int // Deprecated: Use Pos.
	Name string
	Pipe *PipeNode // gives its dot; may be nil
}

// String returns the node as template source.
func (n *TemplateNode) String() string { return format(n) }

// Copy implements [Node].
func (n *TemplateNode) Copy() Node {
	c := *n
	c.Pipe = n.Pipe.CopyPipe()
	return &c
}

// A BreakNode is the action that ends a range.
type BreakNode struct {
	NodeType
	Pos
	origin
	Line int // Deprecated: Use Pos.
}

// String returns the node as template source.
func (n *BreakNode) String() string { return format(n) }

// Copy implements [Node].
func (n *BreakNode) Copy() Node { return new(*n) }

// A ContinueNode is the action that starts a range's next iteration.
type ContinueNode struct {
	NodeType
	Pos
	origin
	Line int // Deprecated: Use Pos.
}

// String returns the node as template source.
func (n *ContinueNode) String() string { return format(n) }

// Copy implements [Node].
func (n *ContinueNode) Copy() Node { return new(*n) }

// A BranchNode is what if, range and with have in common.
type BranchNode struct {
	NodeType
	Pos
	origin
	Line     int // Deprecated: Use Pos.
	Pipe     *PipeNode
	List     *ListNode
	ElseList *ListNode // nil without an else
}

// String returns the node as template source.
func (n *BranchNode) String() string { return format(n) }

// Copy implements [Node]. The result is an [IfNode], a [RangeNode] or a [WithNode], as n's type says.
func (n *BranchNode) Copy() Node {
	c := *n
	c.Pipe, c.List, c.ElseList = n.Pipe.CopyPipe(), n.List.CopyList(), n.ElseList.CopyList()
	return c.specific()
}

func (n BranchNode) specific() Node {
	switch n.NodeType {
	case NodeRange:
		return &RangeNode{n}
	case NodeWith:
		return &WithNode{n}
	}
	return &IfNode{n}
}

// An IfNode is {{if}} up to its {{end}}.
type IfNode struct{ BranchNode }

// A RangeNode is {{range}} up to its {{end}}.
type RangeNode struct{ BranchNode }

// A WithNode is {{with}} up to its {{end}}.
type WithNode struct{ BranchNode }
