package tls

import (
	"context"
	"crypto/subtle"
	"slices"
)

// A handshake is the state that both sides have, in any version, while they negotiate.
type handshake struct {
	*Conn
	ctx                        context.Context
	transcript                 transcript
	clientRandom, serverRandom []byte

	secret  []byte    // the master secret; in TLS 1.3, that of the current stage
	traffic [2][]byte // TLS 1.3: the client's and the server's secrets of that stage

	extendedMaster bool          // up to TLS 1.2
	ciphers        [2]protection // up to TLS 1.2: the client's and the server's, before they take effect
}

// The indexes of things that each side has.
const ofClient, ofServer = 0, 1

func (c *Conn) own() int {
	if c.isClient {
		return ofClient
	}
	return ofServer
}

func (c *Conn) peer() int { return 1 - c.own() }

var sideNames = [...]string{"client", "server"}

func (c *Conn) peerName() string { return sideNames[c.peer()] }

// inOrder runs steps until one fails.
func inOrder(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (h *handshake) setVersion(version uint16) {
	if h.version == 0 {
		h.version, h.state.Version = version, version
	}
}

func (h *handshake) setSuite(s *suite) { h.suite, h.state.CipherSuite = s, s.id }

// queueMessage adds a message to the flight, which goes out when an answer is needed.
func (c *Conn) queueMessage(m []byte) {
	c.out.Lock()
	defer c.out.Unlock()
	if c.quic != nil {
		c.quic.write(c.out.level, m)
		return
	}
	for piece := range slices.Chunk(m, maxContent) {
		c.queue(recordHandshake, piece)
	}
}

// send queues a message that is part of the transcript.
func (h *handshake) send(m []byte) {
	h.transcript.add(m)
	h.queueMessage(m)
}

// sendChangeCipher queues that record. In TLS 1.3 it means nothing, and only reassures middleboxes.
func (h *handshake) sendChangeCipher() {
	h.out.Lock()
	defer h.out.Unlock()
	if h.quic == nil {
		h.queue(recordChangeCipher, []byte{1})
	}
	if h.version < VersionTLS13 {
		h.out.protect(h.ciphers[h.own()])
	}
}

func (h *handshake) flushFlight() error {
	h.out.Lock()
	defer h.out.Unlock()
	err := h.flush()
	h.out.pending = nil
	return err
}

// await gets more input. It reports a ChangeCipherSpec.
func (h *handshake) await() (changesCipher bool, err error) {
	if h.quic != nil {
		return false, h.quic.pause()
	}
	if err := h.flushFlight(); err != nil {
		return false, err
	}
	return h.readRecord()
}

// peek waits for the next message, and returns it without taking it.
func (h *handshake) peek() ([]byte, error) {
	for {
		if m, err := h.wholeMessage(); m != nil || err != nil {
			return m, err
		}
		if changesCipher, err := h.await(); err != nil {
			return nil, err
		} else if changesCipher {
			return nil, plainAlert(alertUnexpectedMessage)
		}
	}
}

// comes reports whether the next message has the given type.
func (h *handshake) comes(kind byte) (bool, error) {
	m, err := h.peek()
	return err == nil && m[0] == kind, err
}

// take returns the next message, which must have the given type. It leaves the transcript alone.
func (h *handshake) take(kind byte) ([]byte, error) {
	m, err := h.peek()
	if err != nil {
		return nil, err
	}
	if m[0] != kind {
		return nil, fail(alertUnexpectedMessage, "received unexpected handshake message of type %d when waiting for type %d", m[0], kind)
	}
	h.in.dropMessage(m)
	return m, nil
}

// receive takes a message into the transcript, and returns a reader of its body.
func (h *handshake) receive(kind byte) (*reader, error) {
	m, err := h.take(kind)
	if err != nil {
		return nil, err
	}
	h.transcript.add(m)
	return newReader(m[messageHeaderSize:]), nil
}

func (h *handshake) receiveFinished(expected []byte) error {
	r, err := h.receive(msgFinished)
	if err == nil && subtle.ConstantTimeCompare(r.rest, expected) != 1 {
		return fail(alertDecryptError, "%s's Finished message is incorrect", h.peerName())
	}
	return err
}
