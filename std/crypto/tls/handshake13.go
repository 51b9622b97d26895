package tls

import (
	"cmp"
	"strings"
)

// This file has the steps of TLS 1.3 that both sides take.

func (c *Conn) setReadSecret(level QUICEncryptionLevel, secret []byte) error {
	if len(c.in.messages) > 0 {
		return fail(alertUnexpectedMessage, "handshake data continues across a change of keys")
	}
	if c.in.level = level; c.quic != nil {
		c.quic.giveSecret(QUICSetReadSecret, level, c.suite, secret)
	} else {
		c.in.useSecret(c.suite, secret)
	}
	return nil
}

func (c *Conn) setWriteSecret(level QUICEncryptionLevel, secret []byte) {
	c.out.Lock()
	defer c.out.Unlock()
	if c.out.level = level; c.quic != nil {
		c.quic.giveSecret(QUICSetWriteSecret, level, c.suite, secret)
	} else {
		c.out.useSecret(c.suite, secret)
	}
}

func (h *handshake) sum() []byte { return h.transcript.sum(h.suite.hash) }

// trafficSecrets derives and logs both sides' secrets of the current stage.
func (h *handshake) trafficSecrets(label, logLabel string) (secrets [2][]byte, err error) {
	sum := h.sum()
	for side, name := range sideNames {
		secrets[side] = h.suite.derive(h.secret, name[:1]+label, sum)
		err = cmp.Or(err, h.config.logSecret(strings.ToUpper(name)+logLabel, h.clientRandom, secrets[side]))
	}
	return secrets, err
}

// startEncrypting follows the ServerHello. The psk is nil unless a session is resumed.
func (h *handshake) startEncrypting(psk, shared []byte) (err error) {
	h.secret = h.suite.nextStage(h.suite.extract(nil, psk), shared)
	if h.traffic, err = h.trafficSecrets(" hs traffic", "_HANDSHAKE_TRAFFIC_SECRET"); err != nil {
		return err
	}
	h.setWriteSecret(QUICEncryptionLevelHandshake, h.traffic[h.own()])
	return h.setReadSecret(QUICEncryptionLevelHandshake, h.traffic[h.peer()])
}

// applicationSecrets follows the server's Finished.
func (h *handshake) applicationSecrets() ([2][]byte, error) {
	h.secret = h.suite.nextStage(h.secret, nil)
	h.state.export = h.suite.exporter(h.suite.derive(h.secret, "exp master", h.sum()))
	return h.trafficSecrets(" ap traffic", "_TRAFFIC_SECRET_0")
}

func (h *handshake) finished13(side int) []byte { return h.suite.finishedMAC(h.traffic[side], h.sum()) }

// signedContent is what a side's CertificateVerify signs.
func (h *handshake) signedContent(side int) []byte {
	return join([]byte(strings.Repeat(" ", 64)+"TLS 1.3, "+sideNames[side]+" CertificateVerify\x00"), h.sum())
}

func ocspStatus(response []byte) []byte { return join([]byte{statusOCSP}, vector(3, response)) }

func (r *reader) ocspStatus() []byte {
	r.require(r.number(1) == statusOCSP)
	return r.filled(3)
}

// sendIdentity sends a chain, with the extras that the peer asked for, and proves that its key is ours.
func (h *handshake) sendIdentity(cert *Certificate, s *scheme, asked extensions) error {
	var entries []byte
	for i, der := range cert.Certificate {
		var extras extensions
		if i == 0 && len(cert.OCSPStaple) > 0 && asked.has(extStatusRequest) {
			extras.set(extStatusRequest, ocspStatus(cert.OCSPStaple))
		}
		if i == 0 && len(cert.SignedCertificateTimestamps) > 0 && asked.has(extTimestamps) {
			extras.set(extTimestamps, vectors(2, 2, cert.SignedCertificateTimestamps))
		}
		entries = join(entries, vector(3, der), extras.encode())
	}
	if h.send(message(msgCertificate, vector(1), vector(3, entries))); entries == nil {
		return nil
	}
	signature, err := h.sign(cert, s, h.signedContent(h.own()))
	if err == nil {
		h.send(message(msgCertificateVerify, signature))
	}
	return err
}

// receiveIdentity reads the peer's chain, has it checked, and then checks the proof that goes with it.
func (h *handshake) receiveIdentity(check func(chain [][]byte) error) error {
	r, err := h.receive(msgCertificate)
	if err != nil {
		return err
	}
	r.require(len(r.vector(1)) == 0)
	var chain [][]byte
	for entries := r.within(r.vector(3)); entries.more(); {
		chain = append(chain, entries.filled(3))
		if extras := entries.extensions(); len(chain) == 1 {
			r.extension(extras, extStatusRequest, func(r *reader) { h.state.OCSPResponse = r.ocspStatus() })
			r.extension(extras, extTimestamps, func(r *reader) { h.state.SignedCertificateTimestamps = r.vectors(2, 2) })
		}
	}
	if err := r.finish("Certificate"); err != nil {
		return err
	}
	if err := check(chain); err != nil || chain == nil {
		return err
	}
	content := h.signedContent(h.peer())
	if r, err = h.receive(msgCertificateVerify); err != nil {
		return err
	}
	return h.verify(r, content)
}
