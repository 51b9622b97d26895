package tls

import (
	"crypto"
	"errors"
	"internal/godebug"
	"slices"
)

// This file has the steps of TLS 1.0 to 1.2 that both sides take.

const masterSecretSize = 48

func (h *handshake) prfHash() crypto.Hash {
	if h.version < VersionTLS12 {
		return crypto.MD5SHA1
	}
	return h.suite.hash
}

// deriveMaster follows the ClientKeyExchange.
func (h *handshake) deriveMaster(premaster []byte) error {
	label, seed := "master secret", join(h.clientRandom, h.serverRandom)
	if h.extendedMaster {
		label, seed = "extended master secret", h.transcript.sum(h.prfHash())
	}
	return h.useMaster(prf(h.prfHash(), premaster, label, seed, masterSecretSize))
}

// useMaster makes the ciphers of both directions.
func (h *handshake) useMaster(master []byte) error {
	h.secret = master
	macSize, keySize, ivSize := h.suite.sizes()
	block := newReader(prf(h.prfHash(), master, "key expansion", join(h.serverRandom, h.clientRandom), 2*(macSize+keySize+ivSize)))
	pair := func(size int) [2][]byte { return [2][]byte{block.bytes(size), block.bytes(size)} }
	macKeys, keys, ivs := pair(macSize), pair(keySize), pair(ivSize)
	for side := range h.ciphers {
		h.ciphers[side] = h.suite.newProtection(h.version, macKeys[side], keys[side], ivs[side], side == h.own())
	}
	h.state.export = h.exporter12()
	return h.config.logSecret("CLIENT_RANDOM", h.clientRandom, master)
}

func (h *handshake) exporter12() func(string, []byte, int) ([]byte, error) {
	hash, master, randoms := h.prfHash(), h.secret, join(h.clientRandom, h.serverRandom)
	renegotiates, extended := h.config.Renegotiation != RenegotiateNever, h.extendedMaster
	return func(label string, context []byte, length int) ([]byte, error) {
		switch {
		case renegotiates:
			return nil, errors.New("crypto/tls: ExportKeyingMaterial is unavailable when renegotiation is enabled")
		case !extended && godebug.Value("tlsunsafeekm") != "1":
			return nil, errors.New("crypto/tls: ExportKeyingMaterial needs TLS 1.3 or the extended master secret; override with GODEBUG=tlsunsafeekm=1")
		case slices.Contains([]string{"client finished", "server finished", "master secret", "key expansion"}, label):
			return nil, errors.New("crypto/tls: reserved ExportKeyingMaterial label: " + label)
		case len(context) > 0xffff:
			return nil, errors.New("crypto/tls: ExportKeyingMaterial context too long")
		case context == nil:
			return prf(hash, master, label, randoms, length), nil
		}
		return prf(hash, master, label, join(randoms, vector(2, context)), length), nil
	}
}

// finished12 computes a side's Finished, and keeps it for channel binding and renegotiation.
func (h *handshake) finished12(side int) []byte {
	const size = 12
	mac := prf(h.prfHash(), h.secret, sideNames[side]+" finished", h.transcript.sum(h.prfHash()), size)
	h.finished[side] = mac
	if resumed := h.state.DidResume; resumed && side == ofServer && h.extendedMaster || !resumed && side == ofClient {
		h.state.TLSUnique = mac
	}
	return mac
}

func (h *handshake) sendFinished12() error {
	h.sendChangeCipher()
	h.send(message(msgFinished, h.finished12(h.own())))
	return nil
}

func (h *handshake) receiveFinished12() error {
	for changesCipher := false; !changesCipher; {
		if len(h.in.messages) > 0 {
			return plainAlert(alertUnexpectedMessage)
		}
		var err error
		if changesCipher, err = h.await(); err != nil {
			return err
		}
	}
	h.in.protect(h.ciphers[h.peer()])
	return h.receiveFinished(h.finished12(h.peer()))
}

func (h *handshake) receiveChain12() ([][]byte, error) {
	r, err := h.receive(msgCertificate)
	if err != nil {
		return nil, err
	}
	chain := r.vectors(3, 3)
	return chain, r.finish("Certificate")
}

// The kinds of certificate that a CertificateRequest may ask for.
const certificateRSA, certificateECDSA = 1, 64
