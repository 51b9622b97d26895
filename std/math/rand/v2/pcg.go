package rand

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/bits"
)

// A PCG is O'Neill's permuted congruential generator with 128 bits of state and the DXSM output function.
// The zero value is NewPCG(0, 0).
type PCG struct {
	high, low uint64
}

const (
	pcgMultiplier = 0x2360ed051fc65da4_4385df649fccf645
	pcgIncrement  = 0x5851f42d4c957f2d_14057b7ef767814f
	pcgScrambler  = 0xda942042e4dd58b5
	pcgTag        = "pcg:"
)

// NewPCG returns a generator whose state is the two seeds.
func NewPCG(seed1, seed2 uint64) *PCG { return &PCG{seed1, seed2} }

// Seed makes p equal to NewPCG(seed1, seed2).
func (p *PCG) Seed(seed1, seed2 uint64) { *p = PCG{seed1, seed2} }

// Uint64 returns the next 64 bits.
func (p *PCG) Uint64() uint64 {
	const word = 1 << 64
	overflow, product := bits.Mul64(p.low, pcgMultiplier%word)
	low, carry := bits.Add64(product, pcgIncrement%word, 0)
	high := p.high*(pcgMultiplier%word) + p.low*(pcgMultiplier/word) + overflow + pcgIncrement/word + carry
	*p = PCG{high, low}

	mixed := (high ^ high>>32) * pcgScrambler
	return (mixed ^ mixed>>48) * (low | 1)
}

// AppendBinary appends the state to b.
func (p *PCG) AppendBinary(b []byte) ([]byte, error) {
	b = binary.BigEndian.AppendUint64(append(b, pcgTag...), p.high)
	return binary.BigEndian.AppendUint64(b, p.low), nil
}

// MarshalBinary returns the state.
func (p *PCG) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary restores a state from MarshalBinary.
func (p *PCG) UnmarshalBinary(data []byte) error {
	state, tagged := bytes.CutPrefix(data, []byte(pcgTag))
	if !tagged || len(state) != 16 {
		return errors.New("invalid PCG encoding")
	}
	p.Seed(binary.BigEndian.Uint64(state), binary.BigEndian.Uint64(state[8:]))
	return nil
}
