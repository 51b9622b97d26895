package parse

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxNesting bounds the depth of parentheses and of control structures, and with it the parser's stack.
const maxNesting = 10000

type syntaxError struct{ error }

type parser struct {
	lexer
	tree  *Tree // being built
	trees map[string]*Tree
	funcs []map[string]any

	variables      []string // in scope
	loops, nesting int

	counted  Pos // the lines before this offset have been counted
	newlines int
}

func (p *parser) lineOf(pos Pos) int {
	if pos < p.counted {
		p.newlines -= strings.Count(p.input[pos:p.counted], "\n")
	} else {
		p.newlines += strings.Count(p.input[p.counted:pos], "\n")
	}
	p.counted = pos
	return p.newlines + 1
}

func (p *parser) fail(format string, args ...any) {
	panic(syntaxError{fmt.Errorf("template: %s:%d: %s", p.tree.ParseName, p.lineOf(p.pos), fmt.Sprintf(format, args...))})
}

func (p *parser) unexpected(context string) { p.fail("unexpected %s in %s", p.token, context) }

func (p *parser) accept(text string) bool {
	found := p.is(text)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) close(context string) {
	if p.kind != closeAction {
		p.unexpected(context)
	}
	p.advance()
}

func (p *parser) isFunction(name string) bool {
	return slices.ContainsFunc(p.funcs, func(funcs map[string]any) bool { return funcs[name] != nil })
}

func (p *parser) isKeyword(word string) bool {
	switch word {
	case "block", "define", "else", "end", "if", "nil", "range", "template", "with":
		return true
	case "break", "continue":
		return !p.isFunction(word) // older templates may have such functions
	}
	return false
}

func (p *parser) here() origin { return origin{p.tree} }

func (p *parser) nest() {
	if p.nesting++; p.nesting > maxNesting {
		p.fail("max expression depth exceeded")
	}
}

// parseFile parses a list of items among which definitions may stand.
func (p *parser) parseFile() {
	p.variables = []string{"$"}
	p.advance()
	p.tree.Root = &ListNode{NodeList, p.pos, p.here(), nil}
	for p.items(p.tree.Root); p.kind != endOfText; p.items(p.tree.Root) {
		if !p.accept("define") {
			p.fail("unexpected {{%s}}", p.text)
		}
		name := p.templateName("define clause")
		p.close("define clause")
		p.definition(name, "define clause")
	}
	p.register()
}

// register adds the current tree to the set. An empty one gives way to another of its name.
func (p *parser) register() {
	switch earlier := p.trees[p.tree.Name]; {
	case earlier == nil || IsEmptyTree(earlier.Root):
		p.trees[p.tree.Name] = p.tree
	case !IsEmptyTree(p.tree.Root):
		p.fail("template: multiple definition of template %q", p.tree.Name)
	}
}

// definition parses the body of a define or block, and its end, into a tree of its own.
func (p *parser) definition(name, context string) {
	outer, variables, loops := p.tree, p.variables, p.loops
	p.tree = &Tree{Name: name, ParseName: outer.ParseName, Mode: outer.Mode, text: outer.text}
	p.variables, p.loops = []string{"$"}, 0
	if p.tree.Root = p.body(); !p.accept("end") {
		p.fail("unexpected {{%s}} in %s", p.text, context)
	}
	p.register()
	p.close("end")
	p.tree, p.variables, p.loops = outer, variables, loops
}

// items appends to list, up to the end of the text or the keyword of an else, end or define.
func (p *parser) items(list *ListNode) {
	for p.kind != endOfText {
		switch t := p.advance(); {
		case t.kind == plainText:
			list.Nodes = append(list.Nodes, &TextNode{NodeText, t.pos, p.here(), []byte(t.text)})
		case t.kind == comment:
			if p.tree.Mode&ParseComments != 0 {
				list.Nodes = append(list.Nodes, &CommentNode{NodeComment, t.pos, p.here(), t.text})
			}
		case p.is("else") || p.is("end") || p.is("define"):
			return
		default:
			list.Nodes = append(list.Nodes, p.action())
		}
	}
}

// body parses items up to the keyword of an else or end.
func (p *parser) body() *ListNode {
	p.nest()
	list := &ListNode{NodeList, p.pos, p.here(), nil}
	if p.items(list); p.kind == endOfText {
		p.fail("unexpected EOF")
	} else if p.is("define") {
		p.unexpected("command")
	}
	p.nesting--
	return list
}

// action parses what follows a left delimiter.
func (p *parser) action() Node {
	pos, line := p.pos, p.lineOf(p.pos)
	if p.kind != keyword || p.is("nil") {
		return &ActionNode{NodeAction, pos, p.here(), line, p.lastPipeline("command")}
	}
	switch word := p.advance().text; word {
	case "if":
		return p.branch(NodeIf)
	case "range":
		return p.branch(NodeRange)
	case "with":
		return p.branch(NodeWith)
	case "template", "block":
		return p.invocation(word)
	default:
		if p.kind == closeAction && p.loops == 0 {
			p.fail("{{%s}} outside {{range}}", word)
		}
		if p.close("{{" + word + "}}"); word == "break" {
			return &BreakNode{NodeBreak, pos, p.here(), line}
		}
		return &ContinueNode{NodeContinue, pos, p.here(), line}
	}
}

// branch parses what follows the keyword of an if, range or with, through its end.
func (p *parser) branch(kind NodeType) Node {
	word, scope, loops := branchKeywords[kind], len(p.variables), p.loops
	pipe := p.lastPipeline(word)
	b := BranchNode{kind, pipe.Pos, p.here(), pipe.Line, pipe, nil, nil}
	if kind == NodeRange {
		p.loops++
	}
	b.List = p.body()
	p.loops = loops
	defer func() { p.variables = p.variables[:min(scope, len(p.variables))] }()
	if p.accept("else") {
		if pos := p.pos; kind != NodeRange && p.accept(word) {
			// "else if" and "else with" nest a branch that shares the end.
			p.nest()
			b.ElseList = &ListNode{NodeList, pos, p.here(), []Node{p.branch(kind)}}
			p.nesting--
			return b.specific()
		}
		p.close("else")
		b.ElseList = p.body()
	}
	if !p.accept("end") {
		p.fail("expected end; found {{else}}")
	}
	p.close("end")
	return b.specific()
}

// invocation parses what follows the keyword template or block.
func (p *parser) invocation(word string) Node {
	context := word + " clause"
	n := &TemplateNode{NodeTemplate, p.pos, p.here(), p.lineOf(p.pos), "", nil}
	if n.Name = p.templateName(context); word == "template" && p.kind == closeAction {
		p.advance()
		return n
	}
	if n.Pipe = p.lastPipeline(context); word == "block" {
		p.definition(n.Name, context)
	}
	return n
}

func (p *parser) templateName(context string) string {
	if p.kind != quoted {
		p.unexpected(context)
	}
	return p.stringConstant().Text
}

func (p *parser) stringConstant() *StringNode {
	value, err := strconv.Unquote(p.text)
	if err != nil {
		p.fail("%s", err)
	}
	t := p.advance()
	return &StringNode{NodeString, t.pos, p.here(), t.text, value}
}

// lastPipeline parses a pipeline that ends its action.
func (p *parser) lastPipeline(context string) *PipeNode {
	pipe := p.pipeline(context)
	p.close(context)
	return pipe
}

// pipeline parses [variables (":=" | "=")] command {"|" command}.
func (p *parser) pipeline(context string) *PipeNode {
	pipe := &PipeNode{NodeType: NodePipe, Pos: p.pos, origin: p.here(), Line: p.lineOf(p.pos)}
	p.declarations(pipe, context)
	for p.kind != closeAction && !p.is(")") {
		command := &CommandNode{NodeCommand, p.pos, p.here(), nil}
		command.Args = []Node{p.operand(context)}
		for p.kind != closeAction && !p.is(")") && !p.accept("|") {
			if !p.spaced {
				p.unexpected("operand")
			}
			command.Args = append(command.Args, p.operand("operand"))
		}
		if pipe.Cmds = append(pipe.Cmds, command); len(pipe.Cmds) > 1 && isConstant(command.Args[0]) {
			p.fail("non executable command in pipeline stage %d", len(pipe.Cmds))
		}
	}
	if len(pipe.Cmds) == 0 {
		p.fail("missing value for %s", context)
	}
	return pipe
}

// isConstant reports whether n is an operand that has neither fields nor parameters.
func isConstant(n Node) bool {
	kind := n.Type()
	return kind == NodeBool || kind == NodeNumber || kind == NodeString || kind == NodeNil || kind == NodeDot
}

func (p *parser) declarations(pipe *PipeNode, context string) {
	for p.kind == variable {
		before := p.lexer
		name := p.advance()
		if !p.is(":=") && !p.is("=") && !p.is(",") {
			p.lexer = before
			return
		}
		pipe.Decl = append(pipe.Decl, &VariableNode{NodeVariable, name.pos, p.here(), []string{name.text}})
		p.variables = append(p.variables, name.text)
		if operator := p.advance().text; operator != "," {
			pipe.IsAssign = operator == "="
			return
		}
		if context != "range" || len(pipe.Decl) > 1 {
			p.fail("too many declarations in %s", context)
		}
		if p.kind != variable && p.kind != closeAction {
			p.fail("range can only initialize variables")
		}
	}
}

// operand parses a term and the fields selected from it.
func (p *parser) operand(context string) Node {
	term := p.term(context)
	pos := p.pos
	var fields []string
	for p.kind == field && !p.spaced {
		if isConstant(term) {
			p.fail("unexpected . after term %q", term)
		}
		fields = append(fields, p.advance().text[1:])
	}
	if fields == nil {
		return term
	}
	switch term := term.(type) {
	case *FieldNode:
		term.Pos, term.Ident = pos, append(term.Ident, fields...)
	case *VariableNode:
		term.Pos, term.Ident = pos, append(term.Ident, fields...)
	default:
		return &ChainNode{NodeChain, pos, p.here(), term, fields}
	}
	return term
}

func (p *parser) term(context string) (n Node) {
	switch t := p.token; {
	case t.kind == quoted:
		return p.stringConstant()
	case t.kind == number:
		constant := &NumberNode{NodeType: NodeNumber, Pos: t.pos, origin: p.here(), Text: t.text}
		if err := constant.evaluate(); err != nil {
			p.fail("%s", err)
		}
		n = constant
	case t.kind == field:
		n = &FieldNode{NodeField, t.pos, p.here(), []string{t.text[1:]}}
	case t.kind == variable:
		if !slices.Contains(p.variables, t.text) {
			p.fail("undefined variable %q", t.text)
		}
		n = &VariableNode{NodeVariable, t.pos, p.here(), []string{t.text}}
	case t.kind == identifier && (t.text == "true" || t.text == "false"):
		n = &BoolNode{NodeBool, t.pos, p.here(), t.text == "true"}
	case t.kind == identifier:
		if p.tree.Mode&SkipFuncCheck == 0 && !p.isFunction(t.text) {
			p.fail("function %q not defined", t.text)
		}
		n = &IdentifierNode{NodeIdentifier, t.pos, p.here(), t.text}
	case t.is("."):
		n = &DotNode{NodeDot, t.pos, p.here()}
	case t.is("nil"):
		n = &NilNode{NodeNil, t.pos, p.here()}
	case p.accept("("):
		p.nest()
		n = p.pipeline("parenthesized pipeline") // the lexer has seen to it that a ")" comes next
		p.nesting--
	default:
		p.unexpected(context)
	}
	p.advance()
	return n
}
