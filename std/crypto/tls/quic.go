package tls

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// quicEarlyDataLimit is the only limit that a ticket may state (RFC 9001, section 4.6.1).
const quicEarlyDataLimit = 0xffffffff

// A QUICEncryptionLevel is one of the sets of keys of a QUIC connection.
type QUICEncryptionLevel int

// The levels.
const (
	QUICEncryptionLevelInitial = QUICEncryptionLevel(iota)
	QUICEncryptionLevelEarly
	QUICEncryptionLevelHandshake
	QUICEncryptionLevelApplication
)

// String returns a name such as "Initial".
func (l QUICEncryptionLevel) String() string {
	if names := [...]string{"Initial", "Early", "Handshake", "Application"}; uint(l) < uint(len(names)) {
		return names[l]
	}
	return fmt.Sprintf("QUICEncryptionLevel(%d)", int(l))
}

// A QUICEventKind says what a [QUICEvent] is about.
type QUICEventKind int

// The kinds, with the fields that they use.
const (
	QUICNoEvent                     QUICEventKind = iota // nothing has happened
	QUICSetReadSecret                                    // Data is the secret of Suite for reading at Level
	QUICSetWriteSecret                                   // the same for writing
	QUICWriteData                                        // send Data in CRYPTO frames at Level
	QUICTransportParameters                              // Data is the peer's parameters
	QUICTransportParametersRequired                      // call SetTransportParameters
	QUICRejectedEarlyData                                // the server did not take the client's early data
	QUICHandshakeDone                                    // the handshake has succeeded
	QUICResumeSession                                    // SessionState will be resumed; clear its EarlyData before the next NextEvent to decline that
	QUICStoreSession                                     // the client may pass SessionState to StoreSession
	QUICErrorEvent                                       // Err, which wraps an AlertError, has ended the handshake
)

// A QUICEvent tells a QUIC implementation what to do. Its Data is valid until the next is asked for.
type QUICEvent struct {
	Kind         QUICEventKind
	Level        QUICEncryptionLevel
	Data         []byte
	Suite        uint16
	SessionState *SessionState
	Err          error
}

// A QUICConfig holds the settings of a [QUICConn].
type QUICConfig struct {
	TLSConfig *Config // its MinVersion must be TLS 1.3

	// EnableSessionEvents turns on QUICResumeSession and QUICStoreSession. A client then stores sessions only when told.
	EnableSessionEvents bool
}

// QUICSessionTicketOptions gives the fields of these names in a ticket's [SessionState].
type QUICSessionTicketOptions struct {
	EarlyData bool
	Extra     [][]byte
}

// A QUICConn is the handshake of a QUIC connection (RFC 9001). One goroutine at a time may use it.
type QUICConn struct {
	conn          *Conn
	sessionEvents bool
	parameters    []byte
	events        []QUICEvent
	ticketSent    bool
	errorTold     bool

	// The handshake has a goroutine, which runs only while a method waits for it.
	ctx       context.Context
	cancel    func()
	turn      chan struct{} // passes control either way
	ended     chan struct{}
	needsRead bool // it goes on when all events have been read
}

func newQUIC(c *Conn, config *QUICConfig) *QUICConn {
	c.quic = &QUICConn{conn: c, sessionEvents: config.EnableSessionEvents, turn: make(chan struct{}), ended: make(chan struct{})}
	return c.quic
}

// QUICClient returns the client's side of a handshake.
func QUICClient(config *QUICConfig) *QUICConn { return newQUIC(Client(nil, config.TLSConfig), config) }

// QUICServer returns the server's side of a handshake.
func QUICServer(config *QUICConfig) *QUICConn { return newQUIC(Server(nil, config.TLSConfig), config) }

// Start begins the handshake, which fails if ctx ends first. Call it once.
func (q *QUICConn) Start(ctx context.Context) error {
	c := q.conn
	if q.ctx != nil {
		return withAlert(alertInternalError, errors.New("tls: Start called more than once"))
	}
	if c.config == nil || c.config.MinVersion < VersionTLS13 {
		return withAlert(alertInternalError, errors.New("tls: Config MinVersion must be at least TLS 1.3"))
	}
	q.ctx, q.cancel = context.WithCancel(ctx)
	go func() {
		defer close(q.ended)
		defer q.cancel()
		c.handshakeLock.Lock()
		defer c.handshakeLock.Unlock()
		if c.handshakeErr = withAlert(alertInternalError, c.shakeHands(q.ctx)); c.handshakeErr == nil {
			// The last event gave the keys for reading data, which may not be used before the handshake is done.
			q.events = slices.Insert(q.events, len(q.events)-1, QUICEvent{Kind: QUICHandshakeDone})
		}
	}()
	q.awaitPause()
	return q.failure()
}

// pause is called by the handshake's goroutine when it needs something from the user.
func (q *QUICConn) pause() error {
	q.conn.handshakeLock.Unlock()
	defer q.conn.handshakeLock.Lock()
	q.turn <- struct{}{}
	select {
	case <-q.turn:
		return nil
	case <-q.ctx.Done():
		return withAlert(alertCloseNotify, q.ctx.Err())
	}
}

func (q *QUICConn) awaitPause() {
	select {
	case <-q.turn:
	case <-q.ended:
	}
}

// proceed lets the handshake run as far as it can.
func (q *QUICConn) proceed() {
	select {
	case q.turn <- struct{}{}:
		q.awaitPause()
	case <-q.ended:
	}
}

func (q *QUICConn) failure() error {
	q.conn.handshakeLock.Lock()
	defer q.conn.handshakeLock.Unlock()
	return q.conn.handshakeErr
}

// NextEvent returns the oldest event not yet returned, or one of the kind QUICNoEvent.
func (q *QUICConn) NextEvent() QUICEvent {
	if len(q.events) == 0 && q.needsRead {
		q.needsRead = false
		q.proceed()
	}
	if err := q.failure(); err != nil {
		if q.errorTold {
			return QUICEvent{}
		}
		q.errorTold = true
		return QUICEvent{Kind: QUICErrorEvent, Err: err}
	}
	if len(q.events) == 0 {
		return QUICEvent{}
	}
	event := q.events[0]
	q.events[0], q.events = QUICEvent{}, q.events[1:]
	return event
}

// HandleData takes the content of CRYPTO frames, in order.
func (q *QUICConn) HandleData(level QUICEncryptionLevel, data []byte) error {
	c := q.conn
	if q.ctx == nil {
		return withAlert(alertInternalError, errors.New("tls: HandleData called before Start"))
	}
	if err := q.failure(); err != nil {
		return err
	}
	if level != c.in.level {
		return fail(alertUnexpectedMessage, "handshake data received at wrong level")
	}
	if c.in.messages = append(c.in.messages, data...); !c.established.Load() {
		q.proceed()
		return q.failure()
	}
	for {
		m, err := c.wholeMessage()
		if m != nil {
			c.in.idle = 0 // QUIC's own data does not pass here
			err = c.takeLateMessage(m)
		}
		if m == nil || err != nil {
			c.handshakeErr = withAlert(alertInternalError, err)
			return c.handshakeErr
		}
	}
}

// SetTransportParameters gives those to send. A server may wait with that until it has the client's.
func (q *QUICConn) SetTransportParameters(params []byte) {
	if q.parameters = append([]byte{}, params...); q.ctx != nil {
		q.proceed()
	}
}

// SendSessionTicket makes a server send its ticket, once, after the handshake.
func (q *QUICConn) SendSessionTicket(opts QUICSessionTicketOptions) error {
	switch c := q.conn; {
	case c.config.SessionTicketsDisabled:
		return nil
	case !c.established.Load():
		return fail(alertInternalError, "SendSessionTicket called before handshake completed")
	case c.isClient:
		return fail(alertInternalError, "SendSessionTicket called on the client")
	case q.ticketSent:
		return fail(alertInternalError, "SendSessionTicket called multiple times")
	}
	q.ticketSent = true
	return q.conn.sendTicket(opts)
}

// StoreSession puts the session of a QUICStoreSession event in the client's cache.
func (q *QUICConn) StoreSession(session *SessionState) error {
	if !q.conn.isClient {
		return fail(alertInternalError, "StoreSession called on the server")
	}
	q.conn.storeSession(session)
	return nil
}

// ConnectionState describes the connection.
func (q *QUICConn) ConnectionState() ConnectionState { return q.conn.ConnectionState() }

// Close ends a handshake that is under way. It returns the handshake's error, if any.
func (q *QUICConn) Close() error {
	if q.ctx == nil {
		return nil
	}
	q.cancel()
	<-q.ended
	return q.failure()
}

func (q *QUICConn) emit(event QUICEvent) { q.events = append(q.events, event) }

func (q *QUICConn) write(level QUICEncryptionLevel, m []byte) {
	if n := len(q.events); n == 0 || q.events[n-1].Kind != QUICWriteData || q.events[n-1].Level != level {
		q.emit(QUICEvent{Kind: QUICWriteData, Level: level})
	}
	last := &q.events[len(q.events)-1]
	last.Data = append(last.Data, m...)
}

func (q *QUICConn) giveSecret(kind QUICEventKind, level QUICEncryptionLevel, s *suite, secret []byte) {
	q.emit(QUICEvent{Kind: kind, Level: level, Suite: s.id, Data: slices.Clone(secret)})
}

func (q *QUICConn) ownParameters() (parameters []byte, err error) {
	if q.parameters == nil {
		q.emit(QUICEvent{Kind: QUICTransportParametersRequired})
	}
	for err == nil && q.parameters == nil {
		err = q.pause()
	}
	if err != nil {
		return nil, err
	}
	return q.parameters, nil
}

func (q *QUICConn) takeParameters(peers extensions) error {
	if !peers.has(extQUICParameters) {
		return fail(alertMissingExtension, "%s did not send a quic_transport_parameters extension", q.conn.peerName())
	}
	q.emit(QUICEvent{Kind: QUICTransportParameters, Data: peers.get(extQUICParameters)})
	return nil
}

// announceSession gives the user a chance to change a session before it is resumed.
func (q *QUICConn) announceSession(s *SessionState) (err error) {
	if !q.sessionEvents {
		return nil
	}
	q.emit(QUICEvent{Kind: QUICResumeSession, SessionState: s})
	for q.needsRead = true; err == nil && q.needsRead; {
		err = q.pause()
	}
	return err
}
