//go:build bootstrap

package big

// overlap assumes the worst, since the bootstrap has no addresses.
func overlap(x, y natural) bool { return true }
