package http

import (
	"bytes"
	"encoding/binary"
	"slices"

	"net/http/internal/syntax"
)

// sniffSize is how much of a body decides its type.
const sniffSize = 512

// A signature is the first bytes of a type of file, where '?' stands for any byte.
type signature struct{ pattern, contentType string }

// signatures is in the order of precedence of the WHATWG's MIME Sniffing standard. MP4 has a rule of its own.
var signatures = [...]signature{
	{"%PDF-", "application/pdf"},
	{"%!PS-Adobe-", "application/postscript"},
	{"\xfe\xff??", "text/plain; charset=utf-16be"},
	{"\xff\xfe??", "text/plain; charset=utf-16le"},
	{"\xef\xbb\xbf?", plainText},
	{"\x00\x00\x01\x00", "image/x-icon"},
	{"\x00\x00\x02\x00", "image/x-icon"},
	{"BM", "image/bmp"},
	{"GIF87a", "image/gif"},
	{"GIF89a", "image/gif"},
	{"RIFF????WEBPVP", "image/webp"},
	{"\x89PNG\r\n\x1a\n", "image/png"},
	{"\xff\xd8\xff", "image/jpeg"},
	{"FORM????AIFF", "audio/aiff"},
	{"ID3", "audio/mpeg"},
	{"OggS\x00", "application/ogg"},
	{"MThd\x00\x00\x00\x06", "audio/midi"},
	{"RIFF????AVI ", "video/avi"},
	{"RIFF????WAVE", "audio/wave"},
	{"\x1a\x45\xdf\xa3", "video/webm"},
	{"??????????????????????????????????LP", "application/vnd.ms-fontobject"},
	{"\x00\x01\x00\x00", "font/ttf"},
	{"OTTO", "font/otf"},
	{"ttcf", "font/collection"},
	{"wOFF", "font/woff"},
	{"wOF2", "font/woff2"},
	{"\x1f\x8b\x08", "application/x-gzip"},
	{"PK\x03\x04", "application/zip"},
	{"Rar!\x1a\x07\x00", "application/x-rar-compressed"},
	{"Rar!\x1a\x07\x01\x00", "application/x-rar-compressed"},
	{"\x00asm", "application/wasm"},
}

var htmlOpenings = [...]string{
	"!--", "!doctype html", "a", "b", "body", "br", "div", "font", "h1", "head", "html", "iframe", "p",
	"script", "style", "table", "title",
}

const (
	plainText = "text/plain; charset=utf-8"
	htmlText  = "text/html; charset=utf-8"
)

// DetectContentType guesses a media type from the first 512 bytes of data, as browsers do.
// Binary data of no known type is "application/octet-stream".
func DetectContentType(data []byte) string {
	data = data[:min(len(data), sniffSize)]
	if tag, ok := bytes.CutPrefix(bytes.TrimLeft(data, " \t\n\f\r"), []byte("<")); ok {
		if opensHTML(tag) {
			return htmlText
		}
		if bytes.HasPrefix(tag, []byte("?xml")) {
			return "text/xml; charset=utf-8"
		}
	}
	if isMP4(data) {
		return "video/mp4"
	}
	for i := range signatures {
		if s := &signatures[i]; s.matches(data) {
			return s.contentType
		}
	}
	const textControls uint32 = 1<<'\t' | 1<<'\n' | 1<<'\f' | 1<<'\r' | 1<<0x1b
	if slices.ContainsFunc(data, func(b byte) bool { return b < ' ' && textControls>>b&1 == 0 }) {
		return "application/octet-stream"
	}
	return plainText
}

func (s *signature) matches(data []byte) bool {
	if len(data) < len(s.pattern) {
		return false
	}
	for i := range len(s.pattern) {
		if want := s.pattern[i]; want != data[i] && want != '?' {
			return false
		}
	}
	return true
}

func opensHTML(tag []byte) bool {
	for _, opening := range htmlOpenings {
		if n := len(opening); len(tag) > n && (tag[n] == ' ' || tag[n] == '>') && syntax.EqualFold(string(tag[:n]), opening) {
			return true
		}
	}
	return false
}

// isMP4 looks for a first box of type ftyp with a brand that begins with mp4.
func isMP4(data []byte) bool {
	if len(data) < 12 || string(data[4:8]) != "ftyp" {
		return false
	}
	size := binary.BigEndian.Uint32(data)
	if size > uint32(len(data)) || size%4 != 0 {
		return false
	}
	const versionOffset = 12
	for brand := uint32(8); brand < size; brand += 4 {
		if brand != versionOffset && string(data[brand:brand+3]) == "mp4" {
			return true
		}
	}
	return false
}
