// Package xml reads and writes XML 1.0 with namespaces, as a stream of tokens or as Go values.
//
// # Struct tags
//
// The key "xml" in a field's tag says how the field appears. An embedded struct counts as its fields.
//
//	"name"          a child element; without a name, the field's own name serves
//	"space name"    the same, in the namespace with that URL
//	"a>b>name"      an element inside the elements a and b, which neighbouring fields share
//	"name,attr"     an attribute
//	",chardata"     the element's text
//	",cdata"        the same, written as a CDATA section
//	",innerxml"     the element's content, verbatim
//	",comment"      its comments
//	",any"          the children that no other field takes; ",any,attr" does that for attributes
//	",omitempty"    not written if false, 0, nil or of length 0
//	"-"             never read or written
//
// A field XMLName names the struct's own element: by its tag, or else by its value of type [Name].
//
// # Limits
//
// Values nest at most 10,000 deep when decoded and 100,000 deep when encoded. A token is held in memory
// whole, so bound untrusted input with [io.LimitReader]. Entities that a document declares are never
// expanded, and nothing outside the document is ever fetched.
package xml

import (
	"bytes"
	"strconv"
)

// Header is the usual first line of a document. The package never writes it by itself.
const Header = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

const reservedSpace = "http://www.w3.org/XML/1998/namespace"

// A Name is a local name in a namespace. [Decoder.Token] gives the namespace's URL, not its prefix.
type Name struct {
	Space, Local string
}

// An Attr is one attribute of an element.
type Attr struct {
	Name  Name
	Value string
}

// A Token is a [StartElement], [EndElement], [CharData], [Comment], [ProcInst] or [Directive].
type Token any

// A StartElement is an opening tag.
type StartElement struct {
	Name Name
	Attr []Attr
}

// An EndElement is a closing tag.
type EndElement struct {
	Name Name
}

// CharData is text, with its entities already replaced.
type CharData []byte

// A Comment is what stands between <!-- and -->.
type Comment []byte

// A ProcInst is a processing instruction: <?Target Inst?>.
type ProcInst struct {
	Target string
	Inst   []byte
}

// A Directive is what stands between <! and >, such as a document type.
type Directive []byte

// End returns the tag that closes e.
func (e StartElement) End() EndElement { return EndElement{e.Name} }

// Copy returns e with attributes of its own.
func (e StartElement) Copy() StartElement { return StartElement{e.Name, append([]Attr{}, e.Attr...)} }

// Copy returns the text in new memory.
func (c CharData) Copy() CharData { return bytes.Clone(c) }

// Copy returns the comment in new memory.
func (c Comment) Copy() Comment { return bytes.Clone(c) }

// Copy returns the instruction in new memory.
func (p ProcInst) Copy() ProcInst { return ProcInst{p.Target, bytes.Clone(p.Inst)} }

// Copy returns the directive in new memory.
func (d Directive) Copy() Directive { return bytes.Clone(d) }

// CopyToken returns a token like t that stays valid while the decoder reads on.
func CopyToken(t Token) Token {
	switch t := t.(type) {
	case StartElement:
		return t.Copy()
	case ProcInst:
		return t.Copy()
	case Directive:
		return t.Copy()
	case Comment:
		return t.Copy()
	case CharData:
		return t.Copy()
	}
	return t
}

// A SyntaxError reports input that is not well-formed.
type SyntaxError struct {
	Msg  string
	Line int
}

// Error gives the line and the cause.
func (e *SyntaxError) Error() string {
	return "XML syntax error on line " + strconv.Itoa(e.Line) + ": " + e.Msg
}

// HTMLAutoClose lists the elements of HTML 4 that have no end tag, for [Decoder.AutoClose].
var HTMLAutoClose = []string{
	"basefont", "br", "area", "link", "img", "param", "hr", "input", "col", "frame", "isindex", "base", "meta",
}
