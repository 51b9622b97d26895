package fmt

import (
	"io"
	"os"
	"strconv"
	"unicode/utf8"
)

// State is what a [Formatter] sees of the printer: the output, and the directive's options.
type State interface {
	// Write adds to the output.
	Write(b []byte) (n int, err error)
	// Width returns the width, and whether the directive has one.
	Width() (wid int, ok bool)
	// Precision returns the precision, and whether the directive has one.
	Precision() (prec int, ok bool)
	// Flag reports whether the directive has the flag character c.
	Flag(c int) bool
}

// A Formatter takes over its own formatting, for all verbs but %T and %p.
type Formatter interface {
	Format(f State, verb rune)
}

// A Stringer has a natural text form, which %v, %s and [Print] use.
type Stringer interface {
	String() string
}

// A GoStringer has a form in Go syntax, which %#v uses.
type GoStringer interface {
	GoString() string
}

// FormatString rebuilds the directive that led to a call of Format, without any operand index.
func FormatString(state State, verb rune) string {
	b := append(make([]byte, 0, 16), '%')
	for _, flag := range []byte(" +-#0") {
		if state.Flag(int(flag)) {
			b = append(b, flag)
		}
	}
	if width, ok := state.Width(); ok {
		b = strconv.AppendInt(b, int64(width), 10)
	}
	if precision, ok := state.Precision(); ok {
		b = strconv.AppendInt(append(b, '.'), int64(precision), 10)
	}
	return string(utf8.AppendRune(b, verb))
}

// Printf writes formatted text to standard output. It returns the number of bytes written and any error.
func Printf(format string, a ...any) (n int, err error) { return Fprintf(os.Stdout, format, a...) }

// Fprintf writes formatted text to w, in one call of Write whose results it returns.
func Fprintf(w io.Writer, format string, a ...any) (n int, err error) {
	return newPrinter().printf(format, a).finishWrite(w)
}

// Sprintf returns formatted text.
func Sprintf(format string, a ...any) string { return newPrinter().printf(format, a).finishString() }

// Appendf appends formatted text to b and returns the extended slice.
func Appendf(b []byte, format string, a ...any) []byte {
	return newPrinter().printf(format, a).finishAppend(b)
}

// Print writes its operands to standard output as by %v, with a space between two that are not strings.
// It returns the number of bytes written and any error.
func Print(a ...any) (n int, err error) { return Fprint(os.Stdout, a...) }

// Fprint is like [Print], but writes to w.
func Fprint(w io.Writer, a ...any) (n int, err error) { return newPrinter().print(a).finishWrite(w) }

// Sprint returns the text that [Print] would write.
func Sprint(a ...any) string { return newPrinter().print(a).finishString() }

// Append appends to b the text that [Print] would write, and returns the extended slice.
func Append(b []byte, a ...any) []byte { return newPrinter().print(a).finishAppend(b) }

// Println writes its operands to standard output as by %v, separated by spaces and followed by a newline.
// It returns the number of bytes written and any error.
func Println(a ...any) (n int, err error) { return Fprintln(os.Stdout, a...) }

// Fprintln is like [Println], but writes to w.
func Fprintln(w io.Writer, a ...any) (n int, err error) {
	return newPrinter().println(a).finishWrite(w)
}

// Sprintln returns the text that [Println] would write.
func Sprintln(a ...any) string { return newPrinter().println(a).finishString() }

// Appendln appends to b the text that [Println] would write, and returns the extended slice.
func Appendln(b []byte, a ...any) []byte { return newPrinter().println(a).finishAppend(b) }

// A printer holds the output of one call, and the options of the directive being carried out.
type printer struct {
	out []byte
	options
	muted      bool  // describing a misused operand, whose methods must not be called
	recovering bool  // printing the value with which a method panicked
	mayWrap    bool  // %w is allowed
	wrapped    []int // the operands of %w
}

func (p *printer) finishWrite(w io.Writer) (n int, err error) {
	n, err = w.Write(p.out)
	p.release()
	return n, err
}

func (p *printer) finishString() string {
	s := string(p.out)
	p.release()
	return s
}

func (p *printer) finishAppend(b []byte) []byte {
	b = append(b, p.out...)
	p.release()
	return b
}

func (p *printer) print(operands []any) *printer {
	afterString := true
	for _, operand := range operands {
		text := isString(operand)
		if !text && !afterString {
			p.putByte(' ')
		}
		p.operand(operand, 'v')
		afterString = text
	}
	return p
}

func (p *printer) println(operands []any) *printer {
	for i, operand := range operands {
		if i > 0 {
			p.putByte(' ')
		}
		p.operand(operand, 'v')
	}
	p.putByte('\n')
	return p
}

func (p *printer) put(s string)   { p.out = append(p.out, s...) }
func (p *printer) putByte(c byte) { p.out = append(p.out, c) }
func (p *printer) putRune(r rune) { p.out = utf8.AppendRune(p.out, r) }

func (p *printer) Write(b []byte) (n int, err error) {
	p.out = append(p.out, b...)
	return len(b), nil
}

func (p *printer) WriteString(s string) (n int, err error) {
	p.put(s)
	return len(s), nil
}

func (p *printer) Width() (wid int, ok bool) { return p.width, p.has(hasWidth) }

func (p *printer) Precision() (prec int, ok bool) { return p.precision, p.has(hasPrecision) }

func (p *printer) Flag(c int) bool {
	switch c {
	case '+':
		return p.has(plus | fieldNames)
	case '#':
		return p.has(sharp | goSyntax)
	}
	return 0 <= c && c < utf8.RuneSelf && p.has(flagOf(byte(c)))
}
