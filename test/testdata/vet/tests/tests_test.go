package tests

import (
	"fmt"
	"testing"
)

func Testlower(t *testing.T)      {}
func Benchmarklower(b *testing.B) {}
func Fuzzlower(f *testing.F)      {}
func Test_fine(t *testing.T)      {}
func Testhelper(n int)            {}

func ExampleMissing()            {}
func ExampleStack_Pop()          {}
func ExampleStack_Push_Upper()   {}
func Example_Upper()             {}
func ExampleNew(n int)           {}
func ExampleStack() int          { return 0 }
func ExampleNew_generic[T any]() {}
func ExampleStack_Top()          {}
func ExampleStack_Push_again()   {}
func ExampleStack_second()       {}
func ExamplePrintln()            {}

func Example() {
	fmt.Println(1)
	// Output: 1

	// A late remark.
}

func Example_twice() {
	// Output: 1

	// Output: 2
}

func FuzzTargets(f *testing.F) {
	f.Fuzz(1)
	f.Fuzz(func() {})
	f.Fuzz(func(n int) {})
	f.Fuzz(func(t *testing.T, m map[int]int, s string) {})
	f.Fuzz(func(t *testing.T, s string) bool { return true })
}

func FuzzSeeds(f *testing.F) {
	f.Add(1)
	f.Add(1, 2)
	f.Add("a", "b")
	f.Add(1.5, 2)
	f.Add(1, "fine")
	f.Fuzz(func(t *testing.T, n int, s string) {
		f.Log(f.Name())
	})
}
