// Everything that stops, moves or inspects goroutines happens at once, and none of it disturbs the rest.
package main

import (
	"os"
	"runtime"
	"sync"
	"syscall"
	"time"
)

var workers sync.WaitGroup

func repeat(rounds int, step func(round int)) {
	workers.Go(func() {
		for round := range rounds {
			step(round)
		}
	})
}

// atDepth calls f below frames that point into themselves.
func atDepth(depth int, f func()) {
	var pointers [20]*int
	local := depth
	pointers[depth%20] = &local
	if depth == 0 {
		f()
	} else {
		atDepth(depth-1, f)
	}
	if *pointers[depth%20] != depth {
		panic("a frame has changed")
	}
}

func exchange() {
	const rounds = 2000
	lists := make(chan []int, 2)
	repeat(rounds, func(round int) {
		atDepth(round%300, func() { lists <- []int{round, -round} })
	})
	repeat(rounds, func(round int) {
		for {
			select {
			case list := <-lists:
				if list[0] != round || list[1] != -round {
					panic("a list has changed")
				}
				return
			case <-time.After(50 * time.Microsecond):
			}
		}
	})
}

func faultOnLockedThread(int) {
	recovered := make(chan any)
	go func() {
		runtime.LockOSThread()
		defer func() { recovered <- recover() }()
		var missing *int
		atDepth(50, func() { *missing = 1 })
	}()
	_ = (<-recovered).(runtime.Error)
}

func main() {
	exchange()
	exchange()
	repeat(50, faultOnLockedThread)
	repeat(40, func(round int) {
		runtime.GOMAXPROCS(1 + round*3%7)
		time.Sleep(time.Millisecond)
	})
	repeat(30, func(int) {
		runtime.GC()
		runtime.Stack(make([]byte, 1<<16), true)
	})
	repeat(200, func(int) {
		syscall.Nanosleep(&syscall.Timespec{Nsec: 200e3}, nil)
		runtime.SetFinalizer(new([5]*int), func(*[5]*int) {})
	})
	repeat(3, func(int) {
		if err := syscall.Setgid(os.Getgid()); err != nil {
			panic(err)
		}
	})

	reader, writer, _ := os.Pipe()
	received := 0
	repeat(200, func(int) {
		writer.WriteString("x")
		time.Sleep(100 * time.Microsecond)
	})
	repeat(200, func(round int) {
		for received == round {
			reader.SetReadDeadline(time.Now().Add(time.Millisecond))
			count, _ := reader.Read(make([]byte, 1))
			received += count
		}
	})
	workers.Wait()
	println(received) // want output: 200
}
