// Package rpc calls the methods of objects in another program.
//
// A server registers an object. Each of its exported methods of the form
//
//	func (t *T) Name(args A, reply *R) error
//
// where A and R are exported or built-in types, can then be called as "T.Name". If the method returns an error,
// the caller gets its text instead of the reply. Values travel as gobs, unless a codec says otherwise.
package rpc

import (
	"bufio"
	"encoding/gob"
	"io"
	"sync"
)

// A Request is the header of a call.
type Request struct {
	ServiceMethod string // such as "T.Name"
	Seq           uint64 // chosen by the client
}

// A Response is the header of an answer.
type Response struct {
	ServiceMethod string // the request's
	Seq           uint64 // the request's
	Error         string // empty on success
}

// A ClientCodec encodes a client's side of a connection. Reading goes on beside writing.
type ClientCodec interface {
	// WriteRequest sends a header and the arguments.
	WriteRequest(*Request, any) error

	// ReadResponseHeader is always followed by ReadResponseBody.
	ReadResponseHeader(*Response) error

	// ReadResponseBody stores the reply, or skips it if given nil.
	ReadResponseBody(any) error

	// Close closes the connection.
	Close() error
}

// A ServerCodec encodes a server's side of a connection. Reading goes on beside writing.
type ServerCodec interface {
	// ReadRequestHeader is always followed by ReadRequestBody.
	ReadRequestHeader(*Request) error

	// ReadRequestBody stores the arguments, or skips them if given nil.
	ReadRequestBody(any) error

	// WriteResponse sends a header and the reply.
	WriteResponse(*Response, any) error

	// Close closes the connection, and may be called again.
	Close() error
}

// A gobCodec serves either side.
type gobCodec struct {
	in     *gob.Decoder
	out    *gob.Encoder
	buffer *bufio.Writer
	close  func() error
}

func newGobCodec(conn io.ReadWriteCloser) *gobCodec {
	buffer := bufio.NewWriter(conn)
	return &gobCodec{gob.NewDecoder(conn), gob.NewEncoder(buffer), buffer, sync.OnceValue(conn.Close)}
}

func (c *gobCodec) ReadRequestHeader(r *Request) error      { return c.in.Decode(r) }
func (c *gobCodec) ReadResponseHeader(r *Response) error    { return c.in.Decode(r) }
func (c *gobCodec) ReadRequestBody(body any) error          { return c.readBody(body) }
func (c *gobCodec) ReadResponseBody(body any) error         { return c.readBody(body) }
func (c *gobCodec) WriteRequest(r *Request, body any) error { return c.write(r, body) }
func (c *gobCodec) Close() error                            { return c.close() }

func (c *gobCodec) readBody(body any) error {
	err := c.in.Decode(body)
	if err == io.EOF {
		return io.ErrUnexpectedEOF // a header promised it
	}
	return err
}

// WriteResponse closes the connection after a reply that cannot be encoded, or the client would wait for it forever.
func (c *gobCodec) WriteResponse(r *Response, body any) error {
	err := c.write(r, body)
	if err != nil && c.buffer.Flush() == nil {
		logError("rpc: gob error encoding body: %v", err)
		c.Close()
	}
	return err
}

func (c *gobCodec) write(header, body any) error {
	for _, part := range [...]any{header, body} {
		if err := c.out.Encode(part); err != nil {
			return err
		}
	}
	return c.buffer.Flush()
}
