// Package seeded holds the system's random source, and the stand-in that testing/cryptotest may put in its place.
package seeded

import (
	"io"
	"sync/atomic"
)

// System is what crypto/rand.Reader starts as. That package sets it, before any program can replace the Reader.
var System io.Reader

// Fill, unless nil, points to a function that takes the place of the system's source.
var Fill atomic.Pointer[func([]byte)]
