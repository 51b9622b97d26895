package mail

import (
	"errors"
	"fmt"
	"io"
	"mime"
	"net/netip"
	"strings"
	"unicode/utf8"
)

// An Address is a mailbox, such as that of "Ada King <ada@example.com>".
type Address struct {
	Name    string // may be empty
	Address string // without quotes or brackets
}

// An AddressParser reads addresses with a decoder of its own.
type AddressParser struct {
	WordDecoder *mime.WordDecoder // for names; may be nil
}

// ParseAddress reads one address, with or without a name.
func ParseAddress(address string) (*Address, error) { return new(AddressParser).Parse(address) }

// ParseAddressList reads addresses and groups of them, separated by commas.
func ParseAddressList(list string) ([]*Address, error) { return new(AddressParser).ParseList(list) }

// Parse is [ParseAddress] with p's decoder.
func (p *AddressParser) Parse(address string) (*Address, error) {
	s := scanner{address, p.WordDecoder}
	found, err := s.entry(true)
	if err == nil {
		err = s.skipComments()
	}
	switch {
	case err != nil:
		return nil, err
	case s.rest != "":
		return nil, fmt.Errorf("mail: expected single address, got %q", s.rest)
	case len(found) == 0:
		return nil, errors.New("mail: empty group")
	case len(found) > 1:
		return nil, errors.New("mail: group with multiple addresses")
	}
	return found[0], nil
}

// ParseList is [ParseAddressList] with p's decoder.
func (p *AddressParser) ParseList(list string) (all []*Address, err error) {
	s := scanner{strings.TrimLeft(list, ", \t"), p.WordDecoder}
	for {
		found, err := s.entry(true)
		if err == nil {
			err = s.skipComments()
		}
		if err != nil {
			return nil, err
		}
		if s.rest != "" && !s.take(",") {
			return nil, errNoComma
		}
		if all, s.rest = append(all, found...), strings.TrimLeft(s.rest, ", \t"); s.rest == "" {
			return all, nil
		}
	}
}

// String returns the address as a header has it. A name beyond printable ASCII is encoded by RFC 2047.
func (a *Address) String() string {
	local, domain := a.Address, ""
	if at := strings.LastIndex(local, "@"); at >= 0 {
		local, domain = local[:at], local[at+1:]
	}
	if local != "" && !isDotAtom(local) {
		local = quote(local)
	}
	mailbox := "<" + strings.Map(dropControl, local+"@"+domain) + ">"
	switch {
	case a.Name == "":
		return mailbox
	case !strings.ContainsFunc(a.Name, func(c rune) bool { return c >= utf8.RuneSelf || isControl(c) }):
		return quote(a.Name) + " " + mailbox
	case strings.ContainsAny(a.Name, "\"#$%&'(),.:;<>@[\\]^`{|}~"): // which a Q word may not show in a name
		return mime.BEncoding.Encode("utf-8", a.Name) + " " + mailbox
	}
	return mime.QEncoding.Encode("utf-8", a.Name) + " " + mailbox
}

func quote(s string) string {
	return `"` + strings.ReplaceAll(strings.ReplaceAll(s, `\`, `\\`), `"`, `\"`) + `"`
}

// dropControl removes what could end a header's line.
func dropControl(c rune) rune {
	if isControl(c) {
		return -1
	}
	return c
}

func isControl(c rune) bool { return c < ' ' && c != '\t' || c == 0x7f }

// endsAtom lets dots through.
func endsAtom(c rune) bool { return c <= ' ' || c == 0x7f || strings.ContainsRune(`()<>[]:;@\,"`, c) }

func isDotAtom(s string) bool {
	return !strings.ContainsFunc(s, endsAtom) && !strings.Contains("."+s+".", "..")
}

var (
	errNoComma = errors.New("mail: expected comma")
	errComment = errors.New("mail: misformatted parenthetical comment")
)

// A scanner reads the grammar of RFC 5322, section 3.4. Groups do not nest, so it does not recurse far.
type scanner struct {
	rest    string
	decoder *mime.WordDecoder
}

func (s *scanner) skipSpace() { s.rest = strings.TrimLeft(s.rest, " \t") }

func (s *scanner) sees(prefix string) bool { return strings.HasPrefix(s.rest, prefix) }

func (s *scanner) take(prefix string) (ok bool) {
	s.rest, ok = strings.CutPrefix(s.rest, prefix)
	return ok
}

// entry reads a mailbox, or the members of a group.
func (s *scanner) entry(mayBeGroup bool) ([]*Address, error) {
	if s.skipSpace(); s.rest == "" {
		return nil, errors.New("mail: no address")
	}
	start := s.rest
	if bare, err := s.addrSpec(); err == nil {
		name, err := s.commentAsName()
		return []*Address{{name, bare}}, err
	}
	s.rest = start
	name, err := "", error(nil)
	if !s.sees("<") {
		name, err = s.phrase()
	}
	switch {
	case err != nil:
		return nil, err
	case mayBeGroup && s.take(":"):
		return s.members()
	case s.take("<"):
	case strings.ContainsFunc(name, endsAtom):
		return nil, errors.New("mail: no angle-addr")
	default:
		return nil, errors.New("mail: missing '@' or angle-addr")
	}
	address, err := s.addrSpec()
	if err == nil && !s.take(">") {
		err = errors.New("mail: unclosed angle-addr")
	}
	return []*Address{{name, address}}, err
}

func (s *scanner) members() (all []*Address, err error) {
	for s.skipSpace(); !s.take(";"); {
		if all != nil && !s.take(",") {
			return nil, errNoComma
		}
		member, err := s.entry(false)
		if err == nil {
			err = s.skipComments()
		}
		if err != nil {
			return nil, err
		}
		all = append(all, member...)
	}
	return all, nil
}

// addrSpec reads local@domain.
func (s *scanner) addrSpec() (_ string, err error) {
	var local, domain string
	if s.skipSpace(); s.sees(`"`) {
		if local, err = s.quoted(); err == nil && local == "" {
			err = errors.New("mail: empty quoted string in addr-spec")
		}
	} else {
		local, err = s.dotAtom()
	}
	if err != nil {
		return "", err
	}
	if !s.take("@") {
		return "", errors.New("mail: missing @ in addr-spec")
	}
	if s.skipSpace(); s.sees("[") {
		domain, err = s.domainLiteral()
	} else {
		domain, err = s.dotAtom()
	}
	return local + "@" + domain, err
}

func (s *scanner) atom() (string, error) {
	end := strings.IndexFunc(s.rest, endsAtom)
	if end < 0 {
		end = len(s.rest)
	}
	text := s.rest[:end]
	if !utf8.ValidString(text) {
		return "", fmt.Errorf("mail: invalid utf-8 in address: %q", text)
	}
	if s.rest = s.rest[end:]; text == "" {
		return "", errors.New("mail: invalid string")
	}
	return text, nil
}

func (s *scanner) dotAtom() (string, error) {
	text, err := s.atom()
	if err == nil && !isDotAtom(text) {
		err = errors.New("mail: misplaced dot in atom")
	}
	return text, err
}

func (s *scanner) quoted() (string, error) {
	var text []byte
	for i := 1; i < len(s.rest); i++ {
		c := s.rest[i]
		if c == '"' {
			if s.rest = s.rest[i+1:]; !utf8.Valid(text) {
				return "", fmt.Errorf("mail: invalid utf-8 in quoted-string: %q", text)
			}
			return string(text), nil
		}
		if c == '\\' && i+1 < len(s.rest) {
			i++
			c = s.rest[i]
		}
		if isControl(rune(c)) {
			return "", fmt.Errorf("mail: bad character in quoted-string: %q", c)
		}
		text = append(text, c)
	}
	return "", errors.New("mail: unclosed quoted-string")
}

func (s *scanner) domainLiteral() (string, error) {
	text, rest, closed := strings.Cut(s.rest[1:], "]")
	switch ip, err := netip.ParseAddr(strings.TrimPrefix(text, "IPv6:")); {
	case !utf8.ValidString(text):
		return "", fmt.Errorf("mail: invalid utf-8 in domain-literal: %q", text)
	case !closed:
		return "", errors.New("mail: unclosed domain-literal")
	case strings.ContainsAny(text, "[\\ "):
		return "", fmt.Errorf("mail: bad character in domain-literal: %q", text)
	case err != nil || ip.Zone() != "":
		return "", fmt.Errorf("mail: invalid IP address in domain-literal: %q", text)
	}
	s.rest = rest
	return "[" + text + "]", nil
}

// phrase reads a name. Encoded words next to each other are joined without a space.
func (s *scanner) phrase() (string, error) {
	var name strings.Builder
	for count, afterEncoded := 0, false; ; count++ {
		var word string
		var err error
		encoded := false
		if s.sees(`"`) {
			word, err = s.quoted()
		} else if next, _ := utf8.DecodeRuneInString(s.rest); count > 0 && (s.rest == "" || endsAtom(next)) {
			return name.String(), nil
		} else if word, err = s.atom(); err == nil {
			word, encoded, err = s.decode(word)
		}
		if err != nil {
			return "", fmt.Errorf("mail: missing word in phrase: %v", err)
		}
		if count > 0 && !(encoded && afterEncoded) {
			name.WriteByte(' ')
		}
		name.WriteString(word)
		if afterEncoded = encoded; s.skipComments() != nil {
			return "", errComment
		}
	}
}

// decode takes a malformed encoded word for plain text. Only a charset that cannot be converted is an error.
func (s *scanner) decode(word string) (text string, encoded bool, err error) {
	if !strings.HasPrefix(word, "=?") {
		return word, false, nil
	}
	var charsetErr error
	decoder := mime.WordDecoder{CharsetReader: func(charset string, input io.Reader) (converted io.Reader, _ error) {
		if s.decoder != nil && s.decoder.CharsetReader != nil {
			converted, charsetErr = s.decoder.CharsetReader(charset, input)
		} else {
			charsetErr = fmt.Errorf("charset not supported: %q", charset)
		}
		return converted, charsetErr
	}}
	if text, err = decoder.Decode(word); err != nil {
		return word, false, charsetErr
	}
	return text, true, nil
}

// comment returns the text in a pair of parentheses, which may hold further pairs.
func (s *scanner) comment() (string, error) {
	var text []byte
	for i, depth := 1, 1; i < len(s.rest); i++ {
		switch s.rest[i] {
		case '\\':
			i = min(i+1, len(s.rest)-1)
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				s.rest = s.rest[i+1:]
				return string(text), nil
			}
		}
		text = append(text, s.rest[i])
	}
	return "", errComment
}

func (s *scanner) skipComments() (err error) {
	for s.skipSpace(); err == nil && s.sees("("); s.skipSpace() {
		_, err = s.comment()
	}
	return err
}

// commentAsName reads the name in "ada@example.com (Ada King)", if there is one.
func (s *scanner) commentAsName() (string, error) {
	if s.skipSpace(); !s.sees("(") {
		return "", nil
	}
	text, err := s.comment()
	words := strings.FieldsFunc(text, func(c rune) bool { return c == ' ' || c == '\t' })
	for i := 0; i < len(words) && err == nil; i++ {
		words[i], _, err = s.decode(words[i])
	}
	return strings.Join(words, " "), err
}
