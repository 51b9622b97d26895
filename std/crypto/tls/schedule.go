package tls

import (
	"crypto"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"crypto/subtle"
	"errors"
	"hash"
)

func hashFunction(h crypto.Hash) func() hash.Hash {
	switch h {
	case crypto.MD5:
		return md5.New
	case crypto.SHA1:
		return sha1.New
	case crypto.SHA384:
		return sha512.New384
	case crypto.SHA512:
		return sha512.New
	}
	return sha256.New
}

func digest(h crypto.Hash, data []byte) []byte {
	if h == crypto.MD5SHA1 {
		return append(digest(crypto.MD5, data), digest(crypto.SHA1, data)...)
	}
	state := hashFunction(h)()
	state.Write(data)
	return state.Sum(nil)
}

func authenticate(h crypto.Hash, key []byte, parts ...[]byte) []byte {
	mac := hmac.New(hashFunction(h), key)
	for _, part := range parts {
		mac.Write(part)
	}
	return mac.Sum(nil)
}

// A transcript is the messages of a handshake so far. It keeps them whole, because the
// hash is agreed late and TLS 1.2 signs them with yet another, and hashes each only once.
type transcript struct {
	text   []byte
	kind   crypto.Hash
	state  hash.Hash
	hashed int
}

func (t *transcript) add(m []byte) { t.text = append(t.text, m...) }

func (t *transcript) sum(h crypto.Hash) []byte {
	if h == crypto.MD5SHA1 {
		return digest(h, t.text)
	}
	if t.kind != h {
		t.kind, t.state, t.hashed = h, hashFunction(h)(), 0
	}
	t.state.Write(t.text[t.hashed:])
	t.hashed = len(t.text)
	return t.state.Sum(nil)
}

// sumWith returns what sum would after more was added.
func (t *transcript) sumWith(h crypto.Hash, more []byte) []byte { return digest(h, join(t.text, more)) }

// condense replaces the first hello by its hash, when a second is asked for (RFC 8446, section 4.4.1).
func (t *transcript) condense(h crypto.Hash) {
	*t = transcript{text: message(msgMessageHash, t.sum(h))}
}

// The key schedule of TLS 1.3 (RFC 8446, section 7).

// extract is HKDF-Extract, with zeros for what is nil.
func (s *suite) extract(salt, input []byte) []byte {
	if input == nil {
		input = make([]byte, s.hash.Size())
	}
	return authenticate(s.hash, salt, input)
}

// expand is HKDF-Expand-Label.
func (s *suite) expand(secret []byte, label string, context []byte, length int) []byte {
	info := join(number(2, length), vector(1, []byte("tls13 "+label)), vector(1, context))
	return must(hkdf.Expand(hashFunction(s.hash), secret, string(info), length))
}

// derive is Derive-Secret, given the hash of the messages.
func (s *suite) derive(secret []byte, label string, sum []byte) []byte {
	return s.expand(secret, label, sum, s.hash.Size())
}

// nextStage goes from the early secret to that of the handshake, and from there to the master secret.
func (s *suite) nextStage(secret, input []byte) []byte {
	return s.extract(s.derive(secret, "derived", digest(s.hash, nil)), input)
}

func (s *suite) nextSecret(traffic []byte) []byte { return s.derive(traffic, "traffic upd", nil) }

func (s *suite) finishedMAC(traffic, sum []byte) []byte {
	return authenticate(s.hash, s.derive(traffic, "finished", nil), sum)
}

// binder proves that the sender of a hello, of which sum is the hash up to its binders, has a session's secret.
func (s *suite) binder(psk, sum []byte) []byte {
	return s.finishedMAC(s.derive(s.extract(nil, psk), "res binder", digest(s.hash, nil)), sum)
}

func (s *suite) exporter(secret []byte) func(string, []byte, int) ([]byte, error) {
	return func(label string, context []byte, length int) ([]byte, error) {
		if len("tls13 "+label) > 255 || length > 255*s.hash.Size() {
			return nil, errors.New("tls: ExportKeyingMaterial label or length is too large")
		}
		return s.expand(s.derive(secret, label, digest(s.hash, nil)), "exporter", digest(s.hash, context), length), nil
	}
}

func (d *direction) useSecret(s *suite, secret []byte) {
	p := &protection13{aeadProtection{aead: s.newAEAD(s.expand(secret, "key", nil, s.keySize))}}
	copy(p.iv[:], s.expand(secret, "iv", nil, nonceSize))
	d.protect(p)
	d.secret = secret
}

// prf is the pseudorandom function of the versions before TLS 1.3. That of 1.0 and 1.1 is named by MD5SHA1.
func prf(h crypto.Hash, secret []byte, label string, seed []byte, length int) []byte {
	if h == crypto.MD5SHA1 {
		out := prf(crypto.MD5, secret[:(len(secret)+1)/2], label, seed, length)
		subtle.XORBytes(out, out, prf(crypto.SHA1, secret[len(secret)/2:], label, seed, length))
		return out
	}
	var out []byte
	seed = join([]byte(label), seed)
	for link := seed; len(out) < length; {
		link = authenticate(h, secret, link)
		out = append(out, authenticate(h, secret, link, seed)...)
	}
	return out[:length]
}
