// Package mime reads and writes media types (RFC 2045, RFC 2231) and encoded words in
// headers (RFC 2047), and knows the media types of file name extensions.
package mime

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// ErrInvalidMediaParameter is the error of [ParseMediaType] for a good type with bad parameters.
var ErrInvalidMediaParameter = errors.New("mime: invalid media parameter")

const hexDigits = "0123456789ABCDEF"

func isSpecial(c rune) bool { return strings.ContainsRune(`()<>@,;:\"/[]?=`, c) }

func endsToken(c rune) bool { return c <= ' ' || c >= 0x7f || isSpecial(c) }

func isToken(s string) bool { return s != "" && !strings.ContainsFunc(s, endsToken) }

func cutToken(s string) (token, rest string) {
	if end := strings.IndexFunc(s, endsToken); end >= 0 {
		return s[:end], s[end:]
	}
	return s, ""
}

func skipSpace(s string) string { return strings.TrimLeftFunc(s, unicode.IsSpace) }

// needsEncoding reports whether s has more than printable ASCII and tabs.
func needsEncoding(s string) bool {
	return strings.ContainsFunc(s, func(c rune) bool { return c > '~' || c < ' ' && c != '\t' })
}

func checkType(mediatype string) error {
	major, rest := cutToken(mediatype)
	rest, slashed := strings.CutPrefix(rest, "/")
	switch minor, extra := cutToken(rest); {
	case major == "":
		return errors.New("mime: no media type")
	case !slashed && rest != "":
		return errors.New("mime: expected slash after first token")
	case slashed && minor == "":
		return errors.New("mime: expected token after slash")
	case extra != "":
		return errors.New("mime: unexpected content after media subtype")
	}
	return nil
}

// FormatMediaType returns the value of a Content-Type or Content-Disposition header, with the type and
// the parameters' names in lower case. It returns "" if one of those is malformed.
func FormatMediaType(t string, param map[string]string) string {
	if checkType(t) != nil {
		return ""
	}
	text := []byte(strings.ToLower(t))
	for _, name := range slices.Sorted(maps.Keys(param)) {
		if !isToken(name) {
			return ""
		}
		text = appendValue(append(text, "; "+strings.ToLower(name)...), param[name])
	}
	return string(text)
}

func appendValue(text []byte, value string) []byte {
	if isToken(value) {
		return append(text, "="+value...)
	}
	if !needsEncoding(value) {
		return append(text, `="`+strings.ReplaceAll(strings.ReplaceAll(value, `\`, `\\`), `"`, `\"`)+`"`...)
	}
	text = append(text, "*=utf-8''"...)
	for _, c := range []byte(value) {
		if endsToken(rune(c)) || c == '*' || c == '\'' || c == '%' {
			text = append(text, '%', hexDigits[c>>4], hexDigits[c&15])
		} else {
			text = append(text, c)
		}
	}
	return text
}

// ParseMediaType reads the value of a Content-Type or Content-Disposition header. The type and the
// parameters' names are returned in lower case. With [ErrInvalidMediaParameter], the type is still returned.
func ParseMediaType(v string) (mediatype string, params map[string]string, err error) {
	head, _, _ := strings.Cut(v, ";")
	mediatype = strings.ToLower(strings.TrimSpace(head))
	if err := checkType(mediatype); err != nil {
		return "", nil, err
	}
	params = map[string]string{}
	var starred map[string]string
	for rest := v[len(head):]; rest != "" && strings.TrimSpace(rest) != ";"; rest = skipSpace(rest) {
		var name, value string
		if name, value, rest = cutParameter(rest); name == "" {
			return mediatype, nil, ErrInvalidMediaParameter
		}
		home := params
		if strings.Contains(name, "*") {
			if starred == nil {
				starred = map[string]string{}
			}
			home = starred
		}
		if earlier, ok := home[name]; ok && earlier != value {
			return "", nil, errors.New("mime: duplicate parameter name")
		}
		home[name] = value
	}
	assembleStarred(params, starred)
	return mediatype, params, nil
}

// cutParameter reads "; name=value". If that is not there, the name is empty.
func cutParameter(s string) (name, value, rest string) {
	s, separated := strings.CutPrefix(s, ";")
	name, s = cutToken(skipSpace(s))
	s, assigned := strings.CutPrefix(skipSpace(s), "=")
	if s = skipSpace(s); !separated || !assigned || s == "" {
		return "", "", ""
	}
	if s[0] != '"' {
		if value, rest = cutToken(s); value == "" {
			name = ""
		}
		return strings.ToLower(name), value, rest
	}
	var unquoted []byte
	for i := 1; i < len(s) && s[i] != '\r' && s[i] != '\n'; i++ {
		if s[i] == '"' {
			return strings.ToLower(name), string(unquoted), s[i+1:]
		}
		// Old browsers send Windows paths unescaped, so a backslash before an ordinary character stays.
		if s[i] == '\\' && i+1 < len(s) && isSpecial(rune(s[i+1])) {
			i++
		}
		unquoted = append(unquoted, s[i])
	}
	return "", "", ""
}

// assembleStarred adds the values that are encoded (name*) or in sections (name*0, name*1*) by RFC 2231.
func assembleStarred(params, starred map[string]string) {
	for key, value := range starred {
		switch name, section, _ := strings.Cut(key, "*"); section {
		case "":
			if text, ok := decodeExtended(value); ok {
				params[name] = text
			}
		case "0", "0*":
			if _, whole := starred[name+"*"]; !whole {
				params[name] = joinSections(name, starred)
			}
		}
	}
}

func joinSections(name string, starred map[string]string) string {
	var joined strings.Builder
	for i := 0; ; i++ {
		key := name + "*" + strconv.Itoa(i)
		text, ok := starred[key]
		if !ok {
			if text, ok = starred[key+"*"]; !ok {
				return joined.String()
			}
			if i == 0 {
				text, _ = decodeExtended(text)
			} else {
				text, _ = unescapeHex(text, '%')
			}
		}
		joined.WriteString(text)
	}
}

// decodeExtended reads charset'language'text, for the charsets that need no conversion.
func decodeExtended(value string) (string, bool) {
	parts := strings.SplitN(value, "'", 3)
	if len(parts) != 3 || !strings.EqualFold(parts[0], "utf-8") && !strings.EqualFold(parts[0], "us-ascii") {
		return "", false
	}
	return unescapeHex(parts[2], '%')
}

// unescapeHex replaces each mark and the two hexadecimal digits after it by a byte.
func unescapeHex(s string, mark byte) (string, bool) {
	text := make([]byte, 0, len(s))
	for i := 0; i < len(s); i++ {
		c := s[i]
		if c == mark {
			n, err := strconv.ParseUint(s[i+1:min(i+3, len(s))], 16, 8)
			if i += 2; err != nil || i >= len(s) {
				return "", false
			}
			c = byte(n)
		}
		text = append(text, c)
	}
	return string(text), true
}
