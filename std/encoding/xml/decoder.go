package xml

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"
)

// A TokenReader is a source of tokens. It may return its last token together with [io.EOF].
// A nil token with a nil error means that nothing happened.
type TokenReader interface {
	Token() (Token, error)
}

// A Decoder parses a stream of XML, which is UTF-8 unless it declares otherwise.
type Decoder struct {
	// Strict is true at first. Without it, missing end tags are supplied, bad entities stay as they
	// are, and attributes need neither quotes nor values.
	Strict bool
	// AutoClose names the elements that need no end tag when Strict is false.
	AutoClose []string
	// Entity gives the meaning of entities other than the five of XML itself.
	Entity map[string]string
	// CharsetReader converts the rest of a document that declares another encoding to UTF-8.
	CharsetReader func(charset string, input io.Reader) (io.Reader, error)
	// DefaultSpace is the namespace of elements that would have none.
	DefaultSpace string

	in     input
	tokens TokenReader // replaces the input if set
	text   []byte
	names  [64]string // valid names seen lately, to save checking and allocating them again

	emptyElement Name  // the element, written <a/>, whose end comes next
	postponed    Token // what comes after an end tag that was supplied
	open         []openElement
	spaces       map[string]string // by prefix
	shadowed     []binding
	floor        int // inside UnmarshalXML: the depth of its element, beyond whose end it must not read
	depth        int // of the values being decoded
}

type openElement struct {
	name     Name // as written
	shadowed int  // the length of Decoder.shadowed outside this element
}

// A binding is what a prefix meant before an element declared it.
type binding struct {
	prefix, space string
	existed       bool
}

// NewDecoder returns a decoder of r. It reads ahead unless r is an [io.ByteReader].
func NewDecoder(r io.Reader) *Decoder {
	d := &Decoder{Strict: true, in: input{line: 1}}
	d.in.attach(r)
	return d
}

// NewTokenDecoder returns a decoder of the tokens of t, or t itself if that is a decoder.
func NewTokenDecoder(t TokenReader) *Decoder {
	d, ok := t.(*Decoder)
	if !ok {
		d = NewDecoder(nil)
		d.tokens = t
	}
	return d
}

// InputOffset returns the number of bytes up to the end of the latest token.
func (d *Decoder) InputOffset() int64 { return d.in.offset() }

// InputPos returns the place just after the latest token. Both numbers start at 1.
func (d *Decoder) InputPos() (line, column int) {
	return d.in.line, int(d.in.offset()-d.in.lineStart) + 1
}

// RawToken returns the next token as it is written: prefixes stay, and tags need not match.
func (d *Decoder) RawToken() (Token, error) {
	if d.floor > 0 {
		return nil, errors.New("xml: cannot use RawToken from UnmarshalXML method")
	}
	return d.rawToken()
}

func (d *Decoder) rawToken() (Token, error) {
	switch name := d.emptyElement; {
	case d.tokens != nil:
		return d.tokens.Token()
	case d.in.err != nil:
		return nil, d.in.err
	case name.Local != "":
		d.emptyElement = Name{}
		return EndElement{name}, nil
	}
	token := d.scan()
	if err := d.in.err; err != nil && (err != io.EOF || token == nil) {
		return nil, err
	}
	return token, nil
}

// Token returns the next token, or [io.EOF] at the end. Tags come properly nested, <a/> comes as two of
// them, and known prefixes are replaced by their URLs. A token's bytes are valid until the next call.
func (d *Decoder) Token() (Token, error) {
	if len(d.open) < d.floor {
		return nil, io.EOF
	}
	token := d.postponed
	if d.postponed = nil; token == nil {
		var err error
		if token, err = d.rawToken(); token == nil && err != nil {
			if err == io.EOF && len(d.open) > 0 {
				err = &SyntaxError{"unexpected EOF", d.in.line}
			}
			return nil, err
		}
	}
	end, isEnd := token.(EndElement)
	if !d.Strict && len(d.open) > 0 {
		inner := d.open[len(d.open)-1].name
		isInner := func(name string) bool { return strings.EqualFold(name, inner.Local) }
		unclosed := isEnd && end.Name.Local != inner.Local && d.tokens == nil
		if unclosed || slices.ContainsFunc(d.AutoClose, isInner) && !isInner(end.Name.Local) {
			d.postponed = token
			return d.leave(inner)
		}
	}
	if isEnd {
		return d.leave(end.Name)
	}
	if start, ok := token.(StartElement); ok {
		return d.enter(start), nil
	}
	return token, nil
}

func (d *Decoder) enter(start StartElement) StartElement {
	d.open = append(d.open, openElement{start.Name, len(d.shadowed)})
	for _, attr := range start.Attr {
		if attr.Name.Space == "xmlns" {
			d.bind(attr.Name.Local, attr.Value)
		} else if attr.Name == (Name{Local: "xmlns"}) {
			d.bind("", attr.Value)
		}
	}
	for i, attr := range start.Attr {
		if attr.Name.Space != "" {
			start.Attr[i].Name = d.expand(attr.Name)
		}
	}
	return StartElement{d.expand(start.Name), start.Attr}
}

func (d *Decoder) bind(prefix, space string) {
	if d.spaces == nil {
		d.spaces = map[string]string{}
	}
	old, existed := d.spaces[prefix]
	d.shadowed = append(d.shadowed, binding{prefix, old, existed})
	d.spaces[prefix] = space
}

func (d *Decoder) expand(name Name) Name {
	space, bound := d.spaces[name.Space]
	switch {
	case name.Space == "xmlns" || name == Name{Local: "xmlns"}:
	case name.Space == "xml":
		name.Space = reservedSpace
	case bound:
		name.Space = space
	case name.Space == "":
		name.Space = d.DefaultSpace
	}
	return name
}

func (d *Decoder) leave(name Name) (Token, error) {
	if complaint := d.mismatch(name); complaint != "" {
		d.in.fail(complaint)
		return nil, d.in.err
	}
	end, outside := EndElement{d.expand(name)}, d.open[len(d.open)-1].shadowed
	for _, b := range slices.Backward(d.shadowed[outside:]) {
		if d.spaces[b.prefix] = b.space; !b.existed {
			delete(d.spaces, b.prefix)
		}
	}
	d.open, d.shadowed = d.open[:len(d.open)-1], d.shadowed[:outside]
	return end, nil
}

// mismatch says why an end tag does not close the innermost element.
func (d *Decoder) mismatch(end Name) string {
	if len(d.open) == 0 {
		return "unexpected end element </" + end.Local + ">"
	}
	switch start := d.open[len(d.open)-1].name; {
	case start.Local != end.Local:
		return "element <" + start.Local + "> closed by </" + end.Local + ">"
	case start.Space != end.Space:
		return "element <" + start.Local + "> in space " + start.Space +
			" closed by </" + end.Local + "> in space " + cmp.Or(end.Space, `""`)
	}
	return ""
}

// Skip reads through the end tag of the innermost open element.
func (d *Decoder) Skip() error {
	for depth := len(d.open); len(d.open) >= depth; {
		if _, err := d.Token(); err != nil {
			return err
		}
	}
	return nil
}
