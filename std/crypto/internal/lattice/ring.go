package lattice

import (
	"crypto/sha3"
	"encoding/binary"
	"math/bits"
	"sync"
)

const (
	q      = 3329
	degree = 256
)

// A polynomial has its coefficients in [0, q) between operations. Within one they may grow, to save reductions.
type polynomial [degree]int32

// quotient divides a number below 2.6×10⁹ by q. A division instruction's time could depend on it.
func quotient(x uint32) uint32 { return uint32(uint64(x) * (1<<43/q + 1) >> 43) }

// reduce takes a number of magnitude below 8×10⁸ to [0, q).
func reduce(x int32) int32 {
	positive := uint32(x) + q<<18
	return int32(positive - quotient(positive)*q)
}

var (
	computeRoots sync.Once
	rootTable    [degree / 2]int32
)

// roots returns the powers of 17, a 256th root of unity, with the bits of their exponents reversed.
func roots() *[degree / 2]int32 {
	computeRoots.Do(func() {
		power := int32(1)
		for i := range uint8(degree / 2) {
			rootTable[bits.Reverse8(i)>>1], power = power, power*17%q
		}
	})
	return &rootTable
}

// transform is the number-theoretic transform (algorithm 9).
func (p *polynomial) transform() {
	factors := roots()[1:]
	for half := degree / 2; half >= 2; half /= 2 {
		for rest := p[:]; len(rest) > 0; rest, factors = rest[2*half:], factors[1:] {
			low, factor := rest[:half], factors[0]
			high := rest[half:][:len(low)]
			for i, x := range low {
				t := reduce(factor * high[i])
				low[i], high[i] = x+t, x-t
			}
		}
	}
	p.normalize()
}

// untransform is its inverse (algorithm 10).
func (p *polynomial) untransform() {
	factors, next := roots(), degree/2-1
	for half := 2; half < degree; half *= 2 {
		for rest := p[:]; len(rest) > 0; rest, next = rest[2*half:], next-1 {
			low, factor := rest[:half], factors[next]
			high := rest[half:][:len(low)]
			for i, x := range low {
				low[i], high[i] = x+high[i], reduce(factor*(high[i]-x))
			}
		}
	}
	for i, x := range p {
		p[i] = reduce(x * -26) // 128 × −26 = 1 − q
	}
}

func (p *polynomial) normalize() {
	for i, x := range p {
		p[i] = reduce(x)
	}
}

// add adds sign × x.
func (p *polynomial) add(x *polynomial, sign int32) {
	for i := range p {
		p[i] = reduce(p[i] + sign*x[i])
	}
}

// setProduct sets p to the inner product of two vectors of transforms, of which x takes every stride'th (algorithm 11).
func (p *polynomial) setProduct(x []polynomial, stride int, y []polynomial) {
	*p = polynomial{}
	factors := roots()
	for k := range y {
		a, b := &x[k*stride], &y[k]
		for i := 0; i < degree-1; i += 2 {
			factor := factors[degree/4+i/4] * int32(1-i&2)
			p[i] += a[i]*b[i] + reduce(a[i+1]*b[i+1])*factor
			p[i+1] += a[i]*b[i+1] + a[i+1]*b[i]
		}
	}
	p.normalize()
}

// sampleUniform draws an entry of the public matrix (algorithm 7).
func (p *polynomial) sampleUniform(seed []byte, row, column int) {
	stream := sha3.NewSHAKE128()
	stream.Write(seed)
	stream.Write([]byte{byte(column), byte(row)})
	for count := 0; count < degree; {
		var block [168]byte
		stream.Read(block[:])
		for b := block[:]; len(b) >= 3; b = b[3:] {
			if x := int32(b[0]) | int32(b[1]&15)<<8; x < q && count < degree {
				p[count], count = x, count+1
			}
			if x := int32(b[1]>>4) | int32(b[2])<<4; x < q && count < degree {
				p[count], count = x, count+1
			}
		}
	}
}

// A noise yields secret polynomials with coefficients from −2 to 2 (algorithm 8). They are not reduced.
type noise struct {
	seed    []byte
	counter byte
}

func (n *noise) sample(p *polynomial) *polynomial {
	var random [degree / 2]byte
	stream := sha3.NewSHAKE256()
	stream.Write(n.seed)
	stream.Write([]byte{n.counter})
	stream.Read(random[:])
	n.counter++
	for i, b := range random {
		pairs := int32(b&0x55 + b>>1&0x55)
		p[2*i], p[2*i+1] = pairs&3-pairs>>2&3, pairs>>4&3-pairs>>6
	}
	return p
}

// exactBits is the width at which coefficients are stored as they are. At any less they are rounded.
const exactBits = 12

func encodedSize(width uint) int { return degree / 8 * int(width) }

// appendTo encodes p with width bits for a coefficient (algorithm 5, and section 4.2.1).
func (p *polynomial) appendTo(b []byte, width uint) []byte {
	var waiting uint64
	var count uint
	for _, coefficient := range p {
		x := uint32(coefficient)
		if width < exactBits {
			x = quotient(x<<(width&15)+q/2) & (1<<(width&15) - 1)
		}
		waiting |= uint64(x) << (count & 63)
		if count += width; count >= 32 {
			b = binary.LittleEndian.AppendUint32(b, uint32(waiting))
			waiting, count = waiting>>32, count-32
		}
	}
	return b
}

// decode undoes appendTo, and returns the rest of b. At the exact width, a coefficient may exceed q.
func (p *polynomial) decode(b []byte, width uint) []byte {
	var waiting uint64
	var count uint
	for i := range p {
		if count < width {
			waiting |= uint64(binary.LittleEndian.Uint32(b)) << (count & 63)
			count, b = count+32, b[4:]
		}
		x := int32(waiting) & (1<<(width&15) - 1)
		waiting, count = waiting>>(width&15), count-width
		if width < exactBits {
			x = (2*x*q>>(width&15) + 1) >> 1
		}
		p[i] = x
	}
	return b
}
