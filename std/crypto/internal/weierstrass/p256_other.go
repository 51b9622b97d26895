//go:build !tsgo || !(amd64 || arm64) || purego

package weierstrass

func fastestGroup(c *Curve) Group { return portableGroup(c) }
