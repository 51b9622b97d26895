// Package testing supports the tests, benchmarks, fuzz targets and examples that "tsgo test" runs.
//
// They live in files whose names end in _test.go, either in the package they test or in one
// named after it with the suffix _test. Xxx must not start with a lower-case letter:
//
//	func TestXxx(t *testing.T)       a test; see [T]
//	func BenchmarkXxx(b *testing.B)  a benchmark, run when -bench matches it; see [B]
//	func FuzzXxx(f *testing.F)       a fuzz target, run on its seed inputs; see [F]
//	func ExampleXxx()                an example
//	func TestMain(m *testing.M)      replaces the main function; see [M]
//
// An example runs if its last comment starts with "Output:", and passes if it prints the rest of
// that comment. After "Unordered output:" the lines may come in any order.
//
// [T.Run] and [B.Run] start subtests, named Parent/child. The patterns of -run, -skip and -bench
// hold one regular expression for each level, separated by slashes.
package testing
