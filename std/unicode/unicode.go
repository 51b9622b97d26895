// Package unicode classifies code points and maps their case, by the Unicode Character Database.
package unicode

// Version is the edition of Unicode that the tables follow.
const Version = "15.0.0"

const (
	MaxRune         = '\U0010FFFF' // the last code point
	ReplacementChar = '\uFFFD'     // stands in for an invalid one
	MaxASCII        = '\u007F'     // the last character of ASCII
	MaxLatin1       = '\u00FF'     // the last character of Latin-1
)

// A RangeTable is a set of code points, as sorted ranges that do not overlap.
// Those from U+10000 up are in R32, and the others in R16.
type RangeTable struct {
	R16         []Range16
	R32         []Range32
	LatinOffset int // how many entries of R16 end within Latin-1
}

// A Range16 holds Lo, Lo+Stride, and so on up to Hi.
type Range16 struct {
	Lo     uint16
	Hi     uint16
	Stride uint16
}

// A Range32 is like a [Range16], for code points from U+10000 up.
type Range32 struct {
	Lo     uint32
	Hi     uint32
	Stride uint32
}

func (r Range16) widen() Range32 { return Range32{uint32(r.Lo), uint32(r.Hi), uint32(r.Stride)} }
func (r Range32) widen() Range32 { return r }

// covers reports whether one of the sorted ranges holds r.
func covers[R interface{ widen() Range32 }](ranges []R, r uint32) bool {
	if len(ranges) == 0 {
		return false
	}
	// Narrow down to the last range that starts at or before r.
	last := 0
	for span := len(ranges); span > 1; span -= span >> 1 {
		if middle := last + span>>1; ranges[middle].widen().Lo <= r {
			last = middle
		}
	}
	found := ranges[last].widen()
	return found.Lo <= r && r <= found.Hi && (found.Stride == 1 || (r-found.Lo)%found.Stride == 0)
}

// Is reports whether r is in the table.
func Is(rangeTab *RangeTable, r rune) bool {
	return uint32(r) < 1<<16 && covers(rangeTab.R16, uint32(r)) ||
		r >= 0 && len(rangeTab.R32) > 0 && uint32(r) >= rangeTab.R32[0].Lo && covers(rangeTab.R32, uint32(r))
}

// In reports whether r is in any of the tables.
func In(r rune, ranges ...*RangeTable) bool {
	for _, table := range ranges {
		if Is(table, r) {
			return true
		}
	}
	return false
}

// IsOneOf is [In] with a slice.
func IsOneOf(ranges []*RangeTable, r rune) bool { return In(r, ranges...) }

// GraphicRanges lists the categories of [IsGraphic].
var GraphicRanges = []*RangeTable{&tableL, &tableM, &tableN, &tableP, &tableS, &tableZs}

// PrintRanges lists the categories of [IsPrint], which accepts U+0020 as well.
var PrintRanges = []*RangeTable{&tableL, &tableM, &tableN, &tableP, &tableS}

// A class is a set of flags that answer the common questions about Latin-1 without a search.
type class uint8

const (
	control class = 1 << iota
	upper
	lower
	letter
	number
	punct
	symbol
	visible
)

func (c class) contains(r rune, beyondLatin1 *RangeTable) bool {
	if uint32(r) <= MaxLatin1 {
		return latin1[uint8(r)]&c != 0
	}
	return Is(beyondLatin1, r)
}

// IsUpper reports whether r is an upper-case letter (category Lu).
func IsUpper(r rune) bool { return upper.contains(r, &tableLu) }

// IsLower reports whether r is a lower-case letter (category Ll).
func IsLower(r rune) bool { return lower.contains(r, &tableLl) }

// IsTitle reports whether r is a title-case letter (category Lt).
func IsTitle(r rune) bool { return r > MaxLatin1 && Is(&tableLt, r) }

// IsLetter reports whether r is a letter (category L).
func IsLetter(r rune) bool { return letter.contains(r, &tableL) }

// IsMark reports whether r is a combining mark (category M).
func IsMark(r rune) bool { return r > MaxLatin1 && Is(&tableM, r) }

// IsNumber reports whether r is a numeral of any kind (category N).
func IsNumber(r rune) bool { return number.contains(r, &tableN) }

// IsDigit reports whether r is a decimal digit in some script (category Nd).
func IsDigit(r rune) bool { return uint32(r-'0') <= 9 || r > MaxLatin1 && Is(&tableNd, r) }

// IsPunct reports whether r is punctuation (category P).
func IsPunct(r rune) bool { return punct.contains(r, &tableP) }

// IsSymbol reports whether r is a symbol (category S).
func IsSymbol(r rune) bool { return symbol.contains(r, &tableS) }

// IsControl reports whether r is a control character (category Cc).
func IsControl(r rune) bool { return uint32(r) <= MaxLatin1 && latin1[uint8(r)]&control != 0 }

// IsPrint reports whether r is a letter, mark, number, punctuation, symbol or the ASCII space.
func IsPrint(r rune) bool { return visible.contains(r, &printable) }

// IsGraphic is like [IsPrint], but accepts every space of category Zs.
func IsGraphic(r rune) bool { return IsPrint(r) || Is(&tableZs, r) }

// IsSpace reports whether r has the property White_Space.
// In Latin-1 those are \t, \n, \v, \f, \r, the space, U+0085 and U+00A0.
func IsSpace(r rune) bool {
	if r <= MaxASCII {
		return r == ' ' || uint32(r-'\t') <= '\r'-'\t'
	}
	return Is(&tableWhite_Space, r)
}
