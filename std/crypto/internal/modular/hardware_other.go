package modular

func (m *Modulus) multiply(z, x, y, t []uint64) { m.multiplyPortable(z, x, y, t) }

func lookup(z, table []uint64, index uint64) { lookupPortable(z, table, index) }
