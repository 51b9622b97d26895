// Package bits counts, moves and does double-width arithmetic on the bits of unsigned integers.
//
// The compiler replaces most of these functions by instructions where the processor has them.
package bits

// UintSize is the number of bits in a uint.
const UintSize = 32 << (^uint(0) >> 63)

// Len returns how many bits it takes to write x, which is none for 0.
func Len(x uint) int {
	if UintSize == 64 {
		return Len64(uint64(x))
	}
	return Len32(uint32(x))
}

// Len8 is [Len] for a uint8.
func Len8(x uint8) int { return Len32(uint32(x)) }

// Len16 is [Len] for a uint16.
func Len16(x uint16) int { return Len32(uint32(x)) }

// Len32 is [Len] for a uint32.
func Len32(x uint32) int {
	// Copy the highest one into all lower places, and count.
	x |= x >> 1
	x |= x >> 2
	x |= x >> 4
	x |= x >> 8
	return OnesCount32(x | x>>16)
}

// Len64 is [Len] for a uint64.
func Len64(x uint64) int {
	if high := uint32(x >> 32); high != 0 {
		return 32 + Len32(high)
	}
	return Len32(uint32(x))
}

// OnesCount returns how many bits of x are set.
func OnesCount(x uint) int {
	if UintSize == 64 {
		return OnesCount64(uint64(x))
	}
	return OnesCount32(uint32(x))
}

// OnesCount8 is [OnesCount] for a uint8.
func OnesCount8(x uint8) int { return OnesCount32(uint32(x)) }

// OnesCount16 is [OnesCount] for a uint16.
func OnesCount16(x uint16) int { return OnesCount32(uint32(x)) }

// OnesCount32 is [OnesCount] for a uint32.
func OnesCount32(x uint32) int {
	x -= x >> 1 & 0x55555555           // sums of 2 bits
	x = x&0x33333333 + x>>2&0x33333333 // of 4
	x = (x + x>>4) & 0x0f0f0f0f        // of 8
	return int(x * 0x01010101 >> 24)
}

// OnesCount64 is [OnesCount] for a uint64.
func OnesCount64(x uint64) int { return OnesCount32(uint32(x>>32)) + OnesCount32(uint32(x)) }

// TrailingZeros returns how many zeros lie below the lowest one of x: all its bits, for 0.
func TrailingZeros(x uint) int {
	if UintSize == 64 {
		return TrailingZeros64(uint64(x))
	}
	return TrailingZeros32(uint32(x))
}

// TrailingZeros8 is [TrailingZeros] for a uint8.
func TrailingZeros8(x uint8) int { return TrailingZeros32(uint32(x) | 1<<8) }

// TrailingZeros16 is [TrailingZeros] for a uint16.
func TrailingZeros16(x uint16) int { return TrailingZeros32(uint32(x) | 1<<16) }

// TrailingZeros32 is [TrailingZeros] for a uint32.
func TrailingZeros32(x uint32) int { return OnesCount32(^x & (x - 1)) }

// TrailingZeros64 is [TrailingZeros] for a uint64.
func TrailingZeros64(x uint64) int {
	if low := uint32(x); low != 0 {
		return TrailingZeros32(low)
	}
	return 32 + TrailingZeros32(uint32(x>>32))
}

// RotateLeft rotates x by k bits towards the high end. A negative k rotates the other way.
func RotateLeft(x uint, k int) uint {
	if UintSize == 64 {
		return uint(RotateLeft64(uint64(x), k))
	}
	return uint(RotateLeft32(uint32(x), k))
}

// RotateLeft8 is [RotateLeft] for a uint8.
func RotateLeft8(x uint8, k int) uint8 { return x<<(k&7) | x>>(-k&7) }

// RotateLeft16 is [RotateLeft] for a uint16.
func RotateLeft16(x uint16, k int) uint16 { return x<<(k&15) | x>>(-k&15) }

// RotateLeft32 is [RotateLeft] for a uint32.
func RotateLeft32(x uint32, k int) uint32 { return x<<(k&31) | x>>(-k&31) }

// RotateLeft64 is [RotateLeft] for a uint64.
func RotateLeft64(x uint64, k int) uint64 { return x<<(k&63) | x>>(-k&63) }

// LeadingZeros returns how many zeros lie above the highest one of x: all its bits, for 0.
func LeadingZeros(x uint) int {
	if UintSize == 64 {
		return LeadingZeros64(uint64(x))
	}
	return LeadingZeros32(uint32(x))
}

// LeadingZeros8 is [LeadingZeros] for a uint8.
func LeadingZeros8(x uint8) int { return 8 - Len8(x) }

// LeadingZeros16 is [LeadingZeros] for a uint16.
func LeadingZeros16(x uint16) int { return 16 - Len16(x) }

// LeadingZeros32 is [LeadingZeros] for a uint32.
func LeadingZeros32(x uint32) int { return 32 - Len32(x) }

// LeadingZeros64 is [LeadingZeros] for a uint64.
func LeadingZeros64(x uint64) int { return 64 - Len64(x) }

// Reverse mirrors the bits of x.
func Reverse(x uint) uint {
	if UintSize == 64 {
		return uint(Reverse64(uint64(x)))
	}
	return uint(Reverse32(uint32(x)))
}

// Reverse8 is [Reverse] for a uint8.
func Reverse8(x uint8) uint8 { return uint8(Reverse32(uint32(x)) >> 24) }

// Reverse16 is [Reverse] for a uint16.
func Reverse16(x uint16) uint16 { return uint16(Reverse32(uint32(x)) >> 16) }

// Reverse32 is [Reverse] for a uint32.
func Reverse32(x uint32) uint32 {
	x = x&0x55555555<<1 | x>>1&0x55555555
	x = x&0x33333333<<2 | x>>2&0x33333333
	return ReverseBytes32(x&0x0f0f0f0f<<4 | x>>4&0x0f0f0f0f)
}

// Reverse64 is [Reverse] for a uint64.
func Reverse64(x uint64) uint64 {
	return uint64(Reverse32(uint32(x)))<<32 | uint64(Reverse32(uint32(x>>32)))
}

// ReverseBytes mirrors the bytes of x.
func ReverseBytes(x uint) uint {
	if UintSize == 64 {
		return uint(ReverseBytes64(uint64(x)))
	}
	return uint(ReverseBytes32(uint32(x)))
}

// ReverseBytes16 is [ReverseBytes] for a uint16.
func ReverseBytes16(x uint16) uint16 { return x<<8 | x>>8 }

// ReverseBytes32 is [ReverseBytes] for a uint32.
func ReverseBytes32(x uint32) uint32 { return x<<24 | x&0xff00<<8 | x>>8&0xff00 | x>>24 }

// ReverseBytes64 is [ReverseBytes] for a uint64.
func ReverseBytes64(x uint64) uint64 {
	high, low := ReverseBytes32(uint32(x)), ReverseBytes32(uint32(x>>32))
	return uint64(high)<<32 | uint64(low)
}
