package tls

import (
	"slices"
	"strings"
)

const (
	randomSize = 32

	// retryRandom marks a ServerHello as a HelloRetryRequest. It is the SHA-256 of that name.
	retryRandom = "\xcf\x21\xad\x74\xe5\x9a\x61\x11\xbe\x1d\x8c\x02\x1e\x65\xb8\x91\xc2\xa2\x11\x16\x7a\xbb\x8c\x5e\x07\x9e\x09\xe2\xc8\xa8\x33\x9c"

	// downgradeMark, and a byte that is 1 for TLS 1.2, end the random of a server that could have had a newer version.
	downgradeMark = "DOWNGRD"

	suiteRenegotiationSignal = 0x00ff
	pskWithKeyExchange       = 1
	statusOCSP               = 1
	namedCurve               = 3
)

// A clientHello is that message with its extensions still encoded.
type clientHello struct {
	version     uint16
	random      []byte
	sessionID   []byte
	suites      []uint16
	compression []byte
	extensions  extensions
}

func (h *clientHello) body() []byte {
	return join(number(2, h.version), h.random, vector(1, h.sessionID), words(2, h.suites), vector(1, h.compression), h.extensions.encode())
}

func (h *clientHello) message() []byte { return message(msgClientHello, h.body()) }

func readClientHello(r *reader) *clientHello {
	h := &clientHello{r.word(), r.bytes(randomSize), r.vector(1), readWords[uint16](r, 2), r.filled(1), nil}
	if r.require(len(h.sessionID) <= 32); r.more() {
		h.extensions = r.extensions()
	}
	return h
}

// An offer is a clientHello as a server needs it.
type offer struct {
	*clientHello
	info    ClientHelloInfo
	shares  []keyShare
	modes   []byte   // of resumption
	tickets [][]byte // of TLS 1.3
	binders [][]byte // one for each ticket
}

type keyShare struct {
	group CurveID
	data  []byte
}

func parseOffer(body []byte) (*offer, error) {
	r := newReader(body)
	o := &offer{clientHello: readClientHello(r)}
	o.info.CipherSuites = o.suites
	for v := min(o.version, VersionTLS12); v >= VersionTLS10; v-- {
		o.info.SupportedVersions = append(o.info.SupportedVersions, v)
	}
	for i, e := range o.extensions {
		o.info.Extensions = append(o.info.Extensions, e.kind)
		o.decode(e.kind, r.within(e.data))
		if e.kind == extPreSharedKey && i != len(o.extensions)-1 {
			return nil, fail(alertIllegalParameter, "pre_shared_key is not the last extension")
		}
	}
	return o, r.finish("ClientHello")
}

func (o *offer) decode(kind uint16, r *reader) {
	switch kind {
	case extServerName:
		for list := r.within(r.filled(2)); list.more(); {
			if nameType, name := list.number(1), string(list.filled(2)); nameType == 0 {
				r.require(o.info.ServerName == "" && !strings.HasSuffix(name, "."))
				o.info.ServerName = name
			}
		}
	case extGroups:
		o.info.SupportedCurves = readWords[CurveID](r, 2)
	case extPointFormats:
		o.info.SupportedPoints = r.filled(1)
	case extSignatureSchemes:
		o.info.SignatureSchemes = readWords[SignatureScheme](r, 2)
	case extALPN:
		for _, name := range r.vectors(2, 1) {
			o.info.SupportedProtos = append(o.info.SupportedProtos, string(name))
		}
		r.require(o.info.SupportedProtos != nil)
	case extVersions:
		o.info.SupportedVersions = readWords[uint16](r, 1)
	case extKeyShare:
		for list := r.within(r.vector(2)); list.more(); {
			o.shares = append(o.shares, keyShare{CurveID(list.word()), list.filled(2)})
		}
	case extPSKModes:
		o.modes = r.filled(1)
	case extPreSharedKey:
		for list := r.within(r.filled(2)); list.more(); list.bytes(4) { // the age matters only against replays of early data
			o.tickets = append(o.tickets, list.filled(2))
		}
		o.binders = r.vectors(2, 1)
		r.require(len(o.binders) == len(o.tickets))
	case extExtendedMaster, extEarlyData, extTimestamps:
	default:
		return
	}
	r.end()
}

func (o *offer) share(group CurveID) []byte {
	if i := slices.IndexFunc(o.shares, func(s keyShare) bool { return s.group == group }); i >= 0 {
		return o.shares[i].data
	}
	return nil
}

// A serverHello is that message, or a HelloRetryRequest.
type serverHello struct {
	version    uint16
	random     []byte
	sessionID  []byte
	suite      uint16
	extensions extensions
}

func (h *serverHello) message() []byte {
	body := join(number(2, h.version), h.random, vector(1, h.sessionID), number(2, h.suite), []byte{0})
	if len(h.extensions) > 0 {
		body = append(body, h.extensions.encode()...)
	}
	return message(msgServerHello, body)
}

func (h *serverHello) isRetry() bool { return string(h.random) == retryRandom }

func parseServerHello(body []byte) (*serverHello, error) {
	r := newReader(body)
	h := &serverHello{r.word(), r.bytes(randomSize), r.vector(1), r.word(), nil}
	if r.number(1) != 0 {
		return nil, fail(alertIllegalParameter, "server selected unsupported compression format")
	}
	if r.require(len(h.sessionID) <= 32); r.more() {
		h.extensions = r.extensions()
	}
	return h, r.finish("ServerHello")
}
