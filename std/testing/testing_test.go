package testing_test

import (
	"fmt"
	"os"
	"slices"
	"testing"
	"time"
)

var testingDuringInitialisation = testing.Testing()

func TestTesting(t *testing.T) {
	if !testingDuringInitialisation {
		t.Error("Testing was false in an initialiser")
	}
}

func TestOrderOfEvents(t *testing.T) {
	var events []string
	var dir string
	t.Run("group", func(t *testing.T) {
		dir = t.TempDir()
		t.Cleanup(func() { events = append(events, fmt.Sprint("first cleanup: ", t.Context().Err())) })
		t.Cleanup(func() { events = append(events, "second cleanup") })
		t.Run("parallel", func(t *testing.T) {
			t.Parallel()
			defer func() { events = append(events, "deferred") }()
		})
		events = append(events, "body")
	})
	if want := []string{"body", "deferred", "second cleanup", "first cleanup: context canceled"}; !slices.Equal(events, want) {
		t.Errorf("got %q, want %q", events, want)
	}
	if _, err := os.Stat(dir); err == nil {
		t.Errorf("%s was left behind", dir)
	}
}

func TestZeroT(t *testing.T) {
	var mock testing.T
	mock.Helper()
	if mock.Errorf("expected"); !mock.Failed() {
		t.Error("the failure was not recorded")
	}
}

var sink []byte

func ExampleAllocsPerRun() {
	fmt.Println(testing.AllocsPerRun(10, func() { sink = make([]byte, 100) }))
	// Output: 1
}

func ExampleBenchmarkResult() {
	result := testing.BenchmarkResult{N: 4000, T: time.Millisecond, Bytes: 500, Extra: map[string]float64{"hits/op": 0.5}}
	fmt.Printf("%q\n", result)
	// Output: "    4000\t       250.0 ns/op\t2000.00 MB/s\t         0.5000 hits/op"
}
