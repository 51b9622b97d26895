package parse

import (
	"strconv"
	"strings"
)

// format returns the text of a node, with the usual delimiters.
func format(n Node) string {
	var p printer
	p.node(n)
	return p.String()
}

type printer struct{ strings.Builder }

func (p *printer) write(parts ...string) {
	for _, part := range parts {
		p.WriteString(part)
	}
}

func printAll[N Node](p *printer, nodes []N, separator string, print func(Node)) {
	for i, n := range nodes {
		if i > 0 {
			p.write(separator)
		}
		print(n)
	}
}

func (p *printer) operand(n Node) {
	if _, isPipe := n.(*PipeNode); isPipe {
		p.write("(")
		defer p.write(")")
	}
	p.node(n)
}

func (p *printer) fields(names []string) {
	for _, name := range names {
		p.write(".", name)
	}
}

// action writes an opening, a pipeline unless it is nil, and the closing delimiter.
func (p *printer) action(opening string, pipe *PipeNode) {
	if p.write("{{", opening); pipe != nil {
		if opening != "" {
			p.write(" ")
		}
		p.node(pipe)
	}
	p.write("}}")
}

var branchKeywords = [...]string{NodeIf: "if", NodeRange: "range", NodeWith: "with"}

func (n *BranchNode) branch() *BranchNode { return n }

func (p *printer) node(n Node) {
	switch n := n.(type) {
	case *ListNode:
		printAll(p, n.Nodes, "", p.node)
	case *TextNode:
		p.Write(n.Text)
	case *CommentNode:
		p.action(n.Text, nil)
	case *ActionNode:
		p.action("", n.Pipe)
	case *BreakNode:
		p.action("break", nil)
	case *ContinueNode:
		p.action("continue", nil)
	case *TemplateNode:
		p.action("template "+strconv.Quote(n.Name), n.Pipe)
	case interface{ branch() *BranchNode }:
		b := n.branch()
		p.action(branchKeywords[b.NodeType], b.Pipe)
		if p.node(b.List); b.ElseList != nil {
			p.action("else", nil)
			p.node(b.ElseList)
		}
		p.action("end", nil)
	case *PipeNode:
		if printAll(p, n.Decl, ", ", p.node); n.IsAssign {
			p.write(" = ")
		} else if len(n.Decl) > 0 {
			p.write(" := ")
		}
		printAll(p, n.Cmds, " | ", p.node)
	case *CommandNode:
		printAll(p, n.Args, " ", p.operand)
	case *ChainNode:
		p.operand(n.Node)
		p.fields(n.Field)
	case *FieldNode:
		p.fields(n.Ident)
	case *VariableNode:
		p.write(strings.Join(n.Ident, "."))
	case *IdentifierNode:
		p.write(n.Ident)
	case *DotNode:
		p.write(".")
	case *NilNode:
		p.write("nil")
	case *BoolNode:
		p.write(strconv.FormatBool(n.True))
	case *NumberNode:
		p.write(n.Text)
	case *StringNode:
		p.write(n.Quoted)
	}
}
