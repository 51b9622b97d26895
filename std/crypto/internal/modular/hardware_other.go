//go:build !tsgo || !(amd64 || arm64) || purego

package modular

func (m *Modulus) multiply(z, x, y, t []uint64) { m.multiplyPortable(z, x, y, t) }
func (m *Modulus) add(z, x, y []uint64)         { m.addPortable(z, x, y) }
func (m *Modulus) subtract(z, x, y []uint64)    { m.subtractPortable(z, x, y) }

func lookup(z, table []uint64, index uint64) { lookupPortable(z, table, index) }
