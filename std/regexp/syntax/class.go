package syntax

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A class is a set of characters, as the low and high end of each range.
// It is tidy when the ranges are sorted and neither touch nor overlap.
type class []rune

var (
	everything    = class{0, unicode.MaxRune}
	allButNewline = class{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
)

func (c class) add(low, high rune) class {
	if last := len(c) - 1; last > 0 && c[last-1] <= low && low <= c[last]+1 {
		c[last] = max(c[last], high)
		return c
	}
	return append(c, low, high)
}

func (c class) tidy() class {
	inOrder := true
	for i := 2; i < len(c) && inOrder; i += 2 {
		inOrder = c[i-1]+1 < c[i]
	}
	if inOrder {
		return c
	}
	ranges := make([][2]rune, len(c)/2)
	for i := range ranges {
		ranges[i] = [2]rune(c[2*i:])
	}
	slices.SortFunc(ranges, func(a, b [2]rune) int { return cmp.Compare(a[0], b[0]) })
	c = c[:0]
	for _, r := range ranges {
		c = c.add(r[0], r[1])
	}
	return c
}

// complement needs a tidy class, and returns a new one.
func (c class) complement() class {
	gaps, from := make(class, 0, len(c)+2), rune(0)
	for i := 0; i < len(c); i += 2 {
		if from < c[i] {
			gaps = append(gaps, from, c[i]-1)
		}
		from = c[i+1] + 1
	}
	if from <= unicode.MaxRune {
		gaps = append(gaps, from, unicode.MaxRune)
	}
	return gaps
}

// find returns the number of the range that holds r, or -1. The class is tidy.
func (c class) find(r rune) int {
	i, atEnd := slices.BinarySearch(c, r)
	if atEnd || i%2 == 1 {
		return i / 2
	}
	return -1
}

// casedRunes lists, in order, the characters that have another case.
var casedRunes = onDemand[[]rune]{}

func listCasedRunes() []rune {
	var list []rune
	for _, span := range unicode.CaseRanges {
		for r := rune(span.Lo); r <= rune(span.Hi); r++ {
			if other := unicode.SimpleFold(r); other != r {
				list = append(list, r, other) // the other may have no case mapping of its own
			}
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// withOtherCases returns a new tidy class with every case of every member.
func (c class) withOtherCases() class {
	const shortRange = 128
	wider := slices.Clone(c)
	for i := 0; i < len(c); i += 2 {
		low, high := c[i], c[i+1]
		if high-low < shortRange {
			for r := low; r <= high; r++ {
				wider = wider.addOtherCases(r)
			}
			continue
		}
		cased := casedRunes.get(listCasedRunes)
		for at, _ := slices.BinarySearch(cased, low); at < len(cased) && cased[at] <= high; at++ {
			wider = wider.addOtherCases(cased[at])
		}
	}
	return wider.tidy()
}

func (c class) addOtherCases(r rune) class {
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		c = c.add(other, other)
	}
	return c
}

// leastCase returns the lowest character that equals r when case is ignored.
func leastCase(r rune) rune {
	for {
		next := unicode.SimpleFold(r)
		if next <= r { // the cases come in rising order, and then start again
			return next
		}
		r = next
	}
}

// asciiClass returns a class by its name between colons, or by the letter of its escape.
func asciiClass(name string) (class, bool) {
	ends, ok := asciiClasses[name]
	return class(ends), ok
}

var asciiClasses = map[string]string{
	`\d`: "09", `\s`: "\t\n\f\r  ", `\w`: "09AZ__az",
	"alnum": "09AZaz", "alpha": "AZaz", "ascii": "\x00\x7f", "blank": "\t\t  ", "cntrl": "\x00\x1f\x7f\x7f",
	"digit": "09", "graph": "!~", "lower": "az", "print": " ~", "punct": "!/:@[`{~",
	"space": "\t\r  ", "upper": "AZ", "word": "09AZ__az", "xdigit": "09AFaf",
}

// unicodeClass returns a new tidy class for a category or script, and whether it must be complemented.
func unicodeClass(name string) (c class, negated, ok bool) {
	table := cmp.Or(unicode.Categories[name], unicode.Scripts[name])
	if table == nil {
		switch loose := looseName(name); loose {
		case "any":
			return slices.Clone(everything), false, true
		case "ascii":
			return class{0, unicode.MaxASCII}, false, true
		case "assigned":
			table, negated = unicode.Cn, true
		default:
			table = tablesByLooseName.get(indexTables)[loose]
		}
	}
	if table == nil {
		return nil, false, false
	}
	for _, r := range table.R16 {
		c = c.addStrided(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		c = c.addStrided(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return c, negated, true
}

func (c class) addStrided(low, high, stride rune) class {
	for ; stride > 1 && low < high; low += stride {
		c = c.add(low, low)
	}
	return c.add(low, high)
}

// looseName applies the matching rule of Unicode's UAX #44: case, spaces, hyphens and underscores do not count.
func looseName(name string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' || r == '-' || r == '_' {
			return -1
		} else if 'A' <= r && r <= 'Z' {
			return r - 'A' + 'a'
		}
		return r
	}, name)
}

var tablesByLooseName = onDemand[map[string]*unicode.RangeTable]{}

func indexTables() map[string]*unicode.RangeTable {
	tables := map[string]*unicode.RangeTable{}
	for _, source := range []map[string]*unicode.RangeTable{unicode.Scripts, unicode.Categories} {
		for name, table := range source {
			tables[looseName(name)] = table
		}
	}
	for alias, name := range unicode.CategoryAliases {
		tables[looseName(alias)] = unicode.Categories[name]
	}
	return tables
}

// onDemand is sync.OnceValue without an initialiser, which would keep the tables in every program.
type onDemand[T any] struct {
	once  sync.Once
	value T
}

func (o *onDemand[T]) get(compute func() T) T {
	o.once.Do(func() { o.value = compute() })
	return o.value
}
