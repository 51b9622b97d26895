package sha3

import (
	"encoding/binary"
	"math/bits"
)

// A SHAKE is a hash with output of any length: write the input, then read. The zero value computes SHAKE256.
type SHAKE struct {
	sponge sponge
	names  []byte // of a cSHAKE: the encoded function name and customization
}

// NewSHAKE128 returns a running SHAKE128.
func NewSHAKE128() *SHAKE { return &SHAKE{sponge: sponge{strength: 16}} }

// NewSHAKE256 returns a running SHAKE256.
func NewSHAKE256() *SHAKE { return &SHAKE{sponge: sponge{strength: 32}} }

// NewCSHAKE128 returns a SHAKE128 set apart by a function name N, which NIST assigns, and a string S of the
// caller's choice. If both are empty it is plain SHAKE128.
func NewCSHAKE128(N, S []byte) *SHAKE { return NewSHAKE128().customize(N, S) }

// NewCSHAKE256 is like [NewCSHAKE128], for SHAKE256.
func NewCSHAKE256(N, S []byte) *SHAKE { return NewSHAKE256().customize(N, S) }

func (s *SHAKE) customize(function, custom []byte) *SHAKE {
	if len(function)+len(custom) > 0 {
		for _, name := range [...][]byte{function, custom} {
			s.names = append(appendCounted(s.names, 8*uint64(len(name))), name...)
		}
		s.Reset()
	}
	return s
}

// appendCounted is left_encode: the number of bytes in n, then those bytes.
func appendCounted(b []byte, n uint64) []byte {
	size := (bits.Len64(n|1) + 7) / 8
	return append(append(b, byte(size)), binary.BigEndian.AppendUint64(nil, n)[8-size:]...)
}

// SumSHAKE128 returns length bytes of the SHAKE128 of data.
func SumSHAKE128(data []byte, length int) []byte { return shake(16, data, length, make([]byte, 32)) }

// SumSHAKE256 returns length bytes of the SHAKE256 of data.
func SumSHAKE256(data []byte, length int) []byte { return shake(32, data, length, make([]byte, 64)) }

// shake uses room, which may be on its caller's stack, if that is enough.
func shake(strength int, data []byte, length int, room []byte) []byte {
	if length > len(room) {
		room = make([]byte, length)
	}
	s := sponge{strength: strength}
	s.absorb(data)
	s.squeeze(room[:length], shakeSuffix)
	return room[:length]
}

// Write adds input. It panics once output has been read.
func (s *SHAKE) Write(p []byte) (n int, err error) {
	s.sponge.absorb(p)
	return len(p), nil
}

// Read fills p with further output. It never fails.
func (s *SHAKE) Read(p []byte) (n int, err error) {
	if s.names != nil {
		s.sponge.squeeze(p, cshakeSuffix)
	} else {
		s.sponge.squeeze(p, shakeSuffix)
	}
	return len(p), nil
}

// Reset discards the input, but not the names of a cSHAKE.
func (s *SHAKE) Reset() {
	s.sponge.reset()
	if s.names != nil {
		rate := s.BlockSize()
		s.Write(appendCounted(nil, uint64(rate)))
		s.Write(s.names)
		s.Write(make([]byte, (rate-s.sponge.position)%rate))
	}
}

// BlockSize returns how many bytes one permutation absorbs or yields.
func (s *SHAKE) BlockSize() int { return s.sponge.rate() }

func (s *SHAKE) tag() string {
	if s.names != nil {
		return "sha\x0a"
	}
	return "sha\x09"
}

// MarshalBinary saves the state.
func (s *SHAKE) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// AppendBinary appends the saved state to p.
func (s *SHAKE) AppendBinary(p []byte) ([]byte, error) {
	return append(s.sponge.save(p, s.tag()), s.names...), nil
}

// UnmarshalBinary restores a state that a function of the same kind and strength saved.
func (s *SHAKE) UnmarshalBinary(data []byte) error {
	if s.names == nil || len(data) < savedSize {
		return s.sponge.restore(data, s.tag())
	}
	err := s.sponge.restore(data[:savedSize], s.tag())
	if err == nil {
		s.names = append([]byte{}, data[savedSize:]...)
	}
	return err
}
