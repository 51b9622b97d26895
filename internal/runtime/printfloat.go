package runtime

// printFloat prints the shortest decimal that identifies v among the numbers with the given
// precision and least exponent, in the manner of the verb %v.
func printFloat(v float64, precision, leastExponent int, signed bool) {
	if v == v && floatBits(v)&signBit != 0 {
		printString("-")
	} else if signed || isInfinite(v) {
		printString("+")
	}
	switch {
	case v != v:
		printString("NaN")
	case isInfinite(v):
		printString("Inf")
	case v == 0:
		printString("0")
	default:
		onSystemStack(func() {
			var buffer [20]byte
			printDigits(shortestDigits(&buffer, magnitude(v), precision, leastExponent))
		})
	}
}

// printDigits prints d.ddd times ten to the exponent.
func printDigits(digits []byte, exponent int) {
	scientific := exponent < -4 || exponent >= 6
	point := exponent + 1
	if scientific {
		point = 1
	}
	for i := min(point-1, 0); i < max(len(digits), point); i++ {
		if i == point {
			printString(".")
		}
		if 0 <= i && i < len(digits) {
			printBytes(digits[i : i+1])
		} else {
			printString("0")
		}
	}
	if scientific {
		sign := "e+"
		if exponent < 0 {
			sign, exponent = "e-", -exponent
		}
		if printString(sign); exponent < 10 {
			printString("0")
		}
		printInt(int64(exponent))
	}
}

// shortestDigits generates digits exactly, as Steele and White describe, until they fall between
// the midpoints to v's neighbours.
func shortestDigits(buffer *[20]byte, v float64, precision, leastExponent int) (digits []byte, exponent int) {
	mantissa, power := floatBits(v)&(1<<52-1), int(floatBits(v)>>52)-1075
	if power == -1075 {
		power++
	} else {
		mantissa |= 1 << 52
	}
	dropped := max(53-precision, leastExponent-power)
	mantissa, power = mantissa>>dropped, power+dropped

	// v is rest/unit, and the midpoints are below/unit and above/unit away.
	rest, unit, below, above := wideOf(4*mantissa), wideOf(4), wideOf(2), wideOf(2)
	if mantissa == 1<<(precision-1) && power > leastExponent {
		below = wideOf(1)
	}
	scale := func(factor uint32) {
		rest.addMultiple(&rest, factor-1)
		below.addMultiple(&below, factor-1)
		above.addMultiple(&above, factor-1)
	}
	for ; power > 0; power-- {
		scale(2)
	}
	for ; power < 0; power++ {
		unit.addMultiple(&unit, 1)
	}
	for ; rest.compare(&unit) >= 0; exponent++ {
		unit.addMultiple(&unit, 9)
	}
	for ; rest.compare(&unit) < 0; exponent-- {
		scale(10)
	}

	tie := int(mantissa & 1) // a midpoint itself reads back as the even neighbour
	for number, count := uint64(0), 1; ; count++ {
		for number *= 10; rest.compare(&unit) >= 0; number++ {
			rest.subtract(&unit)
		}
		reach, twice := rest, rest
		reach.addMultiple(&above, 1)
		twice.addMultiple(&rest, 1)
		down, up := below.compare(&rest) >= tie, reach.compare(&unit) >= tie
		if down || up {
			if !down || up && twice.compare(&unit) > -int(number&1) {
				number++
			}
			digits = formatUint(buffer, number, 10)
			for exponent += len(digits) - count; digits[len(digits)-1] == '0'; {
				digits = digits[:len(digits)-1]
			}
			return digits, exponent
		}
		scale(10)
	}
}

// A wideNumber holds any float64 as an integer, least significant part first.
type wideNumber [36]uint32

func wideOf(v uint64) wideNumber { return wideNumber{uint32(v), uint32(v >> 32)} }

func (n *wideNumber) addMultiple(other *wideNumber, factor uint32) {
	carry := uint64(0)
	for i := range n {
		carry += uint64(n[i]) + uint64(other[i])*uint64(factor)
		n[i], carry = uint32(carry), carry>>32
	}
}

func (n *wideNumber) subtract(other *wideNumber) {
	borrow := int64(0)
	for i := range n {
		borrow += int64(n[i]) - int64(other[i])
		n[i], borrow = uint32(borrow), borrow>>32
	}
}

func (n *wideNumber) compare(other *wideNumber) int {
	for i := len(n) - 1; i >= 0; i-- {
		if n[i] > other[i] {
			return 1
		} else if n[i] < other[i] {
			return -1
		}
	}
	return 0
}
