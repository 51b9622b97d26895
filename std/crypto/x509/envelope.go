package x509

import (
	"bytes"
	"crypto/x509/pkix"
	"encoding/asn1"
	"internal/der"
	"time"
)

// This file reads and writes the parts that certificates, requests and revocation lists share.

func newReader(data []byte) *der.Reader { return der.NewReader(data, "x509") }

func sequence(parts ...[]byte) []byte { return der.Element(der.Sequence, parts...) }
func octets(data []byte) []byte       { return der.Element(der.OctetString, data) }
func bitString(data []byte) []byte    { return der.Element(der.BitString, []byte{0}, data) }

// outcome returns value, unless r met an error.
func outcome[T any](value T, r *der.Reader) (T, error) {
	if r.Err() != nil {
		var none T
		return none, r.Err()
	}
	return value, nil
}

func readAlignedBits(r *der.Reader, what string) []byte {
	data, length := r.Bits(what)
	return asn1.BitString{Bytes: data, BitLength: length}.RightAlign()
}

// An envelope is a signed structure.
type envelope struct {
	raw, rawBody, rawAlgorithm []byte
	body                       *der.Reader
	algorithm                  SignatureAlgorithm
	signature                  []byte
}

func readEnvelope(r *der.Reader, what string) (e envelope) {
	r, e.raw = r.Whole(der.Sequence, what)
	e.body, e.rawBody = r.Whole(der.Sequence, "tbs "+what)
	var algorithm pkix.AlgorithmIdentifier
	algorithm, e.rawAlgorithm = readAlgorithm(r, "algorithm identifier")
	e.algorithm, e.signature = signatureAlgorithmOf(algorithm), readAlignedBits(r, "signature")
	return e
}

// readInnerAlgorithm reads the copy of the algorithm that the signature covers.
func (e envelope) readInnerAlgorithm() {
	if _, inner := e.body.Whole(der.Sequence, "signature algorithm identifier"); !bytes.Equal(inner, e.rawAlgorithm) {
		e.body.Fail("inner and outer signature algorithm identifiers don't match")
	}
}

func readName(r *der.Reader, what string) (name pkix.Name, raw []byte) {
	levels, raw := r.Whole(der.Sequence, what)
	var all pkix.RelativeDistinguishedNameSET
	for !levels.Empty() {
		for level := levels.Enter(der.Set, what); !level.Empty(); {
			pair := level.Enter(der.Sequence, what)
			id := pair.ObjectID(what)
			tag, contents, _ := pair.Any(what)
			text, err := der.ParseString(tag, contents)
			if err != nil {
				r.Fail("invalid RDNSequence: invalid attribute value: " + err.Error())
			}
			all = append(all, pkix.AttributeTypeAndValue{Type: id, Value: text})
		}
	}
	name.FillFromRDNSequence(&pkix.RDNSequence{all})
	return name, raw
}

func readExtensions(r *der.Reader) (list []pkix.Extension) {
	for all := r.Enter(der.Sequence, "extensions"); !all.Empty(); {
		fields := all.Enter(der.Sequence, "extension")
		list = append(list, pkix.Extension{
			Id:       fields.ObjectID("extension OID field"),
			Critical: fields.Boolean("extension critical field"),
			Value:    fields.Bytes(der.OctetString, "extension value field"),
		})
	}
	return list
}

func refuseDuplicates(r *der.Reader, list []pkix.Extension, where string) {
	seen := map[string]bool{}
	for _, extension := range list {
		id := extension.Id.String()
		if seen[id] {
			r.Fail(where + " contains duplicate extension with OID \"" + id + "\"")
		}
		seen[id] = true
	}
}

// A writer encodes the values that may be unfit, and keeps the first error.
type writer struct{ err error }

func (w *writer) keep(encoded []byte, err error) []byte {
	if w.err == nil {
		w.err = err
	}
	return encoded
}

func (w *writer) fail(err error) { w.keep(nil, err) }

func (w *writer) value(v any) []byte { return w.keep(asn1.Marshal(v)) }

func (w *writer) time(t time.Time) []byte { return w.value(t.UTC()) }

func (w *writer) name(raw []byte, name pkix.Name) []byte {
	if len(raw) > 0 {
		return raw
	}
	return w.value(name.ToRDNSequence())
}

// extensions returns nothing for an empty list.
func (w *writer) extensions(list []pkix.Extension) []byte {
	if len(list) == 0 {
		return nil
	}
	return w.value(list)
}
