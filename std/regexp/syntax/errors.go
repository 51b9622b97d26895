package syntax

// An Error is a fault in a pattern, with the part of the pattern that shows it.
type Error struct {
	Code ErrorCode
	Expr string
}

// Error returns the message.
func (e *Error) Error() string {
	return "error parsing regexp: " + string(e.Code) + ": `" + e.Expr + "`"
}

// An ErrorCode is the kind of an [Error], in words.
type ErrorCode string

// String returns the words.
func (e ErrorCode) String() string { return string(e) }

// Faults in the structure of a pattern.
const (
	ErrMissingParen        ErrorCode = "missing closing )"
	ErrUnexpectedParen     ErrorCode = "unexpected )"
	ErrInvalidNamedCapture ErrorCode = "invalid named capture"
	ErrInvalidPerlOp       ErrorCode = "invalid or unsupported Perl syntax"

	ErrMissingRepeatArgument ErrorCode = "missing argument to repetition operator"
	ErrInvalidRepeatOp       ErrorCode = "invalid nested repetition operator"
	ErrInvalidRepeatSize     ErrorCode = "invalid repeat count"
)

// Faults in characters and classes.
const (
	ErrInvalidUTF8       ErrorCode = "invalid UTF-8"
	ErrInvalidEscape     ErrorCode = "invalid escape sequence"
	ErrTrailingBackslash ErrorCode = "trailing backslash at end of expression"
	ErrMissingBracket    ErrorCode = "missing closing ]"
	ErrInvalidCharClass  ErrorCode = "invalid character class"
	ErrInvalidCharRange  ErrorCode = "invalid character class range"
)

// Limits, and faults of the parser itself.
const (
	ErrLarge         ErrorCode = "expression too large"
	ErrNestingDepth  ErrorCode = "expression nests too deeply"
	ErrInternalError ErrorCode = "regexp/syntax: internal error"
)
