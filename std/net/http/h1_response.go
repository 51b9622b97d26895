package http

import (
	"bufio"
	"bytes"
	"io"
	"net"
	"strconv"
	"sync/atomic"
	"time"

	"net/http/internal/chunked"
)

// An h1Response is the ResponseWriter of HTTP/1.
type h1Response struct {
	responder
	conn *h1Conn
	ctx  requestContext
	body *h1Body // nil if the request has none

	http11           bool
	chunked          bool
	closeAfter       bool
	fullDuplex       bool
	setWriteDeadline bool
	bodyRefused      atomic.Bool
}

func (w *h1Response) appendHead(out []byte, status int, fields []field) []byte {
	if w.http11 {
		out = append(out, "HTTP/1.1 "...)
	} else {
		out = append(out, "HTTP/1.0 "...)
	}
	out = append(strconv.AppendInt(out, int64(status), 10), ' ')
	if reason := StatusText(status); reason != "" {
		out = append(out, reason...)
	} else {
		out = strconv.AppendInt(append(out, "status code "...), int64(status), 10)
	}
	return appendFieldBlock(append(out, "\r\n"...), fields)
}

func appendFieldBlock(out []byte, fields []field) []byte {
	for _, f := range fields {
		out = appendFieldLine(out, f.Name, f.Value)
	}
	return append(out, "\r\n"...)
}

func (w *h1Response) sendInterim(status int, fields []field) {
	if w.http11 { // an older client would take it for the final response
		w.conn.transmit(w.appendHead(nil, status, fields))
	}
}

func (w *h1Response) send(data []byte, last bool) error {
	c := w.conn
	if !w.committed {
		w.commit(data, last && w.present&hasTrailers == 0)
		w.settleRequestBody()
		w.chooseFraming()
		c.out = w.appendHead(c.out, w.status, w.fields)
		c.fields = w.fields
	}
	switch {
	case w.isHead:
		return c.writeErr
	case !w.chunked:
		return c.write(data)
	case len(data) > 0:
		c.write(chunked.AppendSize(make([]byte, 0, 18), len(data)))
		c.write(data)
		c.out = append(c.out, "\r\n"...)
	}
	if last {
		c.out = appendFieldBlock(append(c.out, chunked.Last...), w.trailer())
	}
	return c.writeErr
}

func (w *h1Response) flush() error { return w.conn.flush() }

// settleRequestBody reads the rest of the request before the response begins, since many clients
// do not read while they write. If it cannot, the connection has to end.
func (w *h1Response) settleRequestBody() {
	if w.closing || w.bodyRefused.Load() || !w.server.keepsAlive() {
		w.closeAfter = true
	}
	if w.body == nil || w.body.ended.Load() || w.closeAfter {
		return
	}
	w.closeAfter = w.body.expected || !w.fullDuplex && !w.body.skip()
}

// chooseFraming adds the fields that say where the response ends, and what happens to the connection then.
func (w *h1Response) chooseFraming() {
	coding := ""
	for _, f := range w.fields {
		if f.Name == "Transfer-Encoding" {
			coding = f.Value
		}
	}
	if open := !w.isHead && statusHasBody(w.status) && w.declared < 0; open {
		w.chunked = w.http11 && coding != "identity"
		w.closeAfter = w.closeAfter || !w.chunked
	}
	if coding == "chunked" || coding != "" && !w.chunked {
		w.dropField("Transfer-Encoding")
	}
	switch {
	case w.status == StatusSwitchingProtocols && w.present&hasConnection != 0:
	case w.closeAfter && !w.closing:
		if w.dropField("Connection"); w.http11 {
			w.addField("Connection", "close")
		}
	case !w.http11 && w.present&hasConnection == 0:
		w.addField("Connection", "keep-alive")
	}
	if w.chunked {
		w.addField("Transfer-Encoding", "chunked")
	}
}

// finish completes the response after the handler has returned.
func (w *h1Response) finish() (reusable bool) {
	if w.body != nil && w.body.evictReader() {
		w.closeAfter = true
	}
	w.sendPending(true)
	if w.flush() != nil {
		return false
	}
	if w.body != nil && !w.body.ended.Load() && (w.closeAfter || w.bodyRefused.Load() || !w.body.skip()) {
		linger(w.conn.conn)
		return false
	}
	return !w.closeAfter && w.complete()
}

// refuseBody is called by a MaxBytesReader.
func (w *h1Response) refuseBody() { w.bodyRefused.Store(true) }

// ReadFrom lets the system send a file of a declared length by itself.
func (w *h1Response) ReadFrom(source io.Reader) (total int64, err error) {
	buffered := struct{ io.Writer }{w}
	direct, ok := w.conn.conn.(io.ReaderFrom)
	if !ok || w.isHead {
		return copyBuffered(buffered, source)
	}
	// The status stays open until there is something to send, and the type may depend on that.
	if total, err = copyBuffered(buffered, io.LimitReader(source, sniffSize)); err != nil || total < sniffSize {
		return total, err
	}
	if left := w.declared - w.written; left > 0 {
		if err := w.FlushError(); err != nil {
			return total, err
		}
		limited, ok := source.(*io.LimitedReader)
		if !ok || limited.N > left {
			limited = &io.LimitedReader{R: source, N: left}
		}
		n, err := direct.ReadFrom(limited)
		total += n
		if w.written += n; err != nil || n < left {
			return total, err
		}
	}
	n, err := copyBuffered(buffered, source)
	return total + n, err
}

func (w *h1Response) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	if w.done.Load() {
		panic("net/http: Hijack called after ServeHTTP finished")
	}
	if w.hijacked {
		return nil, nil, ErrHijacked
	}
	c := w.conn
	if w.forgoContinue(); w.status != 0 {
		w.fullDuplex = true
		w.FlushError()
	}
	w.hijacked = true
	early, _ := c.in.Peek(c.in.Buffered())
	early = append(bytes.Clone(early), c.input.detach()...)
	in := bufio.NewReaderSize(io.MultiReader(bytes.NewReader(early), c.conn), max(len(early), h1BufferSize))
	in.Peek(len(early))
	c.conn.SetDeadline(time.Time{})
	c.server.forget(c.serverConn)
	c.enter(StateHijacked)
	return c.conn, bufio.NewReadWriter(in, bufio.NewWriter(c.conn)), nil
}

func (w *h1Response) SetReadDeadline(deadline time.Time) error {
	return w.conn.conn.SetReadDeadline(deadline)
}

func (w *h1Response) SetWriteDeadline(deadline time.Time) error {
	w.setWriteDeadline = true
	return w.conn.conn.SetWriteDeadline(deadline)
}

func (w *h1Response) EnableFullDuplex() error {
	w.fullDuplex = true
	return nil
}
