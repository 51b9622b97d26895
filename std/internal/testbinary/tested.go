//go:build tsgo_test

package testbinary

// Is reports whether "tsgo test" built this program.
var Is = true
