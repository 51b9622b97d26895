package tls

import (
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"slices"
	"sync"
)

// The types of records.
const (
	recordChangeCipher = 20
	recordAlert        = 21
	recordHandshake    = 22
	recordData         = 23
)

const (
	recordHeaderSize = 5
	maxContent       = 1 << 14
	maxRecordBody    = maxContent + 2048
	maxRecordBody13  = maxContent + 256

	maxMessage            = 1 << 16
	maxCertificateMessage = 1 << 18

	// maxIdleRecords is how many records or messages in a row may bring nothing for the application.
	maxIdleRecords = 32

	levelWarning, levelFatal = 1, 2
)

// A direction is the state that reading and writing each have.
type direction struct {
	sync.Mutex
	protection protection // nil before there are keys
	sequence   uint64
	secret     []byte // from which TLS 1.3 derives the next keys
	level      QUICEncryptionLevel
	err        error // ends the direction
}

func (d *direction) protect(p protection) { d.protection, d.sequence = p, 0 }

type inbound struct {
	direction
	buffer     []byte // buffer[start:] has arrived and is not yet opened
	start      int
	data       []byte // for the application; it lies in buffer
	messages   []byte // of the handshake
	idle       int
	earlyBytes int // how much more early data, which is never taken, may be skipped
}

type outbound struct {
	direction
	pending    []byte // sealed records
	sent       int64
	dataCount  int // records of data so far
	closed     bool
	closeError error
}

// fill reads until n bytes have arrived.
func (c *Conn) fill(n int) error {
	in := &c.in
	if len(in.buffer)-in.start >= n {
		return nil
	}
	// A whole flight should fit, or a peer on a transport without buffers could be left waiting to write the end of it.
	room := n + 1024
	if !c.established.Load() {
		room = n + maxContent
	}
	if unread := in.buffer[in.start:]; cap(in.buffer) < room {
		in.buffer = append(make([]byte, 0, max(room, min(2*cap(in.buffer), 2*maxRecordBody))), unread...)
	} else {
		in.buffer = in.buffer[:copy(in.buffer, unread)]
	}
	in.start = 0
	for len(in.buffer) < n {
		got, err := c.transport.Read(in.buffer[len(in.buffer):cap(in.buffer)])
		if in.buffer = in.buffer[:len(in.buffer)+got]; err != nil && len(in.buffer) < n {
			if err == io.EOF && len(in.buffer) > 0 {
				return io.ErrUnexpectedEOF
			}
			return err
		}
	}
	return nil
}

func bodyLength(header []byte) int { return int(header[3])<<8 | int(header[4]) }

// arrived reports whether the next record can be read without waiting.
func (in *inbound) arrived() bool {
	unread := in.buffer[in.start:]
	return len(unread) >= recordHeaderSize && len(unread) >= recordHeaderSize+bodyLength(unread)
}

func (c *Conn) checkHeader(header []byte) error {
	refuse := func(conn net.Conn, format string, args ...any) error {
		return RecordHeaderError{fmt.Sprintf(format, args...), [5]byte(header), conn}
	}
	kind, version, agreed := header[0], uint16(header[1])<<8|uint16(header[2]), c.version
	switch length := bodyLength(header); {
	case agreed == 0 && kind == 0x80:
		return withAlert(alertProtocolVersion, refuse(nil, "unsupported SSLv2 handshake received"))
	case agreed == 0 && (kind != recordHandshake && kind != recordAlert || version >= 0x1000):
		return refuse(c.transport, "first record does not look like a TLS handshake")
	case agreed != 0 && agreed != VersionTLS13 && version != agreed && (kind != recordAlert || c.in.protection != nil):
		return withAlert(alertProtocolVersion, refuse(nil, "received record with version %x when expecting version %x", version, agreed))
	case length > maxRecordBody || length > maxRecordBody13 && agreed == VersionTLS13:
		return withAlert(alertRecordOverflow, refuse(nil, "oversized record received with length %d", length))
	}
	return nil
}

// nextRecord reads and opens a record. After an error of the transport, it can be called again.
func (c *Conn) nextRecord() (kind byte, content []byte, err error) {
	in := &c.in
	for {
		if err := c.fill(recordHeaderSize); err != nil {
			return 0, nil, err
		}
		if err := c.checkHeader(in.buffer[in.start:]); err != nil {
			return 0, nil, err
		}
		size := recordHeaderSize + bodyLength(in.buffer[in.start:])
		if err := c.fill(size); err != nil {
			return 0, nil, err
		}
		record := in.buffer[in.start : in.start+size]
		in.start += size

		kind, content = record[0], record[recordHeaderSize:]
		readable := kind != recordData
		switch modern := c.version == VersionTLS13; {
		case in.protection == nil, modern && kind == recordChangeCipher:
		case modern && kind == recordAlert && in.sequence == 0 && in.level == QUICEncryptionLevelHandshake:
			// A peer that refuses our hello has no keys yet.
		case modern && kind != recordData:
			return 0, nil, plainAlert(alertUnexpectedMessage)
		default:
			if kind, content, readable = in.protection.open(record, in.sequence); readable {
				in.sequence, in.earlyBytes = in.sequence+1, 0
			}
			if readable && modern && kind == recordChangeCipher {
				return 0, nil, plainAlert(alertUnexpectedMessage)
			}
		}
		switch {
		case readable && len(content) > maxContent:
			return 0, nil, plainAlert(alertRecordOverflow)
		case readable:
			return kind, content, nil
		case in.earlyBytes >= size:
			in.earlyBytes -= size
		case in.protection == nil:
			return 0, nil, plainAlert(alertUnexpectedMessage)
		default:
			return 0, nil, plainAlert(alertBadRecordMAC)
		}
	}
}

// readRecord reads a record and files its content. It reports a ChangeCipherSpec that means something.
func (c *Conn) readRecord() (changesCipher bool, err error) {
	in := &c.in
	kind, content, err := c.nextRecord()
	switch {
	case err != nil:
		return false, err
	case kind == recordHandshake && len(content) > 0:
		in.messages = append(in.messages, content...)
		return false, nil
	case kind == recordAlert:
		if err := c.takeAlert(content); err != nil {
			return false, err
		}
	case len(in.messages) > 0: // nothing may split a message
		return false, plainAlert(alertUnexpectedMessage)
	case kind == recordData && c.established.Load():
		if in.data = content; len(content) > 0 {
			in.idle = 0
			return false, nil
		}
	case kind != recordChangeCipher || string(content) != "\x01" || c.established.Load():
		return false, plainAlert(alertUnexpectedMessage)
	case c.version != VersionTLS13:
		return true, nil
	}
	return false, in.countIdle()
}

func (in *inbound) countIdle() error {
	if in.idle++; in.idle > maxIdleRecords {
		return fail(alertUnexpectedMessage, "too many records without data")
	}
	return nil
}

func (c *Conn) takeAlert(content []byte) error {
	if len(content) != 2 {
		return plainAlert(alertDecodeError)
	}
	switch alert := AlertError(content[1]); {
	case alert == alertCloseNotify:
		return io.EOF
	case c.version == VersionTLS13 && alert == alertUserCanceled, c.version != VersionTLS13 && content[0] == levelWarning:
		return nil
	default:
		return &net.OpError{Op: "remote error", Err: alert}
	}
}

// wholeMessage returns the next handshake message without taking it, or nil if it has not all arrived.
func (c *Conn) wholeMessage() ([]byte, error) {
	all := c.in.messages
	if len(all) < messageHeaderSize {
		return nil, nil
	}
	length, limit := int(all[1])<<16|int(all[2])<<8|int(all[3]), maxMessage
	if all[0] == msgCertificate && c.version != 0 {
		limit = maxCertificateMessage
	}
	if length > limit {
		return nil, fail(alertInternalError, "handshake message of length %d bytes exceeds maximum of %d bytes", length, limit)
	}
	if size := messageHeaderSize + length; size <= len(all) {
		return all[:size:size], nil
	}
	return nil, nil
}

// dropMessage removes what wholeMessage returned. Those bytes are never reused.
func (in *inbound) dropMessage(m []byte) {
	if in.messages = in.messages[len(m):]; len(in.messages) == 0 {
		in.messages = nil
	}
}

// queue seals content into one record. The caller holds c.out.
func (c *Conn) queue(kind byte, content []byte) {
	out := &c.out
	if out.sequence == math.MaxUint64 {
		out.err = errors.New("tls: the record sequence number is used up")
		return
	}
	version := min(max(c.version, VersionTLS10), VersionTLS12)
	out.pending = slices.Grow(out.pending, recordHeaderSize+len(content)+maxExpansion)
	record := append(out.pending[len(out.pending):], kind, byte(version>>8), byte(version), 0, 0)
	if out.protection == nil || kind == recordChangeCipher && c.version == VersionTLS13 {
		setLength(record, len(content))
		record = append(record, content...)
	} else {
		record = out.protection.seal(record, content, out.sequence)
		out.sequence++
	}
	out.pending = out.pending[:len(out.pending)+len(record)]
}

// flush sends the pending records in one write. The caller holds c.out.
func (c *Conn) flush() error {
	out := &c.out
	if out.err != nil || len(out.pending) == 0 {
		return out.err
	}
	n, err := c.transport.Write(out.pending)
	out.pending, out.sent, out.err = out.pending[:0], out.sent+int64(n), lasting(err)
	return out.err
}

// sendAlert sends what is pending, and an alert. The caller holds c.out.
func (c *Conn) sendAlert(alert AlertError) error {
	level := byte(levelFatal)
	if alert == alertCloseNotify || alert == alertNoRenegotiation {
		level = levelWarning
	}
	c.queue(recordAlert, []byte{level, byte(alert)})
	return c.flush()
}

// report sends a failure's alert, which ends the writing side, and returns the error for the user.
func (c *Conn) report(err error) error {
	f, ok := err.(*failure)
	if !ok {
		return err
	}
	c.out.Lock()
	defer c.out.Unlock()
	if c.sendAlert(f.alert) == nil {
		c.out.err = &net.OpError{Op: "local error", Err: f.alert}
	}
	return f.err
}
