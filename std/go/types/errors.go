package types

import (
	"fmt"
	"go/ast"
	"go/token"
	"strconv"
	"strings"
)

// A note points at a second place that explains an error.
type note struct {
	pos  token.Pos
	text string
}

// sprintf formats a message, printing operands, types and expressions as source.
func (r relations) sprintf(format string, args ...any) string {
	texts := make([]any, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case operand:
			texts[i] = arg.describe(r.qualify)
		case Type:
			texts[i] = TypeString(arg, r.qualify)
		case ast.Expr:
			texts[i] = ExprString(arg)
		default:
			texts[i] = arg
		}
	}
	return fmt.Sprintf(format, texts...)
}

func (c *checker) relations() relations {
	return relations{qualify: c.qualify, strictComparable: c.file != nil && !c.allows(20)}
}

func (c *checker) sprintf(format string, args ...any) string {
	return c.relations().sprintf(format, args...)
}

// qualify names a package as its importers do, or by path if that would be ambiguous.
func (c *checker) qualify(pkg *Package) string {
	if pkg == c.pkg {
		return ""
	}
	for _, other := range c.pkg.imports {
		if other.name == pkg.name && other.path != pkg.path {
			return strconv.Quote(pkg.path)
		}
	}
	return pkg.name
}

func (c *checker) errorf(at ast.Node, format string, args ...any) {
	c.reportError(Error{Pos: at.Pos(), Msg: c.sprintf(format, args...), go116start: at.Pos(), go116end: at.End()})
}

func (c *checker) errorAt(pos token.Pos, format string, args ...any) {
	c.report(pos, c.sprintf(format, args...), false)
}

func (c *checker) softErrorAt(pos token.Pos, format string, args ...any) {
	c.report(pos, c.sprintf(format, args...), true)
}

// unusedAt reports a declaration that can go, which editors show faded.
func (c *checker) unusedAt(pos token.Pos, code errorCode, format string, args ...any) {
	c.reportError(Error{Pos: pos, Msg: c.sprintf(format, args...), Soft: true, go116code: code})
}

// fail reports an error and returns an invalid operand.
func (c *checker) fail(at ast.Node, format string, args ...any) operand {
	c.errorf(at, format, args...)
	return invalidOperand()
}

func (c *checker) redeclared(pos token.Pos, message string, earlier *object) {
	c.report(pos, message, false, note{earlier.pos, "other declaration of " + earlier.name})
}

func (c *checker) report(pos token.Pos, message string, soft bool, notes ...note) {
	c.reportError(Error{Pos: pos, Msg: message, Soft: soft}, notes...)
}

func (c *checker) reportError(err Error, notes ...note) {
	if c.firstError != nil && (strings.Index(err.Msg, "invalid type") > 0 || strings.Index(err.Msg, "invalid operand") > 0) {
		return // a consequence of an earlier error
	}
	if c.inherited.IsValid() {
		err.Pos, err.go116end = c.inherited, token.NoPos
	}
	// Notes are errors of their own for the public API, and indented lines for the compiler.
	if c.table != nil {
		for _, n := range notes {
			if n.pos.IsValid() {
				err.Msg += "\n\t" + c.fset.Position(n.pos).String() + ": " + n.text
			}
		}
		notes = nil
	}
	c.deliver(err)
	for _, n := range notes {
		if n.pos.IsValid() {
			c.deliver(Error{Pos: n.pos, Msg: "\t" + n.text, Soft: err.Soft})
		}
	}
}

func (c *checker) deliver(err Error) {
	err.Fset = c.fset
	if !err.go116end.IsValid() {
		err.go116start, err.go116end = err.Pos, err.Pos
	}
	if c.firstError == nil {
		c.firstError = err
	}
	if c.conf.Error != nil {
		c.conf.Error(err)
	}
}

// reportCycle reports objects that each refer to the next, starting at the index first.
func (c *checker) reportCycle(cycle []Object, first int, selfFormat, format string) {
	name := cycle[first].Name()
	if len(cycle) == 1 {
		c.errorAt(cycle[0].Pos(), selfFormat+": %s refers to itself", name)
		return
	}
	notes := make([]note, len(cycle))
	for i := range notes {
		from, to := cycle[(first+i)%len(cycle)], cycle[(first+i+1)%len(cycle)]
		notes[i] = note{from.Pos(), from.Name() + " refers to " + to.Name()}
	}
	c.report(cycle[first].Pos(), c.sprintf(format, name), false, notes...)
}

// count returns a phrase like "1 value" or "2 values".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
