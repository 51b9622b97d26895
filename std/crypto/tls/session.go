package tls

import (
	"container/list"
	"crypto"
	"crypto/cipher"
	"crypto/x509"
	"errors"
	"slices"
	"sync"
	"time"
)

// maxSessionAge is the limit of RFC 8446, section 4.6.1.
const maxSessionAge = 7 * 24 * time.Hour

// A SessionState is what it takes to resume a session.
type SessionState struct {
	// Extra is the application's, and is encoded with the rest. Layers that share it should append entries that they can recognise.
	Extra [][]byte

	// EarlyData says whether QUIC may send data with its first flight. Clear it to decline.
	EarlyData bool

	version, suite   uint16
	isClient         bool
	extendedMaster   bool
	group            CurveID
	created, expires int64 // in Unix seconds
	ageMask          uint32
	secret           []byte
	protocol         string
	ocsp             []byte
	timestamps       [][]byte
	peers            []*x509.Certificate
	chains           [][]*x509.Certificate

	ticket []byte // a client's; not encoded
}

// sessionFormat starts an encoded session, and changes with its layout.
const sessionFormat = 0x7401

func flag(on bool) []byte {
	if on {
		return []byte{1}
	}
	return []byte{0}
}

// Bytes encodes the session, with its secret. Only the same version of this package is sure to read it.
func (s *SessionState) Bytes() (encoded []byte, err error) {
	defer catchTooLong(&err)

	// Chains share most certificates, so each is stored once and named by its index.
	var pool [][]byte
	var lists []byte
	for _, chain := range append([][]*x509.Certificate{s.peers}, s.chains...) {
		var indexes []uint16
		for _, cert := range chain {
			i := slices.IndexFunc(pool, func(der []byte) bool { return string(der) == string(cert.Raw) })
			if i < 0 {
				i, pool = len(pool), append(pool, cert.Raw)
			}
			indexes = append(indexes, uint16(i))
		}
		lists = append(lists, words(2, indexes)...)
	}
	return join(
		number(2, sessionFormat), number(2, s.version), number(2, s.suite), flag(s.isClient), flag(s.extendedMaster), flag(s.EarlyData),
		number(2, s.group), number(8, s.created), number(8, s.expires), number(4, s.ageMask),
		vector(1, s.secret), vector(1, []byte(s.protocol)), vector(3, s.ocsp), vectors(3, 2, s.timestamps),
		vectors(3, 3, s.Extra), vectors(3, 3, pool), lists,
	), nil
}

// ParseSessionState undoes [SessionState.Bytes].
func ParseSessionState(data []byte) (*SessionState, error) {
	r := newReader(slices.Clone(data))
	r.require(r.word() == sessionFormat)
	s := &SessionState{
		version: r.word(), suite: r.word(), isClient: r.number(1) == 1, extendedMaster: r.number(1) == 1, EarlyData: r.number(1) == 1,
		group: CurveID(r.word()), created: int64(r.number(8)), expires: int64(r.number(8)), ageMask: uint32(r.number(4)),
		secret: r.filled(1), protocol: string(r.vector(1)), ocsp: append([]byte(nil), r.vector(3)...), timestamps: r.vectors(3, 2),
	}
	for extra := r.within(r.vector(3)); extra.more(); {
		s.Extra = append(s.Extra, extra.vector(3))
	}
	var pool []*x509.Certificate
	for _, der := range r.vectors(3, 3) {
		cert, err := x509.ParseCertificate(der)
		r.require(err == nil)
		pool = append(pool, cert)
	}
	readChain := func() (chain []*x509.Certificate) {
		for indexes := r.within(r.vector(2)); indexes.more(); {
			i := int(indexes.word())
			if r.require(i < len(pool)); i < len(pool) {
				chain = append(chain, pool[i])
			}
		}
		return chain
	}
	for s.peers = readChain(); r.more(); {
		chain := readChain()
		r.require(chain != nil && s.peers != nil)
		s.chains = append(s.chains, chain)
	}
	r.require(suiteByID(s.suite) != nil && suiteByID(s.suite).worksWith(s.version) && (s.peers != nil || !s.isClient))
	if r.finish("session") != nil {
		return nil, errors.New("tls: invalid session encoding")
	}
	return s, nil
}

// newSession describes c for resuming it.
func (c *Conn) newSession(secret []byte) *SessionState {
	now, state := c.config.now(), &c.state
	return &SessionState{
		version: c.version, suite: c.suite.id, isClient: c.isClient, group: state.CurveID,
		created: now.Unix(), expires: now.Add(maxSessionAge).Unix(), secret: secret, protocol: state.NegotiatedProtocol,
		ocsp: state.OCSPResponse, timestamps: state.SignedCertificateTimestamps, peers: state.PeerCertificates, chains: state.VerifiedChains,
	}
}

// resume gives c the peer that s remembers.
func (c *Conn) resume(s *SessionState) {
	state := &c.state
	state.DidResume, state.PeerCertificates, state.VerifiedChains, state.OCSPResponse = true, s.peers, s.chains, s.ocsp
	if state.SignedCertificateTimestamps == nil {
		state.SignedCertificateTimestamps = s.timestamps
	}
}

// mayResume reports whether s is current, and its peer would pass c's checks now.
func (c *Conn) mayResume(s *SessionState) bool {
	config, now := c.config, c.config.now()
	if s.isClient != c.isClient || now.Unix() > s.expires || suiteByID(s.suite) == nil || len(s.peers) > 0 && now.After(s.peers[0].NotAfter) {
		return false
	}
	switch {
	case c.isClient && config.InsecureSkipVerify:
		return true
	case c.isClient:
		return c.stillTrusts(s.chains) && s.peers[0].VerifyHostname(config.ServerName) == nil
	case len(s.peers) == 0:
		return !config.ClientAuth.requires()
	}
	return config.ClientAuth != NoClientCert && (config.ClientAuth < VerifyClientCertIfGiven || c.stillTrusts(s.chains))
}

// stillTrusts reports whether some chain is current and ends in one of today's roots. Its signatures were checked before.
func (c *Conn) stillTrusts(chains [][]*x509.Certificate) bool {
	options := c.trust()
	lapsed := func(cert *x509.Certificate) bool {
		return options.CurrentTime.Before(cert.NotBefore) || options.CurrentTime.After(cert.NotAfter)
	}
	return slices.ContainsFunc(chains, func(chain []*x509.Certificate) bool {
		if slices.ContainsFunc(chain, lapsed) {
			return false
		}
		_, err := chain[len(chain)-1].Verify(options)
		return err == nil
	})
}

// A ClientSessionState is a session with the ticket that names it to the server.
type ClientSessionState struct {
	session *SessionState
}

// NewResumptionState undoes [ClientSessionState.ResumptionState].
func NewResumptionState(ticket []byte, state *SessionState) (*ClientSessionState, error) {
	state.ticket = ticket
	return &ClientSessionState{state}, nil
}

// ResumptionState returns the parts, for a cache that stores them elsewhere.
func (cs *ClientSessionState) ResumptionState() (ticket []byte, state *SessionState, err error) {
	if cs == nil || cs.session == nil {
		return nil, nil, nil
	}
	return cs.session.ticket, cs.session, nil
}

// A ClientSessionCache keeps a client's sessions. Several goroutines use it at once.
type ClientSessionCache interface {
	// Get returns the session for a server.
	Get(sessionKey string) (session *ClientSessionState, ok bool)

	// Put stores a session for a server, or removes it if cs is nil.
	Put(sessionKey string, cs *ClientSessionState)
}

type recentSessions struct {
	lock     sync.Mutex
	capacity int
	order    list.List // of cachedSession, the latest used first
	byKey    map[string]*list.Element
}

type cachedSession struct {
	key   string
	state *ClientSessionState
}

// NewLRUClientSessionCache returns a cache that keeps the latest used sessions: 64, if capacity is not positive.
func NewLRUClientSessionCache(capacity int) ClientSessionCache {
	if capacity < 1 {
		capacity = 64
	}
	return &recentSessions{capacity: capacity, byKey: map[string]*list.Element{}}
}

func (r *recentSessions) Get(key string) (*ClientSessionState, bool) {
	r.lock.Lock()
	defer r.lock.Unlock()
	element, ok := r.byKey[key]
	if !ok {
		return nil, false
	}
	r.order.MoveToFront(element)
	return element.Value.(cachedSession).state, true
}

func (r *recentSessions) Put(key string, state *ClientSessionState) {
	r.lock.Lock()
	defer r.lock.Unlock()
	if r.remove(r.byKey[key]); state == nil {
		return
	}
	if r.order.Len() == r.capacity {
		r.remove(r.order.Back())
	}
	r.byKey[key] = r.order.PushFront(cachedSession{key, state})
}

func (r *recentSessions) remove(element *list.Element) {
	if element != nil {
		delete(r.byKey, r.order.Remove(element).(cachedSession).key)
	}
}

// sessionKey names the server in a client's cache. It is empty if there is no cache to use.
func (c *Conn) sessionKey() string {
	switch config := c.config; {
	case config.SessionTicketsDisabled || config.ClientSessionCache == nil:
		return ""
	case config.ServerName != "" || c.transport == nil:
		return config.ServerName
	}
	return c.transport.RemoteAddr().String()
}

// storeSession puts s in a client's cache, or for nil removes what is there.
func (c *Conn) storeSession(s *SessionState) {
	if key := c.sessionKey(); key != "" && s == nil {
		c.config.ClientSessionCache.Put(key, nil)
	} else if key != "" {
		c.config.ClientSessionCache.Put(key, &ClientSessionState{s})
	}
}

type ticketKey struct {
	secret [32]byte
	made   time.Time
}

// ticketKeysLock serves all configurations, so that a Config has no lock and Clone can copy it whole.
var ticketKeysLock sync.RWMutex

// SetSessionTicketKeys replaces the keys that change daily. The first key encrypts new tickets, and all decrypt.
// Servers that share keys resume each other's sessions. It may be called while c is in use, and panics if keys is empty.
func (c *Config) SetSessionTicketKeys(keys [][32]byte) {
	if len(keys) == 0 {
		panic("tls: keys must have at least one key")
	}
	given := make([]ticketKey, len(keys))
	for i, key := range keys {
		given[i].secret = key
	}
	ticketKeysLock.Lock()
	defer ticketKeysLock.Unlock()
	c.givenTicketKeys = given
}

// storedTicketKeys returns the keys that the user chose, if any, and the automatic ones.
func (c *Config) storedTicketKeys() (given, daily []ticketKey) {
	ticketKeysLock.RLock()
	defer ticketKeysLock.RUnlock()
	if c.givenTicketKeys == nil && c.SessionTicketKey != [32]byte{} {
		return []ticketKey{{secret: c.SessionTicketKey}}, nil
	}
	return c.givenTicketKeys, c.dailyTicketKeys
}

func (c *Config) ticketKeys() ([]ticketKey, error) {
	given, daily := c.storedTicketKeys()
	if given != nil {
		return given, nil
	}
	now := c.now()
	isFresh := func(keys []ticketKey) bool { return len(keys) > 0 && now.Sub(keys[0].made) < 24*time.Hour }
	if isFresh(daily) {
		return daily, nil
	}
	secret, err := c.randomBytes(32)
	if err != nil {
		return nil, err
	}
	ticketKeysLock.Lock()
	defer ticketKeysLock.Unlock()
	if !isFresh(c.dailyTicketKeys) {
		keys := append([]ticketKey{{[32]byte(secret), now}}, c.dailyTicketKeys...)
		c.dailyTicketKeys = slices.DeleteFunc(keys, func(k ticketKey) bool { return now.Sub(k.made) >= maxSessionAge })
	}
	return c.dailyTicketKeys, nil
}

// A ticket is a random salt, and the session under AES-GCM with a key made from that.
// No key is used twice, so the nonce is zero and there is no limit on the number of tickets.
const ticketSaltSize = 24

func (k ticketKey) cipherFor(salt []byte) cipher.AEAD {
	return aes256GCM.newAEAD(authenticate(crypto.SHA256, k.secret[:], []byte("session ticket"), salt))
}

// EncryptTicket is what a nil WrapSession stands for.
func (c *Config) EncryptTicket(cs ConnectionState, ss *SessionState) ([]byte, error) {
	keys, err := c.ticketKeys()
	if err != nil {
		return nil, err
	}
	salt, err := c.randomBytes(ticketSaltSize)
	if err != nil {
		return nil, err
	}
	encoded, err := ss.Bytes()
	if err != nil {
		return nil, err
	}
	return keys[0].cipherFor(salt).Seal(salt, make([]byte, nonceSize), encoded, nil), nil
}

// DecryptTicket is what a nil UnwrapSession stands for. It returns nil and no error for a ticket that is not c's.
func (c *Config) DecryptTicket(identity []byte, cs ConnectionState) (*SessionState, error) {
	keys, err := c.ticketKeys()
	if err != nil || len(identity) < ticketSaltSize {
		return nil, err
	}
	for _, key := range keys {
		encoded, err := key.cipherFor(identity[:ticketSaltSize]).Open(nil, make([]byte, nonceSize), identity[ticketSaltSize:], nil)
		if err == nil {
			session, _ := ParseSessionState(encoded)
			return session, nil
		}
	}
	return nil, nil
}

// wrapSession returns a server's ticket for s, or nil if that would not fit in a hello.
func (c *Conn) wrapSession(s *SessionState) ([]byte, error) {
	const maxTicket = 48 << 10
	wrap := c.config.WrapSession
	if wrap == nil {
		wrap = c.ticketConfig.EncryptTicket
	}
	ticket, err := wrap(c.snapshot(), s)
	if err != nil || len(ticket) > maxTicket {
		return nil, withAlert(alertInternalError, err)
	}
	return ticket, nil
}

// unwrapSession returns the session of a ticket if it may be resumed now, or else nil.
func (c *Conn) unwrapSession(ticket []byte) (*SessionState, error) {
	unwrap := c.config.UnwrapSession
	if unwrap == nil {
		unwrap = c.ticketConfig.DecryptTicket
	}
	s, err := unwrap(ticket, c.snapshot())
	if err != nil || s == nil || s.version != c.version || !c.mayResume(s) {
		return nil, withAlert(alertInternalError, err)
	}
	return s, nil
}
