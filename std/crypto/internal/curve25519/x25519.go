package curve25519

// Clamp returns the scalar that 32 secret bytes stand for: a multiple of 8 with bit 254 as its highest.
func Clamp(secret [32]byte) [32]byte {
	secret[0] &^= 7
	secret[31] = secret[31]&63 | 64
	return secret
}

// X25519 multiplies the point with coordinate u by Montgomery's ladder (RFC 7748, section 5).
func X25519(secret, u *[32]byte) [32]byte {
	k := Clamp(*secret)
	var base element
	base.decode(u)

	// The two rungs are fractions, and always differ by the base point.
	lowX, lowZ, highX, highZ := one, element{}, base, one
	var swapped uint64
	for i := 254; i >= 0; i-- {
		bit := uint64(k[i>>3] >> (i & 7) & 1)
		lowX.swap(&highX, swapped^bit)
		lowZ.swap(&highZ, swapped^bit)
		swapped = bit

		var sum, difference, first, second element
		sum.add(&lowX, &lowZ)
		difference.sub(&lowX, &lowZ)
		first.sub(&highX, &highZ)
		second.add(&highX, &highZ)
		first.mul(&first, &sum)
		second.mul(&second, &difference)
		sum.square(&sum)
		difference.square(&difference)

		highX.add(&first, &second)
		highZ.sub(&first, &second)
		highX.square(&highX)
		highZ.square(&highZ)
		lowX.mul(&sum, &difference)
		difference.sub(&sum, &difference)
		lowZ.scale(&difference, 121665)
		lowZ.add(&lowZ, &sum)
		highZ.mul(&highZ, &base)
		lowZ.mul(&lowZ, &difference)
	}
	return quotient(&lowX, &lowZ) // the last bit is zero, so the rungs are in order
}

// X25519Base is [X25519] with u = 9. It takes the faster way over the Edwards form, where u = (1 + y)/(1 − y).
func X25519Base(secret *[32]byte) [32]byte {
	k, p := Clamp(*secret), identity
	p.addBaseMultiple(&k)
	var above, below element
	above.add(&p.z, &p.y)
	below.sub(&p.z, &p.y)
	return quotient(&above, &below)
}

func quotient(above, below *element) [32]byte {
	var q element
	q.invert(below)
	q.mul(&q, above)
	return q.encode()
}
