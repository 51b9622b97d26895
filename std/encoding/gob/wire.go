package gob

import (
	"errors"
	"io"
	"math"
	"math/bits"
	"slices"
)

func appendUint(out []byte, x uint64) []byte {
	if x < 0x80 {
		return append(out, byte(x))
	}
	size := (bits.Len64(x) + 7) / 8
	x <<= uint(64 - 8*size)
	out = append(out, byte(-size), byte(x>>56), byte(x>>48), byte(x>>40), byte(x>>32), byte(x>>24), byte(x>>16), byte(x>>8), byte(x))
	return out[:len(out)-8+size]
}

func appendInt(out []byte, x int64) []byte { return appendUint(out, uint64(x<<1^x>>63)) }

func appendFloat(out []byte, x float64) []byte {
	return appendUint(out, bits.ReverseBytes64(math.Float64bits(x)))
}

func appendText[T string | []byte](out []byte, s T) []byte {
	return append(appendUint(out, uint64(len(s))), s...)
}

// An output collects messages. The one being written starts at mark, with a byte kept for its length.
type output struct {
	bytes []byte
	mark  int
}

func (o *output) open() { o.mark, o.bytes = len(o.bytes), append(o.bytes, 0) }

func (o *output) close() {
	size := len(o.bytes) - o.mark - 1
	if size >= maxMessage {
		fail("encoder: message too big")
	}
	var room [9]byte
	length := appendUint(room[:0], uint64(size))
	if o.bytes[o.mark] = length[0]; len(length) > 1 {
		o.bytes = slices.Insert(o.bytes, o.mark+1, length[1:]...)
	}
}

var (
	errBadUint  = errors.New("gob: encoded unsigned integer out of range")
	errBadCount = errors.New("invalid message length")
)

// An input reads a stream, a message at a time.
type input struct {
	source  io.Reader
	message []byte
	at      int
	lent    bool // a GobDecode method may have kept a part of message
	header  [8]byte
}

// nextMessage returns io.EOF only if the stream ends between messages.
func (in *input) nextMessage() error {
	if in.lent {
		in.message, in.lent = nil, false
	}
	in.message, in.at = in.message[:0], 0
	if _, err := io.ReadFull(in.source, in.header[:1]); err != nil {
		return err
	}
	size := uint64(in.header[0])
	if size >= 0x80 {
		width := int(-in.header[0])
		if width > len(in.header) {
			return errBadUint
		}
		if _, err := io.ReadFull(in.source, in.header[:width]); err != nil {
			return unexpected(err)
		}
		size = bigEndian(in.header[:width])
	}
	if size >= maxMessage {
		return errBadCount
	}
	// The length may lie, so memory is committed only as the bytes arrive.
	message := in.message
	for len(message) < int(size) {
		have := len(message)
		step := min(int(size)-have, max(have, 1<<20))
		message = slices.Grow(message, step)[:have+step]
		if _, err := io.ReadFull(in.source, message[have:]); err != nil {
			return unexpected(err)
		}
	}
	in.message = message
	return nil
}

func unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

func bigEndian(digits []byte) (x uint64) {
	for _, b := range digits {
		x = x<<8 | uint64(b)
	}
	return x
}

func (in *input) left() int { return len(in.message) - in.at }

func (in *input) uint() uint64 {
	if at := in.at; uint(at) < uint(len(in.message)) && in.message[at] < 0x80 {
		in.at++
		return uint64(in.message[at])
	}
	return in.longUint()
}

func (in *input) longUint() uint64 {
	if in.left() == 0 {
		failIf(io.ErrUnexpectedEOF)
	}
	width := int(-in.message[in.at])
	if in.at++; width > 8 {
		failIf(errBadUint)
	}
	return bigEndian(in.take(uint64(width), "integer"))
}

func (in *input) int() int64 {
	x := in.uint()
	return int64(x>>1) ^ -int64(x&1)
}

func (in *input) float() float64 { return math.Float64frombits(bits.ReverseBytes64(in.uint())) }

// take returns the next size bytes, which make up the named thing.
func (in *input) take(size uint64, what string) []byte {
	if size > uint64(in.left()) {
		fail("bad %s: slice length too large: %d exceeds input size %d", what, size, in.left())
	}
	in.at += int(size)
	return in.message[in.at-int(size) : in.at : in.at]
}

func (in *input) text(what string) []byte { return in.take(in.uint(), what) }

// nextField returns the number of the field after last, in a struct of count fields, or -1 at its end.
func (in *input) nextField(last, count int) int {
	if in.left() == 0 {
		return -1
	}
	distance := in.uint()
	if distance == 0 {
		return -1
	}
	if distance >= uint64(count-last) {
		fail("bad data: field numbers out of bounds")
	}
	return last + int(distance)
}
