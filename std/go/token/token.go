// Package token names the lexical tokens of Go and maps compact positions to files, lines and columns.
package token

import (
	"strconv"
	"unicode"
	"unicode/utf8"
)

// A Token is a kind of lexical token.
type Token int

// Special tokens.
const (
	ILLEGAL Token = iota
	EOF
	COMMENT
)

// Identifiers and literals.
const (
	IDENT Token = iota + 4
	INT
	FLOAT
	IMAG
	CHAR
	STRING
)

// Operators and punctuation.
const (
	ADD Token = iota + 12
	SUB
	MUL
	QUO
	REM
	AND
	OR
	XOR
	SHL
	SHR
	AND_NOT
	ADD_ASSIGN
	SUB_ASSIGN
	MUL_ASSIGN
	QUO_ASSIGN
	REM_ASSIGN
	AND_ASSIGN
	OR_ASSIGN
	XOR_ASSIGN
	SHL_ASSIGN
	SHR_ASSIGN
	AND_NOT_ASSIGN
	LAND
	LOR
	ARROW
	INC
	DEC
	EQL
	LSS
	GTR
	ASSIGN
	NOT
	NEQ
	LEQ
	GEQ
	DEFINE
	ELLIPSIS
	LPAREN
	LBRACK
	LBRACE
	COMMA
	PERIOD
	RPAREN
	RBRACK
	RBRACE
	SEMICOLON
	COLON
)

// Keywords.
const (
	BREAK Token = iota + 61
	CASE
	CHAN
	CONST
	CONTINUE
	DEFAULT
	DEFER
	ELSE
	FALLTHROUGH
	FOR
	FUNC
	GO
	GOTO
	IF
	IMPORT
	INTERFACE
	MAP
	PACKAGE
	RANGE
	RETURN
	SELECT
	STRUCT
	SWITCH
	TYPE
	VAR
)

// TILDE is the operator ~ of type constraints.
const TILDE Token = 88

var spellings = [TILDE + 1]string{
	ILLEGAL: "ILLEGAL", EOF: "EOF", COMMENT: "COMMENT",

	IDENT: "IDENT", INT: "INT", FLOAT: "FLOAT", IMAG: "IMAG", CHAR: "CHAR",
	STRING: "STRING",

	ADD: "+", SUB: "-", MUL: "*", QUO: "/", REM: "%",
	AND: "&", OR: "|", XOR: "^", SHL: "<<", SHR: ">>",
	AND_NOT: "&^", ADD_ASSIGN: "+=", SUB_ASSIGN: "-=", MUL_ASSIGN: "*=", QUO_ASSIGN: "/=",
	REM_ASSIGN: "%=", AND_ASSIGN: "&=", OR_ASSIGN: "|=", XOR_ASSIGN: "^=", SHL_ASSIGN: "<<=",
	SHR_ASSIGN: ">>=", AND_NOT_ASSIGN: "&^=", LAND: "&&", LOR: "||", ARROW: "<-",
	INC: "++", DEC: "--", EQL: "==", LSS: "<", GTR: ">",
	ASSIGN: "=", NOT: "!", NEQ: "!=", LEQ: "<=", GEQ: ">=",
	DEFINE: ":=", ELLIPSIS: "...", LPAREN: "(", LBRACK: "[", LBRACE: "{",
	COMMA: ",", PERIOD: ".", RPAREN: ")", RBRACK: "]", RBRACE: "}",
	SEMICOLON: ";", COLON: ":",

	BREAK: "break", CASE: "case", CHAN: "chan", CONST: "const", CONTINUE: "continue",
	DEFAULT: "default", DEFER: "defer", ELSE: "else", FALLTHROUGH: "fallthrough", FOR: "for",
	FUNC: "func", GO: "go", GOTO: "goto", IF: "if", IMPORT: "import",
	INTERFACE: "interface", MAP: "map", PACKAGE: "package", RANGE: "range", RETURN: "return",
	SELECT: "select", STRUCT: "struct", SWITCH: "switch", TYPE: "type", VAR: "var",

	TILDE: "~",
}

// String returns the spelling of an operator or keyword, and the constant's name for other tokens.
func (tok Token) String() string {
	if tok < 0 || tok > TILDE || spellings[tok] == "" {
		return "token(" + strconv.Itoa(int(tok)) + ")"
	}
	return spellings[tok]
}

// Levels of precedence. The binary operators lie between LowestPrec and UnaryPrec.
const (
	LowestPrec  = 0 // anything that is not a binary operator
	UnaryPrec   = 6
	HighestPrec = 7 // selection, indexing and calls
)

var precedences = [TILDE + 1]uint8{
	MUL: 5, QUO: 5, REM: 5, SHL: 5, SHR: 5, AND: 5, AND_NOT: 5,
	ADD: 4, SUB: 4, OR: 4, XOR: 4,
	EQL: 3, NEQ: 3, LSS: 3, LEQ: 3, GTR: 3, GEQ: 3,
	LAND: 2,
	LOR:  1,
}

// Precedence returns how tightly op binds as a binary operator, or LowestPrec if it is none.
func (op Token) Precedence() int {
	if uint(op) > uint(TILDE) {
		return LowestPrec
	}
	return int(precedences[op])
}

// IsLiteral reports whether tok is an identifier or a literal.
func (tok Token) IsLiteral() bool { return IDENT <= tok && tok <= STRING }

// IsOperator reports whether tok is an operator or punctuation.
func (tok Token) IsOperator() bool { return ADD <= tok && tok <= COLON || tok == TILDE }

// IsKeyword reports whether tok is a keyword.
func (tok Token) IsKeyword() bool { return BREAK <= tok && tok <= VAR }

// keywordSlot is a hash under which no two keywords collide. The word has two bytes or more.
func keywordSlot(word string) int {
	return (int(word[0])*3 + int(word[1])*7 + len(word)) & 127
}

// keywords holds the token of the keyword in each slot, or ILLEGAL.
var keywords = func() (slots [128]uint8) {
	for tok := BREAK; tok <= VAR; tok++ {
		slots[keywordSlot(spellings[tok])] = uint8(tok)
	}
	return slots
}()

// Lookup returns the keyword spelled ident, or IDENT if there is none.
func Lookup(ident string) Token {
	if len(ident) >= 2 {
		if tok := Token(keywords[keywordSlot(ident)]); tok != ILLEGAL && spellings[tok] == ident {
			return tok
		}
	}
	return IDENT
}

// IsKeyword reports whether name is reserved by the language.
func IsKeyword(name string) bool { return Lookup(name) != IDENT }

// IsExported reports whether the first character of name is an upper-case letter.
func IsExported(name string) bool {
	if name != "" && name[0] < utf8.RuneSelf {
		return 'A' <= name[0] && name[0] <= 'Z'
	}
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// IsIdentifier reports whether name could be declared in a Go program. Keywords cannot.
func IsIdentifier(name string) bool {
	for i, r := range name {
		allowed := r == '_' || unicode.IsLetter(r) || i > 0 && unicode.IsDigit(r)
		if !allowed {
			return false
		}
	}
	return name != "" && !IsKeyword(name)
}
