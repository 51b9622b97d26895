package quick_test

import (
	"fmt"
	"math/rand"
	"reflect"
	"strconv"
	"testing"
	"testing/quick"
)

type seven int

func (seven) Generate(*rand.Rand, int) reflect.Value { return reflect.ValueOf(seven(7)) }

type tree struct {
	Children []*tree
	Labels   map[string][2]float32
}

func TestOutcomes(t *testing.T) {
	for want, err := range map[string]error{
		"<nil>":                    quick.Check(func(tree, complex64) bool { return true }, nil),
		"#1: failed on input 7, 7": quick.Check(func(a, b seven) bool { return a != b }, nil),
		"#1: failed on input 7. Output 1: 7. Output 2: -7":              quick.CheckEqual(func(a seven) seven { return a }, func(a seven) seven { return -a }, nil),
		"cannot create arbitrary value of type chan int for argument 0": quick.Check(func(chan int) bool { return true }, nil),
		"function does not return a bool":                               quick.Check(strconv.Itoa, nil),
	} {
		if fmt.Sprint(err) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func ExampleCheck() {
	fmt.Println(quick.Check(func(text string) bool {
		back, err := strconv.Unquote(strconv.Quote(text))
		return err == nil && back == text
	}, nil))
	// Output: <nil>
}
