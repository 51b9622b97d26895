package tls

import (
	"errors"
	"slices"
)

// The types of handshake messages.
const (
	msgHelloRequest        = 0
	msgClientHello         = 1
	msgServerHello         = 2
	msgNewSessionTicket    = 4
	msgEncryptedExtensions = 8
	msgCertificate         = 11
	msgServerKeyExchange   = 12
	msgCertificateRequest  = 13
	msgServerHelloDone     = 14
	msgCertificateVerify   = 15
	msgClientKeyExchange   = 16
	msgFinished            = 20
	msgCertificateStatus   = 22
	msgKeyUpdate           = 24
	msgMessageHash         = 254

	messageHeaderSize = 4
)

// The types of extensions.
const (
	extServerName       = 0
	extStatusRequest    = 5
	extGroups           = 10
	extPointFormats     = 11
	extSignatureSchemes = 13
	extALPN             = 16
	extTimestamps       = 18
	extPadding          = 21
	extExtendedMaster   = 23
	extSessionTicket    = 35
	extPreSharedKey     = 41
	extEarlyData        = 42
	extVersions         = 43
	extCookie           = 44
	extPSKModes         = 45
	extAuthorities      = 47
	extCertSchemes      = 50
	extKeyShare         = 51
	extQUICParameters   = 57
	extECHOuter         = 0xfd00
	extECH              = 0xfe0d
	extRenegotiation    = 0xff01
)

// number encodes n in size bytes, the high one first.
func number[N ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~int | ~int64](size int, n N) []byte {
	b := make([]byte, size)
	for i := range b {
		b[i] = byte(uint64(n) >> (8 * (size - 1 - i)))
	}
	return b
}

func join(parts ...[]byte) []byte { return slices.Concat(parts...) }

var errTooLong = errors.New("tls: a value is too long for its place in a message")

// vector joins parts after their length, which takes size bytes. If that does not
// fit, it panics with errTooLong, which catchTooLong turns into an error at each entry point.
func vector(size int, parts ...[]byte) []byte {
	length := 0
	for _, part := range parts {
		length += len(part)
	}
	if length>>(8*size) != 0 {
		panic(errTooLong)
	}
	b := append(make([]byte, 0, size+length), number(size, length)...)
	for _, part := range parts {
		b = append(b, part...)
	}
	return b
}

func catchTooLong(err *error) {
	if cause := recover(); cause == errTooLong {
		*err = errTooLong
	} else if cause != nil {
		panic(cause)
	}
}

// vectors encodes a vector of vectors.
func vectors[Item ~string | ~[]byte](size, itemSize int, items []Item) []byte {
	var b []byte
	for _, item := range items {
		b = append(b, vector(itemSize, []byte(item))...)
	}
	return vector(size, b)
}

// words encodes a vector of 16-bit values.
func words[Word ~uint16](size int, all []Word) []byte {
	b := make([]byte, 0, 2*len(all))
	for _, word := range all {
		b = append(b, byte(word>>8), byte(word))
	}
	return vector(size, b)
}

func message(kind byte, parts ...[]byte) []byte { return append([]byte{kind}, vector(3, parts...)...) }

// A reader takes a message apart. After a fault it gives zeros, and so do all readers of the same message.
type reader struct {
	rest   []byte
	failed *bool
}

func newReader(data []byte) *reader { return &reader{data, new(bool)} }

// require marks the message as malformed unless ok.
func (r *reader) require(ok bool) { *r.failed = *r.failed || !ok }

func (r *reader) more() bool { return len(r.rest) > 0 && !*r.failed }

// end requires that all has been read.
func (r *reader) end() { r.require(len(r.rest) == 0) }

// finish is end that returns an error if the message was malformed anywhere.
func (r *reader) finish(what string) error {
	if r.end(); *r.failed {
		return fail(alertDecodeError, "malformed %s", what)
	}
	return nil
}

func (r *reader) bytes(n int) []byte {
	if r.require(n <= len(r.rest)); *r.failed {
		return nil
	}
	taken := r.rest[:n:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *reader) number(size int) (n uint64) {
	for _, b := range r.bytes(size) {
		n = n<<8 | uint64(b)
	}
	return n
}

func (r *reader) word() uint16 { return uint16(r.number(2)) }

func (r *reader) vector(size int) []byte { return r.bytes(int(r.number(size))) }

// filled is vector for one that may not be empty.
func (r *reader) filled(size int) []byte {
	b := r.vector(size)
	r.require(len(b) > 0)
	return b
}

// within returns a reader of a part of the same message.
func (r *reader) within(part []byte) *reader { return &reader{part, r.failed} }

// vectors reads a vector of vectors that are not empty.
func (r *reader) vectors(size, itemSize int) (items [][]byte) {
	for list := r.within(r.vector(size)); list.more(); {
		items = append(items, list.filled(itemSize))
	}
	return items
}

// readWords reads a vector of at least one 16-bit value.
func readWords[Word ~uint16](r *reader, size int) (all []Word) {
	for list := r.within(r.filled(size)); list.more(); {
		all = append(all, Word(list.word()))
	}
	return all
}

type extension struct {
	kind uint16
	data []byte
}

// extensions keeps a message's extensions in their order.
type extensions []extension

func (all extensions) index(kind uint16) int {
	return slices.IndexFunc(all, func(e extension) bool { return e.kind == kind })
}

func (all extensions) has(kind uint16) bool { return all.index(kind) >= 0 }

func (all extensions) get(kind uint16) []byte {
	if i := all.index(kind); i >= 0 {
		return all[i].data
	}
	return nil
}

// set replaces an extension in its place, or appends it.
func (all *extensions) set(kind uint16, parts ...[]byte) {
	if i := all.index(kind); i >= 0 {
		(*all)[i].data = join(parts...)
	} else {
		*all = append(*all, extension{kind, join(parts...)})
	}
}

// without returns a copy that lacks the given kinds.
func (all extensions) without(kinds ...uint16) extensions {
	return slices.DeleteFunc(slices.Clone(all), func(e extension) bool { return slices.Contains(kinds, e.kind) })
}

func (all extensions) encode() []byte {
	var b []byte
	for _, e := range all {
		b = append(append(b, byte(e.kind>>8), byte(e.kind)), vector(2, e.data)...)
	}
	return vector(2, b)
}

// maxExtensions keeps the search for duplicates quick. Browsers send about twenty.
const maxExtensions = 256

func (r *reader) extensions() (all extensions) {
	for list := r.within(r.vector(2)); list.more(); {
		e := extension{list.word(), list.vector(2)}
		r.require(!all.has(e.kind) && len(all) < maxExtensions)
		all = append(all, e)
	}
	return all
}

// extension calls read for the extension of that kind, if there is one. It must read all of it.
func (r *reader) extension(all extensions, kind uint16, read func(*reader)) {
	if i := all.index(kind); i >= 0 {
		body := r.within(all[i].data)
		read(body)
		body.end()
	}
}
