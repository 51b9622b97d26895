package xml

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// An Encoder writes XML to a stream, through a buffer.
type Encoder struct {
	w       io.Writer // nil if everything is to stay in out
	out     []byte
	err     error
	started bool // something was flushed
	closed  bool

	prefix, indent string
	level          int
	indented       bool // a line was begun
	childless      bool // the latest tag was a start tag

	open     []writtenElement
	floor    int         // inside MarshalXML: how many open elements it may not close
	declared []namespace // the prefixes in scope
	renamed  int         // counts the prefixes that needed a number
	depth    int         // of the values being encoded
}

type writtenElement struct {
	name     Name
	declared int // the length of Encoder.declared outside this element
}

type namespace struct{ prefix, url string }

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer) *Encoder { return &Encoder{w: w} }

// Indent puts each element on its own line, after prefix and one indent for each element around it.
func (enc *Encoder) Indent(prefix, indent string) { enc.prefix, enc.indent = prefix, indent }

// Flush writes out the buffer. Only a caller of [Encoder.EncodeToken] needs it.
func (enc *Encoder) Flush() error {
	if enc.w == nil || len(enc.out) == 0 {
		return enc.err
	}
	if enc.closed {
		enc.err = cmp.Or(enc.err, errors.New("use of closed Encoder"))
	}
	if enc.err == nil {
		var n int
		if n, enc.err = enc.w.Write(enc.out); enc.err == nil && n < len(enc.out) {
			enc.err = io.ErrShortWrite
		}
	}
	enc.out, enc.started = enc.out[:0], true
	return enc.err
}

func (enc *Encoder) flushIfFull() error {
	if len(enc.out) >= 4096 || enc.closed {
		return enc.Flush()
	}
	return enc.err
}

// Close flushes the encoder and ends its use. It is an error if an element is still open.
func (enc *Encoder) Close() error {
	if enc.closed {
		return nil
	}
	err := enc.Flush()
	if enc.closed = true; err == nil && len(enc.open) > 0 {
		return fmt.Errorf("unclosed tag <%s>", enc.open[len(enc.open)-1].name.Local)
	}
	return err
}

// EncodeToken adds a token to the buffer. Tags must match, and an XML declaration must come first.
func (enc *Encoder) EncodeToken(t Token) error {
	refuse := func(what string) error { return errors.New("xml: EncodeToken of " + what) }
	switch t := t.(type) {
	case StartElement:
		return enc.startTag(t)
	case EndElement:
		return enc.endTag(t.Name)
	case CharData:
		enc.out = appendEscaped(enc.out, string(t), true)
	case Comment:
		if bytes.Contains(t, []byte("-->")) {
			return refuse("Comment containing --> marker")
		}
		enc.write("<!--", string(t), "-->")
	case Directive:
		if !isDirective(t) {
			return refuse("Directive containing wrong < or > markers")
		}
		enc.write("<!", string(t), ">")
	case ProcInst:
		switch {
		case t.Target == "xml" && (enc.started || len(enc.out) > 0):
			return refuse("ProcInst xml target only valid for xml declaration, first token encoded")
		case !isName(t.Target):
			return refuse("ProcInst with invalid Target")
		case bytes.Contains(t.Inst, []byte("?>")):
			return refuse("ProcInst containing ?> marker")
		case len(t.Inst) == 0:
			enc.write("<?", t.Target, "?>")
		default:
			enc.write("<?", t.Target, " ", string(t.Inst), "?>")
		}
	default:
		return refuse("invalid token type")
	}
	return enc.flushIfFull()
}

func (enc *Encoder) write(parts ...string) {
	for _, part := range parts {
		enc.out = append(enc.out, part...)
	}
}

// breakLine prepares for a start tag (change is 1), an end tag (-1) or a comment (0).
func (enc *Encoder) breakLine(change int) {
	if enc.prefix == "" && enc.indent == "" {
		return
	}
	enc.level += min(change, 0)
	if change >= 0 || !enc.childless {
		if enc.indented {
			enc.write("\n")
		}
		enc.write(enc.prefix)
		for range enc.level {
			enc.write(enc.indent)
		}
		enc.indented = true
	}
	enc.level += max(change, 0)
	enc.childless = change > 0 || change == 0 && enc.childless
}

func (enc *Encoder) startTag(start StartElement) error {
	if start.Name.Local == "" {
		return errors.New("xml: start tag with no name")
	}
	enc.open = append(enc.open, writtenElement{start.Name, len(enc.declared)})
	enc.breakLine(1)
	enc.write("<", start.Name.Local)
	if start.Name.Space != "" {
		enc.attribute("", "xmlns", start.Name.Space)
	}
	for _, attr := range start.Attr {
		if attr.Name.Local != "" {
			enc.attribute(enc.prefixFor(attr.Name.Space), attr.Name.Local, attr.Value)
		}
	}
	enc.write(">")
	return enc.flushIfFull()
}

func (enc *Encoder) attribute(prefix, name, value string) {
	if enc.write(" "); prefix != "" {
		enc.write(prefix, ":")
	}
	enc.write(name, `="`)
	enc.out = append(appendEscaped(enc.out, value, false), '"')
}

// prefixFor returns the prefix of a namespace. If none is in scope, it declares one named after the URL's end.
func (enc *Encoder) prefixFor(url string) string {
	switch url {
	case "":
		return ""
	case reservedSpace:
		return "xml"
	}
	if i := slices.IndexFunc(enc.declared, func(n namespace) bool { return n.url == url }); i >= 0 {
		return enc.declared[i].prefix
	}
	stem := strings.TrimRight(url, "/")
	if stem = stem[strings.LastIndexByte(stem, '/')+1:]; !isName(stem) || strings.Contains(stem, ":") {
		stem = "_"
	} else if strings.HasPrefix(strings.ToLower(stem), "xml") {
		stem = "_" + stem
	}
	prefix := stem
	for slices.ContainsFunc(enc.declared, func(n namespace) bool { return n.prefix == prefix }) {
		enc.renamed++
		prefix = stem + "_" + strconv.Itoa(enc.renamed)
	}
	enc.declared = append(enc.declared, namespace{prefix, url})
	enc.attribute("xmlns", prefix, url)
	return prefix
}

func (enc *Encoder) endTag(name Name) error {
	if name.Local == "" {
		return errors.New("xml: end tag with no name")
	} else if len(enc.open) <= enc.floor {
		return fmt.Errorf("xml: end tag </%s> without start tag", name.Local)
	}
	inner := enc.open[len(enc.open)-1]
	if inner.name.Local != name.Local {
		return fmt.Errorf("xml: end tag </%s> does not match start tag <%s>", name.Local, inner.name.Local)
	} else if inner.name != name {
		return fmt.Errorf("xml: end tag </%s> in namespace %s does not match start tag <%[1]s> in namespace %[3]s",
			name.Local, name.Space, inner.name.Space)
	}
	enc.open, enc.declared = enc.open[:len(enc.open)-1], enc.declared[:inner.declared]
	enc.breakLine(-1)
	enc.write("</", name.Local, ">")
	return enc.flushIfFull()
}
