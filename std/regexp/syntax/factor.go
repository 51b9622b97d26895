package syntax

// The parser builds sequences and choices through these functions, which keep
// the tree flat and pull common beginnings out of choices: abc|abd is ab[cd].

import (
	"slices"
	"unicode"
)

func combine(op Op, operands []*Regexp) *Regexp {
	switch len(operands) {
	case 0:
		return &Regexp{Op: OpEmptyMatch}
	case 1:
		return operands[0]
	}
	return &Regexp{Op: op, Sub: operands}
}

func sameFolding(a, b *Regexp) bool { return (a.Flags^b.Flags)&FoldCase == 0 }

func concatenate(items []*Regexp) *Regexp {
	var flat []*Regexp
	for i, item := range items {
		switch last := len(flat) - 1; {
		case item.Op == OpConcat:
			flat = append(flat, item.Sub...)
		case i > 0 && item.Op == OpLiteral && items[i-1].Op == OpLiteral && sameFolding(item, flat[last]):
			flat[last].Rune = append(flat[last].Rune, item.Rune...)
		default:
			flat = append(flat, item)
		}
	}
	return combine(OpConcat, flat)
}

// classOrLiteral returns a literal for a class such as [a] or [Aa].
func classOrLiteral(members class, flags Flags) *Regexp {
	if len(members) == 2 || len(members) == 4 {
		first, last := members[0], members[len(members)-1]
		if first == last {
			return literal(first, flags&^FoldCase)
		}
		isPair := slices.Equal(members, class{first, first}.add(last, last))
		if isPair && unicode.SimpleFold(first) == last && unicode.SimpleFold(last) == first {
			return literal(first, flags|FoldCase)
		}
	}
	return &Regexp{Op: OpCharClass, Flags: flags, Rune: members}
}

func alternate(choices []*Regexp) *Regexp {
	if len(choices) > 1 {
		choices = mergeRuns(choices, bothCharacters, unite)
		choices = mergeRuns(choices, beginAlike, pullOutBeginning)
		choices = mergeRuns(choices, bothCharacters, unite)
		choices = slices.CompactFunc(choices, func(a, b *Regexp) bool { return a.Op == OpEmptyMatch && b.Op == a.Op })
	}
	for _, choice := range choices {
		if choice.Op == OpCharClass && slices.Equal(choice.Rune, everything) {
			choice.Op, choice.Rune = OpAnyChar, nil
		} else if choice.Op == OpCharClass && slices.Equal(choice.Rune, allButNewline) {
			choice.Op, choice.Rune = OpAnyCharNotNL, nil
		}
	}
	return combine(OpAlternate, choices)
}

// mergeRuns replaces each run of related choices. Only neighbours merge, since order is preference.
func mergeRuns(choices []*Regexp, related func(a, b *Regexp) bool, merge func([]*Regexp) *Regexp) []*Regexp {
	merged := choices[:0]
	for len(choices) > 0 {
		next, length := choices[0], 1
		for length < len(choices) && related(next, choices[length]) {
			length++
		}
		if length > 1 {
			next = merge(choices[:length])
		}
		merged, choices = append(merged, next), choices[length:]
	}
	return merged
}

func isCharacter(re *Regexp) bool {
	return re.Op == OpLiteral && len(re.Rune) == 1 || re.Op >= OpCharClass && re.Op <= OpAnyChar
}

func bothCharacters(a, b *Regexp) bool { return isCharacter(a) && isCharacter(b) }

func unite(characters []*Regexp) *Regexp {
	if !slices.ContainsFunc(characters, func(re *Regexp) bool { return !re.Equal(characters[0]) }) {
		return characters[0]
	}
	var members class
	for _, re := range characters {
		switch re.Op {
		case OpAnyChar:
			return re
		case OpAnyCharNotNL:
			members = append(members, allButNewline...)
		case OpCharClass:
			members = append(members, re.Rune...)
		default:
			if members = members.add(re.Rune[0], re.Rune[0]); re.Flags&FoldCase != 0 {
				members = members.addOtherCases(re.Rune[0])
			}
		}
	}
	return classOrLiteral(members.tidy(), characters[0].Flags)
}

func itemsOf(re *Regexp) []*Regexp {
	if re.Op == OpConcat {
		return re.Sub
	}
	return []*Regexp{re}
}

// beginAlike accepts only beginnings of a fixed length: sharing any other would change which match is preferred.
func beginAlike(a, b *Regexp) bool {
	a, b = itemsOf(a)[0], itemsOf(b)[0]
	if a.Op == OpLiteral {
		return b.Op == OpLiteral && a.Rune[0] == b.Rune[0] && sameFolding(a, b)
	}
	return (isCharacter(a) || a.Op == OpRepeat && a.Min == a.Max && isCharacter(a.Sub[0])) && a.Equal(b)
}

func pullOutBeginning(choices []*Regexp) *Regexp {
	beginning := itemsOf(choices[0])[0]
	if beginning.Op == OpLiteral {
		shared := beginning.Rune
		for _, choice := range choices {
			text, length := itemsOf(choice)[0].Rune, 0
			for length < min(len(text), len(shared)) && text[length] == shared[length] {
				length++
			}
			shared = shared[:length]
		}
		beginning = &Regexp{Op: OpLiteral, Flags: beginning.Flags, Rune: slices.Clone(shared)}
	}
	var endings []*Regexp
	for _, choice := range choices {
		items := itemsOf(choice)
		if head := items[0]; head.Op == OpLiteral && len(head.Rune) > len(beginning.Rune) {
			head.Rune = head.Rune[len(beginning.Rune):]
		} else {
			items = items[1:]
		}
		if ending := combine(OpConcat, items); ending.Op == OpAlternate {
			endings = append(endings, ending.Sub...)
		} else {
			endings = append(endings, ending)
		}
	}
	return combine(OpConcat, append([]*Regexp{beginning}, itemsOf(alternate(endings))...))
}
