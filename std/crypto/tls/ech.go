package tls

import (
	"crypto/hpke"
	"crypto/subtle"
	"errors"
	"slices"
	"strings"
)

// This file has Encrypted Client Hello (RFC 9849). The real hello travels inside one that names only a public server.

const (
	echOuter, echInner  = 0, 1
	echConfirmationSize = 8
	echInfo             = "tls ech\x00"
)

// An EncryptedClientHelloKey is a key with which a server decrypts hellos.
type EncryptedClientHelloKey struct {
	Config      []byte // the encoded ECHConfig, exactly as clients get it
	PrivateKey  []byte // as HPKE serialises it for the config's KEM (RFC 9180)
	SendAsRetry bool   // offer Config to a client whose hello could not be decrypted
}

// An ECHRejectionError means that the server, which has proved its public name, did not take the encrypted hello.
type ECHRejectionError struct {
	RetryConfigList []byte // to use instead; if empty, the server has turned ECH off
}

// Error returns "tls: server rejected ECH".
func (e *ECHRejectionError) Error() string { return "tls: server rejected ECH" }

type echSuite struct{ kdf, aead uint16 }

func (s echSuite) algorithms() (kdf hpke.KDF, aead hpke.AEAD, ok bool) {
	const exportOnly = 0xffff
	kdf, kdfErr := hpke.NewKDF(s.kdf)
	aead, aeadErr := hpke.NewAEAD(s.aead)
	return kdf, aead, kdfErr == nil && aeadErr == nil && s.aead != exportOnly
}

type echConfig struct {
	encoded       []byte
	id            byte
	kem           hpke.KEM
	publicKey     []byte
	suites        []echSuite
	maxNameLength int
	publicName    string
}

// readECHConfig returns nil for a config that we cannot use.
func readECHConfig(list *reader) *echConfig {
	start := list.rest
	version, r := list.word(), list.within(list.vector(2))
	if version != extECH {
		return nil
	}
	c := &echConfig{encoded: start[:len(start)-len(list.rest)], id: byte(r.number(1))}
	kem, err := hpke.NewKEM(r.word())
	c.kem, c.publicKey = kem, r.filled(2)
	for suites := r.within(r.filled(2)); suites.more(); {
		c.suites = append(c.suites, echSuite{suites.word(), suites.word()})
	}
	c.maxNameLength, c.publicName = int(r.number(1)), string(r.filled(1))
	mandatory := slices.ContainsFunc(r.extensions(), func(e extension) bool { return e.kind&0x8000 != 0 })
	if r.end(); err != nil || mandatory || *r.failed || indicatedName(c.publicName) != c.publicName || !strings.Contains(c.publicName, ".") {
		return nil
	}
	return c
}

// echConfirmation is how a server shows that its reply answers the inner hello, with which the transcript ends.
func (h *handshake) echConfirmation(reply *serverHello) []byte {
	blank, label := *reply, "ech accept confirmation"
	if reply.isRetry() {
		blank.extensions, label = slices.Clone(reply.extensions), "hrr "+label
		blank.extensions.set(extECH, make([]byte, echConfirmationSize))
	} else {
		blank.random = join(reply.random[:randomSize-echConfirmationSize], make([]byte, echConfirmationSize))
	}
	return h.suite.expand(h.suite.extract(nil, h.clientRandom), label, h.transcript.sumWith(h.suite.hash, blank.message()), echConfirmationSize)
}

// An echSender is the client's state.
type echSender struct {
	config       *echConfig
	suite        echSuite
	sender       *hpke.Sender
	encapsulated []byte // for the first hello only
	outer        *clientHello
	transcript   transcript // as a server that rejects sees it
	rejected     bool
	retryConfigs []byte
}

func newECHSender(config *Config) (*echSender, error) {
	r := newReader(config.EncryptedClientHelloConfigList)
	var configs []*echConfig
	for list := r.within(r.vector(2)); list.more(); {
		if c := readECHConfig(list); c != nil {
			configs = append(configs, c)
		}
	}
	if r.finish("") != nil {
		return nil, errors.New("tls: malformed ECHConfigList")
	}
	random, err := config.randomBytes(randomSize)
	if err != nil {
		return nil, err
	}
	for _, c := range configs {
		key, err := c.kem.NewPublicKey(c.publicKey)
		for _, s := range c.suites {
			if kdf, aead, ok := s.algorithms(); ok && err == nil {
				e := &echSender{config: c, suite: s, outer: &clientHello{random: random}}
				e.encapsulated, e.sender, err = hpke.NewSender(key, kdf, aead, join([]byte(echInfo), c.encoded))
				return e, err
			}
		}
	}
	return nil, errors.New("tls: EncryptedClientHelloConfigList contains no valid configs")
}

// pack encodes the inner hello. It refers to the outer one for its large parts, and is padded to hide the name's length.
func (e *echSender) pack(inner *clientHello) []byte {
	packed := *inner
	packed.sessionID, packed.extensions = nil, inner.extensions.without(extKeyShare)
	packed.extensions[inner.extensions.index(extGroups)] = extension{extECHOuter, words(1, []uint16{extGroups, extKeyShare})}
	body := packed.body()
	length := len(body) + max(len(serverNameExtension(""))+e.config.maxNameLength-len(inner.extensions.get(extServerName)), 0)
	if !inner.extensions.has(extServerName) {
		length += 4
	}
	return append(body, make([]byte, (length+31)&^31-len(body))...)
}

// wrap returns the outer hello's message.
func (e *echSender) wrap(inner *clientHello) ([]byte, error) {
	outer := *inner
	outer.random, outer.extensions = e.outer.random, inner.extensions.without(extPreSharedKey, extEarlyData)
	outer.extensions.set(extServerName, serverNameExtension(e.config.publicName))
	packed := e.pack(inner)
	head := join([]byte{echOuter}, number(2, e.suite.kdf), number(2, e.suite.aead), []byte{e.config.id}, vector(2, e.encapsulated))
	outer.extensions.set(extECH, head, vector(2, make([]byte, len(packed)+tagSize)))
	sealed, err := e.sender.Seal(outer.body(), packed)
	outer.extensions.set(extECH, head, vector(2, sealed))
	e.outer, e.encapsulated = &outer, nil
	m := outer.message()
	e.transcript.add(m)
	return m, withAlert(alertInternalError, err)
}

func (h *clientHandshake) echRejected() bool { return h.ech != nil && h.ech.rejected }

// settleECH finds out which hello the server has answered. If the outer one, the handshake goes on with that.
func (h *clientHandshake) settleECH() error {
	if h.ech == nil || h.ech.rejected {
		return nil
	}
	signal := h.reply.random[randomSize-echConfirmationSize:]
	if h.reply.isRetry() {
		signal = h.reply.extensions.get(extECH)
	}
	if subtle.ConstantTimeCompare(signal, h.echConfirmation(h.reply)) == 1 {
		h.state.ECHAccepted = true
		return nil
	}
	if h.state.ECHAccepted {
		return fail(alertIllegalParameter, "server accepted the first encrypted hello but not the second")
	}
	if h.hello.extensions.has(extEarlyData) {
		h.quic.emit(QUICEvent{Kind: QUICRejectedEarlyData})
	}
	h.ech.rejected, h.session, h.hello, h.transcript = true, nil, h.ech.outer, h.ech.transcript
	h.clientRandom, h.state.ServerName = h.hello.random, h.ech.config.publicName
	return nil
}

// An echReceiver is the server's state.
type echReceiver struct {
	recipient    *hpke.Recipient
	suite        echSuite
	configID     byte
	retryConfigs []byte // if a hello could not be decrypted
}

// openECH replaces the offer by the one inside it, if there is one that we can decrypt.
func (h *serverHandshake) openECH() (err error) {
	second := h.state.HelloRetryRequest
	switch has := h.offer.extensions.has(extECH); {
	case second && h.state.ECHAccepted && !has:
		return fail(alertMissingExtension, "second client hello is not encrypted")
	case second && !h.state.ECHAccepted, !has:
		return nil
	}
	r := newReader(h.offer.extensions.get(extECH))
	switch kind := r.number(1); {
	case kind == echInner && h.config.EncryptedClientHelloKeys == nil && h.config.GetEncryptedClientHelloKeys == nil:
		h.state.ECHAccepted = true // a server in front of us has decrypted it
		return r.finish("encrypted_client_hello")
	case kind != echOuter:
		return fail(alertIllegalParameter, "client sent invalid encrypted_client_hello extension")
	}
	s, id, encapsulated, sealed := echSuite{r.word(), r.word()}, byte(r.number(1)), r.vector(2), r.filled(2)
	if err := r.finish("encrypted_client_hello"); err != nil {
		return err
	}
	blank := *h.offer.clientHello
	blank.extensions = slices.Clone(blank.extensions)
	data := blank.extensions.get(extECH)
	blank.extensions.set(extECH, data[:len(data)-len(sealed)], make([]byte, len(sealed)))

	var packed []byte
	if !second {
		h.ech.suite, h.ech.configID = s, id
		if packed, err = h.tryECHKeys(encapsulated, blank.body(), sealed); packed == nil {
			return err
		}
	} else if h.ech.recipient == nil || s != h.ech.suite || id != h.ech.configID || len(encapsulated) > 0 {
		return fail(alertIllegalParameter, "second client hello is encrypted differently")
	} else if packed, err = h.ech.recipient.Open(blank.body(), sealed); err != nil {
		return fail(alertDecryptError, "failed to decrypt second client hello")
	}
	return h.unpackInner(packed)
}

func (h *serverHandshake) tryECHKeys(encapsulated, outer, sealed []byte) (packed []byte, err error) {
	keys := h.config.EncryptedClientHelloKeys
	if get := h.config.GetEncryptedClientHelloKeys; get != nil {
		if keys, err = get(h.info()); err != nil {
			return nil, withAlert(alertInternalError, err)
		}
	}
	kdf, aead, known := h.ech.suite.algorithms()
	var retryConfigs []byte
	for _, key := range keys {
		if key.SendAsRetry {
			retryConfigs = append(retryConfigs, key.Config...)
		}
		r := newReader(key.Config)
		config := readECHConfig(r)
		if r.finish("") != nil {
			return nil, fail(alertInternalError, "invalid EncryptedClientHelloKeys Config")
		}
		if config == nil || !known || config.id != h.ech.configID || !slices.Contains(config.suites, h.ech.suite) {
			continue
		}
		private, err := config.kem.NewPrivateKey(key.PrivateKey)
		if err != nil {
			return nil, fail(alertInternalError, "invalid EncryptedClientHelloKeys PrivateKey: %w", err)
		}
		if recipient, err := hpke.NewRecipient(encapsulated, private, kdf, aead, join([]byte(echInfo), key.Config)); err == nil {
			if packed, err := recipient.Open(outer, sealed); err == nil {
				h.ech.recipient = recipient
				return append([]byte{}, packed...), nil
			}
		}
	}
	h.ech.retryConfigs = retryConfigs
	return nil, nil
}

// unpackInner undoes echSender.pack, and makes the result the offer.
func (h *serverHandshake) unpackInner(packed []byte) (err error) {
	r := newReader(packed)
	inner := readClientHello(r)
	r.require(len(inner.sessionID) == 0 && strings.Trim(string(r.bytes(len(r.rest))), "\x00") == "")
	inner.sessionID = h.offer.sessionID

	// References must follow the outer hello's order, so none can be repeated to inflate the result.
	var borrowed extensions
	rest := h.offer.extensions
	r.extension(inner.extensions, extECHOuter, func(r *reader) {
		for _, kind := range readWords[uint16](r, 1) {
			i := rest.index(kind)
			if r.require(i >= 0 && kind != extECH); i >= 0 {
				borrowed, rest = append(borrowed, rest[i]), rest[i+1:]
			}
		}
	})
	if i := inner.extensions.index(extECHOuter); i >= 0 {
		inner.extensions = slices.Replace(inner.extensions, i, i+1, borrowed...)
	}
	if r.finish("") != nil || string(inner.extensions.get(extECH)) != string(rune(echInner)) {
		return fail(alertIllegalParameter, "client sent invalid encrypted_client_hello extension")
	}
	h.hello, h.state.ECHAccepted = inner.message(), true
	if h.offer, err = parseOffer(h.hello[messageHeaderSize:]); err != nil {
		return err
	}
	if slices.ContainsFunc(h.offer.info.SupportedVersions, func(v uint16) bool { return v>>8 == 3 && v < VersionTLS13 }) {
		return fail(alertIllegalParameter, "client's encrypted hello offers versions before TLS 1.3")
	}
	return nil
}
