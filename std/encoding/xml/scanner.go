package xml

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// scan reads one token. Its result is meaningless if the input has failed.
func (d *Decoder) scan() Token {
	in := &d.in
	if !in.more() {
		return nil
	}
	if !in.accept('<') {
		return CharData(d.scanText('<'))
	}
	switch {
	case in.accept('/'):
		name := d.scanQualifiedName("expected element name after </")
		if in.skipSpace(); in.take() != '>' {
			in.fail("invalid characters between </" + name.Local + " and >")
		}
		return EndElement{name}
	case in.accept('?'):
		return d.scanInstruction()
	case !in.accept('!'):
		return d.scanStartTag()
	case in.accept('-'):
		in.expect("-", "invalid sequence <!- not part of <!--")
		text := d.scanThrough("--", "unexpected EOF")
		in.expect(">", `invalid sequence "--" not allowed in comments`)
		return Comment(text)
	case in.accept('['):
		in.expect("CDATA[", "invalid <![ sequence")
		text := d.scanThrough("]]>", "unexpected EOF in CDATA section")
		if bytes.IndexByte(text, '\r') >= 0 {
			text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
		}
		d.checkCharacters(text)
		return CharData(text)
	}
	return d.scanDirective()
}

// scanThrough consumes the next occurrence of end, and returns what precedes it.
func (d *Decoder) scanThrough(end, complaint string) []byte {
	text := d.text[:0]
	for d.in.more() {
		text = append(text, d.in.take())
		if n := len(text) - len(end); n >= 0 && string(text[n:]) == end {
			d.text = text
			return text[:n]
		}
	}
	d.in.fail(complaint)
	return nil
}

func (d *Decoder) scanName(complaint string) string {
	d.text = d.in.appendWhile(d.text[:0], mayBeInName)
	if d.in.peek(); len(d.text) == 0 {
		d.in.fail(complaint)
		return ""
	}
	recent := &d.names[(len(d.text)*5+int(d.text[0])*3+int(d.text[len(d.text)-1]))%len(d.names)]
	if *recent != string(d.text) {
		if *recent = string(d.text); !isName(*recent) {
			d.in.fail("invalid XML name: " + *recent)
		}
	}
	return *recent
}

func (d *Decoder) scanQualifiedName(complaint string) Name {
	whole := d.scanName(complaint)
	prefix, local, _ := strings.Cut(whole, ":")
	if strings.Contains(local, ":") {
		d.in.fail(complaint)
	}
	if prefix == "" || local == "" {
		return Name{Local: whole}
	}
	return Name{prefix, local}
}

func (d *Decoder) scanStartTag() Token {
	in := &d.in
	tag := StartElement{d.scanQualifiedName("expected element name after <"), []Attr{}}
	for in.skipSpace(); in.err == nil && !in.accept('>'); in.skipSpace() {
		if in.accept('/') {
			in.expect(">", "expected /> in element")
			d.emptyElement = tag.Name
			break
		}
		name := d.scanQualifiedName("expected attribute name in element")
		tag.Attr = append(tag.Attr, Attr{name, d.scanAttributeValue(name)})
	}
	return tag
}

func (d *Decoder) scanAttributeValue(name Name) string {
	in := &d.in
	if in.skipSpace(); !in.accept('=') {
		if d.Strict {
			in.take()
			in.fail("attribute name without = in element")
		}
		return name.Local
	}
	in.skipSpace()
	if quote := in.peek(); quote == '"' || quote == '\'' {
		in.take()
		value := string(d.scanText(quote))
		in.take()
		return value
	}
	if d.Strict {
		in.take()
		in.fail("unquoted or missing attribute value in element")
	}
	return string(in.appendWhile(nil, func(c byte) bool { return mayBeInName(c) && c != '.' && c < utf8.RuneSelf }))
}

func isPlainText(c byte) bool {
	const special = 1<<'<' | 1<<'>' | 1<<'&' | 1<<'"' | 1<<'\'' | 1<<'\r' | 1<<'\n'
	return c >= 64 || uint64(special)>>c&1 == 0
}

// scanText reads up to the byte end: '<' for character data, or the quote around an attribute's value.
func (d *Decoder) scanText(end byte) []byte {
	in, text := &d.in, d.text[:0]
	literal := 0 // where the text after the last reference starts
	for text = in.appendWhile(text, isPlainText); in.more() && in.peek() != end; text = in.appendWhile(text, isPlainText) {
		switch c := in.take(); {
		case c == '&':
			text = d.appendReference(text)
			literal = len(text)
		case c == '<':
			in.fail("unescaped < inside quoted string")
		case c == '>' && end == '<' && bytes.HasSuffix(text[literal:], []byte("]]")):
			in.fail("unescaped ]]> not in CDATA section")
		case c == '\r':
			if !in.more() || in.peek() != '\n' {
				text = append(text, '\n')
			}
		default:
			text = append(text, c)
		}
	}
	d.checkCharacters(text)
	d.text = text
	return text
}

func (d *Decoder) checkCharacters(text []byte) {
	for i := 0; i < len(text); i++ {
		if c := text[i]; c >= ' ' && c < utf8.RuneSelf {
			continue
		}
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			d.in.fail("invalid UTF-8")
			return
		} else if !isChar(r) {
			d.in.fail(fmt.Sprintf("illegal character code %U", r))
			return
		}
		i += size - 1
	}
}

// appendReference reads what follows an ampersand, and appends what it stands for.
func (d *Decoder) appendReference(text []byte) []byte {
	in, start := &d.in, len(text)
	text = append(text, '&')
	if !in.accept('#') {
		text = in.appendWhile(text, mayBeInName)
	} else if in.accept('x') {
		text = in.appendWhile(append(text, "#x"...), func(c byte) bool { return c-'0' < 10 || (c|0x20)-'a' < 6 })
	} else {
		text = in.appendWhile(append(text, '#'), func(c byte) bool { return c-'0' < 10 })
	}
	remark := " (no semicolon)"
	if in.accept(';') {
		if meaning, ok := d.resolve(string(text[start+1:])); ok {
			return append(text[:start], meaning...)
		}
		text, remark = append(text, ';'), ""
	}
	if d.Strict {
		in.fail("invalid character entity " + string(text[start:]) + remark)
	}
	return text
}

func (d *Decoder) resolve(entity string) (meaning string, ok bool) {
	for _, predefined := range [...]string{"<lt", ">gt", "&amp", `"quot`, "'apos"} {
		if entity == predefined[1:] {
			return predefined[:1], true
		}
	}
	if digits, numeric := strings.CutPrefix(entity, "#"); numeric {
		base := 10
		if strings.HasPrefix(digits, "x") {
			digits, base = digits[1:], 16
		}
		code, err := strconv.ParseUint(digits, base, 32)
		return string(rune(code)), err == nil && code <= utf8.MaxRune
	}
	meaning, ok = d.Entity[entity]
	return meaning, ok && isName(entity)
}

func (d *Decoder) scanInstruction() Token {
	target := d.scanName("expected target name after <?")
	d.in.skipSpace()
	text := d.scanThrough("?>", "unexpected EOF")
	if target == "xml" && d.in.err == nil {
		d.obeyDeclaration(string(text))
	}
	return ProcInst{target, text}
}

func (d *Decoder) obeyDeclaration(text string) {
	version, charset := declaredValue(text, "version="), declaredValue(text, "encoding=")
	switch {
	case version != "" && version != "1.0":
		d.in.stop(fmt.Errorf("xml: unsupported version %q; only version 1.0 is supported", version))
	case charset == "" || strings.EqualFold(charset, "utf-8"):
	case d.CharsetReader == nil:
		d.in.stop(fmt.Errorf("xml: encoding %q declared but Decoder.CharsetReader is nil", charset))
	default:
		converted, err := d.CharsetReader(charset, d.in.rest())
		if err != nil {
			d.in.stop(fmt.Errorf("xml: opening charset %q: %w", charset, err))
			return
		} else if converted == nil {
			panic("CharsetReader returned a nil Reader for charset " + charset)
		}
		d.in.attach(converted)
	}
}

// declaredValue returns the first quoted text that directly follows key.
func declaredValue(text, key string) string {
	for _, after := range strings.Split(text, key)[1:] {
		if after != "" && (after[0] == '"' || after[0] == '\'') {
			if value, _, closed := strings.Cut(after[1:], after[:1]); closed {
				return value
			}
		}
	}
	return ""
}

// A nesting follows the quotes and angle brackets inside a directive.
type nesting struct {
	depth int
	quote byte
}

func (n *nesting) step(c byte) {
	switch {
	case n.quote != 0:
		if c == n.quote {
			n.quote = 0
		}
	case c == '"' || c == '\'':
		n.quote = c
	case c == '<':
		n.depth++
	case c == '>':
		n.depth--
	}
}

// scanDirective turns each comment into a space, so that the text on its two sides cannot join up.
func (d *Decoder) scanDirective() Token {
	var state nesting
	text := []byte{d.in.take()}
	searched := 1 // no comment starts before this index
	for d.in.err == nil {
		c := d.in.take()
		if state.step(c); state.depth < 0 {
			break
		}
		text = append(text, c)
		if c == '-' && state.quote == 0 && bytes.HasSuffix(text[searched:], []byte("<!--")) {
			d.scanThrough("-->", "unexpected EOF")
			text = append(text[:len(text)-len("<!--")], ' ')
			searched = len(text)
			state.depth--
		}
	}
	return Directive(text)
}

// isDirective reports whether text would be read back as one directive.
func isDirective(text []byte) bool {
	var state nesting
	for len(text) > 0 && state.depth >= 0 {
		if comment, ok := bytes.CutPrefix(text, []byte("<!--")); ok && state.quote == 0 {
			if _, text, ok = bytes.Cut(comment, []byte("-->")); !ok {
				return false
			}
			continue
		}
		state.step(text[0])
		text = text[1:]
	}
	return state == nesting{}
}
