package hashstate

import "fmt"

func Example() {
	saved := Append([]byte("sum\x01"), 0xaabbcc, 2)
	state, err := Open(saved, "sum", "sum\x01", 2)
	fmt.Printf("%#x %v\n", Number(state), err)
	// Output: 0xbbcc <nil>
}

func ExampleOpen_damaged() {
	for _, saved := range []string{"su", "sum\x02ab", "sum\x01a", "sum\x01abc"} {
		_, err := Open([]byte(saved), "sum", "sum\x01", 2)
		fmt.Println(err)
	}
	// Output:
	// sum: invalid hash state identifier
	// sum: invalid hash state identifier
	// sum: invalid hash state size
	// sum: invalid hash state size
}
