package rpc

import (
	"errors"
	"io"
	"log"
	"net"
	"sync"
)

// ErrShutdown is the error of a call on a client that is closed, or has lost its connection.
var ErrShutdown = errors.New("connection is shut down")

// A ServerError is an error that came from the other side.
type ServerError string

// Error returns its text.
func (e ServerError) Error() string { return string(e) }

// A Call is a call that is under way or done.
type Call struct {
	ServiceMethod string
	Args          any
	Reply         any
	Error         error      // set before it is done
	Done          chan *Call // gets the call when it is done
}

// finish does not wait for room in the channel, since that would hold up all other calls.
func (call *Call) finish(err error) {
	if call == nil {
		return
	}
	call.Error = err
	select {
	case call.Done <- call:
	default:
	}
}

// A Client makes calls over one connection, for any number of goroutines at once.
type Client struct {
	codec   ClientCodec
	sending sync.Mutex

	lock         sync.Mutex
	next         uint64
	pending      map[uint64]*Call
	closed, lost bool
}

// Dial connects to a server.
func Dial(network, address string) (*Client, error) {
	conn, err := net.Dial(network, address)
	if err != nil {
		return nil, err
	}
	return NewClient(conn), nil
}

// NewClient returns a client that sends gobs over conn.
func NewClient(conn io.ReadWriteCloser) *Client { return NewClientWithCodec(newGobCodec(conn)) }

// NewClientWithCodec returns a client that uses codec.
func NewClientWithCodec(codec ClientCodec) *Client {
	client := &Client{codec: codec, pending: map[uint64]*Call{}}
	go func() {
		var err error
		for err == nil {
			err = client.receive()
		}
		client.abandon(err)
	}()
	return client
}

// claim returns the pending call with that number, if any, which only the caller will finish.
func (client *Client) claim(seq uint64) *Call {
	client.lock.Lock()
	defer client.lock.Unlock()
	defer delete(client.pending, seq)
	return client.pending[seq]
}

func (client *Client) receive() error {
	var header Response
	if err := client.codec.ReadResponseHeader(&header); err != nil {
		return err
	}
	call := client.claim(header.Seq)
	if call != nil && header.Error == "" {
		err := client.codec.ReadResponseBody(call.Reply)
		if err != nil {
			call.finish(errors.New("reading body " + err.Error()))
		} else {
			call.finish(nil)
		}
		return err
	}
	defer call.finish(ServerError(header.Error))
	if err := client.codec.ReadResponseBody(nil); err != nil {
		return errors.New("reading error body: " + err.Error())
	}
	return nil
}

// abandon fails all pending calls.
func (client *Client) abandon(err error) {
	client.sending.Lock()
	defer client.sending.Unlock()
	client.lock.Lock()
	defer client.lock.Unlock()
	if err == io.EOF && client.closed {
		err = ErrShutdown
	} else if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	for _, call := range client.pending {
		call.finish(err)
	}
	client.pending, client.lost = nil, true
}

// enrol numbers a call, unless the client is shut down.
func (client *Client) enrol(call *Call) (seq uint64, ok bool) {
	client.lock.Lock()
	defer client.lock.Unlock()
	if client.closed || client.lost {
		return 0, false
	}
	client.pending[client.next] = call
	client.next++
	return client.next - 1, true
}

// Go starts a call. It is sent to done at its end, if that has room; done must be buffered, or nil for a new channel.
func (client *Client) Go(serviceMethod string, args any, reply any, done chan *Call) *Call {
	if done == nil {
		done = make(chan *Call, 10)
	} else if cap(done) == 0 {
		log.Panic("rpc: done channel is unbuffered")
	}
	call := &Call{serviceMethod, args, reply, nil, done}
	client.sending.Lock()
	defer client.sending.Unlock()
	if seq, ok := client.enrol(call); !ok {
		call.finish(ErrShutdown)
	} else if err := client.codec.WriteRequest(&Request{serviceMethod, seq}, args); err != nil {
		client.claim(seq).finish(err)
	}
	return call
}

// Call makes a call and waits for its end.
func (client *Client) Call(serviceMethod string, args any, reply any) error {
	return (<-client.Go(serviceMethod, args, reply, make(chan *Call, 1)).Done).Error
}

// Close closes the codec. A second call returns [ErrShutdown].
func (client *Client) Close() error {
	client.lock.Lock()
	again := client.closed
	client.closed = true
	client.lock.Unlock()
	if again {
		return ErrShutdown
	}
	return client.codec.Close()
}
