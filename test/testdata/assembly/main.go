// Assembly and Go call each other while the stack moves, and the assembly misuses every fixed register.
package main

import (
	"fmt"
	"runtime"
)

type pair struct {
	first  int32
	second *int
}

const bonus = 7

func descend(depth int, p *int) (sum int, q *int)
func clobber() int
func secondOf(p *pair) *int
func fault(p *int) int

// back is called by descend, and calls it again, so the stack moves under assembly frames.
func back(depth int, p *int) (int, *int) {
	if depth == 0 {
		runtime.GC()
		return *p, p
	}
	local := *p + 1
	sum, q := descend(depth-1, &local)
	return sum + local - *p, q
}

func main() {
	start := 1
	sum, q := descend(2000, &start)
	fmt.Println(sum, *q, clobber(), *secondOf(&pair{second: &start}))
	defer func() { fmt.Println(recover()) }()
	fault(nil)
}
