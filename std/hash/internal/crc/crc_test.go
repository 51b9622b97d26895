package crc

import "testing"

func agree[W Word](t *testing.T, polynomial W) {
	engine, data := Engine[W]{Polynomial: polynomial}, make([]byte, 400)
	for n := range data {
		data[n] = byte(n * n >> 3)
		if got, want := engine.Update(W(n), data[:n]), Bytewise(W(n), NewTable(polynomial), data[:n]); got != want {
			t.Fatalf("%d bytes give %#x, want %#x", n, got, want)
		}
	}
}

func TestEngineAgreesWithBytewise(t *testing.T) {
	agree(t, uint32(0xedb88320))
	agree(t, uint64(0xc96c5795d7870f42))
}
