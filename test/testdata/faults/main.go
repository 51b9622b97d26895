// Faults commits the fault that its argument names, for test/compiler/faults.test.ts to watch.
package main

import (
	"errors"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"syscall"
	"time"
)

type code int

var (
	nothing *struct{ field int }
	sink    []byte
)

func recurse(depth int) int { return recurse(depth+1) + 1 }

func waitForever() { select {} }

var faults = map[string]func(){
	"deadlock": func() { <-make(chan int) },
	"deadlock after a sleep": func() {
		go time.Sleep(time.Millisecond)
		var group sync.WaitGroup
		group.Add(1)
		group.Wait()
	},
	"goexit": runtime.Goexit,
	"stack overflow": func() {
		debug.SetMaxStack(1 << 20)
		recurse(0)
	},
	"out of memory": func() { sink = make([]byte, 1<<46) },
	"concurrent map writes": func() {
		runtime.GOMAXPROCS(2)
		shared := map[int]int{}
		write := func() {
			for i := 0; ; i++ {
				shared[i%1000] = i
			}
		}
		go write()
		write()
	},
	"nil dereference": func() { nothing.field = 1 },
	"unlock":          func() { new(sync.Mutex).Unlock() },
	"panic": func() {
		go waitForever()
		runtime.Gosched()
		panic(errors.New("two\nlines"))
	},
	"nested panics": func() {
		defer func() { panic(code(7)) }()
		defer func() { panic(recover()) }()
		panic("first")
	},
	"quit": func() {
		go waitForever()
		runtime.Gosched()
		syscall.Kill(os.Getpid(), syscall.SIGQUIT)
		time.Sleep(time.Minute)
	},
}

func main() { faults[os.Args[1]]() }
