// Package pem reads and writes the text form in which keys and certificates are kept (RFC 1421, RFC 7468):
//
//	-----BEGIN TYPE-----
//	Optional-Header: value
//
//	base64
//	-----END TYPE-----
package pem

import (
	"bytes"
	"encoding/base64"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
)

// A Block is one encoded item.
type Block struct {
	Type    string // such as "CERTIFICATE"
	Headers map[string]string
	Bytes   []byte
}

const (
	begin, end, dashes = "-----BEGIN ", "-----END ", "-----"
	bytesPerLine       = 48
)

// cutLine returns the first line without the white space at its end.
func cutLine(data []byte) (line, rest []byte) {
	line, rest, found := bytes.Cut(data, []byte("\n"))
	if !found {
		rest = data[len(data):]
	}
	return bytes.TrimRight(line, " \t\r"), rest
}

// Decode returns the first well-formed block in data, and what follows it. Without one it returns nil and all
// of data. Other text may surround blocks, and a byte order mark may precede one. It takes linear time.
func Decode(data []byte) (p *Block, rest []byte) {
	var label, body []byte // of the last BEGIN line; label is nil outside a block
	for rest = data; len(rest) > 0; {
		line, next := cutLine(rest)
		if opened, ok := bytes.CutPrefix(bytes.TrimPrefix(line, []byte("\ufeff")), []byte(begin)); ok {
			label, body = opened, next
		} else if closed, ok := bytes.CutPrefix(line, []byte(end)); ok {
			if kind, ok := bytes.CutSuffix(label, []byte(dashes)); ok && bytes.Equal(closed, label) {
				if p = decodeBody(string(kind), body[:len(body)-len(rest)]); p != nil {
					return p, next
				}
			}
			label = nil
		}
		rest = next
	}
	return nil, data
}

func decodeBody(kind string, body []byte) *Block {
	block := &Block{Type: kind, Headers: map[string]string{}}
	for {
		line, next := cutLine(body)
		name, value, isHeader := strings.Cut(string(line), ":")
		if !isHeader {
			break
		}
		if len(next) == 0 { // some line, if only an empty one, must follow the headers
			return nil
		}
		block.Headers[strings.TrimSpace(name)], body = strings.TrimSpace(value), next
	}
	if bytes.ContainsAny(body, " \t") {
		body = slices.DeleteFunc(bytes.Clone(body), func(c byte) bool { return c == ' ' || c == '\t' })
	}
	var err error
	if block.Bytes, err = base64.StdEncoding.AppendDecode([]byte{}, body); err != nil {
		return nil
	}
	return block
}

func (b *Block) encode() ([]byte, error) {
	text := []byte(begin + b.Type + dashes + "\n")
	names := slices.Sorted(maps.Keys(b.Headers))
	if at := slices.Index(names, "Proc-Type"); at > 0 { // RFC 1421 wants it first
		names = slices.Concat(names[at:at+1], names[:at], names[at+1:])
	}
	for _, name := range names {
		if strings.Contains(name, ":") {
			return nil, errors.New("pem: cannot encode a header key that contains a colon")
		}
		text = append(text, name+": "+b.Headers[name]+"\n"...)
	}
	if len(names) > 0 {
		text = append(text, '\n')
	}
	for line := range slices.Chunk(b.Bytes, bytesPerLine) {
		text = append(base64.StdEncoding.AppendEncode(text, line), '\n')
	}
	return append(text, end+b.Type+dashes+"\n"...), nil
}

// Encode writes b to out. If the name of a header has a colon, it fails and writes nothing.
func Encode(out io.Writer, b *Block) error {
	text, err := b.encode()
	if err == nil {
		_, err = out.Write(text)
	}
	return err
}

// EncodeToMemory returns what [Encode] would write, or nil if that would fail.
func EncodeToMemory(b *Block) []byte {
	text, _ := b.encode()
	return text
}
