// A collection that meets a large array while it is being cleared must not take the old contents for pointers.
package main

import "runtime"

var kept []*int

func main() {
	stale := 0
	for round := range 40 {
		kept = make([]*int, 1<<18)
		for i, p := range kept {
			if p != nil {
				stale++
			} else if i%512 == 0 {
				kept[i] = new(round)
			}
		}
		go runtime.GC()
	}
	println(stale, *kept[512]) // want output: 0 39
}
