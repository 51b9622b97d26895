package constraint

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxOperands bounds a //go:build line, and so the depth of its tree.
const maxOperands = 1000

var errNoConstraint = errors.New("not a build constraint")

// A SyntaxError is a fault in the expression of a //go:build line.
type SyntaxError struct {
	Offset int // in bytes, from the start of the expression
	Err    string
}

// Error returns e.Err.
func (e *SyntaxError) Error() string { return e.Err }

// IsGoBuild reports whether line is a //go:build line, well formed or not.
func IsGoBuild(line string) bool {
	_, ok := argument(line, "//go:build")
	return ok
}

// argument returns what follows keyword, if line is a single line that begins with that word.
func argument(line, keyword string) (string, bool) {
	rest, ok := strings.CutPrefix(line, keyword)
	if !ok || strings.Contains(strings.TrimSuffix(rest, "\n"), "\n") {
		return "", false
	}
	first, _ := utf8.DecodeRuneInString(rest)
	return strings.TrimSpace(rest), rest == "" || unicode.IsSpace(first)
}

// Parse returns the condition that a //go:build or // +build line states.
func Parse(line string) (Expr, error) {
	if text, ok := plusArgument(line); ok {
		return parsePlus(text)
	}
	text, ok := argument(line, "//go:build")
	if !ok {
		return nil, errNoConstraint
	}
	r := reader{text: text}
	r.advance()
	x := r.chain("||")
	if r.word != "" {
		r.fail("unexpected token " + r.word)
	}
	if r.fault != nil {
		return nil, r.fault
	}
	return x, nil
}

// A reader parses an expression. After a fault it acts as if the text had ended.
type reader struct {
	text     string
	word     string // the current token, or "" at the end
	offset   int    // of word
	operands int
	open     int // parentheses
	fault    *SyntaxError
}

func (r *reader) fail(cause string) {
	if r.fault == nil {
		r.fault = &SyntaxError{r.offset, cause}
	}
	r.word, r.offset = "", len(r.text)
}

func isTagRune(c rune) bool { return c == '_' || c == '.' || unicode.IsLetter(c) || unicode.IsDigit(c) }

func (r *reader) advance() {
	rest := strings.TrimLeft(r.text[r.offset+len(r.word):], " \t")
	r.offset = len(r.text) - len(rest)
	for _, symbol := range [...]string{"&&", "||", "!", "(", ")"} {
		if strings.HasPrefix(rest, symbol) {
			r.word = symbol
			return
		}
	}
	if r.word = rest[:len(rest)-len(strings.TrimLeftFunc(rest, isTagRune))]; r.word == "" && rest != "" {
		c, _ := utf8.DecodeRuneInString(rest)
		r.fail("invalid syntax at " + string(c))
	}
}

func (r *reader) accept(word string) bool {
	found := r.word == word
	if found {
		r.advance()
	}
	return found
}

// chain reads operands that operator joins.
func (r *reader) chain(operator string) (x Expr) {
	for more := true; more; more = r.accept(operator) {
		if operator == "||" {
			x = join(x, r.chain("&&"), false)
		} else {
			x = join(x, r.operand(), true)
		}
	}
	return x
}

func (r *reader) operand() Expr {
	if r.operands++; r.operands > maxOperands {
		r.fail("build expression too large")
	}
	if !r.accept("!") {
		return r.primary()
	}
	if r.word == "!" {
		r.fail("double negation not allowed")
	}
	return &NotExpr{r.primary()}
}

func (r *reader) primary() Expr {
	word := r.word
	switch {
	case r.accept("("):
		r.open++
		x := r.chain("||")
		if r.open--; !r.accept(")") {
			r.fail("missing close paren")
		}
		return x
	case word == "" && r.open > 0:
		r.fail("missing close paren")
	case word == "":
		r.fail("unexpected end of expression")
	case strings.ContainsAny(word, "&|)"):
		r.fail("unexpected token " + word)
	}
	r.advance()
	return &TagExpr{word}
}
