package weierstrass

func fastestGroup(c *Curve) Group { return portableGroup(c) }
