package x509

import (
	"bytes"
	"encoding/asn1"
	"errors"
	"internal/der"
	"math/big"
	"slices"
	"strings"
)

// An OID is an object identifier whose numbers may have any size.
type OID struct {
	contents []byte // of its DER element
}

var errInvalidOID = errors.New("invalid oid")

func checkedOID(contents []byte) (OID, error) {
	atStart := true // of a number, where a leading zero is not allowed
	for _, b := range contents {
		if atStart && b == 0x80 {
			return OID{}, errInvalidOID
		}
		atStart = b < 0x80
	}
	if !atStart || len(contents) == 0 {
		return OID{}, errInvalidOID
	}
	return OID{contents}, nil
}

// OIDFromInts returns the identifier with these numbers.
func OIDFromInts(oid []uint64) (OID, error) { return checkedOID(der.ObjectIDContents(oid)) }

// OIDFromASN1OID returns the identifier with these numbers.
func OIDFromASN1OID(asn1OID asn1.ObjectIdentifier) (OID, error) {
	if slices.ContainsFunc(asn1OID, func(arc int) bool { return arc < 0 }) {
		return OID{}, errors.New("x509: OID components must be non-negative")
	}
	return checkedOID(der.ObjectIDContents(asn1OID))
}

// ParseOID parses decimal numbers with dots between.
func ParseOID(oid string) (OID, error) {
	var arcs []*big.Int
	for digits := range strings.SplitSeq(oid, ".") {
		arc, ok := new(big.Int).SetString(digits, 10)
		if !ok || strings.Trim(digits, "0123456789") != "" {
			return OID{}, errInvalidOID
		}
		arcs = append(arcs, arc)
	}
	forty := big.NewInt(40)
	if len(arcs) < 2 || arcs[0].Cmp(big.NewInt(2)) > 0 || arcs[0].Int64() < 2 && arcs[1].Cmp(forty) >= 0 {
		return OID{}, errInvalidOID
	}
	arcs[1].Add(arcs[1], forty.Mul(forty, arcs[0]))
	var contents []byte
	for _, arc := range arcs[1:] {
		for group := max(arc.BitLen()-1, 0) / 7; group >= 0; group-- {
			b := uint(min(group, 1))
			for bit := 6; bit >= 0; bit-- {
				b = b<<1 | arc.Bit(7*group+bit)
			}
			contents = append(contents, byte(b))
		}
	}
	return OID{contents}, nil
}

// Equal reports whether both are the same identifier.
func (oid OID) Equal(other OID) bool { return bytes.Equal(oid.contents, other.contents) }

// EqualASN1OID reports whether both are the same identifier, with no number beyond 31 bits.
func (oid OID) EqualASN1OID(other asn1.ObjectIdentifier) bool {
	arcs, err := der.ParseObjectID(oid.contents)
	return err == nil && other.Equal(arcs)
}

// String returns the numbers with dots between.
func (oid OID) String() string {
	text, _ := oid.AppendText(nil)
	return string(text)
}

// AppendText appends the numbers with dots between.
func (o OID) AppendText(b []byte) ([]byte, error) {
	start := 0
	for end, last := range o.contents {
		if last >= 0x80 {
			continue
		}
		arc := new(big.Int)
		for bit := 7*(end+1-start) - 1; bit >= 0; bit-- {
			arc.SetBit(arc, bit, uint(o.contents[end-bit/7]>>(bit%7)&1))
		}
		if start == 0 { // the first two share a number
			first := min(o.contents[0]/40, 2)
			b = append(b, '0'+first)
			arc.Sub(arc, big.NewInt(40*int64(first)))
		}
		b, start = arc.Append(append(b, '.'), 10), end+1
	}
	return b, nil
}

// MarshalText returns the numbers with dots between.
func (o OID) MarshalText() ([]byte, error) { return o.AppendText(nil) }

// UnmarshalText does what [ParseOID] does.
func (o *OID) UnmarshalText(text []byte) error { return o.assign(ParseOID(string(text))) }

// AppendBinary appends the contents of the DER element.
func (o OID) AppendBinary(b []byte) ([]byte, error) { return append(b, o.contents...), nil }

// MarshalBinary returns the contents of the DER element.
func (o OID) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary parses the contents of a DER element.
func (o *OID) UnmarshalBinary(b []byte) error { return o.assign(checkedOID(bytes.Clone(b))) }

func (o *OID) assign(parsed OID, err error) error {
	if err == nil {
		*o = parsed
	}
	return err
}

func readOID(r *der.Reader, what string) OID {
	id, err := checkedOID(r.Bytes(der.ObjectID, what))
	if err != nil {
		r.Fail("malformed " + what)
	}
	return id
}

// idElement encodes an identifier that is known to be valid.
func idElement(id objectID) []byte { return der.Element(der.ObjectID, der.ObjectIDContents(id)) }
