// Package entropy supplies the randomness for keys and nonces.
package entropy

import (
	_ "crypto/rand" // provides the source
	"internal/godebug"
	"internal/seeded"
	"io"
	"math/rand/v2"
)

// System is the operating system's source, whatever a program assigns to rand.Reader.
var System = seeded.System

// Bytes returns n bytes from [System].
func Bytes(n int) []byte {
	b := make([]byte, n)
	Fill(b)
	return b
}

// Fill fills b from [System]. Nothing safe can follow a failure, so it panics then.
func Fill(b []byte) {
	if _, err := System.Read(b); err != nil {
		panic("crypto/rand: failed to read random data: " + err.Error())
	}
}

// Allowed returns [System], unless GODEBUG=cryptocustomrand=1 asks for the caller's source.
func Allowed(offered io.Reader) io.Reader {
	if offered != nil && godebug.Value("cryptocustomrand") == "1" {
		return offered
	}
	return System
}

// Choose is [Allowed] for an algorithm whose use of randomness may change. Half the time it
// drops a byte of the caller's source, so that no program comes to rely on a fixed result.
func Choose(offered io.Reader) io.Reader {
	source := Allowed(offered)
	if source != System && rand.N(2) == 0 {
		source.Read(make([]byte, 1)) // an error will recur at the next read
	}
	return source
}
