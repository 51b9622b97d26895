// Operations on type parameters mean what each instance's type says.
package main

import "unsafe"

func set[T ~[]int | ~[2]int | ~*[2]int](list T) int {
	list[1] = 7
	return list[1] + len(list)
}

func tail[T string | []byte](s T) (T, byte) { return s[1:], s[0] }

func double[T ~string | ~float32 | ~uint8](x T) T { return x + x }

func increment[T int8 | complex64](x T) T {
	x++
	return x * 2
}

func local[T any]() any {
	type box[U any] struct {
		t T
		u U
	}
	return box[int8]{}
}

func size[T any]() uintptr {
	var s struct {
		a byte
		b T
	}
	return unsafe.Sizeof(s) + unsafe.Offsetof(s.b)
}

func classify[T any](x any) string {
	switch x.(type) {
	case T:
		return "T"
	case int, nil:
		return "int or nil"
	}
	return "other"
}

type counter struct{ n int }

func (c *counter) add(n int) { c.n += n }

type holder struct{ *counter }

func twice[T interface{ add(int) }](x T) {
	defer x.add(1)
	bound, unbound := x.add, T.add
	bound(10)
	unbound(x, 100)
}

func main() {
	array := [2]int{}
	println(set(array), array[1], set(&array), array[1], set([]int{0, 0, 0})) // want output: 9 7 9 7 10
	rest, head := tail([]byte("go"))
	println(string(rest), head)                                                 // want output: o 103
	println(double("ab"), double[uint8](200), increment[complex64](1i) == 2+2i) // want output: abab 144 true
	println(local[int]() == local[int](), local[int]() == local[uint]())        // want output: true false
	println(size[int16](), size[int32]())                                       // want output: 6 12
	println(classify[int](1), classify[error](1), classify[any](nil))           // want output: T int or nil int or nil
	h := holder{&counter{}}
	twice(h)
	println(h.n) // want output: 111
}
