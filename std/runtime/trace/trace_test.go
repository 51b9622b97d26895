package trace_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"runtime/trace"
	"strings"
	"testing"
	"time"
)

// check looks for texts in the tables of a trace. test/commands/tracing.test.ts has a reader check the events.
func check(t *testing.T, data []byte, present, absent string) {
	t.Helper()
	const endOfGeneration = 52
	if !bytes.HasPrefix(data, []byte("go 1.26 trace\x00\x00\x00")) || data[len(data)-1] != endOfGeneration {
		t.Fatalf("not a whole trace: %.40q", data)
	}
	for _, text := range strings.Fields(present) {
		if !bytes.Contains(data, []byte(text)) {
			t.Errorf("the trace lacks %s", text)
		}
	}
	for _, text := range strings.Fields(absent) {
		if bytes.Contains(data, []byte(text)) {
			t.Errorf("the trace has %s", text)
		}
	}
}

func TestAnnotations(t *testing.T) {
	var out bytes.Buffer
	early := trace.StartRegion(t.Context(), "too-early")
	if trace.IsEnabled() || trace.Start(&out) != nil || trace.Start(io.Discard) == nil || runtime.StartTrace() == nil {
		t.Fatal("exactly one trace must start")
	}
	early.End()
	ctx, task := trace.NewTask(t.Context(), "some-task")
	trace.WithRegion(ctx, "some-region", func() { trace.Logf(ctx, "some-category", "number-%d", 7) })
	trace.Log(ctx, "", strings.Repeat("x", 1020)+"kept"+"dropped")
	task.End()
	trace.Stop()
	trace.Stop()
	trace.Log(ctx, "", "too-late")
	check(t, out.Bytes(), "some-task some-region some-category number-7 xkept trace_test.TestAnnotations", "too-early too-late dropped")
}

func TestRecorderAndWriterOverlap(t *testing.T) {
	var written, recorded bytes.Buffer
	recorder := trace.NewFlightRecorder(trace.FlightRecorderConfig{MinAge: time.Hour})
	trace.Start(&written)
	trace.Log(t.Context(), "", "only-writer")
	if recorder.Start() != nil || trace.NewFlightRecorder(trace.FlightRecorderConfig{}).Start() == nil {
		t.Fatal("exactly one recorder must start")
	}
	trace.Log(t.Context(), "", "both-of-them")
	trace.Stop()
	trace.Log(t.Context(), "", "only-recorder")
	if n, err := recorder.WriteTo(&recorded); err != nil || n != int64(recorded.Len()) {
		t.Errorf("WriteTo returned %d, %v after %d bytes", n, err, recorded.Len())
	}
	recorder.Stop()
	if _, err := recorder.WriteTo(io.Discard); err == nil || recorder.Enabled() || trace.IsEnabled() {
		t.Error("something is still running")
	}
	check(t, written.Bytes(), "only-writer both-of-them", "only-recorder")
	check(t, recorded.Bytes(), "both-of-them only-recorder", "only-writer")
}

func TestRecorderForgets(t *testing.T) {
	for _, config := range []trace.FlightRecorderConfig{{MinAge: 1}, {MinAge: time.Hour, MaxBytes: 1}} {
		var out bytes.Buffer
		recorder := trace.NewFlightRecorder(config)
		recorder.Start()
		trace.Log(t.Context(), "", "long-ago")
		recorder.WriteTo(io.Discard)
		time.Sleep(20 * time.Millisecond) // some clocks are coarse
		recorder.WriteTo(&out)
		recorder.Stop()
		check(t, out.Bytes(), "", "long-ago")
	}
}

type brokenWriter struct{ calls int }

func (w *brokenWriter) Write([]byte) (int, error) {
	w.calls++
	return 0, errors.ErrUnsupported
}

func TestWritingEndsAtAnError(t *testing.T) {
	var w brokenWriter
	trace.Start(&w)
	trace.Stop()
	if w.calls != 1 {
		t.Errorf("%d writes, want 1", w.calls)
	}
}

func TestReadTrace(t *testing.T) {
	for range 2 {
		if err := runtime.StartTrace(); err != nil {
			t.Fatal(err)
		}
		whole := make(chan []byte)
		go func() {
			var data []byte
			for piece := runtime.ReadTrace(); piece != nil; piece = runtime.ReadTrace() {
				data = append(data, piece...)
			}
			whole <- data
		}()
		trace.Log(t.Context(), "", "read-directly")
		runtime.StopTrace()
		check(t, <-whole, "read-directly", "")
	}
}

func ExampleFlightRecorder() {
	recorder := trace.NewFlightRecorder(trace.FlightRecorderConfig{MinAge: 5 * time.Second})
	recorder.Start()
	defer recorder.Stop()

	ctx, task := trace.NewTask(context.Background(), "request")
	trace.WithRegion(ctx, "query", func() { trace.Log(ctx, "table", "orders") })
	task.End()

	var evidence bytes.Buffer // usually a file, written when a request has been slow
	_, err := recorder.WriteTo(&evidence)
	fmt.Printf("%.13s %v\n", evidence.Bytes(), err)
	// Output: go 1.26 trace <nil>
}
