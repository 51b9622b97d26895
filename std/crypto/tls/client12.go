package tls

import (
	"bytes"
	"crypto/rsa"
	"slices"
)

// A legacyClient is the client's side of TLS 1.0 to 1.2.
type legacyClient struct {
	*clientHandshake
	premaster, exchanged []byte // the secret, and the ClientKeyExchange that shares it
	ticket               []byte
}

// run12 goes on from the ServerHello.
func (h *clientHandshake) run12(m []byte) error {
	h.transcript.add(m)
	l := &legacyClient{clientHandshake: h}
	err := l.takeExtensions()
	switch {
	case err != nil:
	case !bytes.Equal(h.reply.sessionID, h.hello.sessionID):
		err = inOrder(l.receiveChain, l.receiveKey, l.receiveRequest, l.sendKey, h.sendFinished12, l.receiveTicket, h.receiveFinished12)
	default:
		err = inOrder(l.resumeSession, l.receiveTicket, h.receiveFinished12, h.askVerifyConnection, h.sendFinished12)
	}
	if err != nil {
		return err
	}
	if !h.reply.extensions.has(extRenegotiation) {
		h.finished = [2][]byte{}
	}
	if len(l.ticket) > 0 {
		s := h.newSession(h.secret)
		s.ticket, s.extendedMaster = l.ticket, h.extendedMaster
		h.storeSession(s)
	}
	return nil
}

func (h *legacyClient) takeExtensions() error {
	answers := h.reply.extensions
	err := h.checkSolicited(answers, extServerName, extStatusRequest, extGroups, extPointFormats,
		extALPN, extTimestamps, extExtendedMaster, extSessionTicket, extRenegotiation)
	if err != nil {
		return err
	}
	if (answers.has(extRenegotiation) || h.handshakes > 0) &&
		!bytes.Equal(answers.get(extRenegotiation), vector(1, h.finished[ofClient], h.finished[ofServer])) {
		return fail(alertHandshakeFailure, "incorrect renegotiation extension contents")
	}
	h.extendedMaster = answers.has(extExtendedMaster)
	r := newReader(nil)
	r.extension(answers, extTimestamps, func(r *reader) { h.state.SignedCertificateTimestamps = r.vectors(2, 2) })
	if err := r.finish("ServerHello"); err != nil {
		return err
	}
	return h.takeProtocol(answers)
}

func (h *legacyClient) resumeSession() error {
	s := h.session
	if s == nil || s.version != h.version || s.suite != h.suite.id || s.extendedMaster != h.extendedMaster {
		return fail(alertIllegalParameter, "server resumed a session that was not offered, or with other parameters")
	}
	h.resume(s)
	h.state.CurveID = s.group
	return h.useMaster(s.secret)
}

func (h *legacyClient) receiveChain() error {
	chain, err := h.receiveChain12()
	if err != nil {
		return err
	}
	if h.reply.extensions.has(extStatusRequest) {
		if stapled, err := h.comes(msgCertificateStatus); err != nil {
			return err
		} else if stapled {
			r, _ := h.receive(msgCertificateStatus)
			h.state.OCSPResponse = r.ocspStatus()
			if err := r.finish("CertificateStatus"); err != nil {
				return err
			}
		}
	}
	if err := h.checkServerChain(chain); err != nil {
		return err
	}
	if isRSA := kindOf(h.state.PeerCertificates[0].PublicKey) == rsaKey; isRSA == (h.suite.exchange == exchangeECDSA) {
		return fail(alertUnsupportedKey, "server's certificate does not suit the cipher suite")
	}
	return nil
}

// receiveKey agrees on the premaster secret.
func (h *legacyClient) receiveKey() error {
	if h.suite.exchange == exchangeStatic {
		random, err := h.config.randomBytes(masterSecretSize - 2)
		if err != nil {
			return err
		}
		h.premaster = join(number(2, h.hello.version), random)
		encrypted, err := rsa.EncryptPKCS1v15(h.config.random(), h.state.PeerCertificates[0].PublicKey.(*rsa.PublicKey), h.premaster)
		h.exchanged = vector(2, encrypted)
		return withAlert(alertInternalError, err)
	}
	r, err := h.receive(msgServerKeyExchange)
	if err != nil {
		return err
	}
	body := r.rest
	r.require(r.number(1) == namedCurve)
	id, share := CurveID(r.word()), r.filled(1)
	if err := h.verify(r, join(h.clientRandom, h.serverRandom, body[:len(body)-len(r.rest)])); err != nil {
		return err
	}
	if !slices.Contains(h.config.groups(h.version), id) {
		return fail(alertIllegalParameter, "server selected unsupported curve")
	}
	answer, secret, err := id.group().respond(share)
	h.state.CurveID, h.premaster, h.exchanged = id, secret, vector(1, answer)
	return err
}

// receiveRequest reads the rest of the server's flight.
func (h *legacyClient) receiveRequest() error {
	if asks, err := h.comes(msgCertificateRequest); err != nil {
		return err
	} else if asks {
		r, _ := h.receive(msgCertificateRequest)
		kinds := r.filled(1)
		schemes := []SignatureScheme{ECDSAWithP256AndSHA256, ECDSAWithP384AndSHA384, ECDSAWithP521AndSHA512,
			PKCS1WithSHA256, PKCS1WithSHA384, PKCS1WithSHA512, PKCS1WithSHA1} // stand for the kinds before TLS 1.2
		if h.version == VersionTLS12 {
			schemes = readWords[SignatureScheme](r, 2)
		}
		schemes = slices.DeleteFunc(schemes, func(id SignatureScheme) bool {
			s := id.scheme()
			return s == nil || s.key == rsaKey && !slices.Contains(kinds, certificateRSA) || s.key != rsaKey && !slices.Contains(kinds, certificateECDSA)
		})
		h.request = &CertificateRequestInfo{r.vectors(2, 2), schemes, h.version, h.ctx}
		if err := r.finish("CertificateRequest"); err != nil {
			return err
		}
	}
	r, err := h.receive(msgServerHelloDone)
	if err != nil {
		return err
	}
	return r.finish("ServerHelloDone")
}

func (h *legacyClient) sendKey() (err error) {
	var cert *Certificate
	var s *scheme
	if h.request != nil {
		if cert, s, err = h.answerRequest(); err != nil {
			return err
		}
		h.send(message(msgCertificate, vectors(3, 3, cert.Certificate)))
	}
	h.send(message(msgClientKeyExchange, h.exchanged))
	if err := h.deriveMaster(h.premaster); err != nil || s == nil {
		return err
	}
	signature, err := h.sign(cert, s, h.transcript.text)
	if err == nil {
		h.send(message(msgCertificateVerify, signature))
	}
	return err
}

func (h *legacyClient) receiveTicket() error {
	if !h.reply.extensions.has(extSessionTicket) {
		return nil
	}
	r, err := h.receive(msgNewSessionTicket)
	if err != nil {
		return err
	}
	r.bytes(4) // a hint of its lifetime
	h.ticket = r.vector(2)
	return r.finish("NewSessionTicket")
}
