package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Flags choose the syntax to parse, and record a node's options.
type Flags uint16

// The flags, and their usual combinations.
const (
	FoldCase      Flags = 1 << iota // ignore case
	Literal                         // the pattern is plain text
	ClassNL                         // a complemented class such as [^a] matches \n
	DotNL                           // . matches \n
	OneLine                         // ^ and $ match only at the ends of the text
	NonGreedy                       // repetitions prefer fewer
	PerlX                           // allow (?…), x*?, \A \z \b \B, \d \s \w and \Q…\E
	UnicodeGroups                   // allow \p and \P
	WasDollar                       // an OpEndText was written $
	Simple                          // the tree has no OpRepeat

	POSIX   Flags = 0
	Perl          = PerlX | UnicodeGroups | OneLine | ClassNL
	MatchNL       = DotNL | ClassNL
)

// These limits bound the memory of a program at about 128 MB, and the stack of whatever walks a tree.
const (
	mostRepeats      = 1000
	mostHeight       = 1000
	mostOpenGroups   = 10 * mostHeight // not every group adds height
	mostInstructions = 128 << 20 / 40
	mostClassRunes   = 128 << 20 / 4
)

// A parser reads by recursive descent. It reports a fault by panicking with an *Error.
type parser struct {
	pattern, rest string
	flags         Flags
	captures      int
	openGroups    int
	classRunes    int
	noClassEnd    bool // rest is known to hold no ":]", so it is not searched again
}

// Parse returns the tree of a pattern. The package's documentation describes the syntax.
func Parse(s string, flags Flags) (re *Regexp, err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *Error:
			re, err = nil, fault
		default:
			panic(fault)
		}
	}()
	p := &parser{pattern: s, rest: s, flags: flags}
	if flags&Literal != 0 {
		re = &Regexp{Op: OpLiteral, Flags: flags}
		for p.rest != "" {
			re.Rune = append(re.Rune, p.next())
		}
		return re, nil
	}
	re = p.alternation()
	if p.rest != "" {
		fail(ErrUnexpectedParen, s)
	}
	p.measure(re, 1)
	return re, nil
}

func fail(code ErrorCode, text string) { panic(&Error{code, text}) }

// since returns what has been read after the point where start was the rest.
func (p *parser) since(start string) string { return start[:len(start)-len(p.rest)] }

func (p *parser) accept(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

// next returns utf8.RuneError at the end.
func (p *parser) next() rune {
	r, size := utf8.DecodeRuneInString(p.rest)
	if r == utf8.RuneError && size == 1 {
		fail(ErrInvalidUTF8, p.rest)
	}
	p.rest = p.rest[size:]
	return r
}

func (p *parser) node(op Op) *Regexp { return &Regexp{Op: op, Flags: p.flags} }

// choose returns a node of one kind if a flag is set, and of another if not.
func (p *parser) choose(flag Flags, set, unset Op) *Regexp {
	if p.flags&flag != 0 {
		return p.node(set)
	}
	return p.node(unset)
}

func (p *parser) literal(r rune) *Regexp {
	if p.flags&FoldCase != 0 {
		r = leastCase(r)
	}
	return literal(r, p.flags)
}

// alternation = sequence { "|" sequence }
func (p *parser) alternation() *Regexp {
	var choices []*Regexp
	for more := true; more; more = p.accept("|") {
		if choice := p.sequence(); choice.Op == OpAlternate {
			choices = append(choices, choice.Sub...)
		} else {
			choices = append(choices, choice)
		}
	}
	return alternate(choices)
}

// sequence = { atom { repetition } }
func (p *parser) sequence() *Regexp {
	var items []*Regexp
	afterRepetition := "" // the rest before the last item's operator, if it has one
	for p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')' {
		start := p.rest
		repetition := p.repetition()
		switch {
		case repetition == nil:
			items, afterRepetition = p.atom(items), ""
			continue
		case afterRepetition != "" && p.flags&PerlX != 0:
			fail(ErrInvalidRepeatOp, p.since(afterRepetition))
		case len(items) == 0:
			fail(ErrMissingRepeatArgument, p.since(start))
		}
		last := len(items) - 1
		repetition.Sub[0] = items[last]
		if max(repetition.Min, repetition.Max) > 1 && !repeatsAtMost(repetition, mostRepeats) {
			fail(ErrInvalidRepeatSize, p.since(start))
		}
		items[last], afterRepetition = repetition, start
	}
	return concatenate(items)
}

// repetition = ( "*" | "+" | "?" | counts ) [ "?" ]. The result, nil if there is none, lacks its operand.
func (p *parser) repetition() *Regexp {
	var re *Regexp
	if i := strings.IndexByte("*+?", p.rest[0]); i >= 0 {
		re, p.rest = wrap(OpStar+Op(i), p.flags, nil), p.rest[1:]
	} else if least, most, ok := p.counts(); ok {
		re = wrap(OpRepeat, p.flags, nil)
		re.Min, re.Max = least, most
	}
	if re != nil && p.flags&PerlX != 0 && p.accept("?") {
		re.Flags ^= NonGreedy
	}
	return re
}

// counts = "{" number [ "," [ number ] ] "}". A brace that starts anything else is a literal.
func (p *parser) counts() (least, most int, ok bool) {
	start := p.rest
	if !p.accept("{") {
		return 0, 0, false
	}
	least = p.number()
	if most = least; p.accept(",") {
		most = p.number()
	}
	if least < 0 || !p.accept("}") {
		p.rest = start
		return 0, 0, false
	}
	if max(least, most) > mostRepeats || most >= 0 && most < least {
		fail(ErrInvalidRepeatSize, p.since(start))
	}
	return least, most, true
}

// number reads nothing and returns -1 unless digits without a leading zero come next.
func (p *parser) number() int {
	after := strings.TrimLeft(p.rest, "0123456789")
	digits := p.rest[:len(p.rest)-len(after)]
	if digits == "" || digits[0] == '0' && digits != "0" {
		return -1
	}
	p.rest = after
	value, _ := strconv.Atoi(digits) // too large a number becomes the largest int
	return value
}

// repeatsAtMost reports whether nested counts multiply to no more than limit.
func repeatsAtMost(re *Regexp, limit int) bool {
	if count := max(re.Min, re.Max); re.Op == OpRepeat && re.Max == 0 {
		return true
	} else if re.Op == OpRepeat && count > 0 {
		limit /= count
	}
	for _, operand := range re.Sub {
		if limit == 0 || !repeatsAtMost(operand, limit) {
			return false
		}
	}
	return true
}

// atom appends what comes next: usually one item, but none for (?i) and many for \Q…\E.
func (p *parser) atom(items []*Regexp) []*Regexp {
	switch p.rest[0] {
	case '(':
		if group := p.group(); group != nil {
			items = append(items, group)
		}
		return items
	case '[':
		return append(items, p.classNode(p.bracketed()))
	case '\\':
		return p.escapedAtom(items)
	}
	var re *Regexp
	switch r := p.next(); r {
	case '.':
		re = p.choose(DotNL, OpAnyChar, OpAnyCharNotNL)
	case '^':
		re = p.choose(OneLine, OpBeginText, OpBeginLine)
	case '$':
		if re = p.choose(OneLine, OpEndText, OpEndLine); re.Op == OpEndText {
			re.Flags |= WasDollar
		}
	default:
		re = p.literal(r)
	}
	return append(items, re)
}

func (p *parser) escapedAtom(items []*Regexp) []*Regexp {
	if p.flags&PerlX != 0 && len(p.rest) > 1 {
		if i := strings.IndexByte("AzbB", p.rest[1]); i >= 0 {
			p.rest = p.rest[2:]
			return append(items, p.node(OpBeginText+Op(i)))
		}
		if p.accept(`\Q`) {
			for p.rest != "" && !p.accept(`\E`) {
				items = append(items, p.literal(p.next()))
			}
			return items
		}
	}
	if members, ok := p.escapedClass(); ok {
		return append(items, p.classNode(members))
	}
	return append(items, p.literal(p.character()))
}

func (p *parser) classNode(members class) *Regexp {
	if p.classRunes += len(members); p.classRunes > mostClassRunes {
		fail(ErrLarge, p.pattern)
	}
	return classOrLiteral(members, p.flags)
}

// group = "(" [ "?P<" name ">" | "?<" name ">" | "?" flags ":" ] alternation ")" | "(?" flags ")"
func (p *parser) group() *Regexp {
	start, outer := p.rest, p.flags
	name, captures := "", true
	switch {
	case p.flags&PerlX == 0 || !p.accept("(?"):
		p.accept("(")
	case len(p.rest) > 2 && p.accept("P<") || len(p.rest) > 1 && p.accept("<"):
		name = p.captureName(start)
	case p.flagChanges(start) == ')':
		return nil
	default:
		captures = false
	}
	if captures {
		p.captures++
	}
	number := p.captures
	if p.openGroups++; p.openGroups > mostOpenGroups {
		fail(ErrNestingDepth, p.pattern)
	}
	re := p.alternation()
	if !p.accept(")") {
		fail(ErrMissingParen, p.pattern)
	}
	p.openGroups, p.flags = p.openGroups-1, outer
	if captures {
		re = wrap(OpCapture, outer, re)
		re.Cap, re.Name = number, name
	}
	return re
}

func (p *parser) captureName(start string) string {
	from := p.rest
	for p.rest != "" && p.rest[0] != '>' {
		p.next()
	}
	name := p.since(from)
	if !p.accept(">") || name == "" || strings.TrimFunc(name, IsWordChar) != "" {
		fail(ErrInvalidNamedCapture, p.since(start))
	}
	return name
}

// flagChanges applies text such as "i-s", and returns the ':' or ')' after it.
func (p *parser) flagChanges(start string) rune {
	clearing, mayEnd := false, true
	for p.rest != "" {
		r := p.next()
		if i := strings.IndexRune("isUm", r); i >= 0 {
			flag := [...]Flags{FoldCase, DotNL, NonGreedy, OneLine}[i]
			if p.flags |= flag; clearing != (r == 'm') { // m is the absence of OneLine
				p.flags &^= flag
			}
			mayEnd = true
		} else if r == '-' && !clearing {
			clearing, mayEnd = true, false
		} else if mayEnd && (r == ':' || r == ')') {
			return r
		} else {
			break
		}
	}
	panic(&Error{ErrInvalidPerlOp, p.since(start)})
}

// measure enforces the limits on a tree, and returns at least the number of instructions it needs.
func (p *parser) measure(re *Regexp, depth int) int64 {
	if depth > mostHeight {
		fail(ErrNestingDepth, p.pattern)
	}
	var size int64
	for _, operand := range re.Sub {
		size += p.measure(operand, depth+1)
	}
	switch re.Op {
	case OpLiteral:
		size = int64(len(re.Rune))
	case OpAlternate:
		size += int64(len(re.Sub) - 1)
	case OpCapture, OpStar:
		size += 2
	case OpRepeat:
		size = size*int64(max(re.Min, re.Max, 1)) + int64(max(re.Max-re.Min, 2))
	case OpConcat:
	default:
		size++
	}
	if size > mostInstructions {
		fail(ErrLarge, p.pattern)
	}
	return size
}
