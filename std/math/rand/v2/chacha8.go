package rand

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/bits"
)

// A ChaCha8 is the cryptographically strong generator ChaCha8Rand of the C2SP specification.
type ChaCha8 struct {
	key    [32]byte
	stream [1024]byte // sixteen blocks; the last 32 bytes are the next key
	used   int        // bytes of stream handed out

	spare      [8]byte // a value that Read has begun
	spareBytes int     // how many at its end are left
}

const (
	chachaOutput = 1024 - 32
	chachaTag    = "chacha8:"
	spareTag     = "readbuf:"
)

// NewChaCha8 returns a generator with the given seed.
func NewChaCha8(seed [32]byte) *ChaCha8 {
	c := &ChaCha8{key: seed}
	c.refill()
	return c
}

// Seed makes c equal to NewChaCha8(seed).
func (c *ChaCha8) Seed(seed [32]byte) {
	c.key, c.spareBytes = seed, 0
	c.refill()
}

// Uint64 returns the next 64 bits.
func (c *ChaCha8) Uint64() uint64 {
	if c.used == chachaOutput {
		c.key = [32]byte(c.stream[chachaOutput:])
		c.refill()
	}
	c.used += 8
	return binary.LittleEndian.Uint64(c.stream[c.used-8:])
}

// Read fills p with the bytes of successive values, least significant first. It never fails.
func (c *ChaCha8) Read(p []byte) (n int, err error) {
	for n < len(p) {
		if c.spareBytes == 0 {
			binary.LittleEndian.PutUint64(c.spare[:], c.Uint64())
			c.spareBytes = len(c.spare)
		}
		copied := copy(p[n:], c.spare[len(c.spare)-c.spareBytes:])
		n, c.spareBytes = n+copied, c.spareBytes-copied
	}
	return n, nil
}

// refill interleaves the words of four blocks at a time. Only the key is added back after the rounds.
func (c *ChaCha8) refill() {
	var key [16]uint32
	for i := range 8 {
		key[4+i] = binary.LittleEndian.Uint32(c.key[4*i:])
	}
	for block := range 16 {
		out := c.stream[block/4*256+block%4*4:]
		for i, word := range chachaRounds(&key, uint32(block)) {
			binary.LittleEndian.PutUint32(out[16*i:], word+key[i])
		}
	}
	c.used = 0
}

// A row is four words of the ChaCha matrix, which the compiler keeps in registers.
type row struct{ p, q, r, s uint32 }

func (x row) plus(y row) row { return row{x.p + y.p, x.q + y.q, x.r + y.r, x.s + y.s} }
func (x row) turned() row    { return row{x.q, x.r, x.s, x.p} }

func (x row) mixed(y row, n int) row {
	return row{bits.RotateLeft32(x.p^y.p, n), bits.RotateLeft32(x.q^y.q, n), bits.RotateLeft32(x.r^y.r, n), bits.RotateLeft32(x.s^y.s, n)}
}

func chachaRounds(key *[16]uint32, counter uint32) [16]uint32 {
	a := row{0x61707865, 0x3320646e, 0x79622d32, 0x6b206574}
	b, c, d := row{key[4], key[5], key[6], key[7]}, row{key[8], key[9], key[10], key[11]}, row{p: counter}
	for round := range 8 {
		a = a.plus(b)
		d = d.mixed(a, 16)
		c = c.plus(d)
		b = b.mixed(c, 12)
		a = a.plus(b)
		d = d.mixed(a, 8)
		c = c.plus(d)
		b = b.mixed(c, 7)
		// Diagonals become columns, and then columns again.
		b, c, d = b.turned(), c.turned().turned(), d.turned()
		if round%2 == 0 {
			d = d.turned().turned()
		} else {
			b = b.turned().turned()
		}
	}
	return [16]uint32{a.p, a.q, a.r, a.s, b.p, b.q, b.r, b.s, c.p, c.q, c.r, c.s, d.p, d.q, d.r, d.s}
}

// AppendBinary appends the state to b.
func (c *ChaCha8) AppendBinary(b []byte) ([]byte, error) {
	if c.spareBytes > 0 {
		b = append(append(b, spareTag...), byte(c.spareBytes))
		b = append(b, c.spare[len(c.spare)-c.spareBytes:]...)
	}
	b = binary.BigEndian.AppendUint64(append(b, chachaTag...), uint64(c.used/8))
	return append(b, c.key[:]...), nil
}

// MarshalBinary returns the state.
func (c *ChaCha8) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary restores a state from MarshalBinary.
func (c *ChaCha8) UnmarshalBinary(data []byte) error {
	var spare []byte
	if rest, ok := bytes.CutPrefix(data, []byte(spareTag)); ok {
		if len(rest) == 0 || int(rest[0]) > min(len(rest)-1, len(c.spare)) {
			return errors.New("invalid ChaCha8 Read buffer encoding")
		}
		spare, data = rest[1:1+rest[0]], rest[1+rest[0]:]
	}
	state, tagged := bytes.CutPrefix(data, []byte(chachaTag))
	if !tagged || len(state) != 8+len(c.key) || binary.BigEndian.Uint64(state) > chachaOutput/8 {
		return errors.New("invalid ChaCha8 encoding")
	}
	c.Seed([32]byte(state[8:]))
	c.used = 8 * int(binary.BigEndian.Uint64(state))
	c.spareBytes = copy(c.spare[len(c.spare)-len(spare):], spare)
	return nil
}
