// Assertions to interface types give the same answers from their caches as the first time, in any goroutine.
package main

import (
	"fmt"
	"io"
	"reflect"
	"sync"
)

type (
	sizer interface{ Size() int }
	namer interface{ Name() string }
	both  interface {
		sizer
		namer
	}
)

type (
	sized[T any] struct{ _ T }
	named[T any] struct{}
	full[T any]  struct {
		sized[T]
		named[T]
	}
)

func (sized[T]) Size() int    { return int(reflect.TypeFor[T]().Size()) }
func (named[T]) Name() string { return reflect.TypeFor[T]().String() }

type sample struct {
	value any
	want  string
}

func samples[T any]() []sample {
	size, name := fmt.Sprint(sized[T]{}.Size()), named[T]{}.Name()
	return []sample{
		{sized[T]{}, size}, {&sized[T]{}, size}, {named[T]{}, name}, {&named[T]{}, name},
		{full[T]{}, name + size}, {&full[T]{}, name + size}, {new(T), "neither"},
	}
}

func family[T any]() []sample {
	all := append(samples[[1]T](), samples[[2]T]()...)
	return append(append(all, samples[[3]T]()...), samples[*T]()...)
}

//go:noinline
func describe(value any) string {
	switch v := value.(type) {
	case nil:
		return "nil"
	case both:
		return v.Name() + fmt.Sprint(v.Size())
	case sizer:
		if _, ok := v.(namer); ok {
			return "a sizer with a name"
		}
		return fmt.Sprint(v.Size())
	case io.Reader, namer:
		return v.(namer).Name()
	}
	return "neither"
}

// equalRoutes reports whether a value is the same interface however it was converted.
func equalRoutes(value any) bool {
	whole, ok := value.(both)
	return !ok || sizer(whole) == value.(sizer) && sizer(whole).(both) == whole
}

func failure(f func()) (message any) {
	defer func() { message = recover() }()
	f()
	return nil
}

func main() {
	all := []sample{{nil, "nil"}}
	all = append(append(append(all, family[int8]()...), family[int32]()...), family[string]()...)
	for length := range 500 {
		all = append(all, sample{reflect.Zero(reflect.ArrayOf(length, reflect.TypeFor[bool]())).Interface(), "neither"})
	}
	var group sync.WaitGroup
	for worker := range 8 {
		group.Go(func() {
			for i := range 3 * len(all) {
				s := all[(i+worker*71)%len(all)]
				if got := describe(s.value); got != s.want || !equalRoutes(s.value) {
					fmt.Printf("%T: %s, want %s\n", s.value, got, s.want)
				}
				if _, ok := all[0].value.(sizer); ok {
					fmt.Println("nil is a sizer")
				}
			}
		})
	}
	group.Wait()

	var none both
	fmt.Println(sizer(none) == nil) // want output: true
	for range 2 {
		fmt.Println(failure(func() { _ = all[0].value.(sizer) }))
		fmt.Println(failure(func() { _ = all[3].value.(namer).(both) }))
	}
	// want output: interface conversion: interface is nil, not main.sizer
	// want output: interface conversion: main.named[[1]int8] is not main.both: missing method Size
	// want output: interface conversion: interface is nil, not main.sizer
	// want output: interface conversion: main.named[[1]int8] is not main.both: missing method Size
}
