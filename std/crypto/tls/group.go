package tls

import (
	"crypto"
	"crypto/ecdh"
	"crypto/mlkem"
	"crypto/rand"
	"fmt"
	"internal/godebug"
	"slices"
)

// A CurveID names a way to agree on a key: an elliptic curve, or a post-quantum hybrid with one.
type CurveID uint16

// The key exchanges.
const (
	CurveP256          CurveID = 23
	CurveP384          CurveID = 24
	CurveP521          CurveID = 25
	X25519             CurveID = 29
	SecP256r1MLKEM768  CurveID = 4587
	X25519MLKEM768     CurveID = 4588
	SecP384r1MLKEM1024 CurveID = 4589
)

type group struct {
	id        CurveID
	name      string
	classical CurveID // the curve of a hybrid, or id again
	curve     func() ecdh.Curve
	pointSize int
}

// allGroups has the best first.
var allGroups = [...]group{
	{X25519MLKEM768, "X25519MLKEM768", X25519, ecdh.X25519, 32},
	{SecP256r1MLKEM768, "SecP256r1MLKEM768", CurveP256, ecdh.P256, 65},
	{SecP384r1MLKEM1024, "SecP384r1MLKEM1024", CurveP384, ecdh.P384, 97},
	{X25519, "X25519", X25519, ecdh.X25519, 32},
	{CurveP256, "CurveP256", CurveP256, ecdh.P256, 65},
	{CurveP384, "CurveP384", CurveP384, ecdh.P384, 97},
	{CurveP521, "CurveP521", CurveP521, ecdh.P521, 133},
}

func (i CurveID) group() *group {
	for at := range allGroups {
		if allGroups[at].id == i {
			return &allGroups[at]
		}
	}
	return nil
}

// String returns the constant's name.
func (i CurveID) String() string {
	if g := i.group(); g != nil {
		return g.name
	}
	return fmt.Sprintf("CurveID(%d)", uint16(i))
}

func (g *group) isHybrid() bool { return g.id != g.classical }

// groups returns those allowed up to a version, the best first.
func (c *Config) groups(version uint16) (allowed []CurveID) {
	for _, g := range allGroups {
		ok := slices.Contains(c.CurvePreferences, g.id)
		if len(c.CurvePreferences) == 0 {
			ok = !g.isHybrid() || godebug.Value("tlsmlkem") != "0" && (g.classical == X25519 || godebug.Value("tlssecpmlkem") != "0")
		}
		if ok && (version == VersionTLS13 || !g.isHybrid()) {
			allowed = append(allowed, g.id)
		}
	}
	return allowed
}

// combine joins the two halves of a share or a secret. Only beside X25519 does ML-KEM come first.
func (g *group) combine(classical, quantum []byte) []byte {
	if g.classical == X25519 {
		return join(quantum, classical)
	}
	return join(classical, quantum)
}

func (g *group) split(share []byte) (classical, quantum []byte) {
	if !g.isHybrid() || len(share) < g.pointSize {
		return share, nil
	}
	if g.classical == X25519 {
		return share[len(share)-g.pointSize:], share[:len(share)-g.pointSize]
	}
	return share[:g.pointSize], share[g.pointSize:]
}

// An ephemeral is the private key of the side that sends its share first.
type ephemeral struct {
	*group
	point   *ecdh.PrivateKey
	lattice crypto.Decapsulator // of a hybrid
}

func (g *group) generate() (e *ephemeral, err error) {
	e = &ephemeral{group: g}
	switch e.point, err = g.curve().GenerateKey(rand.Reader); {
	case err != nil:
	case g.id == SecP384r1MLKEM1024:
		e.lattice, err = mlkem.GenerateKey1024()
	case g.isHybrid():
		e.lattice, err = mlkem.GenerateKey768()
	}
	return e, withAlert(alertInternalError, err)
}

func (e *ephemeral) share() []byte {
	if e.lattice == nil {
		return e.point.PublicKey().Bytes()
	}
	return e.combine(e.point.PublicKey().Bytes(), e.lattice.Encapsulator().Bytes())
}

func badShare() error { return fail(alertIllegalParameter, "invalid key share") }

// agree returns the secret, given the answer to e's share.
func (e *ephemeral) agree(answer []byte) (secret []byte, err error) {
	classical, ciphertext := e.split(answer)
	peer, err := e.curve().NewPublicKey(classical)
	if err == nil {
		secret, err = e.point.ECDH(peer)
	}
	var quantum []byte
	if err == nil && e.lattice != nil {
		quantum, err = e.lattice.Decapsulate(ciphertext)
	}
	if err != nil {
		return nil, badShare()
	}
	return e.combine(secret, quantum), nil
}

// respond returns the answer to a share, and the secret.
func (g *group) respond(share []byte) (answer, secret []byte, err error) {
	classical, latticeKey := g.split(share)
	own, err := g.classical.group().generate()
	if err == nil {
		secret, err = own.agree(classical)
	}
	if err != nil {
		return nil, nil, err
	}
	if !g.isHybrid() {
		return own.share(), secret, nil
	}
	var peer crypto.Encapsulator
	if g.id == SecP384r1MLKEM1024 {
		peer, err = mlkem.NewEncapsulationKey1024(latticeKey)
	} else {
		peer, err = mlkem.NewEncapsulationKey768(latticeKey)
	}
	if err != nil {
		return nil, nil, badShare()
	}
	quantum, ciphertext := peer.Encapsulate()
	return g.combine(own.share(), ciphertext), g.combine(secret, quantum), nil
}
