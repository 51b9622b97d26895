// Branches and defers in the body of a range over a function belong to the function around it.
package main

var trace string

func upTo(n int) func(func(int) bool) {
	return func(yield func(int) bool) {
		defer func() { trace += "." }()
		for i := 0; i < n && yield(i); i++ {
		}
	}
}

func find(product int) (int, int) {
	for a := range upTo(5) {
		for b := range upTo(5) {
			if a*b == product {
				return a, b
			}
		}
	}
	return -1, -1
}

func branches() {
outer:
	for a := range upTo(4) {
		for b := range upTo(4) {
			switch {
			case b > a:
				continue outer
			case a == 2:
				goto done
			}
			trace += string(rune('0' + b))
		}
	}
	trace += "skipped"
done:
	trace += "!"
}

func defers() (result int) {
	defer func() { trace += "a" }()
	for i := range upTo(2) {
		defer func() { result = result*10 + i }()
	}
	defer func() { trace += "z" }()
	return 7
}

func misuse(iterator func(func() bool), stop bool) {
	defer func() { println(recover().(error).Error()) }()
	for range iterator {
		if stop {
			break
		}
		panic("body")
	}
}

func main() {
	println(find(6)) // want output: 2 3
	trace = ""
	branches()
	println(trace) // want output: 0.01...!
	trace = ""
	println(defers(), trace) // want output: 710 .za

	// want output: runtime error: range function continued iteration after function for loop body returned false
	misuse(func(yield func() bool) { yield(); yield() }, true)
	// want output: runtime error: range function recovered a loop body panic and did not resume panicking
	misuse(func(yield func() bool) { defer func() { recover() }(); yield() }, false)
}
