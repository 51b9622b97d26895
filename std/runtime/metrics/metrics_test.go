package metrics_test

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"
)

func TestReadAll(t *testing.T) {
	runtime.GC()
	all := metrics.All()
	samples := make([]metrics.Sample, len(all))
	for i := range all {
		samples[i].Name = all[i].Name
	}
	metrics.Read(samples)
	var parts, total uint64
	for i, s := range samples {
		switch {
		case s.Value.Kind() != all[i].Kind || i > 0 && s.Name <= all[i-1].Name:
			t.Errorf("%s has the wrong kind or place", s.Name)
		case s.Value.Kind() == metrics.KindFloat64Histogram:
			if h := s.Value.Float64Histogram(); len(h.Buckets) != len(h.Counts)+1 || !slices.IsSorted(h.Buckets) {
				t.Errorf("%s has buckets %v", s.Name, h.Buckets)
			}
		case s.Name == "/memory/classes/total:bytes":
			total = s.Value.Uint64()
		case strings.HasPrefix(s.Name, "/memory/classes/"):
			parts += s.Value.Uint64()
		}
	}
	if parts != total || total == 0 {
		t.Errorf("the memory classes add up to %d, not %d", parts, total)
	}
}

func ExampleRead() {
	samples := []metrics.Sample{{Name: "/gc/cycles/forced:gc-cycles"}, {Name: "/no/such:metric"}}
	metrics.Read(samples)
	before := samples[0].Value.Uint64()
	runtime.GC()
	metrics.Read(samples)
	fmt.Println(samples[0].Value.Uint64()-before, samples[1].Value.Kind() == metrics.KindBad)
	// Output: 1 true
}

func TestReadingPausesMakesNoPause(t *testing.T) {
	samples := []metrics.Sample{{Name: "/sched/pauses/total/other:seconds"}}
	count := func() (pauses uint64) {
		metrics.Read(samples)
		for _, n := range samples[0].Value.Float64Histogram().Counts {
			pauses += n
		}
		return pauses
	}
	if before, after := count(), count(); before != after {
		t.Errorf("%d pauses became %d", before, after)
	}
}
