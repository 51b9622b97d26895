// Package asm assembles Go's dialect of Plan 9 assembly.
//
// A file is scanned, preprocessed and cut into statements; DATA and GLOBL then
// build data symbols, and each TEXT with the statements after it builds a function.
package asm

import (
	"strconv"
	"strings"

	"tsgo/internal/object"
	"tsgo/internal/target"
)

// Config is what the assembler needs besides the source.
type Config struct {
	Target  *target.Target
	Package string   // the prefix of this package's symbols: ·f is Package + ".f"
	Defines []string // NAME or NAME=value, as after -D; GOOS_x and GOARCH_x are added

	// Include returns the file that "#include name" means in the file from. If it is
	// nil or finds none, textflag.h, funcdata.h and go_tls.h are still available.
	Include func(name, from string) (path string, source []byte, ok bool)

	// IsFunc, which may be nil, reports whether Go declares a symbol as a function.
	// Its address, taken without <ABIInternal>, is then that of the ABI0 entry.
	IsFunc func(symbol string) bool
}

// Result is an assembled file.
type Result struct {
	// Symbols are the definitions. An ABI0 function's name ends in object.ABI0Suffix.
	Symbols []*object.Symbol
	// UsedABI0 names, without the suffix, the ABI0 functions that the file uses but
	// does not define. Those that are written in Go need a wrapper.
	UsedABI0 []string
}

// Error is a fault in the source.
type Error struct {
	File    string
	Line    int
	Message string
}

func (e *Error) Error() string { return e.File + ":" + strconv.Itoa(e.Line) + ": " + e.Message }

// ErrorList is the kind of error that Assemble returns.
type ErrorList []*Error

func (l ErrorList) Error() string {
	lines := make([]string, len(l))
	for i, e := range l {
		lines[i] = e.Error()
	}
	return strings.Join(lines, "\n")
}

const maxErrors = 10

// unit is the state of one file.
type unit struct {
	config *Config
	path   string
	result Result
	errors ErrorList

	functions map[string]bool // the ABI0 functions defined here, without the suffix
	used      map[string]bool // the members of result.UsedABI0
	defined   map[string]bool // by TEXT or GLOBL
	data      map[string]*dataSymbol
	dataOrder []*dataSymbol
}

var assemblers = map[string]func(*unit, *function){
	"amd64":   (*unit).assembleAMD64,
	"arm64":   (*unit).assembleARM64,
	"riscv64": (*unit).assembleRISCV64,
}

// Assemble assembles one file. Its path appears in messages and line tables.
func Assemble(config *Config, path string, source []byte) (*Result, error) {
	u := &unit{
		config:    config,
		path:      path,
		functions: map[string]bool{},
		used:      map[string]bool{},
		defined:   map[string]bool{},
		data:      map[string]*dataSymbol{},
	}
	var statements []statement
	u.try(func() { statements = splitStatements(preprocess(config, path, source)) })
	for _, fn := range u.declarations(statements) {
		u.try(func() { assemblers[config.Target.Name](u, fn) })
	}
	u.finishData()
	if len(u.errors) > 0 {
		return nil, u.errors
	}
	return &u.result, nil
}

// try runs a step, and records the error if it fails.
func (u *unit) try(step func()) {
	defer func() {
		switch e := recover().(type) {
		case nil:
		case *Error:
			if len(u.errors) < maxErrors {
				u.errors = append(u.errors, e)
			}
		default:
			panic(e)
		}
	}()
	step()
}

// statement is a label, or an instruction or directive with its operands.
type statement struct {
	name     token
	isLabel  bool
	operands [][]token
}

func splitStatements(tokens []token) []statement {
	var statements []statement
	for len(tokens) > 0 {
		if tokens[0].endsStatement() {
			tokens = tokens[1:]
			continue
		}
		s := statement{name: tokens[0]}
		if len(tokens) > 1 && tokens[0].kind == identifier && tokens[1].is(":") {
			s.isLabel = true
			statements, tokens = append(statements, s), tokens[2:]
			continue
		}
		for len(tokens) > 2 && tokens[1].is(".") && tokens[2].kind == identifier { // VADDPD.BCST.Z
			s.name.text, tokens = s.name.text+"."+tokens[2].text, tokens[2:]
		}
		start, end, depth := 1, 1, 0
		for ; end < len(tokens) && !tokens[end].endsStatement(); end++ {
			depth += tokens[end].nesting()
			// A colon separates too, in the old spelling of a double shift: SHLQ $4, DX:AX.
			if depth == 0 && (tokens[end].is(",") || tokens[end].is(":")) {
				s.operands, start = append(s.operands, tokens[start:end]), end+1
			}
		}
		if end > 1 {
			s.operands = append(s.operands, tokens[start:end])
		}
		if n := len(s.operands); n == 3 && tokens[start-1].is(":") {
			s.operands[1], s.operands[2] = s.operands[2], s.operands[1]
		}
		statements, tokens = append(statements, s), tokens[end:]
	}
	return statements
}

func (s *statement) wantOperands(least, most int, usage string) {
	if len(s.operands) < least || len(s.operands) > most {
		s.name.fail("wrong number of operands; the form is " + usage)
	}
}

// The flags of TEXT and GLOBL that have an effect, as textflag.h numbers them.
const (
	flagDupOK    = 2
	flagNoSplit  = 4
	flagReadOnly = 8
	flagWrapper  = 32
	flagNeedCtxt = 64
	flagNoFrame  = 512
	flagTopFrame = 2048
)

// function is a TEXT directive and its statements.
type function struct {
	at        *token
	symbol    *object.Symbol
	flags     int
	locals    int32 // the declared frame size
	registers bool  // it is ABIInternal
	body      []statement
}

// declarations reads every TEXT, then every DATA and GLOBL, and returns the functions.
func (u *unit) declarations(statements []statement) []*function {
	var functions []*function
	var current *function
	var data []*statement
	for i := range statements {
		s := &statements[i]
		switch {
		case s.name.text == "TEXT" && !s.isLabel:
			current = &function{}
			u.try(func() { functions = append(functions, u.text(s, current)) })
		case (s.name.text == "DATA" || s.name.text == "GLOBL") && !s.isLabel:
			data = append(data, s)
		case current != nil:
			current.body = append(current.body, *s)
		default:
			u.try(func() { s.name.fail(s.name.text + " is outside any function; a TEXT directive must come first") })
		}
	}
	for _, s := range data {
		if s.name.text == "DATA" {
			u.try(func() { u.dataDirective(s) })
		} else {
			u.try(func() { u.globl(s) })
		}
	}
	return functions
}

func (u *unit) text(s *statement, fn *function) *function {
	s.wantOperands(2, 3, "TEXT name(SB), flags, $frame-arguments")
	ref := u.parser(s, 0).wholeSymbol()
	fn.at, fn.registers = &s.name, ref.registers
	if len(s.operands) == 3 {
		fn.flags = int(u.parser(s, 1).wholeConstant())
	}
	fn.locals = u.parser(s, len(s.operands)-1).frameSize()
	if fn.registers && fn.flags&flagNoSplit == 0 {
		s.name.fail("an ABIInternal function must be NOSPLIT")
	}

	name := ref.name
	if !ref.registers && !ref.static {
		u.functions[name] = true
		name += object.ABI0Suffix
	}
	info := &object.Func{Name: ref.shown, File: s.name.file, Line: s.name.line, Flags: object.Assembly}
	if fn.flags&flagNoSplit != 0 {
		info.Flags |= object.NoSplit
	}
	if fn.flags&flagWrapper != 0 {
		info.Flags |= object.Wrapper
	}
	if fn.flags&flagTopFrame != 0 {
		info.Flags |= object.TopFrame
	}
	if fn.flags&flagNeedCtxt != 0 {
		info.EntryPointers = object.ContextPointer
	}
	fn.symbol = &object.Symbol{Name: name, Kind: object.Text, Func: info}
	u.define(s, fn.symbol, ref, fn.flags)
	return fn
}

func (u *unit) define(s *statement, symbol *object.Symbol, ref symbolRef, flags int) {
	if u.defined[symbol.Name] {
		s.name.fail("symbol " + ref.shown + " redeclared")
	}
	u.defined[symbol.Name] = true
	if ref.static {
		symbol.Flags |= object.Local
	} else if flags&flagDupOK != 0 {
		symbol.Flags |= object.DupOK
	}
	u.result.Symbols = append(u.result.Symbols, symbol)
}

// codeName returns the symbol that a call or jump means.
func (u *unit) codeName(ref symbolRef) string {
	if ref.static || ref.registers {
		return ref.name
	}
	if !u.functions[ref.name] && !u.used[ref.name] {
		u.used[ref.name] = true
		u.result.UsedABI0 = append(u.result.UsedABI0, ref.name)
	}
	return ref.name + object.ABI0Suffix
}

// addressName returns the symbol that any other operand means.
func (u *unit) addressName(ref symbolRef) string {
	if u.functions[ref.name] || u.config.IsFunc != nil && u.config.IsFunc(ref.name) {
		return u.codeName(ref)
	}
	return ref.name
}
