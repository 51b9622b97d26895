package net

import (
	"errors"
	"net/netip"
	"strings"
)

// A recordType is a TYPE of RFC 1035, section 3.2.2, or of a later RFC.
type recordType uint16

const (
	typeA     recordType = 1
	typeNS    recordType = 2
	typeCNAME recordType = 5
	typePTR   recordType = 12
	typeMX    recordType = 15
	typeTXT   recordType = 16
	typeAAAA  recordType = 28
	typeSRV   recordType = 33
	typeOPT   recordType = 41
)

const (
	classInternet = 1

	flagResponse           = 1 << 15
	flagAuthoritative      = 1 << 10
	flagTruncated          = 1 << 9
	flagRecursionDesired   = 1 << 8
	flagRecursionAvailable = 1 << 7
	flagAuthenticData      = 1 << 5

	codeServerFailure = 2
	codeNoSuchName    = 3

	maxNameLength  = 254 // with the final dot
	maxLabelLength = 63
	maxUDPAnswer   = 1232 // fits any IPv6 packet
)

var errBadAnswer = errors.New("cannot unmarshal DNS message")

// A question asks for the records of one type under a rooted name.
type question struct {
	name string
	kind recordType
}

// A record is an answer. Its type says which fields it uses.
type record struct {
	owner   string
	kind    recordType
	addr    netip.Addr // A, AAAA
	text    string     // a name, or the joined strings of TXT
	numbers [3]uint16  // MX: preference. SRV: priority, weight, port
}

// A reply is what matters of a server's message.
type reply struct {
	flags    uint16
	code     int
	answers  []record
	hasExtra bool // there is an additional record other than OPT
}

func appendWords(b []byte, words ...uint16) []byte {
	for _, word := range words {
		b = append(b, byte(word>>8), byte(word))
	}
	return b
}

func appendName(b []byte, name string) []byte {
	for label := range strings.SplitSeq(name, ".") {
		if label != "" {
			b = append(append(b, byte(len(label))), label...)
		}
	}
	return append(b, 0)
}

// appendQuery encodes q. If extended, it offers to take a large datagram (RFC 6891).
func (q question) appendQuery(b []byte, id, flags uint16, extended bool) []byte {
	extra := uint16(0)
	if extended {
		extra = 1
	}
	b = appendName(appendWords(b, id, flags, 1, 0, 0, extra), q.name)
	b = appendWords(b, uint16(q.kind), classInternet)
	if extended {
		b = appendWords(append(b, 0), uint16(typeOPT), maxUDPAnswer, 0, 0, 0)
	}
	return b
}

// A dnsReader reads a message. After a fault it gives zeros.
type dnsReader struct {
	message []byte
	at      int
	failed  bool
}

func (r *dnsReader) bytes(n int) []byte {
	if r.failed = r.failed || n > len(r.message)-r.at; r.failed {
		return nil
	}
	r.at += n
	return r.message[r.at-n : r.at]
}

func (r *dnsReader) number(size int) (n int) {
	for _, b := range r.bytes(size) {
		n = n<<8 | int(b)
	}
	return n
}

// name reads a name that may end in a pointer. Each pointer must lead further back, so none can loop.
func (r *dnsReader) name() string {
	var name []byte
	resume, limit := 0, r.at
	for length := r.number(1); length != 0; length = r.number(1) {
		if length&0xc0 == 0xc0 {
			target := length&0x3f<<8 | r.number(1)
			if resume == 0 {
				resume = r.at
			}
			if r.failed = r.failed || target >= limit; !r.failed {
				r.at, limit = target, target
			}
			continue
		}
		label := r.bytes(length)
		name = append(append(name, label...), '.')
		r.failed = r.failed || length > maxLabelLength || len(name) > maxNameLength || strings.Contains(string(label), ".")
	}
	if resume != 0 {
		r.at = resume
	}
	return rooted(string(name))
}

// record reads a resource record, and returns the first byte of its TTL too: for OPT, that extends the response code.
func (r *dnsReader) record() (rec record, extendedCode int) {
	rec.owner, rec.kind = r.name(), recordType(r.number(2))
	class, extendedCode, _ := r.number(2), r.number(1), r.bytes(3)
	data := r.bytes(r.number(2))
	if class != classInternet && rec.kind != typeOPT {
		return record{}, 0
	}
	body := dnsReader{r.message[:r.at], r.at - len(data), r.failed}
	switch rec.kind {
	case typeA:
		rec.addr, _ = netip.AddrFromSlice(body.bytes(IPv4len))
	case typeAAAA:
		rec.addr, _ = netip.AddrFromSlice(body.bytes(IPv6len))
	case typeNS, typeCNAME, typePTR:
		rec.text = body.name()
	case typeMX:
		rec.numbers[0], rec.text = uint16(body.number(2)), body.name()
	case typeSRV:
		for i := range rec.numbers {
			rec.numbers[i] = uint16(body.number(2))
		}
		rec.text = body.name()
	case typeTXT:
		var joined []byte
		for body.at < r.at && !body.failed {
			joined = append(joined, body.bytes(body.number(1))...)
		}
		rec.text = string(joined)
	}
	r.failed = body.failed
	return rec, extendedCode
}

// parseReply decodes a message. It returns nil and no error for one that does not answer this very query.
func (q question) parseReply(message []byte, id uint16) (*reply, error) {
	r := dnsReader{message: message}
	gotID, flags, questions := r.number(2), uint16(r.number(2)), r.number(2)
	answers, authorities, extras := r.number(2), r.number(2), r.number(2)
	name, kind, class := r.name(), recordType(r.number(2)), r.number(2)
	if r.failed || gotID != int(id) || flags&flagResponse == 0 || questions != 1 ||
		lowerASCII(name) != lowerASCII(q.name) || kind != q.kind || class != classInternet {
		return nil, nil
	}
	result := &reply{flags: flags, code: int(flags & 15)}
	for i := range answers + authorities + extras {
		switch rec, extendedCode := r.record(); {
		case r.failed && (i >= answers || flags&flagTruncated != 0):
			return result, nil
		case r.failed:
			return nil, errBadAnswer
		case i < answers:
			result.answers = append(result.answers, rec)
		case rec.kind == typeOPT:
			result.code |= extendedCode << 4
		case i >= answers+authorities:
			result.hasExtra = true
		}
	}
	return result, nil
}

// isHostName reports whether s is made of labels of letters, digits, hyphens and
// underscores, within the limits of DNS, and could not be taken for a numeric address.
func isHostName(s string) bool {
	if s == "." {
		return true
	}
	if s = strings.TrimSuffix(s, "."); len(s) >= maxNameLength || strings.Trim(s, "0123456789.") == "" {
		return false
	}
	for label := range strings.SplitSeq(lowerASCII(s), ".") {
		if label == "" || len(label) > maxLabelLength || label[0] == '-' || label[len(label)-1] == '-' ||
			strings.Trim(label, "abcdefghijklmnopqrstuvwxyz0123456789-_") != "" {
			return false
		}
	}
	return true
}
