package strconv

import "math/bits"

// Every conversion between binary and decimal comes down to one operation: scale an
// integer by a power of two and a power of ten, and round. A 128-bit approximation of
// the power of ten does that, unless the product lies too near an integer to tell on which side.
// Then, very rarely, exact arithmetic decides.
//
// A result is "rounded to odd": truncated, with its lowest bit set if that dropped anything.
// Given two more bits than are wanted, this is all that a later rounding needs to know.

const (
	coarseStep = 27 // 5^27 is the last power of five that fits 64 bits
	minPower   = -13 * coarseStep
	maxExact   = 55 // 5^55 is the last that fits 128 bits
)

// coarsePowers holds the leading 128 bits of every 27th power of ten, from 10^minPower up.
var coarsePowers = [...][2]uint64{
	{0x8049A4AC0C5811AE, 0x205B896D777D6278}, // 1e-351
	{0xCF42894A5DCE35EA, 0x52064CAC828675B9}, // 1e-324
	{0xA76C582338ED2621, 0xAF2AF2B80AF6F24E}, // 1e-297
	{0x873E4F75E2224E68, 0x5A7744A6E804A291}, // 1e-270
	{0xDA7F5BF590966848, 0xAF39A475506A899E}, // 1e-243
	{0xB080392CC4349DEC, 0xBD8D794D96AACFB3}, // 1e-216
	{0x8E938662882AF53E, 0x547EB47B7282EE9C}, // 1e-189
	{0xE65829B3046B0AFA, 0x0CB4A5A3112A5112}, // 1e-162
	{0xBA121A4650E4DDEB, 0x92F34D62616CE413}, // 1e-135
	{0x964E858C91BA2655, 0x3A6A07F8D510F86F}, // 1e-108
	{0xF2D56790AB41C2A2, 0xFAE27299423FB9C3}, // 1e-81
	{0xC428D05AA4751E4C, 0xAA97E14C3C26B886}, // 1e-54
	{0x9E74D1B791E07E48, 0x775EA264CF55347D}, // 1e-27
	{0x8000000000000000, 0x0000000000000000}, // 1e0
	{0xCECB8F27F4200F3A, 0x0000000000000000}, // 1e27
	{0xA70C3C40A64E6C51, 0x999090B65F67D924}, // 1e54
	{0x86F0AC99B4E8DAFD, 0x69A028BB3DED71A3}, // 1e81
	{0xDA01EE641A708DE9, 0xE80E6F4820CC9495}, // 1e108
	{0xB01AE745B101E9E4, 0x5EC05DCFF72E7F8F}, // 1e135
	{0x8E41ADE9FBEBC27D, 0x14588F13BE847307}, // 1e162
	{0xE5D3EF282A242E81, 0x8F1668C8A86DA5FA}, // 1e189
	{0xB9A74A0637CE2EE1, 0x6D953E2BD7173692}, // 1e216
	{0x95F83D0A1FB69CD9, 0x4ABDAF101564F98E}, // 1e243
	{0xF24A01A73CF2DCCF, 0xBC633B39673C8CEC}, // 1e270
	{0xC3B8358109E84F07, 0x0A862F80EC4700C8}, // 1e297
	{0x9E19DB92B4E31BA9, 0x6C07A2C26A8346D1}, // 1e324
	{0xFF6D0B3492801150, 0x9798278AEA58EFFF}, // 1e351
}

var powersOfFive = [coarseStep + 1]uint64{
	1, 1e1 >> 1, 1e2 >> 2, 1e3 >> 3, 1e4 >> 4, 1e5 >> 5, 1e6 >> 6,
	1e7 >> 7, 1e8 >> 8, 1e9 >> 9, 1e10 >> 10, 1e11 >> 11, 1e12 >> 12, 1e13 >> 13,
	1e14 >> 14, 1e15 >> 15, 1e16 >> 16, 1e17 >> 17, 1e18 >> 18, 1e19 >> 19, 1e20 >> 20,
	1e21 >> 21, 1e22 >> 22, 1e23 >> 23, 1e24 >> 24, 1e25 >> 25, 1e26 >> 26, 1e27 >> 27,
}

// powerOfTen returns 10^n for n up to 19.
func powerOfTen(n int) uint64 { return powersOfFive[n] << uint(n) }

// log2OfPow10 returns ⌊log₂ 10^p⌋, for |p| < 1200.
func log2OfPow10(p int) int { return p * 1741647 >> 19 }

// log10OfPow2 returns ⌊log₁₀ 2^e⌋, for |e| < 1500.
func log10OfPow2(e int) int { return e * 1262611 >> 22 }

// log10OfThreeQuartersPow2 returns ⌊log₁₀ ¾·2^e⌋, for |e| < 1500.
func log10OfThreeQuartersPow2(e int) int { return (e*1262611 - 524031) >> 22 }

// A scaler multiplies by 10^power. Its 128 bits fall short of the true ones by less than 3.
type scaler struct {
	high, low uint64
	power     int
}

func newScaler(power int) scaler {
	index := uint(power - minPower)
	coarse, fine := &coarsePowers[index/coarseStep], powersOfFive[index%coarseStep]
	high, middle, low := multiply(fine<<uint(bits.LeadingZeros64(fine)), coarse[0], coarse[1])
	if high>>63 == 0 {
		high, middle = high<<1|middle>>63, middle<<1|low>>63
	}
	return scaler{high, middle, power}
}

// multiply returns the 192-bit product of x and a 128-bit number.
func multiply(x, yHigh, yLow uint64) (high, middle, low uint64) {
	carried, low := bits.Mul64(x, yLow)
	high, middle = bits.Mul64(x, yHigh)
	middle, carry := bits.Add64(middle, carried, 0)
	return high + carry, middle, low
}

// scale returns x·2^exponent·10^power rounded to odd. x is not zero, and the result must be below 2^63.
func (s scaler) scale(x uint64, exponent int) uint64 {
	zeros := bits.LeadingZeros64(x)
	high, middle, low := multiply(x<<uint(zeros), s.high, s.low)
	shift := uint(zeros - exponent - log2OfPow10(s.power) - 1)
	fraction := uint64(1)<<shift - 1
	if uint(s.power) <= maxExact {
		return high>>shift | sticky(high&fraction|middle|low != 0)
	}
	// The true product is greater, by less than 3 in middle.
	if high&fraction != fraction || middle < 1<<64-4 {
		return high>>shift | 1
	}
	if s.power < 0 && s.power >= -coarseStep && x%powersOfFive[-s.power] == 0 {
		return shiftToOdd(x/powersOfFive[-s.power], -exponent-s.power) // common: 0.5, 1e20
	}
	var room [naturalRoom]uint32
	return newNatural(room[:0], x).scale(exponent, s.power)
}

func sticky(inexact bool) uint64 {
	if inexact {
		return 1
	}
	return 0
}

// shiftToOdd returns x/2^n rounded to odd. n may be negative.
func shiftToOdd(x uint64, n int) uint64 {
	if n <= 0 {
		return x << uint(-n)
	}
	return x>>uint(n) | sticky(x&(1<<uint(n)-1) != 0)
}

// roundQuarters rounds x/4 to the nearest integer, and a tie to the even one.
func roundQuarters(x uint64) uint64 { return (x + 1 + x>>2&1) >> 2 }
