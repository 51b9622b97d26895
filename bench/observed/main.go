// Observed measures how much longer programs take under the CPU profiler and under the tracer.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/pprof"
	"runtime/trace"
	"slices"
	"sync"
	"time"
)

type order struct {
	ID    int
	Items []string
	Notes map[string]string
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// serve has a pool of workers decode, sort, encode and write requests.
func serve() {
	sample := order{Notes: map[string]string{"gift": "yes", "door": "back"}}
	for i := range 40 {
		sample.Items = append(sample.Items, fmt.Sprint("item ", i*7919%101))
	}
	request, err := json.Marshal(sample)
	check(err)
	requests := make(chan []byte)
	var workers sync.WaitGroup
	for range 8 {
		workers.Go(func() {
			out, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
			check(err)
			defer out.Close()
			for request := range requests {
				var o order
				check(json.Unmarshal(request, &o))
				slices.Sort(o.Items)
				check(json.NewEncoder(out).Encode(o))
			}
		})
	}
	for range 10_000 {
		requests <- request
	}
	close(requests)
	workers.Wait()
}

// takeTurns does nothing but cause events, which is the worst case for a tracer.
func takeTurns() {
	ping, pong := make(chan int), make(chan int)
	defer close(ping)
	go func() {
		for n := range ping {
			pong <- n + 1
		}
	}()
	for n := 0; n < 200_000; n = <-pong {
		ping <- n
	}
}

type observer struct {
	name  string
	start func(io.Writer) error
	stop  func()
}

var (
	nobody   = observer{"", func(io.Writer) error { return nil }, func() {}}
	profiler = observer{"CPU profile", pprof.StartCPUProfile, pprof.StopCPUProfile}
	tracer   = observer{"trace", trace.Start, trace.Stop}
)

func (o observer) time(work func()) float64 {
	runtime.GC()
	check(o.start(io.Discard))
	defer o.stop()
	start := time.Now()
	work()
	return time.Since(start).Seconds()
}

// report prints the median of several pairs of runs, in percent of the time without an observer.
func report(name string, work func(), o observer) {
	ratios := make([]float64, 15)
	for i := range ratios {
		ratios[i] = o.time(work) / nobody.time(work)
	}
	slices.Sort(ratios)
	fmt.Printf("%s with a %s\t%.1f\t%%\n", name, o.name, 100*ratios[len(ratios)/2])
}

func main() {
	report("worker pool", serve, profiler)
	report("worker pool", serve, tracer)
	report("channel round trips", takeTurns, tracer)
}
