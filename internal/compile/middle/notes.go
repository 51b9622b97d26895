package middle

import (
	"strconv"
	"strings"

	"tsgo/internal/compile/escape"
	"tsgo/internal/compile/ir"
)

// A Note is a decision that -m reports, in the words that Go programmers and their editors know.
type Note struct {
	Pos     ir.Pos
	Text    string
	Reasons []string // the lines that -m=2 puts before it
	Inlines bool     // it is about inlining, not escapes
}

// isNoted reports whether the decisions about fn are of interest.
func (o *Optimizer) isNoted(fn *ir.Func) bool {
	return o.NoteLevel > 0 && fn.Written() != nil && fn.Flags&ir.Wrapper == 0
}

// nameOf returns what the package being compiled calls a function.
func (o *Optimizer) nameOf(fn *ir.Func) string {
	name, isPlain := strings.CutPrefix(fn.Symbol(), fn.Package.Prefix+".")
	if !isPlain {
		name = fn.Name
	}
	if fn.Package != o.unit.Package {
		return fn.Package.Name + "." + name
	}
	return name
}

// outermost returns the place in fn's own code that pos was inlined into.
func outermost(fn *ir.Func, pos ir.Pos) ir.Pos {
	for pos.Inline != 0 {
		pos = fn.Inlines[pos.Inline-1].Call
	}
	return pos
}

func (o *Optimizer) noteInlinedCall(caller, callee *ir.Func, call *ir.Value) {
	if o.isNoted(caller) && callee.Flags&ir.Wrapper == 0 {
		o.Notes = append(o.Notes, Note{Pos: outermost(caller, call.Pos), Text: "inlining call to " + o.nameOf(callee), Inlines: true})
	}
}

// noteCost says whether an optimised function can be inlined.
func (o *Optimizer) noteCost(fn *ir.Func, recursive bool) {
	if !o.isNoted(fn) || fn.Flags&(ir.Init|ir.Droppable) != 0 {
		return
	}
	text, cost := "can inline "+o.nameOf(fn), fn.Summary.Cost
	switch {
	case o.NoteLevel == 1 && cost == 0:
		return
	case cost == 0:
		text = "cannot inline " + o.nameOf(fn) + ": " + o.whyNotInlined(fn, recursive)
	case o.NoteLevel > 1:
		text += " with cost " + strconv.Itoa(int(cost))
	}
	pos := fn.Pos
	if fn.Flags&ir.Literal == 0 {
		pos.Column += uint16(len("func "))
	}
	o.Notes = append(o.Notes, Note{Pos: pos, Text: text, Inlines: true})
}

func (o *Optimizer) whyNotInlined(fn *ir.Func, recursive bool) string {
	switch {
	case fn.Flags&ir.NoInline != 0:
		return "marked go:noinline"
	case fn.Flags&(ir.UintptrEscapes|ir.UintptrKeepAlive) != 0:
		return "it takes pointers as uintptr"
	case o.NoInline && fn.Flags&ir.Shared == 0:
		return "-l is set"
	case o.IsIntrinsic(fn.Symbol()):
		return "its calls become instructions"
	case recursive:
		return "recursive"
	}
	cost, obstacle := o.bodyCost(fn)
	if obstacle != "" {
		return obstacle
	}
	budget := largestBudget(fn)
	if cost <= budget {
		cost, budget = fn.Summary.RawCost, 2*budget // it was turned down before it was optimised
	}
	return "function too complex: cost " + strconv.Itoa(int(cost)) + " exceeds budget " + strconv.Itoa(int(budget))
}

// An escapeNoter words the report on one function.
type escapeNoter struct {
	*Optimizer
	fn     *ir.Func
	source *ir.Source
}

func (o *Optimizer) noteEscapes(fn *ir.Func, report *escape.Report) {
	n := &escapeNoter{o, fn, fn.Written()}
	for i, param := range n.source.Params {
		if param.Text != nil && fn.Type.Params()[i].HasPointers() {
			n.parameter(param, fn.Summary.Leaks[i], report.Leaks[i])
		}
	}

	// Of the allocations at one site, one that escapes decides.
	escapes := make([]bool, 1+len(n.source.Sites))
	stays := make([]bool, len(escapes))
	for _, verdict := range report.Verdicts {
		v := verdict.Allocation
		if verdict.Cause != escape.Stays {
			n.allocation(verdict)
		}
		if v.Pos.Inline == 0 {
			escapes[v.Site] = escapes[v.Site] || verdict.Cause != escape.Stays
			stays[v.Site] = stays[v.Site] || v.Op != ir.OpAlloc && v.Op != ir.OpMakeClosure
		}
	}
	for i, site := range n.source.Sites {
		if !escapes[i+1] && (stays[i+1] || site.Allocates && fn != o.unit.Init && fn.Flags&ir.Droppable == 0) {
			o.Notes = append(o.Notes, Note{Pos: site.Pos, Text: shortened(site.Text()) + " does not escape"})
		}
	}
}

// shortened leaves out the arguments of append, as the reference does.
func shortened(text string) string {
	if strings.HasPrefix(text, "append(") && strings.HasSuffix(text, ")") {
		return "append"
	}
	return text
}

func (n *escapeNoter) parameter(param ir.Site, leak ir.Leak, flows [1 + ir.LeakResults][]escape.Flow) {
	name, before := param.Text(), len(n.Notes)
	add := func(text, to string, level uint8, flows []escape.Flow) {
		heading := "parameter " + name + " leaks to " + to + " for " + n.nameOf(n.fn) + " with derefs=" + strconv.Itoa(int(level-1)) + ":"
		n.Notes = append(n.Notes, Note{Pos: param.Pos, Text: text, Reasons: n.reasons(heading, flows)})
	}
	if leak.Lent != 0 {
		leak.Heap = leak.Lent // unless it is a box, which a parameter cannot know
	}
	if leak.Heap == 1 {
		add("leaking param: "+name, "{heap}", leak.Heap, flows[0])
		return
	}
	if leak.Heap > 1 {
		add("leaking param content: "+name, "{heap}", leak.Heap, flows[0])
	}
	for i, level := range leak.Results {
		if level != 0 {
			result := n.source.Results[i]
			add("leaking param: "+name+" to result "+result+" level="+strconv.Itoa(int(level-1)), result, level, flows[1+i])
		}
	}
	if len(n.Notes) == before {
		n.Notes = append(n.Notes, Note{Pos: param.Pos, Text: name + " does not escape"})
	}
}

func (n *escapeNoter) allocation(verdict escape.Verdict) {
	v := verdict.Allocation
	name, isVariable := n.describe(v)
	note := Note{Pos: n.placeOf(v), Text: name + " escapes to heap"}
	note.Reasons = n.reasons(note.Text+" in "+n.nameOf(n.fn)+":", verdict.Flows)
	if why := lastReasons[verdict.Cause]; why != "" && note.Reasons != nil {
		note.Reasons = append(note.Reasons,
			"  flow: {heap} ← &"+n.placeName(escape.Place{Kind: escape.Allocation, Allocation: v})+":",
			"    from "+name+" ("+why+") at "+n.Position(note.Pos))
	}
	if isVariable {
		note.Text = "moved to heap: " + name
	}
	n.Notes = append(n.Notes, note)
}

var lastReasons = [...]string{
	escape.Outlived: "outlives a turn of its loop", escape.TooLarge: "too large for stack", escape.Unsized: "non-constant size",
}

func (n *escapeNoter) placeOf(v *ir.Value) ir.Pos {
	if site := n.fn.SiteOf(v); site != nil && v.Pos.Inline == 0 {
		return site.Pos
	}
	return outermost(n.fn, v.Pos)
}

// describe returns the text of a value. Another package's has none, so its type or its function stands in.
func (n *escapeNoter) describe(v *ir.Value) (text string, isVariable bool) {
	if name, named := v.Aux.(string); named && v.Op == ir.OpAlloc {
		return name, true
	}
	if site := n.fn.SiteOf(v); site != nil {
		return shortened(site.Text()), false
	}
	switch {
	case v.Op == ir.OpAlloc:
		return "new(" + v.Type.Elem().String() + ")", false
	case v.Op == ir.OpMakeSlice || v.Op == ir.OpMakeMap:
		return "make(" + v.Type.String() + ")", false
	case v.Op == ir.OpMakeInterface:
		return v.Of.String() + " value", false
	case v.Op == ir.OpMakeClosure:
		return "func literal", false
	case v.Op == ir.OpCall:
		return n.nameOf(v.Func()) + "(...)", false
	case v.Pos.Inline != 0:
		return "code of " + n.nameOf(n.fn.Inlines[v.Pos.Inline-1].Callee), false
	}
	return n.nameOf(n.fn), false
}

func (n *escapeNoter) placeName(p escape.Place) string {
	switch p.Kind {
	case escape.Heap:
		return "{heap}"
	case escape.Result:
		if p.Index < len(n.source.Results) {
			return n.source.Results[p.Index]
		}
	case escape.Param:
		if p.Index < len(n.source.Params) && n.source.Params[p.Index].Text != nil {
			return n.source.Params[p.Index].Text()
		}
	case escape.Allocation:
		name, isVariable := n.describe(p.Allocation)
		if isVariable {
			return name
		}
		return "{storage for " + name + "}"
	}
	return "{temp}"
}

// reasons gives a line to each flow between places with names, and below it one to each instruction on the way.
func (n *escapeNoter) reasons(heading string, flows []escape.Flow) []string {
	if n.NoteLevel < 2 {
		return nil
	}
	lines := []string{heading}
	for len(flows) > 0 {
		last, derefs := 0, flows[0].Derefs
		for last+1 < len(flows) && flows[last].To.Kind == escape.Temporary {
			last++
			derefs += flows[last].Derefs
		}
		operator := "&"
		if derefs >= 0 {
			operator = strings.Repeat("*", derefs)
		}
		lines = append(lines, "  flow: "+n.placeName(flows[last].To)+" ← "+operator+n.placeName(flows[0].From)+":")
		for _, flow := range flows[:last+1] {
			text, _ := n.describe(flow.By)
			if flow.By.Op == ir.OpPhi {
				text = "a variable"
			}
			line := "    from " + text + " (" + actionOf(flow.By.Op) + ") at " + n.Position(n.placeOf(flow.By))
			if line != lines[len(lines)-1] {
				lines = append(lines, line)
			}
		}
		flows = flows[last+1:]
	}
	return lines
}

func actionOf(op ir.Op) string {
	switch op {
	case ir.OpReturn:
		return "return"
	case ir.OpCall, ir.OpCallClosure, ir.OpInvoke, ir.OpLeak:
		return "call parameter"
	case ir.OpMakeInterface:
		return "interface-converted"
	case ir.OpMakeClosure:
		return "captured by a closure"
	case ir.OpAppend, ir.OpAppendSlice:
		return "append"
	case ir.OpCopySlice:
		return "copied slice"
	case ir.OpMapSlot:
		return "key of map put"
	case ir.OpSend, ir.OpSelect:
		return "send"
	case ir.OpGo:
		return "go"
	case ir.OpDefer:
		return "defer in a loop"
	case ir.OpPanic:
		return "panic"
	}
	return "assign"
}
