package template

import (
	"fmt"
	"text/template/parse"
)

// An ErrorCode says why a template cannot be escaped.
type ErrorCode int

// The reasons for an [Error].
const (
	OK                   ErrorCode = iota // nothing is wrong
	ErrAmbigContext                       // an action is in a URL's path on one branch and in its query on another
	ErrBadHTML                            // a tag is malformed, so browsers may differ on it
	ErrBranchEnd                          // the branches of an if, range or with end in different contexts
	ErrEndContext                         // the template ends inside a tag, script or the like
	ErrNoSuchTemplate                     // a called template is not defined
	ErrOutputContext                      // a recursive template has no consistent final context
	ErrPartialCharset                     // an action is inside the brackets of a regular expression
	ErrPartialEscape                      // an action follows a backslash
	ErrRangeLoopReentry                   // a loop's body cannot follow itself
	ErrSlashAmbig                         // a slash divides on one branch and starts a regular expression on another
	ErrPredefinedEscaper                  // html or urlquery is used where it would defeat the escaping
	ErrJSTemplate                         // not reported: actions in template literals are escaped
)

// An Error reports a template that cannot be escaped.
type Error struct {
	ErrorCode   ErrorCode
	Node        parse.Node // the culprit, if known; it then overrides Name and Line
	Name        string     // of the template
	Line        int        // or 0
	Description string
}

// Error gives the place, as far as it is known, and the description.
func (e *Error) Error() string {
	place := ""
	if e.Node != nil {
		place, _ = (&parse.Tree{ParseName: e.Name}).ErrorContext(e.Node)
	} else if place = e.Name; e.Line != 0 {
		place += fmt.Sprint(":", e.Line)
	}
	if place != "" {
		place += ":"
	}
	return "html/template:" + place + " " + e.Description
}

// failed returns the context that carries an error.
func failed(code ErrorCode, node parse.Node, format string, args ...any) context {
	return context{state: inError, err: &Error{ErrorCode: code, Node: node, Description: fmt.Sprintf(format, args...)}}
}
