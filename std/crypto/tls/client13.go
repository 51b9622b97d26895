package tls

import (
	"bytes"
	"errors"
	"slices"
	"time"
)

func (h *clientHandshake) composeHello13() error {
	groups := h.config.groups(VersionTLS13)
	if groups == nil {
		return errors.New("tls: no supported elliptic curves for ECDHE")
	}
	key, err := groups[0].group().generate()
	if err != nil {
		return err
	}
	// A hybrid's curve is offered alone too, which spares most servers a second round.
	if h.keys = []*ephemeral{key}; key.isHybrid() && slices.Contains(groups, key.classical) {
		h.keys = append(h.keys, &ephemeral{group: key.classical.group(), point: key.point})
	}
	h.setShares()
	if h.quic != nil {
		parameters, err := h.quic.ownParameters()
		if err != nil {
			return err
		}
		h.hello.extensions.set(extQUICParameters, parameters)
	}
	if h.config.EncryptedClientHelloConfigList != nil {
		h.hello.extensions.set(extECH, []byte{echInner})
		h.ech, err = newECHSender(h.config)
	}
	return err
}

func (h *clientHandshake) setShares() {
	var shares []byte
	for _, key := range h.keys {
		shares = join(shares, number(2, key.id), vector(2, key.share()))
	}
	h.hello.extensions.set(extKeyShare, vector(2, shares))
}

// bindSession ends the hello with the session's ticket, and a binder over all before that.
func (h *clientHandshake) bindSession() {
	s, hello := suiteByID(h.session.suite), h.hello
	age := uint32(h.config.now().Sub(time.Unix(h.session.created, 0)).Milliseconds()) + h.session.ageMask
	identities := vector(2, vector(2, h.session.ticket), number(4, age))
	binders := vector(2, vector(1, make([]byte, s.hash.Size())))
	hello.extensions = hello.extensions.without(extPreSharedKey)
	hello.extensions.set(extPreSharedKey, identities, binders)
	m := hello.message()
	binder := s.binder(h.session.secret, h.transcript.sumWith(s.hash, m[:len(m)-len(binders)]))
	hello.extensions.set(extPreSharedKey, identities, vector(2, vector(1, binder)))
}

func (h *clientHandshake) offerEarlyData() error {
	if h.hello.extensions.has(extEarlyData) {
		s := suiteByID(h.session.suite)
		secret := s.derive(s.extract(nil, h.session.secret), "c e traffic", h.transcript.sum(s.hash))
		h.quic.giveSecret(QUICSetWriteSecret, QUICEncryptionLevelEarly, s, secret)
	}
	return nil
}

// run13 goes on from the server's first message.
func (h *clientHandshake) run13(m []byte) (err error) {
	if h.reply.isRetry() {
		if err := h.retry(m); err != nil {
			return err
		}
		if m, err = h.takeServerHello(); err != nil {
			return err
		}
		if h.reply.isRetry() {
			return fail(alertUnexpectedMessage, "server sent two HelloRetryRequest messages")
		}
	}
	if err := h.settleECH(); err != nil {
		return err
	}
	h.transcript.add(m)
	return inOrder(h.agreeKeys13, h.receiveExtensions, h.receiveServerIdentity, h.finish13)
}

func (h *clientHandshake) checkReply13(allowed ...uint16) error {
	if !bytes.Equal(h.reply.sessionID, h.hello.sessionID) {
		return fail(alertIllegalParameter, "server did not echo the legacy session ID")
	}
	return h.checkSolicited(h.reply.extensions, append(allowed, extVersions, extKeyShare)...)
}

// retry answers a HelloRetryRequest.
func (h *clientHandshake) retry(m []byte) error {
	h.state.HelloRetryRequest = true
	if err := h.checkReply13(extCookie, extECH); err != nil {
		return err
	}
	h.transcript.condense(h.suite.hash)
	if h.ech != nil {
		h.ech.transcript.condense(h.suite.hash)
		h.ech.transcript.add(m)
	}
	if err := h.settleECH(); err != nil {
		return err
	}
	if !h.echRejected() {
		h.transcript.add(m)
	}

	var wanted CurveID
	r, answers := newReader(nil), h.reply.extensions
	r.extension(answers, extKeyShare, func(r *reader) { wanted = CurveID(r.word()) })
	r.extension(answers, extCookie, func(r *reader) { h.hello.extensions.set(extCookie, vector(2, r.filled(2))) })
	switch err := r.finish("HelloRetryRequest"); {
	case err != nil:
		return err
	case !answers.has(extKeyShare) && answers.has(extCookie):
	case h.keyFor(wanted) != nil || !slices.Contains(h.config.groups(VersionTLS13), wanted):
		return fail(alertIllegalParameter, "server asked for a key share that is unsupported or was already sent")
	default:
		key, err := wanted.group().generate()
		if err != nil {
			return err
		}
		h.keys = []*ephemeral{key}
		h.setShares()
	}
	if h.hello.extensions.has(extEarlyData) {
		h.quic.emit(QUICEvent{Kind: QUICRejectedEarlyData})
	}
	if h.session != nil && suiteByID(h.session.suite).hash != h.suite.hash {
		h.session = nil
	}
	h.hello.extensions = h.hello.extensions.without(extEarlyData, extPreSharedKey)
	h.sendChangeCipher()
	return h.sendHello()
}

func (h *clientHandshake) keyFor(id CurveID) *ephemeral {
	if i := slices.IndexFunc(h.keys, func(key *ephemeral) bool { return key.id == id }); i >= 0 {
		return h.keys[i]
	}
	return nil
}

func (h *clientHandshake) agreeKeys13() error {
	if err := h.checkReply13(extPreSharedKey); err != nil {
		return err
	}
	var share keyShare
	var identity uint16
	r, answers := newReader(nil), h.reply.extensions
	r.extension(answers, extKeyShare, func(r *reader) { share = keyShare{CurveID(r.word()), r.filled(2)} })
	r.extension(answers, extPreSharedKey, func(r *reader) { identity = r.word() })
	if err := r.finish("ServerHello"); err != nil {
		return err
	}
	key := h.keyFor(share.group)
	if key == nil {
		return fail(alertIllegalParameter, "server sent no key share for an offered group")
	}
	shared, err := key.agree(share.data)
	if err != nil {
		return err
	}
	h.state.CurveID = key.id

	var psk []byte
	if answers.has(extPreSharedKey) {
		if identity != 0 || suiteByID(h.session.suite).hash != h.suite.hash {
			return fail(alertIllegalParameter, "server selected an invalid PSK")
		}
		psk = h.session.secret
		h.resume(h.session)
	}
	return h.startEncrypting(psk, shared)
}

func (h *clientHandshake) receiveExtensions() error {
	r, err := h.receive(msgEncryptedExtensions)
	if err != nil {
		return err
	}
	answers := r.extensions()
	if err := r.finish("EncryptedExtensions"); err != nil {
		return err
	}
	allowed := []uint16{extServerName, extGroups, extALPN, extEarlyData, extQUICParameters}
	if h.echRejected() {
		allowed, h.ech.retryConfigs = append(allowed, extECH), answers.get(extECH)
	}
	if err := h.checkSolicited(answers, allowed...); err != nil {
		return err
	}
	if err := h.takeProtocol(answers); err != nil || h.quic == nil {
		return err
	}
	if err := h.quic.takeParameters(answers); err != nil {
		return err
	}
	if !answers.has(extEarlyData) && h.hello.extensions.has(extEarlyData) {
		h.quic.emit(QUICEvent{Kind: QUICRejectedEarlyData})
	}
	if answers.has(extEarlyData) && !(h.state.DidResume && h.session.matchesForEarlyData(h.Conn)) {
		return fail(alertHandshakeFailure, "server accepted early data under other parameters than the session's")
	}
	return nil
}

func (s *SessionState) matchesForEarlyData(c *Conn) bool {
	return s.suite == c.suite.id && s.protocol == c.state.NegotiatedProtocol
}

func (h *clientHandshake) receiveServerIdentity() error {
	if h.state.DidResume {
		return h.askVerifyConnection()
	}
	if asks, err := h.comes(msgCertificateRequest); err != nil {
		return err
	} else if asks {
		r, _ := h.receive(msgCertificateRequest)
		r.require(len(r.vector(1)) == 0)
		h.request, h.asked = &CertificateRequestInfo{Version: h.version, ctx: h.ctx}, r.extensions()
		r.require(h.asked.has(extSignatureSchemes))
		r.extension(h.asked, extSignatureSchemes, func(r *reader) { h.request.SignatureSchemes = readWords[SignatureScheme](r, 2) })
		r.extension(h.asked, extAuthorities, func(r *reader) { h.request.AcceptableCAs = r.vectors(2, 2) })
		if err := r.finish("CertificateRequest"); err != nil {
			return err
		}
	}
	return h.receiveIdentity(h.checkServerChain)
}

func (h *clientHandshake) finish13() error {
	if err := h.receiveFinished(h.finished13(ofServer)); err != nil {
		return err
	}
	secrets, err := h.applicationSecrets()
	if err != nil {
		return err
	}
	if !h.state.HelloRetryRequest {
		h.sendChangeCipher()
	}
	if h.request != nil {
		cert, s, err := h.answerRequest()
		if err == nil {
			err = h.sendIdentity(cert, s, h.asked)
		}
		if err != nil {
			return err
		}
	}
	h.send(message(msgFinished, h.finished13(ofClient)))
	h.setWriteSecret(QUICEncryptionLevelApplication, secrets[ofClient])
	if h.echRejected() {
		return withAlert(alertECHRequired, &ECHRejectionError{h.ech.retryConfigs})
	}
	h.resumptionSecret = h.suite.derive(h.secret, "res master", h.sum())
	return h.setReadSecret(QUICEncryptionLevelApplication, secrets[ofServer])
}

// takeTicket stores the session of a NewSessionTicket.
func (c *Conn) takeTicket(body []byte) error {
	r := newReader(body)
	lifetime, ageMask, nonce, ticket := time.Duration(r.number(4))*time.Second, uint32(r.number(4)), r.vector(1), r.filled(2)
	var earlyLimit uint64
	r.extension(r.extensions(), extEarlyData, func(r *reader) { earlyLimit = r.number(4) })
	switch err := r.finish("NewSessionTicket"); {
	case err != nil:
		return err
	case c.quic != nil && earlyLimit != 0 && earlyLimit != quicEarlyDataLimit:
		return fail(alertIllegalParameter, "invalid early data for QUIC connection")
	case lifetime == 0 || c.config.SessionTicketsDisabled || c.config.ClientSessionCache == nil:
		return nil
	}
	s := c.newSession(c.suite.derive(c.resumptionSecret, "resumption", nonce))
	s.expires, s.ageMask, s.ticket = s.created+int64(min(lifetime, maxSessionAge)/time.Second), ageMask, ticket
	s.EarlyData = c.quic != nil && earlyLimit != 0
	if c.quic != nil && c.quic.sessionEvents {
		c.quic.emit(QUICEvent{Kind: QUICStoreSession, SessionState: s})
	} else {
		c.storeSession(s)
	}
	return nil
}
