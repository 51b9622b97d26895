package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Prog is a nondeterministic automaton, as a list of instructions.
type Prog struct {
	Inst   []Inst
	Start  int // where a match begins
	NumCap int // capture slots: two for the match and two for each group
}

// An Inst is one step of a program. Unless it ends the attempt, it continues at Out.
type Inst struct {
	Op   InstOp
	Out  uint32
	Arg  uint32
	Rune []rune
}

// An InstOp is the kind of an instruction.
type InstOp uint8

// The kinds of instruction.
const (
	InstAlt          InstOp = iota // try Out, then Arg
	InstAltMatch                   // an InstAlt with a branch that is sure to match; Compile makes none
	InstCapture                    // store the position in slot Arg
	InstEmptyWidth                 // require the EmptyOp conditions in Arg
	InstMatch                      // succeed
	InstFail                       // fail
	InstNop                        // do nothing
	InstRune                       // consume one of the ranges in Rune, or its one character under the Flags in Arg
	InstRune1                      // consume Rune[0]
	InstRuneAny                    // consume any character
	InstRuneAnyNotNL               // consume any character but \n
)

var instNames = [...]struct{ constant, listing string }{
	{"Alt", "alt"}, {"AltMatch", "altmatch"}, {"Capture", "cap"}, {"EmptyWidth", "empty"}, {"Match", "match"},
	{"Fail", "fail"}, {"Nop", "nop"}, {"Rune", "rune"}, {"Rune1", "rune1"}, {"RuneAny", "any"}, {"RuneAnyNotNL", "anynotnl"},
}

// String returns the constant's name.
func (op InstOp) String() string {
	if int(op) < len(instNames) {
		return "Inst" + instNames[op].constant
	}
	return ""
}

// An EmptyOp is a set of conditions on a position between characters.
type EmptyOp uint8

// The conditions, which go with the Op constants of the same names.
const (
	EmptyBeginLine EmptyOp = 1 << iota
	EmptyEndLine
	EmptyBeginText
	EmptyEndText
	EmptyWordBoundary
	EmptyNoWordBoundary
)

// IsWordChar reports whether \w matches r.
func IsWordChar(r rune) bool { return uint32(r|0x20-'a') < 26 || uint32(r-'0') < 10 || r == '_' }

// EmptyOpContext returns the conditions that hold between r1 and r2. Either is -1 at an end of the text.
func EmptyOpContext(r1, r2 rune) EmptyOp {
	conditions := beginning(r1) | beginning(r2)<<1 // each "end" bit follows its "begin" bit
	if IsWordChar(r1) == IsWordChar(r2) {
		return conditions | EmptyNoWordBoundary
	}
	return conditions | EmptyWordBoundary
}

func beginning(after rune) EmptyOp {
	if after < 0 {
		return EmptyBeginText | EmptyBeginLine
	} else if after == '\n' {
		return EmptyBeginLine
	}
	return 0
}

// MatchEmptyWidth reports whether an InstEmptyWidth is satisfied between two characters.
func (i *Inst) MatchEmptyWidth(before rune, after rune) bool {
	return EmptyOp(i.Arg)&^EmptyOpContext(before, after) == 0
}

// MatchRune reports whether an InstRune consumes r.
func (i *Inst) MatchRune(r rune) bool { return i.MatchRunePos(r) >= 0 }

// MatchRunePos returns the number of the range by which an InstRune consumes r, or -1.
func (i *Inst) MatchRunePos(r rune) int {
	if len(i.Rune) != 1 {
		return class(i.Rune).find(r)
	}
	if r == i.Rune[0] || Flags(i.Arg)&FoldCase != 0 && leastCase(r) == leastCase(i.Rune[0]) {
		return 0
	}
	return -1
}

// single returns the one character that i consumes, if there is just one.
func (i *Inst) single() (rune, bool) {
	if (i.Op == InstRune || i.Op == InstRune1) && len(i.Rune) == 1 && Flags(i.Arg)&FoldCase == 0 {
		return i.Rune[0], true
	}
	return unicode.ReplacementChar, false
}

// Prefix returns text with which every match starts, and whether it is all of every match.
func (p *Prog) Prefix() (prefix string, complete bool) {
	var text []byte
	for i := &p.Inst[p.Start]; ; i = &p.Inst[i.Out] {
		if i.Op == InstNop || i.Op == InstCapture {
			continue
		}
		r, ok := i.single()
		if !ok || r == utf8.RuneError || !utf8.ValidRune(r) { // U+FFFD also matches bytes that are not UTF-8
			return string(text), i.Op == InstMatch
		}
		text = utf8.AppendRune(text, r)
	}
}

// StartCond returns the conditions that hold where any match starts, or ^EmptyOp(0) if none can.
func (p *Prog) StartCond() EmptyOp {
	var conditions EmptyOp
	i := &p.Inst[p.Start]
	for ; i.Op == InstNop || i.Op == InstCapture || i.Op == InstEmptyWidth; i = &p.Inst[i.Out] {
		if i.Op == InstEmptyWidth {
			conditions |= EmptyOp(i.Arg)
		}
	}
	if i.Op == InstFail {
		return ^EmptyOp(0)
	}
	return conditions
}

// String lists the instructions, with a star at the start.
func (p *Prog) String() string {
	var listing strings.Builder
	for pc := range p.Inst {
		label := strconv.Itoa(pc)
		label = strings.Repeat(" ", max(3-len(label), 0)) + label
		if pc == p.Start {
			label += "*"
		}
		listing.WriteString(label + "\t" + p.Inst[pc].String() + "\n")
	}
	return listing.String()
}

// String returns the instruction as it appears in a program's listing.
func (i *Inst) String() string {
	if int(i.Op) >= len(instNames) {
		return ""
	}
	text, arg := instNames[i.Op].listing, strconv.FormatUint(uint64(i.Arg), 10)
	next := " -> " + strconv.FormatUint(uint64(i.Out), 10)
	switch i.Op {
	case InstMatch, InstFail:
		return text
	case InstAlt, InstAltMatch:
		next += ", " + arg
	case InstCapture, InstEmptyWidth:
		text += " " + arg
	case InstRune, InstRune1:
		if text += " " + strconv.QuoteToASCII(string(i.Rune)); Flags(i.Arg)&FoldCase != 0 {
			text += "/i"
		}
	}
	return text + next
}
