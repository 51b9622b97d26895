// Generic functions and types, and the inference of type arguments.
package main

type number interface{ ~int | ~uint8 | ~float64 }

type list[T any] struct {
	head *node[T]
	size int
}

type node[T any] struct {
	value T
	next  *node[T]
}

func (l *list[E]) push(value E) {
	l.head = &node[E]{value, l.head}
	l.size++
}

func (l *list[_]) empty() bool { return l.size == 0 }

type seq[T any] func(func(T) bool)

func (l list[T]) all() seq[T] {
	return func(yield func(T) bool) {
		for n := l.head; n != nil && yield(n.value); n = n.next {
		}
	}
}

type pairs[K comparable, V any] = map[K]V

func collect[T any](s seq[T]) (all []T) {
	for value := range s {
		all = append(all, value)
	}
	return all
}

func fold[S ~[]E, E, R any](s S, start R, step func(R, E) R) R {
	for _, e := range s {
		start = step(start, e)
	}
	return start
}

func add[T number](a, b T) T { return a + b }

func half[T number]() T { return T(1) / T(2) }

type named int

func (n *named) set(v int) { *n = named(v) }
func (n named) get() int   { return int(n) }

func build[T any, P interface {
	*T
	set(int)
}](v int) (t T) {
	P(&t).set(v)
	return t
}

type getter[T any] interface{ get() T }

func fetch[T any](g getter[T]) T { return g.get() }

func describe[T any](value T) string {
	type local struct{ value T }
	switch any(local{value}.value).(type) {
	case int:
		return "int"
	case []T:
		return "impossible"
	}
	return "other"
}

type bytes []uint8

func main() {
	var l list[string]
	l.push("a")
	l.push("b")
	println(collect(l.all())[0], l.empty(), len(pairs[string, int]{"a": 1}))
	println(fold(bytes{200, 100}, uint8(0), add), int(add(1, 2.5)*2), half[int](), int(half[float64]()*10))
	var plus func(int, int) int = add
	println(plus(1, 2), build[named](4), fetch(named(5)), describe(1), describe(named(1)))
}
