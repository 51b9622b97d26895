package pprof_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"runtime/pprof"
	"strings"
	"sync"
	"testing"
	"time"
)

func text(name string) string {
	var out strings.Builder
	pprof.Lookup(name).WriteTo(&out, 1)
	return out.String()
}

var sink []byte

//go:noinline
func burn(rounds int) (sum int) {
	for i := range rounds {
		sum += i * i % 7
	}
	return sum
}

func TestCPUProfileFindsTheWork(t *testing.T) {
	for rounds := 1 << 24; rounds < 1<<32; rounds *= 2 {
		var out bytes.Buffer
		if pprof.StartCPUProfile(&out) != nil || pprof.StartCPUProfile(io.Discard) == nil {
			t.Fatal("exactly one profile must start")
		}
		pprof.Do(t.Context(), pprof.Labels("task", "burning"), func(context.Context) { burn(rounds) })
		pprof.StopCPUProfile()
		reader, err := gzip.NewReader(&out)
		if err != nil {
			t.Fatal(err)
		}
		if plain, _ := io.ReadAll(reader); bytes.Contains(plain, []byte("pprof_test.burn")) && bytes.Contains(plain, []byte("burning")) {
			return
		}
	}
	t.Error("no sample has the function and its label")
}

func TestTextProfiles(t *testing.T) {
	defer func(rate int) { runtime.MemProfileRate = rate }(runtime.MemProfileRate)
	defer runtime.SetBlockProfileRate(0)
	defer runtime.SetMutexProfileFraction(runtime.SetMutexProfileFraction(1))
	runtime.MemProfileRate = 1
	runtime.SetBlockProfileRate(1)

	sink = make([]byte, 5<<20)
	runtime.GC()
	var mutex sync.Mutex
	var waiter sync.WaitGroup
	mutex.Lock()
	pprof.Do(t.Context(), pprof.Labels("role", "waiter"), func(context.Context) { waiter.Go(mutex.Lock) })
	for !strings.Contains(text("goroutine"), "sync.(*Mutex).Lock") {
		time.Sleep(time.Millisecond)
	}
	time.Sleep(time.Millisecond)
	goroutines := text("goroutine")
	mutex.Unlock()
	waiter.Wait()

	for profile, pattern := range map[string]string{
		goroutines:    `1 @( 0x\w+)+\n# labels: {"role":"waiter"}\n#\t0x\w+\tsync\.\(\*Mutex\)\.Lock`,
		text("heap"):  `\n1: 5242880 \[\d+: \d+\] @.*\n#.*pprof_test\.TestTextProfiles`,
		text("block"): `sync\.\(\*Mutex\)\.Lock`,
		text("mutex"): `sampling period=1\n[\s\S]*sync\.\(\*Mutex\)\.Unlock`,
	} {
		if !regexp.MustCompile(pattern).MatchString(profile) {
			t.Errorf("no match for %s in\n%s", pattern, profile)
		}
	}
}

func TestReadersAreChargedForAWaitingWriter(t *testing.T) {
	defer runtime.SetMutexProfileFraction(runtime.SetMutexProfileFraction(1))
	var mutex sync.RWMutex
	var writer sync.WaitGroup
	mutex.RLock()
	writer.Go(mutex.Lock)
	for !strings.Contains(tracebacks(), "[sync.RWMutex.Lock") {
		time.Sleep(time.Millisecond)
	}
	mutex.RUnlock()
	writer.Wait()
	if profile := text("mutex"); !strings.Contains(profile, "sync.(*RWMutex).RUnlock") {
		t.Errorf("RUnlock is not in\n%s", profile)
	}
}

func tracebacks() string {
	var out strings.Builder
	pprof.Lookup("goroutine").WriteTo(&out, 2)
	return out.String()
}

func TestLabels(t *testing.T) {
	outer := pprof.WithLabels(t.Context(), pprof.Labels("b", "old", "c", "é\n", "b", "outer"))
	pprof.Do(outer, pprof.Labels("b", "inner", "a", `"`), func(context.Context) {
		if strings.Contains(tracebacks(), "labels:") {
			t.Error("tracebacks show labels unasked")
		}
		t.Setenv("GODEBUG", "tracebacklabels=1")
		if want := `[running labels:{"a": "\"", "b": "inner", "c": "\u00e9\n"}]`; !strings.Contains(tracebacks(), want) {
			t.Errorf("%s is not in\n%s", want, tracebacks())
		}
	})
	pprof.SetGoroutineLabels(t.Context())
	if value, _ := pprof.Label(outer, "b"); value != "outer" {
		t.Errorf("the outer context has b=%s", value)
	}
	if _, found := pprof.Label(outer, "a"); found {
		t.Error("the outer context has an inner label")
	}
}

var connections = pprof.NewProfile("example.connections")

func ExampleNewProfile() {
	connections.Add("first", 1)
	connections.Add("second", 1)
	connections.Remove("first")
	fmt.Println(connections.Count())
	connections.Remove("second")
	// Output: 1
}
