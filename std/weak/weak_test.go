package weak_test

import (
	"fmt"
	"runtime"
	"testing"
	"weak"
)

var global int

func TestIdentity(t *testing.T) {
	pair := new([2]string)
	first, again, second := weak.Make(&pair[0]), weak.Make(&pair[0]), weak.Make(&pair[1])
	runtime.GC()
	if first != again || first == second || first.Value() != nil {
		t.Errorf("after the object died: %v, %v, %v", first, again, second)
	}
	if weak.Make(&global).Value() != &global || weak.Make[int](nil) != (weak.Pointer[int]{}) {
		t.Error("a global or nil pointer has changed")
	}
}

func ExamplePointer() {
	text := new("cached")
	pointer := weak.Make(text)
	runtime.GC()
	fmt.Println(*pointer.Value())
	runtime.KeepAlive(text)
	runtime.GC()
	fmt.Println(pointer.Value())
	// Output:
	// cached
	// <nil>
}
