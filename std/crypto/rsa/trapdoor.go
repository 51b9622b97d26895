package rsa

import (
	"crypto/internal/modular"
	"errors"
	"math"
	"math/big"
	"slices"
)

// modulus checks the key's numbers, and prepares N.
func (pub *PublicKey) modulus() (*modular.Modulus, error) {
	switch {
	case pub.N == nil || pub.N.Sign() <= 0:
		return nil, errNoModulus
	case pub.N.BitLen() > maxBits:
		return nil, checkLength(pub.N.BitLen())
	case pub.E < 2:
		return nil, errors.New("crypto/rsa: public exponent too small or negative")
	case pub.E%2 == 0:
		return nil, errors.New("crypto/rsa: public exponent is even")
	case pub.E > math.MaxInt32:
		return nil, errors.New("crypto/rsa: public exponent too large")
	}
	n, err := modular.New(pub.N.Bytes())
	if err != nil {
		return nil, errors.New("crypto/rsa: public modulus is even")
	}
	return n, nil
}

// apply raises a block to the power E. A block of the wrong length, or not below N, fails verification.
func (pub *PublicKey) apply(block []byte) ([]byte, error) {
	n, err := pub.modulus()
	if err != nil {
		return nil, err
	}
	if len(block) != n.Size() || !n.Exceeds(block) {
		return nil, ErrVerification
	}
	power := make(modular.Residue, n.Words())
	n.ExpPublic(power, n.Residue(block), uint64(pub.E))
	return n.Bytes(power), nil
}

// A trapdoor is a private key in the form that the arithmetic needs.
type trapdoor struct {
	n *modular.Modulus
	e uint64
	d []byte

	// These are set for a key of two primes.
	p, q     *modular.Modulus
	dp, dq   []byte
	qInverse modular.Residue // modulo p
	qInN     modular.Residue
}

var errInconsistent = errors.New("crypto/rsa: invalid private key: its numbers do not agree")

func number(b []byte) *big.Int { return new(big.Int).SetBytes(b) }

func positive(x *big.Int) bool { return x != nil && x.Sign() > 0 }

// derive checks the key and returns its precomputed values.
func (priv *PrivateKey) derive() (values PrecomputedValues, err error) {
	n, err := priv.modulus()
	if err != nil {
		return values, err
	}
	outOfRange := func(x *big.Int) bool { return !positive(x) || x.BitLen() > n.Bits() }
	if outOfRange(priv.D) {
		return values, errors.New("crypto/rsa: missing or invalid private exponent")
	}
	if slices.ContainsFunc(priv.Primes, outOfRange) {
		return values, errors.New("crypto/rsa: invalid prime")
	}
	t := &trapdoor{n: n, e: uint64(priv.E), d: priv.D.FillBytes(make([]byte, n.Size()))}
	values.trapdoor = t
	if len(priv.Primes) == 2 && !t.split(priv, &values) || len(priv.Primes) > 2 && !t.checkMany(priv, &values) {
		return PrecomputedValues{}, errInconsistent
	}
	return values, nil
}

// exponentFor returns d modulo an odd prime less one, if that undoes e, or else nil.
func (t *trapdoor) exponentFor(prime *big.Int) []byte {
	if prime.Bit(0) == 0 || prime.BitLen() < 2 {
		return nil
	}
	order := prime.Bytes()
	order[len(order)-1]--
	exponent := modular.Remainder(t.d, 1, order)
	if number(modular.Remainder(exponent, t.e, order)).BitLen() != 1 {
		return nil
	}
	return exponent
}

// split prepares for working modulo each of two primes, and reports whether they fit the key.
func (t *trapdoor) split(priv *PrivateKey, values *PrecomputedValues) bool {
	if t.dp, t.dq = t.exponentFor(priv.Primes[0]), t.exponentFor(priv.Primes[1]); t.dp == nil || t.dq == nil {
		return false
	}
	p, q, n, given := priv.Primes[0].Bytes(), priv.Primes[1].Bytes(), priv.N.Bytes(), priv.Precomputed
	t.p, t.q, t.qInN = modular.Constant(p), modular.Constant(q), t.n.Residue(q)
	if given.Qinv != nil {
		t.qInverse = t.p.Residue(given.Qinv.Bytes())
	} else {
		t.qInverse = t.p.Residue(q)
		t.p.Invert(t.qInverse, t.qInverse)
	}
	values.Dp, values.Dq, values.Qinv = number(t.dp), number(t.dq), number(t.p.Bytes(t.qInverse))
	values.CRTValues = []CRTValue{}

	// If p and q are coprime and divide N, and N divides their product, then it is their product.
	unit, product := t.p.Residue(q), t.n.Residue(p)
	t.p.Mul(unit, unit, t.qInverse)
	t.n.Mul(product, product, t.qInN)
	divisible := modular.IsZero(product) & modular.IsZero(t.p.Residue(n)) & modular.IsZero(t.q.Residue(n))
	agrees := func(given, derived *big.Int) bool { return given == nil || sameSecret(given, derived) }
	return divisible == 1 && modular.Equal(unit, t.p.One()) && agrees(given.Dp, values.Dp) && agrees(given.Dq, values.Dq)
}

// checkMany fills in the values of a key with more than two primes, and reports whether they fit it.
func (t *trapdoor) checkMany(priv *PrivateKey, values *PrecomputedValues) bool {
	product := big.NewInt(1)
	var all []CRTValue
	for _, prime := range priv.Primes {
		exponent := t.exponentFor(prime)
		coefficient := new(big.Int).ModInverse(product, prime)
		if exponent == nil || coefficient == nil || product.Cmp(priv.N) >= 0 {
			return false
		}
		all = append(all, CRTValue{number(exponent), coefficient, product})
		product = new(big.Int).Mul(product, prime)
	}
	values.Dp, values.Dq, values.CRTValues = all[0].Exp, all[1].Exp, all[2:]
	values.Qinv = new(big.Int).ModInverse(priv.Primes[1], priv.Primes[0])
	return product.Cmp(priv.N) == 0
}

// invert raises a block to the power D.
func (priv *PrivateKey) invert(block []byte) ([]byte, error) {
	t := priv.Precomputed.trapdoor
	if t == nil {
		values, err := priv.derive()
		if err != nil {
			return nil, err
		}
		t = values.trapdoor
	}
	n, words := t.n, t.n.Words()
	if len(block) > n.Size() || !n.Exceeds(block) {
		return nil, ErrDecryption
	}
	room, out := make([]uint64, 3*words), make([]byte, n.Size())
	root, first, second := room[:words], room[words:2*words], room[2*words:]
	if t.p == nil {
		n.Exp(root, n.Set(root, block), t.d)
	} else { // Garner's formula: root = mq + q × ((mp − mq)/q mod p)
		mp, mq := first[:t.p.Words()], second[:t.q.Words()]
		t.p.Exp(mp, t.p.Set(mp, block), t.dp)
		t.q.Exp(mq, t.q.Set(mq, block), t.dq)
		n.Set(root, t.q.Fill(out, mq))
		t.p.Sub(mp, mp, t.p.Set(second[:len(mp)], out))
		t.p.Mul(mp, mp, t.qInverse)
		n.Mul(second, n.Set(second, t.p.Fill(out, mp)), t.qInN)
		n.Add(root, root, second)
	}

	// A result that is wrong modulo just one prime would give that prime away.
	n.ExpPublic(first, root, t.e)
	if !modular.Equal(first, n.Set(second, block)) {
		return nil, ErrDecryption
	}
	return n.Fill(out, root), nil
}
