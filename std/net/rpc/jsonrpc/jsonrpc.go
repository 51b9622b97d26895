// Package jsonrpc has codecs with which package rpc speaks JSON-RPC 1.0.
package jsonrpc

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/rpc"
	"sync"
)

// A stream is what both codecs need.
type stream struct {
	io.Closer
	in      *json.Decoder
	out     *json.Encoder
	body    *json.RawMessage // of the message whose header was read last
	pending sync.Map         // by sequence number: a client's method names, or a server's clients' ids
}

func newStream(conn io.ReadWriteCloser) *stream {
	return &stream{Closer: conn, in: json.NewDecoder(conn), out: json.NewEncoder(conn)}
}

type request[Params, ID any] struct {
	Method string `json:"method"`
	Params Params `json:"params"`
	ID     ID     `json:"id"`
}

type response[Result, ID any] struct {
	ID     ID     `json:"id"`
	Result Result `json:"result"`
	Error  any    `json:"error"`
}

type clientCodec struct{ *stream }

// NewClientCodec returns a client's codec over conn.
func NewClientCodec(conn io.ReadWriteCloser) rpc.ClientCodec { return clientCodec{newStream(conn)} }

// NewClient returns a client that speaks JSON-RPC over conn.
func NewClient(conn io.ReadWriteCloser) *rpc.Client {
	return rpc.NewClientWithCodec(NewClientCodec(conn))
}

// Dial connects to a JSON-RPC server.
func Dial(network, address string) (*rpc.Client, error) {
	conn, err := net.Dial(network, address)
	if err != nil {
		return nil, err
	}
	return NewClient(conn), nil
}

func (c clientCodec) WriteRequest(header *rpc.Request, args any) error {
	c.pending.Store(header.Seq, header.ServiceMethod)
	return c.out.Encode(request[[]any, uint64]{header.ServiceMethod, []any{args}, header.Seq})
}

func (c clientCodec) ReadResponseHeader(header *rpc.Response) error {
	var m response[*json.RawMessage, uint64]
	if err := c.in.Decode(&m); err != nil {
		return err
	}
	method, _ := c.pending.LoadAndDelete(m.ID)
	c.body, *header = m.Result, rpc.Response{Seq: m.ID}
	header.ServiceMethod, _ = method.(string)
	if text, ok := m.Error.(string); ok {
		header.Error = cmp.Or(text, "unspecified error")
	} else if m.Error != nil || m.Result == nil {
		return fmt.Errorf("invalid error %v", m.Error)
	}
	return nil
}

func (c clientCodec) ReadResponseBody(reply any) error {
	if reply == nil || c.body == nil {
		return nil
	}
	return json.Unmarshal(*c.body, reply)
}

type serverCodec struct {
	*stream
	count uint64
}

// NewServerCodec returns a server's codec over conn.
func NewServerCodec(conn io.ReadWriteCloser) rpc.ServerCodec {
	return &serverCodec{stream: newStream(conn)}
}

// ServeConn has [rpc.DefaultServer] serve JSON-RPC on conn until the client leaves.
func ServeConn(conn io.ReadWriteCloser) { rpc.ServeCodec(NewServerCodec(conn)) }

// ReadRequestHeader numbers the requests itself, since their ids may be any JSON value.
func (c *serverCodec) ReadRequestHeader(header *rpc.Request) error {
	var m request[*json.RawMessage, *json.RawMessage]
	if err := c.in.Decode(&m); err != nil {
		return err
	}
	c.count++
	c.pending.Store(c.count, m.ID)
	c.body, *header = m.Params, rpc.Request{ServiceMethod: m.Method, Seq: c.count}
	return nil
}

func (c *serverCodec) ReadRequestBody(args any) error {
	switch {
	case args == nil:
		return nil
	case c.body == nil:
		return errors.New("jsonrpc: request body missing params")
	}
	return json.Unmarshal(*c.body, &[1]any{args})
}

func (c *serverCodec) WriteResponse(header *rpc.Response, reply any) error {
	id, ok := c.pending.LoadAndDelete(header.Seq)
	switch {
	case !ok:
		return errors.New("invalid sequence number in response")
	case header.Error != "":
		return c.out.Encode(response[any, any]{ID: id, Error: header.Error})
	}
	return c.out.Encode(response[any, any]{ID: id, Result: reply})
}
