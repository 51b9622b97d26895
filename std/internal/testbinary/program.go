//go:build !tsgo_test

// Package testbinary tells a test binary from any other program. It is a variable
// in a package of its own so that nothing else need be compiled twice.
package testbinary

// Is reports whether "tsgo test" built this program.
var Is = false
