// Traced writes a trace of every way in which a goroutine can stop and go on. It cuts the trace into
// many generations meanwhile, and writes the flight recorder's view of the end too.
package main

import (
	"context"
	"io"
	"iter"
	"net"
	"os"
	"runtime"
	"runtime/trace"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var garbage atomic.Pointer[[]*int]

func allocate() {
	pointers := make([]*int, 1<<14)
	garbage.Store(&pointers)
}

func spin() {
	var done atomic.Bool
	time.AfterFunc(time.Millisecond, func() { done.Store(true) })
	for !done.Load() {
	}
}

func pull() {
	next, stop := iter.Pull(slices.Values([]int{1, 2, 3}))
	next()
	stop()
	time.Sleep(100 * time.Microsecond)
}

// readBlocking waits in a system call: Fd takes the pipe away from the poller.
func readBlocking() {
	r, w, err := os.Pipe()
	must(0, err)
	defer r.Close()
	r.Fd()
	time.AfterFunc(2*time.Millisecond, func() { w.Close() })
	must(io.ReadAll(r))
}

func converse() {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	defer listener.Close()
	go func() {
		server := must(listener.Accept())
		time.Sleep(time.Millisecond)
		server.Close()
	}()
	client := must(net.Dial("tcp", listener.Addr().String()))
	defer client.Close()
	must(io.ReadAll(client))
}

func endWithThread() {
	var locked sync.WaitGroup
	locked.Go(func() {
		runtime.LockOSThread()
		time.Sleep(time.Millisecond)
	})
	locked.Wait()
}

func main() {
	var stop atomic.Bool
	var workers sync.WaitGroup
	activities := []func(){allocate, spin, pull, readBlocking, converse, endWithThread}
	for _, activity := range activities {
		workers.Go(func() {
			for !stop.Load() {
				activity()
			}
		})
	}
	time.Sleep(5 * time.Millisecond)

	must(0, trace.Start(must(os.Create("whole.trace"))))
	recorder := trace.NewFlightRecorder(trace.FlightRecorderConfig{MaxBytes: 1})
	must(0, recorder.Start())
	ctx, task := trace.NewTask(context.Background(), "everything")
	for round, activity := range slices.Concat(activities, activities, []func(){runtime.GC}) {
		runtime.GOMAXPROCS(1 + round%4)
		trace.WithRegion(ctx, "round", activity)
		must(recorder.WriteTo(io.Discard))
	}
	trace.Log(ctx, "note", `</script>"`)
	task.End()
	must(recorder.WriteTo(must(os.Create("recent.trace"))))
	recorder.Stop()
	stop.Store(true)
	workers.Wait()
	trace.Stop()
}
