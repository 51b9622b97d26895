// The heap and the stacks grow side by side. A test also runs this with little address space to spare.
package main

var blocks [][]byte

func main() {
	for range 10 {
		blocks = append(blocks, make([]byte, 16<<20))
	}
	const goroutines = 20000
	values := make(chan int)
	for range goroutines {
		go func() { values <- 1 }()
	}
	total := 0
	for range goroutines {
		total += <-values
	}
	println(len(blocks), total) // want output: 10 20000
}
