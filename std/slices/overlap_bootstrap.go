//go:build bootstrap

package slices

// overlap assumes the worst, since the bootstrap has no addresses.
func overlap[E any](a, b []E) bool { return true }
