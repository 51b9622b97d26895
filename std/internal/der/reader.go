package der

import (
	"errors"
	"math/big"
	"time"
)

// A Reader takes elements off the front of some data.
//
// It and all readers that come from it share the first error. From then on they are all empty and yield
// zero values, so a parser reads straight through and asks once. The argument "what" names an element in that error.
type Reader struct {
	rest    []byte
	outcome *outcome
}

type outcome struct {
	pkg string
	err error
}

// NewReader returns a reader whose errors begin with pkg.
func NewReader(data []byte, pkg string) *Reader { return &Reader{data, &outcome{pkg: pkg}} }

// Err returns the first error.
func (r *Reader) Err() error { return r.outcome.err }

// Report records err, unless there already is an error.
func (r *Reader) Report(err error) {
	if r.outcome.err == nil {
		r.outcome.err = err
	}
}

// Fail records an error with this message.
func (r *Reader) Fail(message string) { r.Report(errors.New(r.outcome.pkg + ": " + message)) }

func (r *Reader) check(err error, what string) {
	if err != nil {
		r.Fail("malformed " + what)
	}
}

// Over returns a reader of other data that shares r's error.
func (r *Reader) Over(data []byte) *Reader { return &Reader{data, r.outcome} }

// Rest returns the data that is left.
func (r *Reader) Rest() []byte { return r.rest }

// Empty reports whether there is nothing more to read.
func (r *Reader) Empty() bool { return len(r.rest) == 0 || r.Err() != nil }

// At reports whether an element with this tag is next.
func (r *Reader) At(tag Tag) bool { return !r.Empty() && Tag(r.rest[0]) == tag }

// Any reads the next element, whatever its tag.
func (r *Reader) Any(what string) (tag Tag, contents, whole []byte) {
	_, length, rest, err := ParseHeader(r.rest)
	if err != nil || length > len(rest) || r.Err() != nil {
		r.Fail("malformed " + what)
		return 0, nil, nil
	}
	end := len(r.rest) - len(rest) + length
	whole, r.rest = r.rest[:end:end], r.rest[end:]
	return Tag(whole[0]), whole[end-length:], whole
}

// Whole reads an element, and returns a reader of its contents and its encoding.
func (r *Reader) Whole(tag Tag, what string) (*Reader, []byte) {
	if !r.At(tag) {
		r.Fail("malformed " + what)
	}
	_, contents, whole := r.Any(what)
	return r.Over(contents), whole
}

// Enter reads an element, and returns a reader of its contents.
func (r *Reader) Enter(tag Tag, what string) *Reader {
	inner, _ := r.Whole(tag, what)
	return inner
}

// Bytes reads an element, and returns its contents.
func (r *Reader) Bytes(tag Tag, what string) []byte { return r.Enter(tag, what).rest }

// Boolean reads a BOOLEAN that is false if absent.
func (r *Reader) Boolean(what string) bool {
	if !r.At(Boolean) {
		return false
	}
	value, err := ParseBoolean(r.Bytes(Boolean, what))
	r.check(err, what)
	return value
}

// Int reads an integer of up to 32 bits.
func (r *Reader) Int(tag Tag, what string) int {
	value, err := ParseInteger(r.Bytes(tag, what), 4)
	r.check(err, what)
	return int(value)
}

// BigInteger reads an INTEGER. The result is never nil.
func (r *Reader) BigInteger(what string) *big.Int {
	value, err := ParseBigInteger(r.Bytes(Integer, what))
	if r.check(err, what); err != nil {
		return new(big.Int)
	}
	return value
}

// Bits reads a BIT STRING.
func (r *Reader) Bits(what string) (data []byte, length int) {
	data, length, err := ParseBits(r.Bytes(BitString, what))
	r.check(err, what)
	return data, length
}

// ObjectID reads an OBJECT IDENTIFIER.
func (r *Reader) ObjectID(what string) []int {
	arcs, err := ParseObjectID(r.Bytes(ObjectID, what))
	r.check(err, what)
	return arcs
}

// AtTime reports whether a time is next.
func (r *Reader) AtTime() bool { return r.At(UTCTime) || r.At(GeneralizedTime) }

// Time reads a time of either type, in whole seconds.
func (r *Reader) Time(what string) time.Time {
	tag := GeneralizedTime
	if r.At(UTCTime) {
		tag = UTCTime
	}
	t, err := ParseTime(tag, r.Bytes(tag, what))
	if err != nil || t.Nanosecond() != 0 {
		r.Fail("malformed " + what)
	}
	return t
}
