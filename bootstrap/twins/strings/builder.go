//go:build bootstrap

package strings

// claim does not look for a copied Builder, which takes unsafe.
func (b *Builder) claim() {}
