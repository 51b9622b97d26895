package tls

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"sync"
	"sync/atomic"
	"time"
)

// A Conn is a secured [net.Conn]. The first Read or Write shakes hands if that has not been done.
type Conn struct {
	transport net.Conn
	config    *Config
	isClient  bool
	negotiate func(*handshake) error // only the side that a program uses is linked
	quic      *QUICConn

	// The locks are taken in the order handshakeLock, in, out. A renegotiation starts from Read and so takes
	// handshakeLock second, which is safe because on an established connection its holders do not wait for in.
	handshakeLock sync.Mutex
	handshakeErr  error
	handshakes    int
	established   atomic.Bool
	state         ConnectionState
	version       uint16 // 0 until it is agreed, and then constant
	suite         *suite

	resumptionSecret []byte    // TLS 1.3
	ticketConfig     *Config   // whose keys a server's tickets have
	finished         [2][]byte // the client's and the server's, if the server can renegotiate securely

	in  inbound
	out outbound

	closed  atomic.Bool
	writers atomic.Int32
}

// LocalAddr returns that of the underlying connection.
func (c *Conn) LocalAddr() net.Addr { return c.transport.LocalAddr() }

// RemoteAddr returns that of the underlying connection.
func (c *Conn) RemoteAddr() net.Addr { return c.transport.RemoteAddr() }

// SetDeadline sets both deadlines of the underlying connection.
func (c *Conn) SetDeadline(t time.Time) error { return c.transport.SetDeadline(t) }

// SetReadDeadline sets that of the underlying connection. Reading can go on after a timeout.
func (c *Conn) SetReadDeadline(t time.Time) error { return c.transport.SetReadDeadline(t) }

// SetWriteDeadline sets that of the underlying connection. After a timeout, all writes fail.
func (c *Conn) SetWriteDeadline(t time.Time) error { return c.transport.SetWriteDeadline(t) }

// NetConn returns the underlying connection. Reading or writing it breaks c.
func (c *Conn) NetConn() net.Conn { return c.transport }

// Handshake shakes hands, unless that has been done. A peer's RSA key may have
// at most 8,192 bits, or as many as the GODEBUG setting tlsmaxrsasize says.
func (c *Conn) Handshake() error {
	if c.established.Load() {
		return nil
	}
	return c.HandshakeContext(context.Background())
}

// HandshakeContext is Handshake that closes the connection if ctx ends first.
func (c *Conn) HandshakeContext(ctx context.Context) (err error) {
	if c.established.Load() {
		return nil
	}
	if ctx.Done() != nil {
		interrupted := make(chan struct{})
		stop := context.AfterFunc(ctx, func() {
			c.transport.Close()
			close(interrupted)
		})
		defer func() {
			if !stop() {
				<-interrupted
				err = ctx.Err()
			}
		}()
	}
	c.handshakeLock.Lock()
	defer c.handshakeLock.Unlock()
	if c.handshakeErr == nil && !c.established.Load() {
		c.in.Lock()
		defer c.in.Unlock()
		c.handshakeErr = c.report(c.shakeHands(ctx))
	}
	return c.handshakeErr
}

// shakeHands runs one handshake. The caller holds c.handshakeLock and c.in.
func (c *Conn) shakeHands(ctx context.Context) (err error) {
	defer catchTooLong(&err)
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if c.config == nil {
		c.config = new(Config)
	}
	h := &handshake{Conn: c, ctx: ctx}
	if err := c.negotiate(h); err != nil {
		return err
	}
	if err := h.flushFlight(); err != nil {
		return err
	}
	if in := &c.in; in.start == len(in.buffer) {
		in.buffer, in.start = nil, 0 // most connections need less than a handshake does
	}
	c.in.idle = 0
	c.handshakes++
	c.state.HandshakeComplete = true
	c.established.Store(true)
	return nil
}

// ConnectionState describes the connection.
func (c *Conn) ConnectionState() ConnectionState {
	c.handshakeLock.Lock()
	defer c.handshakeLock.Unlock()
	return c.snapshot()
}

func (c *Conn) snapshot() ConnectionState {
	state := c.state
	state.NegotiatedProtocolIsMutual = true
	return state
}

// OCSPResponse returns what the server stapled to its certificate, unchecked.
func (c *Conn) OCSPResponse() []byte { return c.ConnectionState().OCSPResponse }

// VerifyHostname checks that the server's verified certificate is valid for host too.
func (c *Conn) VerifyHostname(host string) error {
	switch state := c.ConnectionState(); {
	case !c.isClient:
		return errors.New("tls: VerifyHostname called on TLS server connection")
	case !state.HandshakeComplete:
		return errors.New("tls: handshake has not yet been performed")
	case len(state.VerifiedChains) == 0:
		return errors.New("tls: handshake did not verify certificate chain")
	default:
		return state.PeerCertificates[0].VerifyHostname(host)
	}
}

// Read reads decrypted data. A handshake writes too, so a deadline for it has to cover both directions.
func (c *Conn) Read(b []byte) (int, error) {
	if err := c.Handshake(); err != nil || len(b) == 0 {
		return 0, err
	}
	in := &c.in
	in.Lock()
	defer in.Unlock()
	for len(in.data) == 0 {
		if err := c.advance(); err != nil {
			return 0, err
		}
	}
	n := copy(b, in.data)
	in.data = in.data[n:]

	// If the peer's close is here already, say so now: the caller may otherwise try to use the connection again.
	if len(in.data) == 0 && in.arrived() && in.buffer[in.start] == recordAlert {
		return n, c.advance()
	}
	return n, nil
}

// advance deals with one record or message of an established connection.
func (c *Conn) advance() error {
	in := &c.in
	if in.err != nil {
		return in.err
	}
	m, err := c.wholeMessage()
	if m != nil {
		err = c.takeLateMessage(m)
	} else if err == nil {
		_, err = c.readRecord()
		if e, ok := err.(net.Error); ok && (e.Timeout() || e.Temporary()) {
			return err
		}
	}
	in.err = lasting(c.report(err))
	return in.err
}

// takeLateMessage acts on a handshake message that comes after the handshake.
func (c *Conn) takeLateMessage(m []byte) error {
	c.in.dropMessage(m)
	switch kind, body, modern := m[0], m[messageHeaderSize:], c.version == VersionTLS13; {
	case kind == msgNewSessionTicket && modern && c.isClient:
		return cmp.Or(c.in.countIdle(), c.takeTicket(body))
	case kind == msgKeyUpdate && modern && c.quic == nil:
		return cmp.Or(c.in.countIdle(), c.takeKeyUpdate(body))
	case kind == msgHelloRequest && !modern && c.isClient && len(body) == 0:
		return c.renegotiate()
	case kind == msgClientHello && !modern && !c.isClient:
		return plainAlert(alertNoRenegotiation)
	}
	return fail(alertUnexpectedMessage, "received unexpected handshake message of type %d", m[0])
}

func (c *Conn) takeKeyUpdate(body []byte) error {
	if len(body) != 1 || body[0] > 1 {
		return fail(alertDecodeError, "malformed KeyUpdate")
	}
	if err := c.setReadSecret(QUICEncryptionLevelApplication, c.suite.nextSecret(c.in.secret)); err != nil {
		return err
	}
	if wantsAnswer := body[0] == 1; wantsAnswer {
		c.out.Lock()
		defer c.out.Unlock()
		if !c.out.closed {
			c.updateWriteKeys()
			c.flush() // the next Write reports any error
		}
	}
	return nil
}

// updateWriteKeys queues a KeyUpdate. The caller holds c.out.
func (c *Conn) updateWriteKeys() {
	c.queue(recordHandshake, message(msgKeyUpdate, []byte{0}))
	c.out.useSecret(c.suite, c.suite.nextSecret(c.out.secret))
}

func (c *Conn) renegotiate() error {
	policy := c.config.Renegotiation
	if policy != RenegotiateFreelyAsClient && (policy != RenegotiateOnceAsClient || c.handshakes > 1) {
		return plainAlert(alertNoRenegotiation)
	}
	if c.finished[0] == nil {
		return fail(alertNoRenegotiation, "server asked to renegotiate, but does not support RFC 5746")
	}
	c.handshakeLock.Lock()
	defer c.handshakeLock.Unlock()
	c.out.Lock()
	c.established.Store(false)
	c.out.Unlock()
	c.state.HandshakeComplete = false
	c.handshakeErr = c.report(c.shakeHands(context.Background()))
	return c.handshakeErr
}

const (
	// batchContent is how much data is sealed for one write to the transport.
	batchContent = 4 * maxContent

	// recordsPerKey is within the limit for AES-GCM in RFC 8446, section 5.5.
	recordsPerKey = 1 << 24
)

// writeBuffers are shared, so that an idle connection holds none.
var writeBuffers = sync.Pool{New: func() any { return new([]byte) }}

// Write encrypts and sends b. A handshake reads too, so a deadline for it has to cover both directions.
func (c *Conn) Write(b []byte) (int, error) {
	c.writers.Add(1)
	defer c.writers.Add(-1)
	if c.closed.Load() {
		return 0, net.ErrClosed
	}
	out := &c.out
	for {
		if err := c.Handshake(); err != nil {
			return 0, err
		}
		if out.Lock(); c.established.Load() {
			break
		}
		out.Unlock() // a renegotiation has begun
	}
	defer out.Unlock()
	if out.err != nil {
		return 0, out.err
	}
	if out.closed {
		return 0, errors.New("tls: protocol is shutdown")
	}

	buffer := writeBuffers.Get().(*[]byte)
	out.pending = (*buffer)[:0]
	n, err := c.writeData(b)
	*buffer, out.pending = out.pending, nil
	writeBuffers.Put(buffer)
	return n, err
}

func (c *Conn) writeData(b []byte) (written int, err error) {
	_, isCBC := c.out.protection.(*blockProtection)
	for queued := 0; queued < len(b); {
		size := min(len(b)-queued, c.recordSize())
		if isCBC && c.version == VersionTLS10 && queued == written {
			size = 1 // the peer has seen the next IV: spend it on a block that is mostly MAC (BEAST)
		}
		if c.out.sequence >= recordsPerKey && c.version == VersionTLS13 {
			c.updateWriteKeys()
		}
		c.queue(recordData, b[queued:queued+size])
		if queued += size; queued == len(b) || queued-written >= batchContent {
			if err := c.flush(); err != nil {
				return written, err
			}
			written = queued
		}
	}
	return written, nil
}

// recordSize grows by a TCP segment with each record, so that the peer can
// decrypt the first data before the congestion window has room for a full one.
func (c *Conn) recordSize() int {
	const segment, rampBytes = 1208 - recordHeaderSize - maxExpansion, 128 << 10
	if c.config.DynamicRecordSizingDisabled || c.out.sent >= rampBytes {
		return maxContent
	}
	c.out.dataCount++
	return min(segment*c.out.dataCount, maxContent)
}

// Close tells the peer that the data is complete, and closes the underlying connection.
func (c *Conn) Close() error {
	if c.closed.Swap(true) {
		return net.ErrClosed
	}
	// During a Write, Close is meant to interrupt it, not to wait behind it.
	var unsaid error
	if c.writers.Load() == 0 && c.established.Load() {
		if err := c.CloseWrite(); err != nil {
			unsaid = fmt.Errorf("tls: failed to send closeNotify alert (but connection was closed anyway): %w", err)
		}
	}
	return cmp.Or(c.transport.Close(), unsaid)
}

// CloseWrite tells the peer that the data is complete, but leaves the underlying connection open.
func (c *Conn) CloseWrite() error {
	const patience = 5 * time.Second
	if !c.established.Load() {
		return errors.New("tls: CloseWrite called before handshake complete")
	}
	out := &c.out
	out.Lock()
	defer out.Unlock()
	if !out.closed && out.err == nil {
		c.transport.SetWriteDeadline(time.Now().Add(patience))
		out.closeError = c.sendAlert(alertCloseNotify)
		c.transport.SetWriteDeadline(time.Now())
	}
	out.closed = true
	return out.closeError
}
