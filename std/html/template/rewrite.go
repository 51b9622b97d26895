package template

import (
	"slices"
	"strings"
	"text/template/parse"
)

const maxCallDepth = 1000

// A rewriter makes escaped copies of templates, one for each context that a template is called in.
// It never changes the trees that it reads.
type rewriter struct {
	set     *set
	pending []*variant // not yet known to be right
	exits   []loopExit // of the innermost range
	depth   int
}

// A variant is a template as escaped for one starting context.
type variant struct {
	name     string
	tree     *parse.Tree // nil while it is being made
	end      context     // a guess while it is being made
	recursed bool        // the guess was used
}

type loopExit struct {
	node    parse.Node
	keyword string
	at      context
}

// call returns the name of the variant of a template for c, and the context after it.
func (r *rewriter) call(name string, c context, caller parse.Node) (string, context) {
	key := name
	if c != (context{}) {
		key += "$htmltemplate_" + strings.Join(c.words(false), "_")
	}
	if v := r.set.variants[key]; v != nil {
		v.recursed = v.tree == nil
		return key, v.end
	}
	source := r.set.source.Lookup(name)
	if source == nil || source.Tree == nil || source.Root == nil {
		if r.set.members[name] != nil {
			return key, failed(ErrNoSuchTemplate, caller, "%q is an incomplete or empty template", name)
		}
		return key, failed(ErrNoSuchTemplate, caller, "no such template %q", name)
	}
	r.depth++
	defer func() { r.depth-- }()
	mark, guess := len(r.pending), c
	for attempt := 0; attempt < 2 && r.depth <= maxCallDepth; attempt++ {
		v := &variant{name: key, end: guess}
		r.set.variants[key], r.pending = v, append(r.pending, v)
		tree, end := *source.Tree, c
		if tree.Root, end = r.list(tree.Root, c); end.state == inError {
			if attempt > 0 {
				break
			}
			return key, end
		} else if !v.recursed || end == guess {
			v.tree, v.end = &tree, end
			return key, end
		}
		r.discard(mark)
		guess = end
	}
	return key, failed(ErrOutputContext, source.Root, "cannot compute output context for template %s", key)
}

// discard forgets the variants that were made after the first few.
func (r *rewriter) discard(keep int) {
	for _, v := range r.pending[keep:] {
		delete(r.set.variants, v.name)
	}
	r.pending = r.pending[:keep]
}

func (r *rewriter) list(list *parse.ListNode, c context) (*parse.ListNode, context) {
	if list == nil {
		return nil, c
	}
	out := *list
	out.Nodes = nil
	for _, node := range list.Nodes {
		if c.state >= inError {
			break
		}
		node, c = r.node(node, c)
		out.Nodes = append(out.Nodes, node)
	}
	return &out, c
}

func (r *rewriter) node(node parse.Node, c context) (parse.Node, context) {
	switch n := node.(type) {
	case *parse.TextNode:
		out := *n
		out.Text, c = rewriteText(string(n.Text), c)
		return &out, c
	case *parse.ActionNode:
		return r.action(n, c)
	case *parse.ListNode:
		return r.list(n, c)
	case *parse.TemplateNode:
		out := *n
		out.Name, c = r.call(n.Name, c, n)
		return &out, c
	case *parse.IfNode:
		out := *n
		return &out, r.branch(&out.BranchNode, "if", c)
	case *parse.WithNode:
		out := *n
		return &out, r.branch(&out.BranchNode, "with", c)
	case *parse.RangeNode:
		out := *n
		return &out, r.branch(&out.BranchNode, "range", c)
	case *parse.BreakNode:
		r.exits, c = append(r.exits, loopExit{n, "break", c}), context{state: unreachable}
	case *parse.ContinueNode:
		r.exits, c = append(r.exits, loopExit{n, "continue", c}), context{state: unreachable}
	}
	return node, c
}

func join(a, b context, node parse.Node, keyword string) context {
	if c, ok := merge(a, b); ok {
		return c
	}
	return failed(ErrBranchEnd, node, "{{%s}} branches end in different contexts: %v, %v", keyword, a, b)
}

// branch replaces the lists of n, which is a copy.
func (r *rewriter) branch(n *parse.BranchNode, keyword string, c context) context {
	var then, otherwise context
	if body := n.List; keyword != "range" {
		n.List, then = r.list(body, c)
	} else if n.List, then = r.loopBody(body, c); then != c && then.state != inError {
		_, again := r.loopBody(body, then)
		if then = join(then, again, n, keyword); then.state == inError {
			then.err.Line, then.err.Description = n.Line, "on range loop re-entry: "+then.err.Description
		}
	}
	n.ElseList, otherwise = r.list(n.ElseList, c)
	return join(then, otherwise, n, keyword)
}

// loopBody returns the context in which one round of a loop ends, by whichever way.
func (r *rewriter) loopBody(body *parse.ListNode, c context) (*parse.ListNode, context) {
	outer := r.exits
	r.exits = nil
	body, c = r.list(body, c)
	for _, exit := range r.exits {
		if c.state == inError {
			break
		}
		if c = join(c, exit.at, exit.node, "range"); c.state == inError {
			c.err.Description = "at range loop " + exit.keyword + ": " + c.err.Description
		}
	}
	r.exits = outer
	return body, c
}

// predefinedEscaper returns "html" or "urlquery" if a command calls that function.
func predefinedEscaper(command *parse.CommandNode) string {
	if len(command.Args) > 0 {
		if name, ok := command.Args[0].(*parse.IdentifierNode); ok && (name.Ident == "html" || name.Ident == "urlquery") {
			return name.Ident
		}
	}
	return ""
}

func replaces(predefined, filter string) bool {
	switch filter {
	case "htmlescaper", "attrescaper", "rcdataescaper":
		return predefined == "html"
	case "urlescaper", "urlnormalizer":
		return predefined == "urlquery"
	}
	return false
}

func (r *rewriter) action(n *parse.ActionNode, c context) (parse.Node, context) {
	if len(n.Pipe.Decl) > 0 {
		return n, c
	}
	if c = c.printing(); c.url == urlUnknown {
		return n, failed(ErrAmbigContext, n, "%s appears in an ambiguous context within a URL", n)
	}
	commands, last := slices.Clone(n.Pipe.Cmds), ""
	for i, command := range commands {
		last = predefinedEscaper(command)
		if last != "" && i < len(commands)-1 || last == "html" && c.state == inValue && c.delimiter == unquoted {
			return n, failed(ErrPredefinedEscaper, n, "predefined escaper %q disallowed in template", last)
		}
	}
	call := func(name string, args ...parse.Node) {
		function := parse.NewIdentifier(name).SetPos(n.Pos)
		commands = append(commands, &parse.CommandNode{NodeType: parse.NodeCommand, Pos: n.Pos, Args: append([]parse.Node{function}, args...)})
	}
	filters := filtersFor(c)
	// A final html or urlquery takes the place of the filter that does the same, so nothing is escaped twice.
	if i := slices.IndexFunc(filters, func(name string) bool { return replaces(last, name) }); i >= 0 {
		args := commands[len(commands)-1].Args[1:]
		if commands = commands[:len(commands)-1]; len(args) > 0 {
			call(printFunction, args...)
		}
		if i > 0 {
			call(r.set.function(filters[:i]))
		}
		call(last)
		filters = filters[i+1:]
	}
	if len(filters) > 0 {
		call(r.set.function(filters))
	}
	if c.state == inJS {
		c.slash = slashDivides
	}
	out, pipe := *n, *n.Pipe
	out.Pipe, pipe.Cmds = &pipe, commands
	return &out, c
}

// rewriteText drops comments, and escapes each '<' that a printed value could turn into a tag.
func rewriteText(s string, c context) ([]byte, context) {
	out := make([]byte, 0, len(s))
	for s != "" && c.state != inError {
		after, rest := c.advance(s)
		stretch := s[:len(s)-len(rest)]
		if after.state != c.state && after.state.isComment() && after.delimiter == outsideValue {
			stretch = withoutCommentOpener(stretch)
		}
		switch {
		case c.state == inText && after.state == inTag:
			tag := strings.LastIndexByte(stretch, '<')
			stretch = escapeStrayBrackets(stretch[:tag]) + stretch[tag:]
		case c.state == inText || c.state == inRCDATA:
			stretch = escapeStrayBrackets(stretch)
		case c.state.isJSLiteral():
			stretch = defuse(stretch)
		case !c.state.isComment() || c.delimiter != outsideValue:
		case c.state == inJSBlockComment && strings.ContainsAny(stretch, jsLineEnds):
			stretch = "\n" // it may end a statement
		case c.state == inJSBlockComment || c.state == inCSSBlockComment:
			stretch = " "
		default:
			stretch = ""
		}
		out, c, s = append(out, stretch...), after, rest
	}
	return out, c
}

func withoutCommentOpener(s string) string {
	for _, opener := range [...]string{"<!--", "-->"} {
		if before, ok := strings.CutSuffix(s, opener); ok {
			return before
		}
	}
	return s[:len(s)-len("/*")]
}

func escapeStrayBrackets(s string) string {
	parts := strings.Split(s, "<")
	for i, part := range parts[1:] {
		if parts[i+1] = "&lt;" + part; hasPrefixFold(part, "!doctype") {
			parts[i+1] = "<" + part
		}
	}
	return strings.Join(parts, "")
}
