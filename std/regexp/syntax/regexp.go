package syntax

import (
	"slices"
	"strconv"
	"strings"
)

// A Regexp is a node of a parsed expression.
type Regexp struct {
	Op       Op
	Flags    Flags
	Sub      []*Regexp  // the operands
	Sub0     [1]*Regexp // room for a short Sub
	Rune     []rune     // the text of a literal, or the sorted low and high ends of a class's ranges
	Rune0    [2]rune    // room for a short Rune
	Min, Max int        // the counts of OpRepeat; Max is -1 if there is no limit
	Cap      int        // the number of an OpCapture
	Name     string     // and its name, if any
}

// An Op is the kind of a node.
type Op uint8

// The kinds of node.
const (
	OpNoMatch        Op = iota + 1 // never matches
	OpEmptyMatch                   // the empty string
	OpLiteral                      // the text in Rune
	OpCharClass                    // one character within the ranges in Rune
	OpAnyCharNotNL                 // (?-s:.)
	OpAnyChar                      // (?s:.)
	OpBeginLine                    // (?m:^)
	OpEndLine                      // (?m:$)
	OpBeginText                    // \A
	OpEndText                      // \z
	OpWordBoundary                 // \b
	OpNoWordBoundary               // \B
	OpCapture                      // (x)
	OpStar                         // x*
	OpPlus                         // x+
	OpQuest                        // x?
	OpRepeat                       // x{Min,Max}
	OpConcat                       // all of Sub in turn
	OpAlternate                    // any of Sub
)

const opNames = "NoMatch EmptyMatch Literal CharClass AnyCharNotNL AnyChar BeginLine EndLine BeginText EndText " +
	"WordBoundary NoWordBoundary Capture Star Plus Quest Repeat Concat Alternate"

// String returns the constant's name, without "Op".
func (op Op) String() string {
	if op < OpNoMatch || op > OpAlternate {
		return "Op(" + strconv.Itoa(int(op)) + ")"
	}
	return strings.Fields(opNames)[op-1]
}

func wrap(op Op, flags Flags, operand *Regexp) *Regexp {
	re := &Regexp{Op: op, Flags: flags, Sub0: [1]*Regexp{operand}}
	re.Sub = re.Sub0[:]
	return re
}

func literal(r rune, flags Flags) *Regexp {
	re := &Regexp{Op: OpLiteral, Flags: flags, Rune0: [2]rune{r}}
	re.Rune = re.Rune0[:1]
	return re
}

// Equal reports whether two trees have the same shape and meaning at every node.
func (re *Regexp) Equal(other *Regexp) bool {
	if re == nil || other == nil {
		return re == other
	}
	same, significant := re.Op == other.Op, Flags(0)
	switch re.Op {
	case OpLiteral, OpCharClass:
		same, significant = same && slices.Equal(re.Rune, other.Rune), FoldCase
	case OpEndText:
		significant = WasDollar
	case OpCapture:
		same = same && re.Cap == other.Cap && re.Name == other.Name
	case OpRepeat:
		same, significant = same && re.Min == other.Min && re.Max == other.Max, NonGreedy
	case OpStar, OpPlus, OpQuest:
		significant = NonGreedy
	}
	return same && (re.Flags^other.Flags)&significant == 0 && slices.EqualFunc(re.Sub, other.Sub, (*Regexp).Equal)
}

func (re *Regexp) eachCapture(visit func(*Regexp)) {
	if re.Op == OpCapture {
		visit(re)
	}
	for _, operand := range re.Sub {
		operand.eachCapture(visit)
	}
}

// MaxCap returns the highest number of any group.
func (re *Regexp) MaxCap() int {
	highest := 0
	re.eachCapture(func(group *Regexp) { highest = max(highest, group.Cap) })
	return highest
}

// CapNames returns the names of the groups, indexed by their numbers.
func (re *Regexp) CapNames() []string {
	names := make([]string, 1+re.MaxCap())
	re.eachCapture(func(group *Regexp) { names[group.Cap] = group.Name })
	return names
}

// Simplify returns an equivalent tree without OpRepeat, as [Compile] needs. re is
// left as it is; the result may share nodes with it, and use one node in several places.
func (re *Regexp) Simplify() *Regexp {
	if re == nil || len(re.Sub) == 0 {
		return re
	}
	if re.Op == OpRepeat {
		return re.unroll()
	}
	operands, changed := re.Sub, false
	for i, operand := range re.Sub {
		if simple := operand.Simplify(); simple != operand {
			if !changed {
				operands, changed = slices.Clone(operands), true
			}
			operands[i] = simple
		}
	}
	switch {
	case re.Op >= OpStar && re.Op <= OpQuest && absorbs(operands[0], re.Op, re.Flags):
		return operands[0]
	case changed:
		return &Regexp{Op: re.Op, Flags: re.Flags, Sub: operands, Cap: re.Cap, Name: re.Name}
	}
	return re
}

// absorbs reports whether repeating x in this way adds nothing.
func absorbs(x *Regexp, op Op, flags Flags) bool {
	return x.Op == OpEmptyMatch || x.Op == op && (x.Flags^flags)&NonGreedy == 0
}

// unroll writes x{2,} as xx+ and x{2,4} as xx(?:xx?)?, whose nesting leaves one way to match each count.
func (re *Regexp) unroll() *Regexp {
	if re.Max >= 0 && re.Max < re.Min {
		return &Regexp{Op: OpNoMatch}
	} else if re.Max == 0 {
		return &Regexp{Op: OpEmptyMatch}
	}
	x := re.Sub[0].Simplify()
	repeated := func(op Op, operand *Regexp) *Regexp {
		if absorbs(operand, op, re.Flags) {
			return operand
		}
		return wrap(op, re.Flags, operand)
	}
	parts := slices.Repeat([]*Regexp{x}, max(re.Min, 0))
	switch {
	case re.Max < 0 && re.Min <= 0:
		return repeated(OpStar, x)
	case re.Max < 0:
		parts[re.Min-1] = repeated(OpPlus, x)
	case re.Max > re.Min:
		optional := repeated(OpQuest, x)
		for range re.Max - re.Min - 1 {
			optional = repeated(OpQuest, &Regexp{Op: OpConcat, Sub: []*Regexp{x, optional}})
		}
		parts = append(parts, optional)
	}
	return combine(OpConcat, parts)
}
