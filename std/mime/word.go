package mime

import (
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// A WordEncoder is one of the two ways to put any text in a header.
type WordEncoder byte

// The encodings of RFC 2047.
const (
	BEncoding = WordEncoder('b') // base64
	QEncoding = WordEncoder('q') // like quoted-printable
)

// maxWordText is how much encoded text fits in a word of 75 characters.
const maxWordText = 75 - len("=?utf-8?q??=")

// Encode returns s, which is in the named charset, as encoded words. Printable ASCII is returned as it is.
// Only UTF-8 is split into words of the allowed length, since a word may not end within a character.
func (e WordEncoder) Encode(charset, s string) string {
	if !needsEncoding(s) {
		return s
	}
	var words []string
	for s != "" {
		end := len(s)
		if strings.EqualFold(charset, "utf-8") {
			end = e.fitting(s)
		}
		words = append(words, "=?"+charset+"?"+string(rune(e))+"?"+e.encode(s[:end])+"?=")
		s = s[end:]
	}
	return strings.Join(words, " ")
}

// fitting returns the length of the whole characters of s that fit in one word.
func (e WordEncoder) fitting(s string) (end int) {
	for length := 0; end < len(s); {
		_, size := utf8.DecodeRuneInString(s[end:])
		if e == BEncoding {
			length = base64.StdEncoding.EncodedLen(end + size)
		} else {
			length += len(e.encode(s[end : end+size]))
		}
		if length > maxWordText {
			break
		}
		end += size
	}
	return end
}

func (e WordEncoder) encode(s string) string {
	if e == BEncoding {
		return base64.StdEncoding.EncodeToString([]byte(s))
	}
	var text []byte
	for _, c := range []byte(s) {
		switch {
		case c == ' ':
			text = append(text, '_')
		case c < ' ' || c > '~' || c == '=' || c == '?' || c == '_':
			text = append(text, '=', hexDigits[c>>4], hexDigits[c&15])
		default:
			text = append(text, c)
		}
	}
	return string(text)
}

// A WordDecoder turns encoded words into UTF-8.
type WordDecoder struct {
	// CharsetReader, if not nil, converts from a charset other than utf-8, iso-8859-1 and us-ascii.
	// It gets the name in lower case.
	CharsetReader func(charset string, input io.Reader) (io.Reader, error)
}

var errBadWord = errors.New("mime: invalid RFC 2047 encoded-word")

// A word is =?charset?encoding?text?=.
type word struct{ charset, encoding, text string }

// cutWord reads the word that s starts with.
func cutWord(s string) (w word, rest string, ok bool) {
	rest, ok = strings.CutPrefix(s, "=?")
	for _, part := range [...]*string{&w.charset, &w.encoding, &w.text} {
		if ok {
			*part, rest, ok = strings.Cut(rest, "?")
		}
	}
	rest, closed := strings.CutPrefix(rest, "=")
	return w, rest, ok && closed && w.charset != ""
}

// content undoes the encoding, but not the charset.
func (w word) content() (string, error) {
	switch w.encoding {
	case "b", "B":
		data, err := base64.StdEncoding.DecodeString(w.text)
		return string(data), err
	case "q", "Q":
		text, ok := unescapeHex(strings.ReplaceAll(w.text, "_", " "), '=')
		if ok && !strings.ContainsFunc(w.text, func(c rune) bool { return c > '~' || c < ' ' && c != '\t' && c != '\r' && c != '\n' }) {
			return text, nil
		}
	}
	return "", errBadWord
}

// Decode decodes one word.
func (d *WordDecoder) Decode(word string) (string, error) {
	w, rest, ok := cutWord(word)
	if !ok || rest != "" {
		return "", errBadWord
	}
	content, err := w.content()
	if err != nil {
		return "", err
	}
	return d.convert(w.charset, content)
}

// DecodeHeader decodes each word in header, and drops the space between two of them.
// A malformed word stays as it is. Only a charset that cannot be converted is an error.
func (d *WordDecoder) DecodeHeader(header string) (string, error) {
	var decoded strings.Builder
	copied := 0
	for at := 0; ; {
		start := strings.Index(header[at:], "=?")
		if start < 0 {
			return decoded.String() + header[copied:], nil
		}
		start += at
		w, rest, ok := cutWord(header[start:])
		content, err := w.content()
		if at = start + 2; !ok || err != nil {
			continue
		}
		if between := header[copied:start]; copied == 0 || strings.Trim(between, " \t\r\n") != "" {
			decoded.WriteString(between)
		}
		if content, err = d.convert(w.charset, content); err != nil {
			return "", err
		}
		decoded.WriteString(content)
		at = len(header) - len(rest)
		copied = at
	}
}

func (d *WordDecoder) convert(charset, content string) (string, error) {
	var converted strings.Builder
	switch name := strings.ToLower(charset); {
	case name == "utf-8":
		return content, nil
	case name == "iso-8859-1" || name == "us-ascii":
		for _, c := range []byte(content) {
			if c >= utf8.RuneSelf && name == "us-ascii" {
				converted.WriteRune(utf8.RuneError)
			} else {
				converted.WriteRune(rune(c))
			}
		}
	case d.CharsetReader == nil:
		return "", fmt.Errorf("mime: unhandled charset %q", charset)
	default:
		r, err := d.CharsetReader(name, strings.NewReader(content))
		if err == nil {
			_, err = io.Copy(&converted, r)
		}
		if err != nil {
			return "", err
		}
	}
	return converted.String(), nil
}
