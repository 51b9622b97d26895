package chacha20poly1305

import (
	"crypto/subtle"
	"encoding/binary"
	"math/bits"
)

const (
	blockSize   = 64
	counterWord = 12
)

// A state is the input of the block function: constants, key, counter and nonce (section 2.3).
type state [16]uint32

func (s *state) set(word int, data []byte) {
	for ; len(data) > 0; word, data = word+1, data[4:] {
		s[word] = binary.LittleEndian.Uint32(data)
	}
}

// xor applies the next blocks of the stream. The rest of a partial block is lost.
func (s *state) xor(dst, src []byte) {
	for done := s.xorVectors(dst, src); done < len(src); s[counterWord]++ {
		var pad [blockSize]byte
		s.block(&pad)
		done += subtle.XORBytes(dst[done:], src[done:], pad[:])
	}
}

// A column is the four words of a quarter round.
type column struct{ a, b, c, d uint32 }

func (q column) half(first, second int) column {
	q.a += q.b
	q.d = bits.RotateLeft32(q.d^q.a, first)
	q.c += q.d
	q.b = bits.RotateLeft32(q.b^q.c, second)
	return q
}

func (q column) mixed() column { return q.half(16, 12).half(8, 7) }

func (s *state) column(i int) column { return column{s[i], s[4+i], s[8+i], s[12+i]} }

func (s *state) block(out *[blockSize]byte) {
	w, x, y, z := s.column(0), s.column(1), s.column(2), s.column(3)
	for range 10 {
		w, x, y, z = w.mixed(), x.mixed(), y.mixed(), z.mixed()
		e, f := column{w.a, x.b, y.c, z.d}.mixed(), column{x.a, y.b, z.c, w.d}.mixed()
		g, h := column{y.a, z.b, w.c, x.d}.mixed(), column{z.a, w.b, x.c, y.d}.mixed()
		w, x = column{e.a, h.b, g.c, f.d}, column{f.a, e.b, h.c, g.d}
		y, z = column{g.a, f.b, e.c, h.d}, column{h.a, g.b, f.c, e.d}
	}
	for i, q := range [...]column{w, x, y, z} {
		for row, word := range [...]uint32{q.a, q.b, q.c, q.d} {
			binary.LittleEndian.PutUint32(out[16*row+4*i:], word+s[4*row+i])
		}
	}
}
