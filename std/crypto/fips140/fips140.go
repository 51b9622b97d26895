// Package fips140 reports on FIPS 140-3 mode. This library is not a validated module and has no such
// mode, whatever GODEBUG says.
package fips140

// Enabled reports whether FIPS 140-3 mode is on. It never is.
func Enabled() bool { return false }

// Enforced reports whether algorithms without approval are refused. They never are.
func Enforced() bool { return false }

// Version returns "latest", which means that no frozen, validated module is in use.
func Version() string { return "latest" }

// WithoutEnforcement calls f, in which any algorithm may be used.
func WithoutEnforcement(f func()) { f() }
