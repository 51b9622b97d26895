// Package json converts between Go values and JSON text (RFC 8259). [Marshal] and [Unmarshal] give the rules.
//
// Decoding is lenient in ways that another parser of the same text may not be: a later duplicate key wins or is merged,
// keys match struct fields regardless of case, unknown keys are ignored, and invalid UTF-8 becomes U+FFFD.
// Arrays and objects may be nested 10,000 deep.
package json

import (
	"errors"
	"reflect"
	"strconv"
)

// A Marshaler produces its own JSON, which must be valid.
type Marshaler interface {
	MarshalJSON() ([]byte, error)
}

// An Unmarshaler sets itself from one valid JSON value, which it must copy if it keeps it.
type Unmarshaler interface {
	UnmarshalJSON([]byte) error
}

// A Number is a JSON number kept as text.
type Number string

// String returns the text.
func (n Number) String() string { return string(n) }

// Float64 parses n as a float64.
func (n Number) Float64() (float64, error) { return strconv.ParseFloat(n.String(), 64) }

// Int64 parses n as an int64.
func (n Number) Int64() (int64, error) { return strconv.ParseInt(n.String(), 10, 64) }

// A RawMessage is a JSON value that stays encoded, to be decoded later or because it was encoded earlier.
type RawMessage []byte

// MarshalJSON returns m, or null if m is nil.
func (m RawMessage) MarshalJSON() ([]byte, error) {
	if m != nil {
		return m, nil
	}
	return []byte("null"), nil
}

// UnmarshalJSON copies data into m.
func (m *RawMessage) UnmarshalJSON(data []byte) error {
	if m != nil {
		*m = append((*m)[:0], data...)
		return nil
	}
	return errors.New("json.RawMessage: UnmarshalJSON on nil pointer")
}

// A SyntaxError says why a text is not JSON.
type SyntaxError struct {
	msg    string
	Offset int64 // how many bytes had been read, the offending one included
}

// Error says what is malformed.
func (e *SyntaxError) Error() string { return e.msg }

// An UnmarshalTypeError reports a JSON value that does not suit the Go value it was meant for.
type UnmarshalTypeError struct {
	Value  string       // what the JSON was: "string", "array", "number 1e400"
	Type   reflect.Type // of the Go value
	Offset int64        // how many bytes had been read
	Struct string       // the name of the innermost struct type
	Field  string       // the path of fields from the outermost struct, joined by dots
}

// Error names the JSON value and the Go type that cannot hold it.
func (e *UnmarshalTypeError) Error() string {
	destination := "value"
	if e.Struct+e.Field != "" {
		destination = "struct field " + e.Struct + "." + e.Field
	}
	return "json: cannot unmarshal " + e.Value + " into Go " + destination + " of type " + e.Type.String()
}

// An InvalidUnmarshalError reports a destination that is not a pointer, or is a nil one.
type InvalidUnmarshalError struct {
	Type reflect.Type
}

// Error says what was passed in place of a pointer.
func (e *InvalidUnmarshalError) Error() string {
	argument := "nil"
	if e.Type != nil {
		if e.Type.Kind() != reflect.Pointer {
			argument = "non-pointer"
		}
		argument += " " + e.Type.String()
	}
	return "json: Unmarshal(" + argument + ")"
}

// An UnsupportedTypeError reports a type that has no JSON form, such as a channel.
type UnsupportedTypeError struct {
	Type reflect.Type
}

// Error names the type.
func (e *UnsupportedTypeError) Error() string { return "json: unsupported type: " + e.Type.String() }

// An UnsupportedValueError reports a value that has no JSON form, such as NaN or a cycle.
type UnsupportedValueError struct {
	Value reflect.Value
	Str   string
}

// Error shows the value.
func (e *UnsupportedValueError) Error() string { return "json: unsupported value: " + e.Str }

// A MarshalerError reports that a MarshalJSON or MarshalText method failed, or gave invalid JSON.
type MarshalerError struct {
	Type   reflect.Type
	Err    error
	isText bool
}

// Error names the method that failed, and the cause.
func (e *MarshalerError) Error() string {
	method := "MarshalJSON"
	if e.isText {
		method = "MarshalText"
	}
	return "json: error calling " + method + " for type " + e.Type.String() + ": " + e.Err.Error()
}

// Unwrap returns e.Err.
func (e *MarshalerError) Unwrap() error { return e.Err }

// An UnmarshalFieldError reports a key that names an unexported field.
//
// Deprecated: Nothing returns it; such a key is unknown.
type UnmarshalFieldError struct {
	Key   string
	Type  reflect.Type
	Field reflect.StructField
}

// Error names the key and the field.
func (e *UnmarshalFieldError) Error() string {
	field := e.Field.Name + " of type " + e.Type.String()
	return "json: cannot unmarshal object key " + strconv.Quote(e.Key) + " into unexported field " + field
}

// An InvalidUTF8Error reports a string that is not UTF-8.
//
// Deprecated: Nothing returns it; invalid bytes are replaced.
type InvalidUTF8Error struct {
	S string
}

// Error quotes the string.
func (e *InvalidUTF8Error) Error() string {
	return "json: invalid UTF-8 in string: " + strconv.Quote(e.S)
}
