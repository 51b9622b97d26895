package unicode

// The cases, as arguments of [To] and indexes of a [CaseRange]'s Delta.
const (
	UpperCase = iota
	LowerCase
	TitleCase
	MaxCase
)

// UpperLower is the Delta of a [CaseRange] in which upper- and lower-case letters alternate, starting with upper.
const UpperLower = MaxRune + 1

// A CaseRange says what to add to the code points from Lo to Hi to reach each case.
type CaseRange struct {
	Lo    uint32
	Hi    uint32
	Delta d
}

type d [MaxCase]rune

// A SpecialCase holds the sorted mappings in which a language departs from the standard ones.
type SpecialCase []CaseRange

var dottedAndDotlessI = [...]CaseRange{
	{'I', 'I', d{LowerCase: 'ı' - 'I'}},
	{'i', 'i', d{UpperCase: 'İ' - 'i', TitleCase: 'İ' - 'i'}},
	{'İ', 'İ', d{LowerCase: 'i' - 'İ'}},
	{'ı', 'ı', d{UpperCase: 'I' - 'ı', TitleCase: 'I' - 'ı'}},
}

// Turkish and Azerbaijani keep the dot of an i, or its absence, in every case.
var (
	TurkishCase SpecialCase = dottedAndDotlessI[:]
	AzeriCase   SpecialCase = dottedAndDotlessI[:]
)

// rangeOf returns the range that holds r, or nil.
func rangeOf(ranges []CaseRange, r rune) *CaseRange {
	for len(ranges) > 0 {
		half := len(ranges) >> 1
		switch middle := &ranges[half]; {
		case uint32(r) < middle.Lo:
			ranges = ranges[:half]
		case uint32(r) > middle.Hi:
			ranges = ranges[half+1:]
		default:
			return middle
		}
	}
	return nil
}

// apply maps r, which c holds unless c is nil.
func (c *CaseRange) apply(wanted int, r rune) rune {
	if c == nil {
		return r
	}
	if delta := c.Delta[wanted]; delta < UpperLower {
		return r + delta
	}
	capital := r - (r-rune(c.Lo))&1
	if wanted == LowerCase {
		return capital + 1
	}
	return capital
}

// To maps r to [UpperCase], [LowerCase] or [TitleCase]. Any other case gives [ReplacementChar].
func To(_case int, r rune) rune {
	if uint(_case) >= MaxCase {
		return ReplacementChar
	}
	return rangeOf(CaseRanges, r).apply(_case, r)
}

// ToUpper returns r in upper case.
func ToUpper(r rune) rune { return mapCase(r, UpperCase, 'a') }

// ToLower returns r in lower case.
func ToLower(r rune) rune { return mapCase(r, LowerCase, 'A') }

// ToTitle returns r in title case.
func ToTitle(r rune) rune { return mapCase(r, TitleCase, 'a') }

const asciiCaseBit = 'a' ^ 'A'

// mapCase is To with a short cut for ASCII, where the 26 letters from first change.
func mapCase(r rune, wanted int, first rune) rune {
	if uint32(r-first) < 26 {
		return r ^ asciiCaseBit
	}
	if r <= MaxASCII {
		return r
	}
	return To(wanted, r)
}

func (special SpecialCase) to(wanted int, r rune) rune {
	if exception := rangeOf(special, r); exception != nil {
		return exception.apply(wanted, r)
	}
	return To(wanted, r)
}

// ToUpper returns r in the language's upper case.
func (special SpecialCase) ToUpper(r rune) rune { return special.to(UpperCase, r) }

// ToLower returns r in the language's lower case.
func (special SpecialCase) ToLower(r rune) rune { return special.to(LowerCase, r) }

// ToTitle returns r in the language's title case.
func (special SpecialCase) ToTitle(r rune) rune { return special.to(TitleCase, r) }

// A foldStep is a result of SimpleFold that is not just the other case of its argument.
type foldStep struct{ from, to uint16 }

// SimpleFold steps through the code points that simple case folding makes equal:
// it returns the next one above r, or after the last the first. So 'K' gives 'k',
// which gives the Kelvin sign, which gives 'K'. A rune that equals no other is returned as it is.
func SimpleFold(r rune) rune {
	if r <= MaxASCII && r != 'k' && r != 's' {
		if uint32(r|asciiCaseBit-'a') < 26 {
			return r ^ asciiCaseBit
		}
		return r
	}
	steps := irregularFolds[:]
	for len(steps) > 1 {
		if half := len(steps) >> 1; rune(steps[half].from) <= r {
			steps = steps[half:]
		} else {
			steps = steps[:half]
		}
	}
	if rune(steps[0].from) == r {
		return rune(steps[0].to)
	}
	cases := rangeOf(CaseRanges, r)
	if small := cases.apply(LowerCase, r); small != r {
		return small
	}
	return cases.apply(UpperCase, r)
}
