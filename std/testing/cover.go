package testing

// CoverMode returns how coverage is counted. tsgo does not instrument for coverage, so it is always "".
func CoverMode() string { return "" }

// Coverage returns the fraction of statements covered so far, which is 0 without instrumentation.
func Coverage() float64 { return 0 }

// RegisterCover served the generated code of Go versions before 1.20, and has had no effect since.
func RegisterCover(c Cover) {}

// Cover is the argument of [RegisterCover].
type Cover struct {
	Mode            string
	Counters        map[string][]uint32
	Blocks          map[string][]CoverBlock
	CoveredPackages string
}

// A CoverBlock is a range of source text, and the number of statements in it.
type CoverBlock struct {
	Line0 uint32
	Col0  uint16
	Line1 uint32
	Col1  uint16
	Stmts uint16
}
