package tls

import (
	"crypto"
	"crypto/rsa"
	"errors"
	"slices"
)

// A legacyPlan is the algorithms of a full handshake up to TLS 1.2.
type legacyPlan struct {
	suite  *suite
	group  *group // nil for RSA key exchange, as is the scheme
	scheme *scheme
}

// planLegacy finds the best way to serve a client with cert.
func planLegacy(config *Config, hello *ClientHelloInfo, version uint16, cert *Certificate) (legacyPlan, error) {
	_, decrypts := cert.PrivateKey.(crypto.Decrypter)
	group := firstShared(config.groups(version), hello.SupportedCurves).group()

	// An obstacle is why no ephemeral key can be used.
	scheme, obstacle := pickScheme(cert, version, hello.SignatureSchemes)
	if group == nil || len(hello.SupportedPoints) > 0 && !slices.Contains(hello.SupportedPoints, 0) {
		obstacle = errors.New("tls: no ECDHE curve supported by both client and server")
	}
	isRSA := kindOf(cert.publicKey()) == rsaKey
	for _, s := range config.suites(hello.CipherSuites) {
		switch {
		case !s.worksWith(version) || !slices.Contains(hello.CipherSuites, s.id) || isRSA == (s.exchange == exchangeECDSA):
		case s.exchange == exchangeStatic && decrypts:
			return legacyPlan{suite: s}, nil
		case s.exchange != exchangeStatic && obstacle == nil:
			return legacyPlan{s, group, scheme}, nil
		}
	}
	if obstacle != nil {
		return legacyPlan{}, obstacle
	}
	return legacyPlan{}, noSharedSuite(hello.CipherSuites)
}

// A legacyServer is the server's side of TLS 1.0 to 1.2.
type legacyServer struct {
	*serverHandshake
	plan legacyPlan
	key  *ephemeral
}

func (h *legacyServer) run() error {
	h.transcript.add(h.hello)
	if !slices.Contains(h.offer.compression, 0) {
		return fail(alertIllegalParameter, "client does not support uncompressed connections")
	}
	h.extendedMaster = h.offer.extensions.has(extExtendedMaster)
	if err := inOrder(h.pickCertificate, h.pickSession); err != nil {
		return err
	}
	if h.session != nil {
		return inOrder(h.sendHello, h.askVerifyConnection, h.sendTicket12, h.sendFinished12, h.receiveFinished12)
	}
	var err error
	if h.plan, err = planLegacy(h.config, &h.offer.info, h.version, h.cert); err != nil {
		return withAlert(alertHandshakeFailure, err)
	}
	h.setSuite(h.plan.suite)
	return inOrder(h.sendHello, h.sendKey, h.receiveChain, h.receiveKey, h.receiveProof, h.receiveFinished12, h.sendTicket12, h.sendFinished12)
}

func (h *legacyServer) resumes() bool {
	return !h.config.SessionTicketsDisabled && h.offer.extensions.has(extSessionTicket)
}

func (h *legacyServer) pickSession() error {
	ticket := h.offer.extensions.get(extSessionTicket)
	if !h.resumes() || len(ticket) == 0 {
		return nil
	}
	s, err := h.unwrapSession(ticket)
	switch {
	case s == nil || !slices.Contains(h.offer.suites, s.suite) || !h.config.allows(suiteByID(s.suite)):
		return err
	case s.extendedMaster && !h.extendedMaster: // RFC 7627, section 5.3
		return fail(alertHandshakeFailure, "session supported extended_master_secret but client does not")
	case s.extendedMaster != h.extendedMaster:
		return nil
	}
	h.session, h.state.CurveID = s, s.group
	h.resume(s)
	h.setSuite(suiteByID(s.suite))
	return h.useMaster(s.secret)
}

func (h *legacyServer) staples() bool {
	return h.session == nil && len(h.cert.OCSPStaple) > 0 && h.offer.extensions.has(extStatusRequest)
}

func (h *legacyServer) sendHello() error {
	reply := &serverHello{version: h.version, random: h.serverRandom, suite: h.suite.id}
	answers, asked := &reply.extensions, h.offer.extensions.has
	if h.session != nil {
		reply.sessionID = h.offer.sessionID
	} else if h.state.ServerName != "" {
		answers.set(extServerName)
	}
	if asked(extRenegotiation) || slices.Contains(h.offer.suites, suiteRenegotiationSignal) {
		answers.set(extRenegotiation, vector(1))
	}
	if h.extendedMaster {
		answers.set(extExtendedMaster)
	}
	if h.resumes() {
		answers.set(extSessionTicket)
	}
	if h.staples() {
		answers.set(extStatusRequest)
	}
	if asked(extTimestamps) && len(h.cert.SignedCertificateTimestamps) > 0 {
		answers.set(extTimestamps, vectors(2, 2, h.cert.SignedCertificateTimestamps))
	}
	if asked(extPointFormats) && h.suite.exchange != exchangeStatic {
		answers.set(extPointFormats, vector(1, []byte{0}))
	}
	h.answerProtocol(answers)
	h.send(reply.message())
	return nil
}

// sendKey sends the rest of the first flight.
func (h *legacyServer) sendKey() (err error) {
	h.send(message(msgCertificate, vectors(3, 3, h.cert.Certificate)))
	if h.staples() {
		h.send(message(msgCertificateStatus, ocspStatus(h.cert.OCSPStaple)))
	}
	if group := h.plan.group; group != nil {
		if h.key, err = group.generate(); err != nil {
			return err
		}
		h.state.CurveID = group.id
		parameters := join([]byte{namedCurve}, number(2, group.id), vector(1, h.key.share()))
		signature, err := h.sign(h.cert, h.plan.scheme, join(h.clientRandom, h.serverRandom, parameters))
		if err != nil {
			return err
		}
		h.send(message(msgServerKeyExchange, parameters, signature))
	}
	if h.asksForCertificate() {
		var schemes []byte
		if h.version == VersionTLS12 {
			schemes = words(2, schemesFor(h.version))
		}
		h.send(message(msgCertificateRequest, vector(1, []byte{certificateRSA, certificateECDSA}), schemes, vectors(2, 2, h.config.acceptableCAs())))
	}
	h.send(message(msgServerHelloDone))
	return nil
}

func (h *legacyServer) receiveChain() error {
	if h.asksForCertificate() {
		chain, err := h.receiveChain12()
		if err == nil {
			err = h.checkClientChain(chain)
		}
		if err != nil {
			return err
		}
	}
	return h.askVerifyConnection()
}

func (h *legacyServer) receiveKey() error {
	r, err := h.receive(msgClientKeyExchange)
	if err != nil {
		return err
	}
	agree, lengthSize := h.decryptPremaster, 2
	if h.key != nil {
		agree, lengthSize = h.key.agree, 1
	}
	exchanged := r.filled(lengthSize)
	if err := r.finish("ClientKeyExchange"); err != nil {
		return err
	}
	premaster, err := agree(exchanged)
	if err != nil {
		return err
	}
	return h.deriveMaster(premaster)
}

// decryptPremaster gives random bytes for bad padding, so that only the Finished fails (Bleichenbacher).
func (h *legacyServer) decryptPremaster(encrypted []byte) ([]byte, error) {
	options := &rsa.PKCS1v15DecryptOptions{SessionKeyLen: masterSecretSize}
	premaster, err := h.cert.PrivateKey.(crypto.Decrypter).Decrypt(h.config.random(), encrypted, options)
	return premaster, withAlert(alertIllegalParameter, err)
}

func (h *legacyServer) receiveProof() error {
	if h.state.PeerCertificates == nil {
		return nil
	}
	signed := h.transcript.text
	r, err := h.receive(msgCertificateVerify)
	if err != nil {
		return err
	}
	return h.verify(r, signed)
}

func (h *legacyServer) sendTicket12() error {
	if !h.resumes() {
		return nil
	}
	s := h.newSession(h.secret)
	if s.extendedMaster = h.extendedMaster; h.session != nil {
		s.created, s.expires = h.session.created, h.session.expires // it is still the same secret
	}
	ticket, err := h.wrapSession(s)
	if err == nil {
		h.send(message(msgNewSessionTicket, number(4, 0), vector(2, ticket)))
	}
	return err
}
