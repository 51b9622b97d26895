package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// String returns a pattern with the meaning of the tree, whatever flags it was parsed under.
func (re *Regexp) String() string {
	p := printer{known: map[*Regexp]modes{}}
	p.operand(re, lowest)
	return p.String()
}

// modes are the settings of i, m and s that a piece of pattern relies on.
// Each bit for "set" is followed by the one for "clear".
type modes uint8

const (
	foldOn modes = 1 << iota
	foldOff
	linesOn
	linesOff
	dotAllOn
	dotAllOff
)

func (m modes) conflict() bool { return m&(m>>1)&(foldOn|linesOn|dotAllOn) != 0 }

// spelled reports whether the modes need a (?flags: group. Case counts unless one says otherwise.
func (m modes) spelled() bool { return m&^foldOff != 0 }

func (m modes) letters(bits ...modes) (text string) {
	for i, bit := range bits {
		if m&bit != 0 {
			text += "ims"[i : i+1]
		}
	}
	return text
}

type precedence int

const (
	lowest precedence = iota
	sequenceLevel
	repetitionLevel
	atomLevel
)

func precedenceOf(re *Regexp) precedence {
	switch {
	case re.Op == OpAlternate:
		return lowest
	case re.Op == OpConcat || re.Op == OpLiteral && len(re.Rune) > 1:
		return sequenceLevel
	case re.Op >= OpStar:
		return repetitionLevel
	}
	return atomLevel
}

// A printer opens a flag group around the largest pieces whose modes agree.
type printer struct {
	strings.Builder
	known   map[*Regexp]modes
	inGroup bool
}

func (p *printer) modesOf(re *Regexp) modes {
	m, ok := p.known[re]
	if !ok {
		m = ownModes(re)
		for _, operand := range re.Sub {
			m |= p.modesOf(operand)
		}
		p.known[re] = m
	}
	return m
}

func ownModes(re *Regexp) modes {
	switch re.Op {
	case OpLiteral:
		if !slices.ContainsFunc(re.Rune, func(r rune) bool { return unicode.SimpleFold(r) != r }) {
			return 0
		} else if re.Flags&FoldCase != 0 {
			return foldOn
		}
		return foldOff
	case OpCharClass:
		if len(re.Rune)%2 == 0 && !slices.Equal(class(re.Rune).withOtherCases(), re.Rune) {
			return foldOff
		}
	case OpAnyChar:
		return dotAllOn
	case OpAnyCharNotNL:
		return dotAllOff
	case OpBeginLine, OpEndLine:
		return linesOn
	case OpEndText:
		if re.Flags&WasDollar != 0 {
			return linesOff
		}
	}
	return 0
}

func (p *printer) startsGroup(re *Regexp) bool {
	m := p.modesOf(re)
	return !p.inGroup && m.spelled() && !m.conflict()
}

func (p *printer) flagGroup(m modes, contents func()) {
	cleared := m.letters(0, linesOff, dotAllOff)
	if cleared != "" {
		cleared = "-" + cleared
	}
	p.WriteString("(?" + m.letters(foldOn, linesOn, dotAllOn) + cleared + ":")
	p.inGroup = true
	contents()
	p.inGroup = false
	p.WriteByte(')')
}

// operand writes re so that it binds at least as tightly as needed.
func (p *printer) operand(re *Regexp, needed precedence) {
	switch {
	case p.startsGroup(re):
		p.flagGroup(p.modesOf(re), func() { p.node(re) })
	case precedenceOf(re) < needed:
		p.WriteString("(?:")
		p.node(re)
		p.WriteByte(')')
	default:
		p.node(re)
	}
}

// list writes the operands of a sequence or choice, sharing flag groups between neighbours.
func (p *printer) list(operands []*Regexp, separator string, needed precedence) {
	for len(operands) > 0 {
		length, shared := 1, p.modesOf(operands[0])
		for i, all := 1, shared; i < len(operands) && p.startsGroup(operands[0]); i++ {
			if all |= p.modesOf(operands[i]); all.conflict() {
				break
			} else if p.modesOf(operands[i]).spelled() {
				length, shared = i+1, all
			}
		}
		if length == 1 {
			p.operand(operands[0], needed)
		} else {
			p.flagGroup(shared, func() { p.list(operands[:length], separator, needed) })
		}
		if operands = operands[length:]; len(operands) > 0 {
			p.WriteString(separator)
		}
	}
}

var spellings = [...]string{
	OpNoMatch: `[^\x00-\x{10FFFF}]`, OpEmptyMatch: "(?:)", OpAnyCharNotNL: ".", OpAnyChar: ".",
	OpBeginLine: "^", OpEndLine: "$", OpBeginText: `\A`, OpEndText: `\z`, OpWordBoundary: `\b`, OpNoWordBoundary: `\B`,
	OpStar: "*", OpPlus: "+", OpQuest: "?",
}

func (p *printer) node(re *Regexp) {
	switch op := re.Op; {
	case op == OpLiteral:
		for _, r := range re.Rune {
			p.character(r, "")
		}
	case op == OpCharClass:
		p.class(re.Rune)
	case op == OpEndText && re.Flags&WasDollar != 0:
		p.WriteByte('$')
	case op == OpCapture:
		if p.WriteByte('('); re.Name != "" {
			p.WriteString("?P<" + re.Name + ">")
		}
		if re.Sub[0].Op != OpEmptyMatch {
			p.operand(re.Sub[0], lowest)
		}
		p.WriteByte(')')
	case op == OpConcat:
		p.list(re.Sub, "", sequenceLevel)
	case op == OpAlternate:
		p.list(re.Sub, "|", lowest)
	case op >= OpStar && op <= OpRepeat:
		p.operand(re.Sub[0], atomLevel)
		p.WriteString(repetitionText(re))
	case op >= OpNoMatch && op < OpCapture:
		p.WriteString(spellings[op])
	default:
		p.WriteString("<invalid op" + strconv.Itoa(int(op)) + ">")
	}
}

func repetitionText(re *Regexp) (text string) {
	switch {
	case re.Op != OpRepeat:
		text = spellings[re.Op]
	case re.Max == re.Min:
		text = "{" + strconv.Itoa(re.Min) + "}"
	case re.Max < 0:
		text = "{" + strconv.Itoa(re.Min) + ",}"
	default:
		text = "{" + strconv.Itoa(re.Min) + "," + strconv.Itoa(re.Max) + "}"
	}
	if re.Flags&NonGreedy != 0 {
		text += "?"
	}
	return text
}

func (p *printer) class(members class) {
	switch {
	case len(members)%2 != 0:
		p.WriteString("[invalid char class]")
		return
	case len(members) == 0:
		p.WriteString(spellings[OpNoMatch])
		return
	case len(members) > 2 && members[0] == 0 && members[len(members)-1] == unicode.MaxRune:
		p.WriteString("[^")
		members = members.complement()
	default:
		p.WriteByte('[')
	}
	for span := range slices.Chunk(members, 2) {
		if p.character(span[0], "-"); span[1] > span[0]+1 {
			p.WriteByte('-')
		}
		if span[1] > span[0] {
			p.character(span[1], "-")
		}
	}
	p.WriteByte(']')
}

func (p *printer) character(r rune, alsoSpecial string) {
	switch control := strings.IndexRune("\a\f\n\r\t\v", r); {
	case strings.ContainsRune(`\.+*?()|[]{}^$`+alsoSpecial, r):
		p.WriteString(`\` + string(r))
	case unicode.IsPrint(r):
		p.WriteRune(r)
	case control >= 0:
		p.WriteString(`\` + "afnrtv"[control:control+1])
	case r <= 0xff:
		p.WriteString(`\x` + strconv.FormatInt(int64(r)|0x100, 16)[1:])
	default:
		p.WriteString(`\x{` + strconv.FormatInt(int64(r), 16) + "}")
	}
}
