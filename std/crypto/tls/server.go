package tls

import "slices"

// A serverHandshake is the server's side. This file has what it does in any version.
type serverHandshake struct {
	*handshake
	offer   *offer
	hello   []byte // the offer's message
	session *SessionState
	cert    *Certificate
	ech     echReceiver
}

func runServer(base *handshake) error {
	h := &serverHandshake{handshake: base}
	if err := inOrder(h.receiveHello, h.pickConfig, h.prepareTicketKeys, h.pickVersion, h.pickProtocol); err != nil {
		return err
	}
	if h.version == VersionTLS13 {
		return (&modernServer{serverHandshake: h}).run()
	}
	return (&legacyServer{serverHandshake: h}).run()
}

// receiveHello reads a ClientHello, or the one inside it. It leaves the transcript alone.
func (h *serverHandshake) receiveHello() (err error) {
	if h.hello, err = h.take(msgClientHello); err != nil {
		return err
	}
	if h.offer, err = parseOffer(h.hello[messageHeaderSize:]); err != nil {
		return err
	}
	if err := h.openECH(); err != nil {
		return err
	}
	h.clientRandom, h.state.ServerName = h.offer.random, h.offer.info.ServerName
	return nil
}

func (h *serverHandshake) info() *ClientHelloInfo {
	info := h.offer.info
	info.Conn, info.HelloRetryRequest, info.config, info.ctx = h.transport, h.state.HelloRetryRequest, h.config, h.ctx
	return &info
}

func (h *serverHandshake) pickConfig() error {
	if h.ticketConfig = h.config; h.config.GetConfigForClient == nil {
		return nil
	}
	config, err := h.config.GetConfigForClient(h.info())
	if err != nil || config == nil {
		return withAlert(alertInternalError, err)
	}
	if given, _ := config.storedTicketKeys(); given != nil {
		h.ticketConfig = config
	}
	h.config = config
	return nil
}

// prepareTicketKeys makes them at the first hello, so that all later clones of a Config in use share them.
func (h *serverHandshake) prepareTicketKeys() (err error) {
	if !h.config.SessionTicketsDisabled {
		_, err = h.ticketConfig.ticketKeys()
	}
	return err
}

func (h *serverHandshake) pickVersion() error {
	ours, theirs := h.config.versions(false), h.offer.info.SupportedVersions
	version := firstShared(ours, theirs)
	if version == 0 || version < VersionTLS13 && (h.quic != nil || h.state.ECHAccepted) {
		return fail(alertProtocolVersion, "client offered only unsupported versions: %x", theirs)
	}
	h.setVersion(version)
	if version < ours[0] && slices.Contains(h.offer.suites, TLS_FALLBACK_SCSV) {
		return fail(alertInappropriateFallback, "client using inappropriate protocol fallback")
	}
	if h.offer.extensions.has(extRenegotiation) && string(h.offer.extensions.get(extRenegotiation)) != "\x00" {
		return fail(alertHandshakeFailure, "initial handshake had non-empty renegotiation extension")
	}
	var err error
	if h.serverRandom, err = h.config.randomBytes(randomSize); err == nil && version < ours[0] && ours[0] >= VersionTLS12 {
		copy(h.serverRandom[randomSize-8:], append([]byte(downgradeMark), flag(version == VersionTLS12)...))
	}
	return err
}

func (h *serverHandshake) pickProtocol() error {
	ours, theirs := h.config.NextProtos, h.offer.info.SupportedProtos
	h.state.NegotiatedProtocol = firstShared(ours, theirs)
	switch {
	case h.state.NegotiatedProtocol != "" || len(ours) == 0 || len(theirs) == 0 && h.quic == nil:
	case slices.Contains(ours, "h2") && slices.Contains(theirs, "http/1.1"):
		// Many servers list only h2 and speak HTTP/1.1 as well.
	default:
		return fail(alertNoApplicationProtocol, "client requested unsupported application protocols (%q)", theirs)
	}
	return nil
}

// answerProtocol adds the result of ALPN, if there is one.
func (h *serverHandshake) answerProtocol(answers *extensions) {
	if name := h.state.NegotiatedProtocol; name != "" {
		answers.set(extALPN, vectors(2, 1, []string{name}))
	}
}

func (h *serverHandshake) pickCertificate() (err error) {
	if h.cert, err = h.config.serverCertificate(h.info()); err == nil && len(h.cert.Certificate) == 0 {
		return fail(alertInternalError, "the server's certificate chain is empty")
	}
	return err
}

func (h *serverHandshake) asksForCertificate() bool {
	return h.config.ClientAuth != NoClientCert && h.session == nil
}

func noSharedSuite(offered []uint16) error {
	return fail(alertHandshakeFailure, "no cipher suite supported by both client and server; client offered: %x", offered)
}
