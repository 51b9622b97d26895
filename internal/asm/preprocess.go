package asm

import (
	"slices"
	"strconv"
	"strings"
)

// Limits that stop runaway macros and includes.
const (
	maxNesting   = 100
	maxExpansion = 1 << 23 // tokens
)

type macro struct {
	takesArguments bool
	parameters     []string
	body           []token
}

// condition is an open #ifdef or #ifndef.
type condition struct {
	at     token
	active bool
	inside bool // the text around it is active
}

type preprocessor struct {
	config     *Config
	inputs     [][]token // a stack of files and expansions; tokens come from the last
	macros     map[string]*macro
	conditions []condition
	expanded   int
}

// preprocess returns a file's tokens with directives obeyed and macros expanded.
func preprocess(config *Config, path string, source []byte) []token {
	p := &preprocessor{config: config, macros: map[string]*macro{}}
	for _, define := range append([]string{"GOOS_" + config.Target.OS, "GOARCH_" + config.Target.Name}, config.Defines...) {
		name, value, ok := strings.Cut(define, "=")
		if !ok {
			value = "1"
		}
		body := scan(path, value)
		p.macros[name] = &macro{body: body[:len(body)-1]}
	}
	p.inputs = append(p.inputs, scan(path, string(source)))

	out := make([]token, 0, len(p.inputs[0]))
	for t := p.next(); t.kind != endOfInput; t = p.next() {
		switch {
		case t.is("#"):
			p.directive(t)
		case !p.active():
		case t.kind == identifier && p.expand(t):
		case t.kind == continuation:
			t.fail("a backslash continues a line only in #define")
		default:
			out = append(out, *t)
		}
	}
	if len(p.conditions) > 0 {
		p.conditions[0].at.fail("#ifdef or #ifndef without #endif")
	}
	return out
}

// peek returns the next token without consuming it.
func (p *preprocessor) peek() *token {
	for i := len(p.inputs) - 1; i >= 0; i-- {
		if len(p.inputs[i]) > 0 {
			return &p.inputs[i][0]
		}
	}
	return &token{}
}

// next consumes a token. An exhausted input stays on the stack until the one after, so that endless recursion deepens it.
func (p *preprocessor) next() *token {
	for top := len(p.inputs) - 1; top >= 0; top-- {
		if input := p.inputs[top]; len(input) > 0 {
			p.inputs[top] = input[1:]
			return &input[0]
		}
		p.inputs = p.inputs[:top]
	}
	return &token{}
}

func (p *preprocessor) push(at *token, tokens []token) {
	p.expanded += len(tokens)
	if len(p.inputs) > maxNesting || p.expanded > maxExpansion {
		at.fail("macros or includes nest too deeply at " + at.text + "; is one recursive?")
	}
	p.inputs = append(p.inputs, tokens)
}

func (p *preprocessor) active() bool {
	return len(p.conditions) == 0 || p.conditions[len(p.conditions)-1].active
}

func (p *preprocessor) restOfLine() []token {
	var line []token
	for t := p.next(); t.kind != newline && t.kind != endOfInput; t = p.next() {
		line = append(line, *t)
	}
	return line
}

func (p *preprocessor) directive(at *token) {
	line := p.restOfLine()
	if len(line) == 0 {
		at.fail("expected a directive after #")
	}
	name, arguments := line[0].text, line[1:]
	switch name {
	case "ifdef", "ifndef":
		defined := p.macros[macroName(at, arguments)] != nil
		p.conditions = append(p.conditions, condition{*at, p.active() && defined == (name == "ifdef"), p.active()})
		return
	case "else", "endif":
		top := len(p.conditions) - 1
		if top < 0 {
			at.fail("#" + name + " without #ifdef")
		}
		p.conditions[top].active = p.conditions[top].inside && !p.conditions[top].active
		if name == "endif" {
			p.conditions = p.conditions[:top]
		}
		return
	}
	if !p.active() {
		return
	}
	switch name {
	case "define":
		p.define(at, arguments)
	case "undef":
		delete(p.macros, macroName(at, arguments))
	case "include":
		p.include(at, arguments)
	case "line":
		p.renumber(at, arguments)
	case "pragma":
	default:
		at.fail("unknown directive #" + name)
	}
}

func macroName(at *token, arguments []token) string {
	if len(arguments) == 0 || arguments[0].kind != identifier {
		at.fail("expected the name of a macro")
	}
	return arguments[0].text
}

func (p *preprocessor) define(at *token, line []token) {
	name := macroName(at, line)
	m := &macro{body: line[1:]}
	if len(m.body) > 0 && m.body[0].is("(") && !m.body[0].spaced {
		end := slices.IndexFunc(m.body, func(t token) bool { return t.is(")") })
		if end < 0 {
			at.fail("missing ) in the definition of " + name)
		}
		for _, t := range m.body[1:end] {
			if t.kind == identifier {
				m.parameters = append(m.parameters, t.text)
			} else if !t.is(",") && t.kind != continuation {
				at.fail("unexpected " + t.text + " among the parameters of " + name)
			}
		}
		m.takesArguments, m.body = true, m.body[end+1:]
	}
	for i := range m.body {
		if m.body[i].kind == continuation {
			m.body[i].kind = newline
		}
	}
	sameText := func(a, b token) bool { return a.text == b.text }
	if old := p.macros[name]; old != nil && !slices.EqualFunc(old.body, m.body, sameText) {
		at.fail("redefinition of macro " + name)
	}
	p.macros[name] = m
}

func (p *preprocessor) include(at *token, arguments []token) {
	if len(arguments) != 1 || arguments[0].kind != quoted {
		at.fail(`expected #include "file"`)
	}
	name, _ := strconv.Unquote(arguments[0].text)
	if p.config.Include != nil {
		if path, source, ok := p.config.Include(name, at.file); ok {
			p.push(&arguments[0], scan(path, string(source)))
			return
		}
	}
	source, ok := builtinHeaders[name]
	if !ok {
		at.fail("cannot find the included file " + arguments[0].text)
	}
	p.push(&arguments[0], scan(name, source))
}

// renumber obeys #line, for the rest of the current file.
func (p *preprocessor) renumber(at *token, arguments []token) {
	if len(arguments) != 2 || arguments[0].kind != number || arguments[1].kind != quoted {
		at.fail(`expected #line number "file"`)
	}
	line, _ := strconv.Atoi(arguments[0].text)
	file, _ := strconv.Unquote(arguments[1].text)
	if len(p.inputs) == 0 {
		return
	}
	rest := p.inputs[len(p.inputs)-1]
	for i := range rest {
		rest[i].file = file
		rest[i].line += int32(line) - at.line - 1
	}
}

// expand replaces a use of a macro, if name is one. The result takes the position of the use.
func (p *preprocessor) expand(name *token) bool {
	m := p.macros[name.text]
	if m == nil || m.takesArguments && !p.peek().is("(") {
		return false
	}
	var arguments [][]token
	if m.takesArguments {
		arguments = p.arguments(name, len(m.parameters))
	}
	expansion := make([]token, 0, len(m.body))
	for _, t := range m.body {
		if i := slices.Index(m.parameters, t.text); i >= 0 {
			expansion = append(expansion, arguments[i]...)
		} else {
			expansion = append(expansion, t)
		}
	}
	for i := range expansion {
		expansion[i].file, expansion[i].line = name.file, name.line
	}
	p.push(name, expansion)
	return true
}

func (p *preprocessor) arguments(name *token, count int) [][]token {
	p.next()
	arguments := [][]token{nil}
	for depth := 1; ; {
		t := p.next()
		depth += t.nesting()
		last := len(arguments) - 1
		switch {
		case t.kind == newline || t.kind == endOfInput:
			name.fail("missing ) in the use of macro " + name.text)
		case t.kind == continuation:
		case depth == 1 && t.is(","):
			arguments = append(arguments, nil)
		case depth > 0:
			arguments[last] = append(arguments[last], *t)
		case len(arguments) == count, count == 0 && last == 0 && arguments[0] == nil:
			return arguments
		default:
			name.fail("macro " + name.text + " takes " + strconv.Itoa(count) + " arguments, not " + strconv.Itoa(len(arguments)))
		}
	}
}

// builtinHeaders are the files that any package's assembly may include.
var builtinHeaders = map[string]string{
	"textflag.h": `
#define NOPROF 1
#define DUPOK 2
#define NOSPLIT 4
#define RODATA 8
#define NOPTR 16
#define WRAPPER 32
#define NEEDCTXT 64
#define TLSBSS 256
#define NOFRAME 512
#define REFLECTMETHOD 1024
#define TOPFRAME 2048
#define ABIWRAPPER 4096
`,
	// The wrappers around assembly describe its arguments to the collector, so these say nothing.
	"funcdata.h": `
#define GO_ARGS NOP
#define GO_RESULTS_INITIALIZED NOP
#define NO_LOCAL_POINTERS NOP
#define PCDATA_UnsafePoint 0
#define PCDATA_StackMapIndex 1
#define FUNCDATA_ArgsPointerMaps 0
#define FUNCDATA_LocalsPointerMaps 1
`,
	"go_tls.h": `
#define get_tls(r) MOVQ TLS, r
#define g(r) 0(r)(TLS*1)
`,
}
