package printf

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"reflect"
	"testing"
	"time"
	"unsafe"

	"faults/logging"
)

type point struct{ x, y int }

type named struct {
	Name string
	at   time.Duration
}

type failure struct{}

func (failure) Error() string { return "failure" }

type fancy int

func (fancy) Format(fmt.State, rune) {}

func types(n int, wide int64, s string, f float64, p *point, c chan int, bytes []byte, err error, v any) {
	fmt.Printf("%d\n", s)
	fmt.Printf("first %s, then %5.2f\n", s, n)
	fmt.Printf("%s\n", p)
	fmt.Printf("%t\n", n+1)
	fmt.Printf("\t\u00e9 %s\n", []int{1})
	fmt.Printf(`raw %c`, f)
	fmt.Printf("a"+"%d", s)
	fmt.Printf("%s", named{})
	fmt.Printf("%d", map[string]int{})
	fmt.Printf("%q %q", 'a', n)
	fmt.Printf("%q", wide)
	fmt.Printf("%q", byte(1))
	fmt.Printf("%q", []int{1})
	fmt.Printf("%q", 65)
	fmt.Printf("%s", c)
	fmt.Printf("%p", f)
	fmt.Printf("%s", nil)
	fmt.Printf("%s", struct{ f func() }{})
	fmt.Printf("%d", struct{ f func() }{})
	fmt.Printf("%O %U %e", n, n, 1)
	fmt.Printf("%x %d %s %v %p %p", s, p, bytes, c, c, bytes)
	fmt.Printf("%s %d %z %s %d", err, v, fancy(1), time.Second, unsafe.Pointer(p))
	fmt.Printf("%d %s", reflect.ValueOf(1), [2]byte{})
	fmt.Printf("%d", err)
	fmt.Printf("%d", failure{})
	fmt.Printf("%v", types)
	fmt.Println(types, n)
	fmt.Printf("%z", v)
	fmt.Printf("%z", err)
}

func counts(n int, s string, rest []any) {
	fmt.Printf("%d %d\n", n)
	fmt.Printf("%d\n", n, n)
	fmt.Printf("nothing", n)
	fmt.Printf("%[3]d", n)
	fmt.Printf("%[0]d", n)
	fmt.Printf("%[1d", n)
	fmt.Printf("%*d", s, n)
	fmt.Printf("%.*f", n)
	fmt.Printf("100%")
	fmt.Printf("x %!", n)
	fmt.Printf("%#s", s)
	fmt.Printf("%+t", true)
	fmt.Printf("%.2c", 'a')
	fmt.Printf("%d%%", n, n)
	fmt.Printf("%-%")
	fmt.Printf("%[2]d %[1]s", s, n)
	fmt.Printf("%[2]d", n, n, n)
	fmt.Printf("%[2]*[1]d %6.[2]*[1]d", n, n)
	fmt.Printf("%d %d", rest...)
	fmt.Printf("plain", rest...)
	fmt.Printf(s)
	fmt.Printf(s, n)
	fmt.Fprintf(os.Stderr, s+"\n")
	const format = "%s and %s"
	fmt.Printf(format, s)
	fmt.Printf("%d %s",
		n,
		n)
}

func wrapping(err error, n int, f *failure) {
	_ = fmt.Errorf("%w", n)
	_ = fmt.Sprintf("%w", err)
	_ = fmt.Errorf("%w and %w", err, errors.New("x"))
	_ = fmt.Errorf("%w", f)
	_ = fmt.Errorf("%w", nil)
	_ = logging.Wrap("%w %d", err, "x")
}

func unformatted(t *testing.T, b testing.TB, w io.Writer) {
	fmt.Println("%d items", 3)
	fmt.Println("done\n")
	fmt.Print("done\n")
	fmt.Println(os.Stderr, "oops")
	fmt.Fprintln(w, "%5.2f", 1.0)
	fmt.Println("50%", "a%20b")
	fmt.Println("a%20db %Fa")
	fmt.Println("a", "%d")
	log.Println("x", "y"+"\n")
	t.Errorf("%d", "x")
	t.Error("%v")
	b.Fatalf("%s")
	log.New(w, "", 0).Printf("%d")
}

func notef(format string, args ...any)     { logging.Console.Sendf(format, args...) }
func forgetful(format string, args ...any) { fmt.Printf(format, args) }
func careless(args ...any)                 { fmt.Println(args) }
func later(format string, args ...any)     { defer func() { fmt.Printf(format, args...) }() }
func extended(format string, args ...any) {
	args = append(args, 1)
	fmt.Printf(format, args...)
}
func joined(format string, args ...any) { fmt.Printf(format+"\n", args...) }

type reporter interface{ Reportf(string, ...any) }

type stdout struct{ hook func(string, ...any) }

func (stdout) Reportf(format string, args ...any) { fmt.Printf(format, args...) }

var _ reporter = stdout{}

type unrelated interface{ Tellf(string, ...any) }

func (stdout) Tellf(format string, args ...any) { fmt.Printf(format, args...) }

func wrappers(l *logging.Log, r reporter, u unrelated, o stdout) {
	l.Infof("%d", "x")
	l.Info("%d", 1)
	logging.Prefixed("%d", "x", 1)
	logging.Fields("%d", 1)
	logging.Box[int]{}.Notef("%s", 1)
	logging.Debugf("%s", 1)
	notef("%s", 1)
	later("%s", 1)
	extended("%s")
	joined("%s")
	r.Reportf("%s", 1)
	u.Tellf("%s", 1)
	local := func(format string, args ...any) { fmt.Printf(format, args...) }
	local("%s", 1)
	o.hook = func(format string, args ...any) { fmt.Printf(format, args...) }
	o.hook("%s", 1)
	alias := fmt.Printf
	alias("%s", 1)
}

type loop int

func (l loop) String() string { return fmt.Sprintf("%d %v", l, l) }

type knot struct{}

func (k *knot) Error() string { return fmt.Sprint(k) }

func generic[N ~int | ~int8, M int | string, A any](n N, m M, a A) {
	fmt.Printf("%d %v %d", n, m, a)
	fmt.Printf("%s", n)
	fmt.Printf("%d", m)
	fmt.Printf("%d", []M{})
}
