package tls

import (
	"bytes"
	"crypto/subtle"
	"slices"
	"time"
)

// A modernServer is the server's side of TLS 1.3.
type modernServer struct {
	*serverHandshake
	group      *group
	scheme     *scheme
	ticketUsed int // its index in the offer
	earlyData  bool
}

func (h *modernServer) run() error {
	return inOrder(h.pickAlgorithms, h.retry, h.pickSession, h.pickIdentity, h.sendHello, h.sendExtensions, h.sendRequest, h.finish)
}

func (h *modernServer) pickAlgorithms() error {
	offer := h.offer
	switch has := offer.extensions.has; {
	case string(offer.compression) != "\x00":
		return fail(alertIllegalParameter, "TLS 1.3 client supports illegal compression methods")
	case !has(extGroups) || !has(extKeyShare) || has(extPreSharedKey) && !has(extPSKModes):
		return fail(alertMissingExtension, "client's hello lacks an extension that TLS 1.3 needs")
	case h.quic != nil && len(offer.sessionID) > 0:
		return fail(alertIllegalParameter, "QUIC client sent a legacy session ID")
	case h.quic == nil && has(extQUICParameters):
		return fail(alertUnsupportedExtension, "client sent an unexpected quic_transport_parameters extension")
	case h.quic == nil && has(extEarlyData):
		h.in.earlyBytes = 2 * maxRecordBody // meant for another server of this name
	}
	suites := h.config.suites(offer.suites)
	i := slices.IndexFunc(suites, func(s *suite) bool { return s.worksWith(h.version) && slices.Contains(offer.suites, s.id) })
	if i < 0 {
		return noSharedSuite(offer.suites)
	}
	h.setSuite(suites[i])

	// Safety from quantum computers is worth a second round. Nothing else is.
	best := -1
	for _, id := range h.config.groups(h.version) {
		score := int(2*flag(id.group().isHybrid())[0] + flag(offer.share(id) != nil)[0])
		if score > best && slices.Contains(offer.info.SupportedCurves, id) {
			h.group, best = id.group(), score
		}
	}
	if h.group == nil {
		return fail(alertHandshakeFailure, "no key exchanges supported by both client and server")
	}
	h.state.CurveID = h.group.id
	if h.quic != nil {
		return h.quic.takeParameters(offer.extensions)
	}
	return nil
}

func (h *modernServer) newReply(random, share []byte) *serverHello {
	reply := &serverHello{VersionTLS12, random, h.offer.sessionID, h.suite.id, nil}
	reply.extensions.set(extVersions, number(2, VersionTLS13))
	reply.extensions.set(extKeyShare, number(2, h.group.id), share)
	return reply
}

// retry asks for a second hello if the first has no share for the group.
func (h *modernServer) retry() error {
	if h.offer.share(h.group.id) != nil {
		return nil
	}
	h.transcript.add(h.hello)
	h.transcript.condense(h.suite.hash)
	reply := h.newReply([]byte(retryRandom), nil)
	if h.state.ECHAccepted {
		reply.extensions.set(extECH, make([]byte, echConfirmationSize))
		reply.extensions.set(extECH, h.echConfirmation(reply))
	}
	h.send(reply.message())
	h.reassureMiddleboxes()
	h.state.HelloRetryRequest = true

	first := h.offer
	if err := h.receiveHello(); err != nil {
		return err
	}
	h.in.earlyBytes = 0
	if len(h.offer.shares) != 1 || h.offer.share(h.group.id) == nil || h.offer.extensions.has(extEarlyData) {
		return fail(alertIllegalParameter, "client sent invalid key share or early data in second ClientHello")
	}
	if !bytes.Equal(first.lasting(), h.offer.lasting()) {
		return fail(alertIllegalParameter, "client illegally modified second ClientHello")
	}
	return nil
}

// lasting encodes what a second hello must repeat. The order of extensions is free.
func (o *offer) lasting() []byte {
	rest := *o.clientHello
	rest.extensions = rest.extensions.without(extKeyShare, extEarlyData, extCookie, extPreSharedKey, extPadding, extECH)
	slices.SortFunc(rest.extensions, func(a, b extension) int { return int(a.kind) - int(b.kind) })
	return rest.body()
}

func (h *modernServer) reassureMiddleboxes() {
	if len(h.offer.sessionID) > 0 && !h.state.HelloRetryRequest {
		h.sendChangeCipher()
	}
}

func (h *modernServer) resumes() bool {
	return !h.config.SessionTicketsDisabled && slices.Contains(h.offer.modes, pskWithKeyExchange)
}

// pickSession looks for a ticket to resume, and then enters the hello in the transcript.
func (h *modernServer) pickSession() error {
	const maxTicketsTried = 5
	defer h.transcript.add(h.hello)
	if !h.resumes() {
		return nil
	}
	for i, ticket := range h.offer.tickets[:min(len(h.offer.tickets), maxTicketsTried)] {
		s, err := h.unwrapSession(ticket)
		if err != nil {
			return err
		}
		if s == nil || suiteByID(s.suite).hash != h.suite.hash {
			continue
		}
		bound := h.hello[:len(h.hello)-len(vectors(2, 1, h.offer.binders))]
		if subtle.ConstantTimeCompare(h.offer.binders[i], h.suite.binder(s.secret, h.transcript.sumWith(h.suite.hash, bound))) != 1 {
			return fail(alertDecryptError, "invalid PSK binder")
		}
		h.session, h.ticketUsed = s, i
		h.resume(s)
		if h.quic != nil {
			return h.considerEarlyData()
		}
		break
	}
	return nil
}

func (h *modernServer) considerEarlyData() error {
	s := h.session
	if err := h.quic.announceSession(s); err != nil {
		return err
	}
	h.earlyData = h.offer.extensions.has(extEarlyData) && h.ticketUsed == 0 && s.EarlyData && s.matchesForEarlyData(h.Conn)
	if h.earlyData {
		secret := h.suite.derive(h.suite.extract(nil, s.secret), "c e traffic", h.transcript.sumWith(h.suite.hash, h.hello))
		h.quic.giveSecret(QUICSetReadSecret, QUICEncryptionLevelEarly, h.suite, secret)
	}
	return nil
}

func (h *modernServer) pickIdentity() error {
	if h.session != nil {
		return nil
	}
	if !h.offer.extensions.has(extSignatureSchemes) {
		return fail(alertMissingExtension, "client's hello lacks signature algorithms")
	}
	err := h.pickCertificate()
	if err == nil {
		h.scheme, err = pickScheme(h.cert, h.version, h.offer.info.SignatureSchemes)
	}
	return withAlert(alertHandshakeFailure, err)
}

func (h *modernServer) sendHello() error {
	answer, shared, err := h.group.respond(h.offer.share(h.group.id))
	if err != nil {
		return err
	}
	reply := h.newReply(h.serverRandom, vector(2, answer))
	var psk []byte
	if h.session != nil {
		psk = h.session.secret
		reply.extensions.set(extPreSharedKey, number(2, h.ticketUsed))
	}
	if h.state.ECHAccepted {
		copy(reply.random[randomSize-echConfirmationSize:], h.echConfirmation(reply))
	}
	h.send(reply.message())
	h.reassureMiddleboxes()
	return h.startEncrypting(psk, shared)
}

func (h *modernServer) sendExtensions() error {
	var answers extensions
	if h.answerProtocol(&answers); h.session == nil && h.state.ServerName != "" {
		answers.set(extServerName)
	}
	if h.quic != nil {
		parameters, err := h.quic.ownParameters()
		if err != nil {
			return err
		}
		answers.set(extQUICParameters, parameters)
	}
	if h.earlyData {
		answers.set(extEarlyData)
	}
	if h.ech.retryConfigs != nil {
		answers.set(extECH, vector(2, h.ech.retryConfigs))
	}
	h.send(message(msgEncryptedExtensions, answers.encode()))
	return nil
}

func (h *modernServer) sendRequest() error {
	if !h.asksForCertificate() {
		return nil
	}
	var request extensions
	request.set(extStatusRequest)
	request.set(extTimestamps)
	request.set(extSignatureSchemes, words(2, schemesFor(VersionTLS13)))
	request.set(extCertSchemes, words(2, schemesFor(VersionTLS12)))
	if names := h.config.acceptableCAs(); len(names) > 0 {
		request.set(extAuthorities, vectors(2, 2, names))
	}
	h.send(message(msgCertificateRequest, vector(1), request.encode()))
	return nil
}

func (h *modernServer) finish() error {
	if h.session == nil {
		if err := h.sendIdentity(h.cert, h.scheme, h.offer.extensions); err != nil {
			return err
		}
	}
	h.send(message(msgFinished, h.finished13(ofServer)))
	secrets, err := h.applicationSecrets()
	if err != nil {
		return err
	}
	h.setWriteSecret(QUICEncryptionLevelApplication, secrets[ofServer])
	if h.asksForCertificate() {
		if err := h.receiveIdentity(h.checkClientChain); err != nil {
			return err
		}
	}

	// The client's Finished is known in advance, so unless a certificate had to come first, the ticket joins our flight.
	expected := h.finished13(ofClient)
	if h.resumes() {
		h.resumptionSecret = h.suite.derive(h.secret, "res master", h.transcript.sumWith(h.suite.hash, message(msgFinished, expected)))
	}
	if h.asksForCertificate() {
		err = inOrder(h.askVerifyConnection, h.offerTicket)
	} else {
		err = inOrder(h.offerTicket, h.flushFlight, h.askVerifyConnection)
	}
	if err == nil {
		err = h.receiveFinished(expected)
	}
	if err != nil {
		return err
	}
	return h.setReadSecret(QUICEncryptionLevelApplication, secrets[ofClient])
}

func (h *modernServer) offerTicket() error {
	if h.quic != nil {
		return nil // its user decides when
	}
	return h.sendTicket(QUICSessionTicketOptions{})
}

// sendTicket queues a connection's one NewSessionTicket, if the client can use it.
func (c *Conn) sendTicket(options QUICSessionTicketOptions) error {
	if c.resumptionSecret == nil {
		return nil
	}
	s := c.newSession(c.suite.derive(c.resumptionSecret, "resumption", nil))
	s.EarlyData, s.Extra = options.EarlyData, options.Extra
	ticket, err := c.wrapSession(s)
	if len(ticket) == 0 {
		return err
	}
	ageMask, err := c.config.randomBytes(4)
	if err != nil {
		return err
	}
	var extras extensions
	if options.EarlyData {
		extras.set(extEarlyData, number(4, uint32(quicEarlyDataLimit)))
	}
	c.queueMessage(message(msgNewSessionTicket, number(4, maxSessionAge/time.Second), ageMask, vector(1), vector(2, ticket), extras.encode()))
	return nil
}
