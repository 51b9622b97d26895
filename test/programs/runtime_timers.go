// Timers fire, can be stopped and reset without stale values, and do not need a free processor.
package main

import (
	"os"
	"runtime"
	"sync/atomic"
	"syscall"
	"time"
)

func fireAll() (sum int) {
	runtime.GOMAXPROCS(1)
	fired := make(chan int, 5)
	var timers []*time.Timer
	for _, n := range []int{3, 1, 5, 2, 4} {
		timers = append(timers, time.NewTimer(time.Duration(n)*time.Hour))
		time.AfterFunc(time.Duration(n)*time.Millisecond, func() { fired <- n })
	}
	for _, timer := range timers {
		if sum += <-fired; !timer.Stop() {
			panic("a pending timer did not stop")
		}
	}
	return sum
}

func noStaleValue() bool {
	timer := time.NewTimer(time.Nanosecond)
	time.Sleep(time.Millisecond)
	pending := timer.Reset(time.Hour)
	select {
	case <-timer.C:
		return false
	case <-time.After(time.Millisecond):
		return pending && len(timer.C) == 0
	}
}

// busy has the only processor spin until a timer's goroutine stops it.
func busy() bool {
	var stop atomic.Bool
	time.AfterFunc(time.Millisecond, func() { stop.Store(true) })
	for !stop.Load() {
	}
	return true
}

// blocked has the only processor's thread block in a system call that another goroutine must end.
func blocked() byte {
	var pipe [2]int
	syscall.Pipe(pipe[:])
	go syscall.Write(pipe[1], []byte{7})
	var received [1]byte
	syscall.Read(pipe[0], received[:])
	return received[0]
}

func polled() (timedOut bool, text string) {
	reader, writer, _ := os.Pipe()
	buffer := make([]byte, 8)
	reader.SetReadDeadline(time.Now().Add(time.Millisecond))
	_, err := reader.Read(buffer)
	reader.SetReadDeadline(time.Time{})
	time.AfterFunc(time.Millisecond, func() { writer.WriteString("late") })
	n, _ := reader.Read(buffer)
	return os.IsTimeout(err), string(buffer[:n])
}

func main() {
	println(fireAll(), noStaleValue(), busy(), blocked()) // want output: 15 true true 7
	println(polled())                                     // want output: true late
}
