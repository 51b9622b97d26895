package flate

import "strconv"

// A CorruptInputError is the number of bytes read when the stream turned out to be malformed.
type CorruptInputError int64

// Error gives the offset.
func (e CorruptInputError) Error() string {
	return "flate: corrupt input before offset " + strconv.FormatInt(int64(e), 10)
}

// An InternalError describes a fault in this package.
type InternalError string

// Error gives the description.
func (e InternalError) Error() string { return "flate: internal error: " + string(e) }

func describe(operation string, offset int64, cause error) string {
	return "flate: " + operation + " error at offset " + strconv.FormatInt(offset, 10) + ": " + cause.Error()
}

// A ReadError is a failure of the input.
//
// Deprecated: the input's own error is returned instead.
type ReadError struct {
	Offset int64
	Err    error
}

// Error gives the offset and the cause.
func (e *ReadError) Error() string { return describe("read", e.Offset, e.Err) }

// A WriteError is a failure of the output.
//
// Deprecated: the output's own error is returned instead.
type WriteError struct {
	Offset int64
	Err    error
}

// Error gives the offset and the cause.
func (e *WriteError) Error() string { return describe("write", e.Offset, e.Err) }
