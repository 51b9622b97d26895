// Package seeded is where testing/cryptotest puts its stand-in for the system's random source.
package seeded

import "sync/atomic"

// Fill, unless nil, points to a function that takes the place of the system's source.
var Fill atomic.Pointer[func([]byte)]
