package strconv

// A natural is an integer of any size, least significant word first, for the rare conversions that need every digit.
type natural []uint32

// naturalRoom is enough words for any conversion, so that a natural can live in the frame.
const naturalRoom = 96

const fivesPerWord = 13

func newNatural(room natural, x uint64) natural { return append(room, uint32(x), uint32(x>>32)) }

// multiplyAdd returns n·factor + addend, in n's memory.
func (n natural) multiplyAdd(factor, addend uint32) natural {
	carry := uint64(addend)
	for i, word := range n {
		carry += uint64(word) * uint64(factor)
		n[i] = uint32(carry)
		carry >>= 32
	}
	if carry == 0 {
		return n
	}
	return append(n, uint32(carry))
}

// divide returns n/divisor, in n's memory and without leading zeros, and the remainder.
func (n natural) divide(divisor uint32) (natural, uint32) {
	var rest uint64
	for i := len(n) - 1; i >= 0; i-- {
		rest = rest<<32 | uint64(n[i])
		n[i], rest = uint32(rest/uint64(divisor)), rest%uint64(divisor)
	}
	for len(n) > 0 && n[len(n)-1] == 0 {
		n = n[:len(n)-1]
	}
	return n, uint32(rest)
}

// times returns n·2^twos·5^fives, where a negative count is taken as zero.
func (n natural) times(twos, fives int) natural {
	for ; fives > 0; fives -= fivesPerWord {
		n = n.multiplyAdd(uint32(powersOfFive[min(fives, fivesPerWord)]), 0)
	}
	for ; twos > 0; twos -= 31 {
		n = n.multiplyAdd(1<<uint(min(twos, 31)), 0)
	}
	return n
}

// scale is scaler.scale by exact arithmetic. It uses n up.
func (n natural) scale(exponent, power int) uint64 {
	twos, fives := exponent+power, power
	n = n.times(twos, fives)
	var remainder, dropped uint32
	for ; fives < 0; fives += fivesPerWord {
		n, remainder = n.divide(uint32(powersOfFive[min(-fives, fivesPerWord)]))
		dropped |= remainder
	}
	for ; twos < 0; twos += 31 {
		n, remainder = n.divide(1 << uint(min(-twos, 31)))
		dropped |= remainder
	}
	n = append(n, 0, 0)
	return uint64(n[1])<<32 | uint64(n[0]) | sticky(dropped != 0)
}

// putDigits writes n in decimal at the end of room, perhaps with leading zeros, and returns where it starts. It uses n up.
func (n natural) putDigits(room []byte) int {
	start := len(room)
	for len(n) > 0 {
		var group uint32
		n, group = n.divide(1e9)
		for range 9 {
			start--
			room[start] = '0' + byte(group%10)
			group /= 10
		}
	}
	return start
}
