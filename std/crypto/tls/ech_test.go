package tls

import (
	"bytes"
	"crypto/ecdh"
	"crypto/rand"
	"errors"
	"testing"
)

const publicName = "public.test"

func newECHKey(id byte) EncryptedClientHelloKey {
	const x25519KEM, hkdfSHA256, aes128 = 0x20, 1, 1
	key := must(ecdh.X25519().GenerateKey(rand.Reader))
	contents := join([]byte{id}, number(2, x25519KEM), vector(2, key.PublicKey().Bytes()),
		words(2, []uint16{hkdfSHA256, aes128}), []byte{32}, vector(1, []byte(publicName)), vector(2))
	return EncryptedClientHelloKey{join(number(2, extECH), vector(2, contents)), key.Bytes(), true}
}

func TestEncryptedHello(t *testing.T) {
	for _, group := range []CurveID{X25519, CurveP256} { // the second needs another hello
		client, server := configs(VersionTLS13)
		key := newECHKey(1)
		client.CurvePreferences, server.CurvePreferences = []CurveID{X25519, CurveP256}, []CurveID{group}
		client.ClientSessionCache = NewLRUClientSessionCache(1)
		server.Certificates = append(server.Certificates, root().issue(newECDSAKey(), publicName))
		server.EncryptedClientHelloKeys = []EncryptedClientHelloKey{key}

		client.EncryptedClientHelloConfigList = vector(2, newECHKey(1).Config)
		rejection, ok := errors.AsType[*ECHRejectionError](attempt(t, client, server).clientErr)
		if !ok {
			t.Fatal("an outdated key was not rejected")
		}
		client.EncryptedClientHelloConfigList = rejection.RetryConfigList
		for _, resumed := range []bool{false, true} {
			if o := succeed(t, client, server); !o.client.ECHAccepted || !o.server.ECHAccepted || o.server.ServerName != serverName || o.client.DidResume != resumed {
				t.Errorf("%v: accepted %v for %q, resumed %v", group, o.client.ECHAccepted, o.server.ServerName, o.client.DidResume)
			}
		}

		wire := new(bytes.Buffer)
		Client(memory{nil, new(bytes.Buffer), wire}, client).Handshake()
		if bytes.Contains(wire.Bytes(), []byte(serverName)) || !bytes.Contains(wire.Bytes(), []byte(publicName)) {
			t.Error("the hello shows the wrong name")
		}
	}
}
