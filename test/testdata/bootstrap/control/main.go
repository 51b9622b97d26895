// Control flow, closures, deferred calls and the order of initialization.
package main

var (
	first         = note("first", second)
	second        = note("second", viaFunction())
	third, fourth = pair()
	_             = note("waits", late)
	_             = note("blank", 0)
	late          int
)

func viaFunction() int { return third }

func pair() (int, int) { return note("pair", 3), 4 }

func note(name string, n int) int {
	println(name, n)
	return n + 1
}

func init() { println("init", first, fourth) }

func upTo(n int) func(func(int, string) bool) {
	return func(yield func(int, string) bool) {
		defer print("| ")
		for i := 0; i < n && yield(i, "v"); i++ {
		}
	}
}

func search(limit int) (int, bool) {
outer:
	for i := range upTo(5) {
		for j, v := range upTo(5) {
			switch {
			case j > i:
				continue outer
			case i == 4:
				break outer
			case i*j > limit:
				return i * j, true
			case j == 1:
				break
			default:
				print(i, j, v, " ")
			}
		}
	}
	return 0, false
}

func attempt(f func()) (result string) {
	defer func() {
		switch r := recover().(type) {
		case nil:
			result += "calm"
		case error:
			result = "error"
		case string:
			result = r
		}
	}()
	f()
	return "returned "
}

func deferred() (n int) {
	for i := range upTo(2) {
		defer func(k int) { n = n*10 + k }(i)
	}
	x := [1]int{1}
	defer func(a [1]int) { println(a[0], x[0]) }(x)
	x[0] = 2
	return 7
}

func classify(n int) (text string) {
	switch m := n % 4; m {
	case 0:
		text += "zero"
		fallthrough
	default:
		text += "other"
	case 1, note("case", 1):
		text = "small"
	}
	return
}

func sum(label string, numbers ...int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total + len(label)
}

func three() (string, int, int) { return "ab", 10, 20 }

func main() {
	a, ok := search(3)
	println(a, ok)
	println(search(100))
	println(deferred(), classify(0), classify(1), classify(3), sum(three()), sum(""), sum("", []int{1, 2}...))

	var p *struct{ n int }
	var s []int
	var m map[int]int
	var x any
	for _, f := range []func(){
		func() {},
		nil,
		func() { p.n++ },
		func() { _ = s[len(s)] },
		func() { _ = s[:a] },
		func() { _ = a / len(s) },
		func() { m[0] = 1 },
		func() { _ = x.(int) },
		func() { _ = any(s) == any(s) },
		func() { defer panic("second"); panic("first") },
	} {
		println(attempt(f))
	}

	var closures []func() int
	for i := 0; i < 3; i++ {
		closures = append(closures, func() int { i += 10; return i })
	}
	println(closures[0](), closures[0](), closures[2]())
	if a := a + 1; a < 0 {
		println("negative")
	} else if b := a * 2; b > 0 {
		println(a, b)
	}
}
