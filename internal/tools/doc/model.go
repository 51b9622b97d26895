package doc

// A Package is the documentation of a package. Without its spans and blocks, it is what -json prints.
type Package struct {
	ImportPath string
	Name       string
	Comment
	Symbols  []*Symbol  `json:",omitempty"` // constants, variables, functions, then types
	Examples []*Example `json:",omitempty"`
	Bugs     []Comment  `json:",omitempty"`
	Imports  []string   `json:",omitempty"`
	Errors   []Problem  `json:",omitempty"`
}

// A Comment is a doc comment, as text and for a page.
type Comment struct {
	Synopsis   string  `json:",omitempty"`
	Doc        string  `json:",omitempty"`
	Deprecated bool    `json:",omitempty"`
	Blocks     []Block `json:",omitempty"`
}

// A Symbol is a declaration, or a member of a struct or interface.
type Symbol struct {
	Kind    string // const, var, func, type, method or field
	Name    string // Type.Name for a member; for a group of values, the first one's
	Summary string `json:",omitempty"` // the declaration on one line
	Decl    string `json:",omitempty"`
	Code    []Span `json:",omitempty"`
	Comment
	File     string
	Line     int
	Parts    []*Symbol  `json:",omitempty"` // the names within the declaration: values, fields, an interface's methods
	Members  []*Symbol  `json:",omitempty"` // a type's constants, variables, constructors and methods
	Examples []*Example `json:",omitempty"`
}

// An Example is an example function.
type Example struct {
	Suffix string `json:",omitempty"`
	Comment
	Source    string `json:",omitempty"`
	Code      []Span `json:",omitempty"`
	Runnable  bool   `json:",omitempty"` // the code is a whole program
	Output    string `json:",omitempty"`
	Unordered bool   `json:",omitempty"`
}

// A Problem is a fault in a source file.
type Problem struct {
	File         string
	Line, Column int
	Message      string
}

// A Block is a part of a comment.
type Block struct {
	Kind   string  // paragraph, deprecated, heading, code, list or item
	Spans  []Span  `json:",omitempty"`
	Label  string  `json:",omitempty"` // a heading's anchor, or an item's number
	Blocks []Block `json:",omitempty"` // a list's items, or an item's paragraphs
}

// A Span is a run of text with one look and at most one link.
type Span struct {
	Text   string
	Class  string `json:",omitempty"` // keyword, string, number, comment or name
	Anchor string `json:",omitempty"`
	Link   *Link  `json:",omitempty"`
}

// A Link leads to a line of a package's source, to its page or an anchor there, or else to a URL.
type Link struct {
	Package string `json:",omitempty"`
	Anchor  string `json:",omitempty"`
	File    string `json:",omitempty"`
	Line    int    `json:",omitempty"`
	URL     string `json:",omitempty"`
}
