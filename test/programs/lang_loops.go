// Each iteration has variables of its own, and a range reads its operand once.
package main

func main() {
	var funcs []func() int
	var pointers []*int
	for i := 0; i < 3; i++ {
		funcs = append(funcs, func() int { return i })
	}
	for i := 0; i < 6; i++ {
		funcs = append(funcs, func() int { return i })
		pointers = append(pointers, &i)
		if i++; i == 3 {
			continue
		}
	}
	println(funcs[0](), funcs[2](), funcs[3](), funcs[5](), *pointers[1]) // want output: 0 2 1 5 3

	var fromPost []func() int
	for i := 0; i < 2; fromPost = append(fromPost, func() int { return i }) {
		i++
	}
	println(fromPost[0](), fromPost[1]()) // want output: 2 2

	array, sum := [3]int{1, 2, 3}, 0
	for i, v := range array {
		array[2-i] = 0
		sum += v
	}
	var absent *[4]int
	for i := range *absent {
		sum += i
	}
	println(sum) // want output: 12

	var offset int
	var last rune
	for offset, last = range "aé\xff" {
	}
	println(offset, last) // want output: 3 65533

	grid := struct{ cells []any }{[]any{1, "x"}}
	for i := range grid.cells {
		grid.cells[i] = 0
	}
	numbers := []float64{1, 2}
	for i := range numbers {
		numbers[i] = 0
	}
	println(grid.cells[1] == 0, numbers[1] == 0) // want output: true true

	var small uint8
	for small = range 200 {
	}
	println(small) // want output: 199
}
