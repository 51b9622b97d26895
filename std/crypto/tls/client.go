package tls

import (
	"errors"
	"net/netip"
	"slices"
	"strings"
)

// A clientHandshake is the client's side. This file has its hello, and what follows in any version.
type clientHandshake struct {
	*handshake
	versions []uint16
	hello    *clientHello // under ECH, the inner one until the server has turned that down
	reply    *serverHello
	keys     []*ephemeral
	session  *SessionState // offered for resumption
	ech      *echSender

	request *CertificateRequestInfo // if the server asked for a certificate
	asked   extensions              // of that request
}

func runClient(base *handshake) (err error) {
	h := &clientHandshake{handshake: base, versions: base.config.versions(true)}
	if h.quic != nil {
		h.versions = slices.DeleteFunc(h.versions, func(v uint16) bool { return v < VersionTLS13 })
	} else if h.handshakes > 0 {
		h.versions, h.state.DidResume = []uint16{h.version}, false
	}
	if err := inOrder(h.checkConfig, h.composeHello, h.offerSession, h.sendHello, h.offerEarlyData); err != nil {
		return err
	}
	m, err := h.takeServerHello()
	if err == nil && h.version == VersionTLS13 {
		err = h.run13(m)
	} else if err == nil {
		err = h.run12(m)
	}
	if err != nil && h.session != nil {
		h.storeSession(nil) // the next attempt starts afresh
	}
	return err
}

func (h *clientHandshake) checkConfig() error {
	config := h.config
	switch {
	case config.ServerName == "" && !config.InsecureSkipVerify:
		return errors.New("tls: either ServerName or InsecureSkipVerify must be specified in the tls.Config")
	case slices.ContainsFunc(config.NextProtos, func(name string) bool { return name == "" || len(name) > 255 }):
		return errors.New("tls: invalid NextProtos value")
	case config.EncryptedClientHelloConfigList != nil && config.MinVersion != 0 && config.MinVersion < VersionTLS13:
		return errors.New("tls: MinVersion must be >= VersionTLS13 if EncryptedClientHelloConfigList is populated")
	case len(h.versions) == 0:
		return errors.New("tls: no supported versions satisfy MinVersion and MaxVersion")
	}
	return nil
}

// indicatedName returns what a hello may say of a host: nothing for an address, and no final dot.
func indicatedName(host string) string {
	if _, err := netip.ParseAddr(strings.Trim(host, "[]")); err == nil {
		return ""
	}
	return strings.TrimRight(host, ".")
}

func serverNameExtension(name string) []byte { return vector(2, []byte{0}, vector(2, []byte(name))) }

func (h *clientHandshake) composeHello() error {
	config, newest, oldest := h.config, h.versions[0], h.versions[len(h.versions)-1]
	random, err := config.randomBytes(2 * randomSize)
	if err != nil {
		return err
	}
	h.clientRandom = random[:randomSize]
	h.hello = &clientHello{version: min(newest, VersionTLS12), random: h.clientRandom, compression: []byte{0}}
	if h.quic == nil {
		h.hello.sessionID = random[randomSize:]
	}
	for _, s := range config.suites(nil) {
		if slices.ContainsFunc(h.versions, s.worksWith) {
			h.hello.suites = append(h.hello.suites, s.id)
		}
	}

	list := &h.hello.extensions
	if h.state.ServerName = indicatedName(config.ServerName); h.state.ServerName != "" {
		list.set(extServerName, serverNameExtension(h.state.ServerName))
	}
	if oldest < VersionTLS13 {
		list.set(extPointFormats, vector(1, []byte{0}))
		list.set(extRenegotiation, vector(1, h.finished[ofClient]))
		list.set(extExtendedMaster)
	}
	if len(config.NextProtos) > 0 {
		list.set(extALPN, vectors(2, 1, config.NextProtos))
	}
	list.set(extTimestamps)
	list.set(extStatusRequest, []byte{statusOCSP}, vector(2), vector(2))
	list.set(extVersions, words(1, h.versions))
	if newest >= VersionTLS12 {
		list.set(extSignatureSchemes, words(2, schemesFor(oldest)))
		list.set(extCertSchemes, words(2, schemesFor(VersionTLS12)))
	}
	if groups := config.groups(newest); groups != nil {
		list.set(extGroups, words(2, groups))
	}
	if newest < VersionTLS13 {
		return nil
	}
	return h.composeHello13()
}

// offerSession adds what resumption needs to the hello.
func (h *clientHandshake) offerSession() error {
	key := h.sessionKey()
	if key == "" || h.handshakes > 0 {
		return nil
	}
	if slices.Min(h.versions) < VersionTLS13 {
		h.hello.extensions.set(extSessionTicket)
	}
	if h.versions[0] == VersionTLS13 {
		h.hello.extensions.set(extPSKModes, vector(1, []byte{pskWithKeyExchange}))
	}
	cached, _ := h.config.ClientSessionCache.Get(key)
	ticket, session, _ := cached.ResumptionState()
	if len(ticket) == 0 || !slices.Contains(h.versions, session.version) || !slices.Contains(h.hello.suites, session.suite) {
		return nil
	}
	if !h.mayResume(session) {
		if h.config.now().Unix() > session.expires {
			h.storeSession(nil)
		}
		return nil
	}
	h.session = session
	if session.version < VersionTLS13 {
		h.hello.extensions.set(extSessionTicket, ticket)
		return nil
	}
	if h.quic == nil {
		return nil
	}
	if err := h.quic.announceSession(session); err != nil {
		return err
	}
	if session.EarlyData && slices.Contains(h.config.NextProtos, session.protocol) {
		h.hello.extensions.set(extEarlyData)
	}
	return nil
}

func (h *clientHandshake) sendHello() error {
	if h.session != nil && h.session.version == VersionTLS13 {
		h.bindSession()
	}
	if h.ech == nil || h.ech.rejected {
		h.send(h.hello.message())
		return nil
	}
	h.transcript.add(h.hello.message())
	outer, err := h.ech.wrap(h.hello)
	if err == nil {
		h.queueMessage(outer)
	}
	return err
}

// takeServerHello reads that message, agrees on its version and suite, and returns it for the transcript.
func (h *clientHandshake) takeServerHello() ([]byte, error) {
	m, err := h.take(msgServerHello)
	if err != nil {
		return nil, err
	}
	retried := h.reply != nil
	if h.reply, err = parseServerHello(m[messageHeaderSize:]); err != nil {
		return nil, err
	}
	version, r := h.reply.version, newReader(nil)
	r.extension(h.reply.extensions, extVersions, func(r *reader) { version = r.word() })
	if err := r.finish("supported_versions"); err != nil {
		return nil, err
	}
	if !slices.Contains(h.versions, version) || retried && version != h.version {
		return nil, fail(alertProtocolVersion, "server selected unsupported protocol version %x", version)
	}
	if h.reply.extensions.has(extVersions) != (version == VersionTLS13) || version == VersionTLS13 && h.reply.version != VersionTLS12 {
		return nil, fail(alertIllegalParameter, "server named its version in the wrong place")
	}
	h.setVersion(version)

	tail := string(h.reply.random[randomSize-8:])
	if version < h.versions[0] && h.versions[0] >= VersionTLS12 &&
		(tail == downgradeMark+"\x00" || tail == downgradeMark+"\x01" && h.versions[0] == VersionTLS13) {
		return nil, fail(alertIllegalParameter, "downgrade attempt detected, possibly due to a MitM attack or a broken middlebox")
	}
	s := suiteByID(h.reply.suite)
	if !slices.Contains(h.hello.suites, h.reply.suite) || !s.worksWith(version) || retried && s != h.suite {
		return nil, fail(alertIllegalParameter, "server chose an unconfigured cipher suite")
	}
	h.setSuite(s)
	h.serverRandom = h.reply.random
	return m, nil
}

// checkSolicited refuses an extension that does not answer one of ours, or does not belong in its message.
func (h *clientHandshake) checkSolicited(answers extensions, allowed ...uint16) error {
	for _, e := range answers {
		if !slices.Contains(allowed, e.kind) || !h.hello.extensions.has(e.kind) && e.kind != extCookie {
			return fail(alertUnsupportedExtension, "server sent extension %d, which was not asked for", e.kind)
		}
	}
	return nil
}

func (h *clientHandshake) takeProtocol(answers extensions) error {
	r, chosen := newReader(nil), ""
	r.extension(answers, extALPN, func(r *reader) {
		list := r.within(r.vector(2))
		chosen = string(list.filled(1))
		list.end()
	})
	switch err := r.finish("ALPN"); {
	case err != nil:
		return err
	case chosen != "" && !slices.Contains(h.config.NextProtos, chosen):
		return fail(alertIllegalParameter, "server selected unadvertised ALPN protocol")
	case chosen == "" && h.quic != nil && len(h.config.NextProtos) > 0:
		return fail(alertNoApplicationProtocol, "server did not select an ALPN protocol")
	}
	h.state.NegotiatedProtocol = chosen
	return nil
}

// answerRequest picks the chain for the server's CertificateRequest, and how it signs if it is not empty.
func (h *clientHandshake) answerRequest() (*Certificate, *scheme, error) {
	if h.echRejected() {
		return new(Certificate), nil, nil // this is not the server that was meant
	}
	cert, err := h.config.clientCertificate(h.request)
	if err != nil || len(cert.Certificate) == 0 {
		return cert, nil, err
	}
	s, err := pickScheme(cert, h.version, h.request.SignatureSchemes)
	return cert, s, withAlert(alertHandshakeFailure, err)
}
