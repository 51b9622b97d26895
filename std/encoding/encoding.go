// Package encoding declares the interfaces by which a type converts itself to and from bytes or text.
// Formats such as JSON and gob look for them, so one pair of methods serves every format.
package encoding

// A BinaryMarshaler has a binary form.
type BinaryMarshaler interface {
	MarshalBinary() (data []byte, err error)
}

// A BinaryAppender adds its binary form to the end of b. It neither keeps b nor changes the bytes already there.
type BinaryAppender interface {
	AppendBinary(b []byte) ([]byte, error)
}

// A BinaryUnmarshaler sets itself from its binary form. It must copy whatever part of data it keeps.
type BinaryUnmarshaler interface {
	UnmarshalBinary(data []byte) error
}

// A TextMarshaler has a form in UTF-8 text.
type TextMarshaler interface {
	MarshalText() (text []byte, err error)
}

// A TextAppender adds its text form to the end of b. It neither keeps b nor changes the bytes already there.
type TextAppender interface {
	AppendText(b []byte) ([]byte, error)
}

// A TextUnmarshaler sets itself from its text form. It must copy whatever part of text it keeps.
type TextUnmarshaler interface {
	UnmarshalText(text []byte) error
}
