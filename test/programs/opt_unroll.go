// Short loops keep their meaning when they are unrolled.
package main

//go:noinline
func neighbours(grid *[4][4]int, x, y int) (sum int) {
	for i := -1; i <= 1; i++ {
		for j := -1; j <= 1; j++ {
			if i != 0 || j != 0 {
				sum += grid[(x+i)&3][(y+j)&3]
			}
		}
	}
	return sum
}

//go:noinline
func fibonacci(a, b int) (int, int) {
	for range 10 {
		a, b = b, a+b
	}
	return a, b
}

//go:noinline
func wrapping(sum int) (int, uint8) {
	i := uint8(250)
	for ; i != 3; i += 3 {
		sum += int(i)
	}
	return sum, i
}

//go:noinline
func fill(numbers []int) {
	defer func() { println(recover().(error).Error()) }()
	for i := range 4 {
		numbers[i] = i + 1
	}
}

func main() {
	grid := [4][4]int{{1, 2, 3, 4}, {5, 6, 7, 8}, {9, 10, 11, 12}, {13, 14, 15, 16}}
	println(neighbours(&grid, 1, 1), neighbours(&grid, 0, 0)) // want output: 48 68
	println(fibonacci(0, 1))                                  // want output: 55 89
	println(wrapping(1))                                      // want output: 504 3
	numbers := make([]int, 3)
	fill(numbers)       // want output: runtime error: index out of range [3] with length 3
	println(numbers[2]) // want output: 3
}
