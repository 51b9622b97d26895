package sha3

import (
	"encoding/binary"
	"errors"
)

// The bits that follow the input, with the first of the padding.
const (
	hashSuffix   = 0x06
	shakeSuffix  = 0x1f
	cshakeSuffix = 0x04
)

const stateSize = 200

// A sponge absorbs input and then yields output (FIPS 202, section 4). Its zero value has a strength of 256 bits.
type sponge struct {
	lanes     state
	strength  int // half the capacity, in bytes; 0 means 32
	position  int // in the current block
	squeezing bool
}

func (s *sponge) size() int {
	if s.strength == 0 {
		return 32
	}
	return s.strength
}

func (s *sponge) rate() int { return stateSize - 2*s.size() }
func (s *sponge) reset()    { *s = sponge{strength: s.strength} }

func (s *sponge) xorByte(at int, b byte) { s.lanes[at>>3] ^= uint64(b) << (at & 7 * 8) }

func (s *sponge) absorb(data []byte) {
	if s.squeezing {
		panic("sha3: Write after Read")
	}
	at, rate := s.position, s.rate()
	for len(data) > 0 {
		if at&7 == 0 && len(data) >= 8 {
			lanes := s.lanes[at>>3 : min(rate, at+len(data))>>3]
			for i := range lanes {
				lanes[i] ^= binary.LittleEndian.Uint64(data[8*i:])
			}
			at, data = at+8*len(lanes), data[8*len(lanes):]
		} else {
			s.xorByte(at, data[0])
			at, data = at+1, data[1:]
		}
		if at == rate {
			s.lanes.permute()
			at = 0
		}
	}
	s.position = at
}

// squeeze fills out. The first call ends the input with suffix.
func (s *sponge) squeeze(out []byte, suffix byte) {
	at, rate := s.position, s.rate()
	if !s.squeezing {
		s.xorByte(at, suffix)
		s.xorByte(rate-1, 0x80)
		at, s.squeezing = rate, true
	}
	for len(out) > 0 {
		if at == rate {
			s.lanes.permute()
			at = 0
		}
		if at&7 == 0 && len(out) >= 8 {
			binary.LittleEndian.PutUint64(out, s.lanes[at>>3])
			at, out = at+8, out[8:]
		} else {
			out[0] = byte(s.lanes[at>>3] >> (at & 7 * 8))
			at, out = at+1, out[1:]
		}
	}
	s.position = at
}

// A saved state is a tag, the rate, the lanes, the position and the direction.
const savedSize = 4 + 1 + stateSize + 2

func (s *sponge) save(b []byte, tag string) []byte {
	b = append(append(b, tag...), byte(s.rate()))
	for _, lane := range s.lanes {
		b = binary.LittleEndian.AppendUint64(b, lane)
	}
	if s.squeezing {
		return append(b, byte(s.position), 1)
	}
	return append(b, byte(s.position), 0)
}

func (s *sponge) restore(saved []byte, tag string) error {
	if len(saved) != savedSize {
		return errors.New("sha3: invalid hash state")
	}
	position, direction := int(saved[savedSize-2]), int(saved[savedSize-1])
	switch {
	case string(saved[:len(tag)]) != tag:
		return errors.New("sha3: invalid hash state identifier")
	case int(saved[len(tag)]) != s.rate():
		return errors.New("sha3: invalid hash state function")
	case direction > 1 || position >= s.rate()+direction:
		return errors.New("sha3: invalid hash state")
	}
	for i := range s.lanes {
		s.lanes[i] = binary.LittleEndian.Uint64(saved[len(tag)+1+8*i:])
	}
	s.position, s.squeezing = position, direction == 1
	return nil
}
