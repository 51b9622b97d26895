package unique_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"unique"
	"unsafe"
	"weak"
)

func TestDoesNotKeepTheWholeString(t *testing.T) {
	type name struct{ parts [2]string }
	large := strings.Repeat("ab", 1000)
	original := weak.Make(unsafe.StringData(large))
	handle := unique.Make(name{[2]string{large[:1], large[:2]}})
	runtime.GC()
	if original.Value() != nil || handle != unique.Make(name{[2]string{"a", "ab"}}) {
		t.Errorf("the handle has %v", handle.Value())
	}
}

func ExampleMake() {
	a, b := unique.Make("gopher"), unique.Make(strings.ToLower("GOPHER"))
	fmt.Println(a == b, a.Value())
	// Output: true gopher
}
