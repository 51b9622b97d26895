//go:build bootstrap

package text

// View returns b as a string. In JavaScript that takes a copy.
func View(b []byte) string { return string(b) }
