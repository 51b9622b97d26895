//go:build tsgo && (amd64 || arm64) && !purego

package modular

import "internal/cpu"

func (m *Modulus) multiply(z, x, y, t []uint64) {
	if cpu.HasWideMultiply() {
		multiplyWords(&z[0], &x[0], &y[0], &m.words[0], len(z), &t[0], m.inverse)
	} else {
		m.multiplyPortable(z, x, y, t)
	}
}

func (m *Modulus) add(z, x, y []uint64) {
	if cpu.HasWideMultiply() {
		addWords(&z[0], &x[0], &y[0], &m.words[0], len(z))
	} else {
		m.addPortable(z, x, y)
	}
}

func (m *Modulus) subtract(z, x, y []uint64) {
	if cpu.HasWideMultiply() {
		subtractWords(&z[0], &x[0], &y[0], &m.words[0], len(z))
	} else {
		m.subtractPortable(z, x, y)
	}
}

func lookup(z, table []uint64, index uint64) {
	if cpu.HasVectors() && len(z) >= 4 {
		lookupVectors(&z[0], 8*len(z), &table[0], 8*len(table), index)
	} else {
		lookupPortable(z, table, index)
	}
}

// Each of these does what its portable twin does, on n words.

//go:noescape
func multiplyWords(z, x, y, m *uint64, n int, t *uint64, inverse uint64)

//go:noescape
func addWords(z, x, y, m *uint64, n int)

//go:noescape
func subtractWords(z, x, y, m *uint64, n int)

// lookupVectors takes sizes in bytes. It goes down the table once for every 32 bytes of an entry.
// The last such column may overlap the one before.
//
//go:noescape
func lookupVectors(z *uint64, entrySize int, table *uint64, tableSize int, index uint64)
