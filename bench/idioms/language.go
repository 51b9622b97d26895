package main

import (
	"errors"
	"sync"
)

type shape interface{ area() float64 }

type (
	rectangle struct{ width, height float64 }
	circle    struct{ radius float64 }
)

func (r rectangle) area() float64 { return r.width * r.height }
func (c *circle) area() float64   { return 3 * c.radius * c.radius }

var (
	shapes = []shape{rectangle{1, 2}, &circle{1}, rectangle{3, 4}, &circle{2}}
	mixed  = []any{1, "a", 2.5, rectangle{}, &circle{}, []int{1}, errors.New("x"), nil}
	xs, ys = make([]float64, 1000), make([]float64, 1000)
	lock   sync.Mutex
)

type label struct {
	name  string
	count int
}

var labels = []any{label{words[0], 1}, label{words[6], 1}}

func fibonacci(n int) int {
	if n < 2 {
		return n
	}
	return fibonacci(n-1) + fibonacci(n-2)
}

func countLocked() {
	lock.Lock()
	defer lock.Unlock()
	number++
}

type link struct {
	next  *link
	value int
}

var language = []idiom{
	{"sum 1,000 integers", func() {
		sum := 0
		for _, n := range integers {
			sum += n
		}
		number = sum
	}},
	{"scale and add 1,000 floats", func() {
		to, from := xs, ys
		for i := range to {
			to[i] += 2 * from[i]
		}
	}},
	{"count one byte in a text", func() {
		count := 0
		for i := range len(text) {
			if text[i] == ' ' {
				count++
			}
		}
		number = count
	}},
	{"compare structs in interfaces", func() {
		if labels[0] == labels[1] {
			number++
		}
	}},
	{"recursive calls", func() { number = fibonacci(20) }},
	{"four interface calls", func() {
		for _, s := range shapes {
			float += s.area()
		}
	}},
	{"eight type switches with interface cases", func() {
		for _, v := range mixed {
			switch v.(type) {
			case int, string:
				number++
			case shape:
				number += 2
			case error:
				number += 3
			}
		}
	}},
	{"lock, and defer the unlock", countLocked},
	{"panic and recover", func() {
		defer func() { value = recover() }()
		panic("stop")
	}},
	{"link 1,000 nodes", func() {
		var head *link
		for i := range 1000 {
			head = &link{head, i}
		}
		value = head
	}},
	{"send 1,000 values through a buffer", func() {
		values := make(chan int, 64)
		go func() {
			for i := range 1000 {
				values <- i
			}
			close(values)
		}()
		for n := range values {
			number += n
		}
	}},
	{"start 200 goroutines and wait", func() {
		var group sync.WaitGroup
		for range 200 {
			group.Go(countLocked)
		}
		group.Wait()
	}},
}
