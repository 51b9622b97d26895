// The boxes of fmt's operands stay in the frame, and whatever may be kept is still intact afterwards.
package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"
)

type (
	identifier int
	label      string
	code       struct{ major, minor int }
	holder     struct{ p *int }
	deep       struct{ a, b int }
	counter    struct{ n int }
)

var (
	keptPointers []*int
	keptCounter  *counter
)

func (c code) Error() string { return fmt.Sprint(c.major, ".", c.minor) }

func (h holder) String() string {
	keptPointers = append(keptPointers, h.p)
	return "held"
}

func (c *counter) String() string {
	keptCounter = c
	return "counter"
}

// String moves the stack and collects while other operands wait in it.
func (d deep) String() string {
	dirtyStack(300)
	runtime.GC()
	return fmt.Sprint(d.a + d.b)
}

//go:noinline
func dirtyStack(depth int) int {
	var junk [64]int
	for i := range junk {
		junk[i] = -depth
	}
	if depth > 0 {
		junk[0] = dirtyStack(depth - 1)
	}
	return junk[depth%len(junk)]
}

//go:noinline
func logf(format string, operands ...any) { fmt.Fprintf(io.Discard, format, operands...) }

//go:noinline
func recursive(depth int, operands ...any) {
	if depth > 0 {
		recursive(depth-1, operands...)
	}
	func() { logf("%v", operands...) }()
}

//go:noinline
func wrap(n int) (one, two error) {
	return fmt.Errorf("%w", code{n, n + 1}), fmt.Errorf("%w %w", code{n, 2}, code{n, 3})
}

//go:noinline
func handOver(n int) string {
	first, second, third, c := n, n+1, n+2, counter{n + 3}
	type pair struct {
		Holder holder
		N      int
	}
	fmt.Fprint(io.Discard, holder{&first}, pair{holder{&second}, 1}, reflect.ValueOf(pair{holder{&third}, 2}), &c)
	return fmt.Sprint(len(keptPointers))
}

//go:noinline
func addressesHold() bool {
	var n int
	var list [4]int
	before := fmt.Sprintf("%p %p %v", &n, list[:], struct{ a, b *int }{&n, &list[1]})
	dirtyStack(2000)
	return before == fmt.Sprintf("%p %p %v", &n, list[:], struct{ a, b *int }{&n, &list[1]})
}

type sink struct{}

func (sink) Write(b []byte) (int, error) { return len(b), nil }

var (
	number = 1000
	text   = strings.Repeat("x", 3)
	buffer = make([]byte, 0, 100)
)

func inNewStack(f func()) {
	done := make(chan bool)
	go func() {
		f()
		close(done)
	}()
	<-done
}

func main() {
	logger := log.New(sink{}, "", 0)
	fmt.Println(testing.AllocsPerRun(100, func() {
		buffer = fmt.Appendf(buffer[:0], "%d %s %*.2f %x", number, text, number/100, float64(number), buffer[:2])
		fmt.Fprintln(io.Discard, identifier(number), label(text), uint16(number), time.Month(number/500))
		logger.Printf("%d %T", number, text)
		logf("%d %s", number, text)
		recursive(2, number)
	})) // want output: 0

	inNewStack(func() {
		fmt.Println(number, deep{number, 1}, strings.Repeat("y", 2), map[int]deep{1: {number, 2}}, []int{number}, deep{number, 3})
	}) // want output: 1000 1001 yy map[1:1002] [1000] 1003
	inNewStack(func() { fmt.Println(addressesHold()) }) // want output: true

	one, two := wrap(number)
	handOver(number)
	dirtyStack(100)
	runtime.GC()
	fmt.Println(errors.Unwrap(one), errors.Is(two, code{1000, 2}), errors.Is(two, code{1000, 3})) // want output: 1000.1001 true true
	fmt.Println(*keptPointers[0], *keptPointers[1], *keptPointers[2], keptCounter.n)              // want output: 1000 1001 1002 1003
	fmt.Printf("%s %d %[1]T\n", identifier(number), label(text))                                  // want output: %!s(main.identifier=1000) %!d(main.label=xxx) main.identifier
}
