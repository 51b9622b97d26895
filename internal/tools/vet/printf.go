package vet

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
	"strings"
	"unicode/utf8"
)

// checkPrintf checks the calls of fmt's functions, and of those that pass their arguments on to one.
func checkPrintf(p *pass) {
	undotted := p.findPrinters().undotted
	for _, file := range p.files {
		for _, decl := range file.Decls {
			within(decl, func(call *ast.CallExpr) {
				if kind := undotted[call]; kind == likePrint {
					p.reportf(call.Pos(), "missing ... in args forwarded to print-like function")
				} else if kind != noPrinter {
					p.reportf(call.Pos(), "missing ... in args forwarded to printf-like function")
				}
				p.checkPrinterCall(decl, call)
			})
		}
	}
}

// A printCall is a call of a printer.
type printCall struct {
	*pass
	call     *ast.CallExpr
	inside   ast.Decl
	name     string
	kind     printKind
	operands []ast.Expr // the arguments for the ...any
}

func (p *pass) checkPrinterCall(inside ast.Decl, call *ast.CallExpr) {
	callee := p.callee(call)
	kind := p.printKindOf(callee)
	if kind == noPrinter {
		return
	}
	fixed := callee.Type().Underlying().(*types.Signature).Params().Len() - 1
	if method, ok := call.Fun.(*ast.SelectorExpr); ok && p.TypeAndValue(method.X).IsType() {
		fixed++ // the receiver
	}
	if len(call.Args) < fixed || len(call.Args) == 1 && is[*types.Tuple](p.TypeOf(call.Args[0])) {
		return
	}
	c := printCall{p, call, inside, displayName(callee), kind, call.Args[fixed:]}
	if kind != likePrint {
		c.checkFormat(call.Args[fixed-1])
	} else if len(c.operands) > 0 {
		c.checkPlain()
	}
}

func (c printCall) complain(pos token.Pos, format string, args ...any) {
	c.reportf(pos, "%s %s", c.name, fmt.Sprintf(format, args...))
}

// checkPlain checks a call that has no format.
func (c printCall) checkPlain() {
	at, first := c.call.Pos(), c.operands[0]
	if stream, ok := first.(*ast.SelectorExpr); ok && first == c.call.Args[0] && strings.HasPrefix(types.ExprString(stream), "os.Std") {
		c.complain(at, "does not take io.Writer but has first arg %s", c.text(first))
	}
	text, _ := c.constantString(first)
	if stray := strayDirective(text); stray != "" {
		c.complain(at, "call has possible Printf formatting directive %s", stray)
	}
	if last, _ := c.constantString(c.operands[len(c.operands)-1]); strings.HasSuffix(c.name, "ln") && strings.HasSuffix(last, "\n") {
		c.complain(at, "arg list ends with redundant newline")
	}
	for _, operand := range c.operands {
		if is[*types.Signature](c.TypeOf(operand)) {
			c.complain(at, "arg %s is a func value, not called", c.text(operand))
		}
		if method := c.reentered(operand); method != "" {
			c.complain(at, "arg %s causes recursive call to %s method", c.text(operand), method)
		}
	}
}

func (c printCall) checkFormat(argument ast.Expr) {
	format, isConstant := c.constantString(argument)
	if !isConstant {
		if len(c.operands) == 0 && c.speaks(argument.Pos(), "go1.24") {
			c.reportf(argument.Pos(), "non-constant format string in call to %s", c.name)
		}
		return
	}
	reader := formatReader{format: format}
	directives := reader.all()
	if reader.fault != "" {
		c.complain(argument.Pos(), "%s", reader.fault)
		return
	}
	if directives == nil && len(c.operands) > 0 {
		c.complain(c.operands[0].Pos(), "call has arguments but no formatting directives")
		return
	}
	for _, d := range directives {
		if fault, goOn := c.checkDirective(d); !goOn {
			if fault != "" {
				c.complain(positionIn(argument, d.offset), "%s", fault)
			}
			return
		}
	}
	given, spread := len(c.operands), c.call.Ellipsis.IsValid()
	if !reader.indexed && given > reader.next && !(spread && given == reader.next+1) {
		c.complain(c.call.Pos(), "call needs %s but has %s", countArguments(reader.next), countArguments(given))
	}
}

func countArguments(n int) string {
	if n == 1 {
		return "1 arg"
	}
	return strconv.Itoa(n) + " args"
}

// operand returns an operand of d, or else nil and, unless a slice is spread that may hold it, the fault.
func (c printCall) operand(d directive, index int) (operand ast.Expr, fault string) {
	switch given := len(c.operands); {
	case c.call.Ellipsis.IsValid() && index >= given-1:
		return nil, ""
	case index >= given:
		return nil, fmt.Sprintf("format %s reads arg #%d, but call has %s", d.text, index+1, countArguments(given))
	}
	return c.operands[index], ""
}

// checkDirective says what is wrong with d, and whether the directives after it can be checked.
func (c printCall) checkDirective(d directive) (fault string, goOn bool) {
	subject := "format " + d.text
	v, known := verbOf(d.verb)
	custom := d.verb != 'w' && d.operand < len(c.operands) && mayFormatItself(c.TypeOf(c.operands[d.operand]))
	if !known && !custom {
		return fmt.Sprintf("%s has unknown verb %c", subject, d.verb), false
	}
	if stray := strings.TrimLeft(d.flags, v.flags+"0"); stray != "" && !custom {
		return subject + " has unrecognized flag " + stray[:1], false
	}
	for _, index := range d.stars {
		amount, fault := c.operand(d, index)
		if amount == nil {
			return fault, false
		}
		if ok, culprit := prints(integers, c.TypeOf(amount)); !ok {
			return fmt.Sprintf("%s uses non-int %s%s as argument of *", subject, c.text(amount), culprit), false
		}
	}
	if d.verb == '%' || custom {
		return "", true
	}
	operand, fault := c.operand(d, d.operand)
	if operand != nil {
		fault = c.operandFault(d, v, operand)
	}
	return fault, operand != nil && fault == ""
}

func (c printCall) operandFault(d directive, v verb, operand ast.Expr) string {
	t := c.TypeOf(operand)
	if d.verb == 'q' && !c.speaks(operand.Pos(), "go1.26") {
		v.takes |= integers
	}
	if is[*types.Signature](t) && d.verb != 'p' && d.verb != 'T' {
		return fmt.Sprintf("format %s arg %s is a func value, not called", d.text, c.text(operand))
	}
	if ok, culprit := prints(v.takes, t); !ok {
		return fmt.Sprintf("format %s has arg %s of wrong type %s%s", d.text, c.text(operand), t, culprit)
	}
	if method := c.reentered(operand); method != "" && v.takes&texts != 0 && d.verb != 'T' && !strings.Contains(d.flags, "#") {
		return fmt.Sprintf("format %s with arg %s causes recursive %s method call", d.text, c.text(operand), method)
	}
	if d.verb == 'w' && c.kind != likeErrorf {
		return "does not support error-wrapping directive %w"
	}
	return ""
}

// reentered returns the name of the String or Error method that the call is in, if printing operand calls it again.
func (c printCall) reentered(operand ast.Expr) string {
	d, ok := c.inside.(*ast.FuncDecl)
	if !ok || d.Recv == nil {
		return ""
	}
	method, ok := c.Def(d.Name).(*types.Func)
	if !ok || !isTextMethod(method) {
		return ""
	}
	t := c.TypeOf(operand)
	if address, ok := operand.(*ast.UnaryExpr); ok && address.Op == token.AND {
		operand = address.X
	}
	if !is[*ast.Ident](operand) || c.objectOf(operand) != method.Signature().Recv() || methodOf(t, method.Name()) == nil || mayFormatItself(t) {
		return ""
	}
	return method.FullName()
}

// positionIn returns where the byte at offset in a constant's value is written, as nearly as that can be told.
func positionIn(constant ast.Expr, offset int) token.Pos {
	literal, ok := constant.(*ast.BasicLit)
	if !ok {
		return constant.Pos()
	}
	rest := literal.Value[1:]
	if literal.Value[0] == '`' {
		rest, offset = rest[offset:], 0
	}
	for offset > 0 {
		char, multibyte, tail, _ := strconv.UnquoteChar(rest, '"')
		if rest, offset = tail, offset-1; multibyte {
			offset -= utf8.RuneLen(char) - 1
		}
	}
	return literal.Pos() + token.Pos(len(literal.Value)-len(rest))
}
