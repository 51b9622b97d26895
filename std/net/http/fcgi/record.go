package fcgi

import (
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

// The types of record, from section 8 of the FastCGI specification.
const (
	beginRequest    = 1
	abortRequest    = 2
	endRequest      = 3
	params          = 4
	stdin           = 5
	stdout          = 6
	getValues       = 9
	getValuesResult = 10
	unknownType     = 11
)

const (
	version       = 1
	maxContent    = 1<<16 - 1
	roleResponder = 1
	flagKeepConn  = 1

	statusComplete    = 0
	statusOverloaded  = 2
	statusUnknownRole = 3
)

var errMalformed = errors.New("fcgi: malformed record")

type record struct {
	kind    byte
	id      uint16
	content []byte
}

// read reuses the storage of the last content.
func (r *record) read(in io.Reader) error {
	var head [8]byte
	if _, err := io.ReadFull(in, head[:]); err != nil {
		return err
	}
	if head[0] != version {
		return errMalformed
	}
	r.kind, r.id = head[1], binary.BigEndian.Uint16(head[2:])
	size, padding := int(binary.BigEndian.Uint16(head[4:])), int(head[6])
	r.content = slices.Grow(r.content[:0], size+padding)[:size]
	_, err := io.ReadFull(in, r.content[:size+padding])
	return err
}

func (r record) encode() []byte {
	out := binary.BigEndian.AppendUint16([]byte{version, r.kind}, r.id)
	out = binary.BigEndian.AppendUint16(out, uint16(len(r.content)))
	return append(append(out, 0, 0), r.content...)
}

// parsePairs decodes names and values, each pair led by two lengths of one or four bytes.
func parsePairs(data []byte) (map[string]string, error) {
	pairs := map[string]string{}
	for len(data) > 0 {
		var sizes [2]uint64
		for i := range sizes {
			switch {
			case len(data) >= 1 && data[0] < 0x80:
				sizes[i], data = uint64(data[0]), data[1:]
			case len(data) >= 4:
				sizes[i], data = uint64(binary.BigEndian.Uint32(data)&^(1<<31)), data[4:]
			default:
				return nil, errMalformed
			}
		}
		end := sizes[0] + sizes[1]
		if end > uint64(len(data)) {
			return nil, errMalformed
		}
		pairs[string(data[:sizes[0]])], data = string(data[sizes[0]:end]), data[end:]
	}
	return pairs, nil
}
