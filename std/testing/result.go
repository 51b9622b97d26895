package testing

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"
)

// A BenchmarkResult holds the totals of one measurement.
type BenchmarkResult struct {
	N         int           // iterations
	T         time.Duration // time for them all
	Bytes     int64         // handled by one iteration, as given to SetBytes
	MemAllocs uint64        // allocations in all
	MemBytes  uint64        // bytes allocated in all

	// Extra holds what was given to ReportMetric, by unit. It overrides the fields above.
	Extra map[string]float64
}

func (r BenchmarkResult) perIteration(unit string, total int64) int64 {
	if reported, ok := r.Extra[unit]; ok {
		return int64(reported)
	}
	if r.N > 0 {
		return total / int64(r.N)
	}
	return 0
}

// NsPerOp returns the nanoseconds of one iteration.
func (r BenchmarkResult) NsPerOp() int64 { return r.perIteration("ns/op", int64(r.T)) }

// AllocsPerOp returns the allocations of one iteration.
func (r BenchmarkResult) AllocsPerOp() int64 { return r.perIteration("allocs/op", int64(r.MemAllocs)) }

// AllocedBytesPerOp returns the bytes that one iteration allocates.
func (r BenchmarkResult) AllocedBytesPerOp() int64 { return r.perIteration("B/op", int64(r.MemBytes)) }

// MemString formats the allocation figures as -benchmem prints them.
func (r BenchmarkResult) MemString() string {
	return fmt.Sprintf("%8d B/op\t%8d allocs/op", r.AllocedBytesPerOp(), r.AllocsPerOp())
}

// String formats the result as "tsgo test" prints it, without the name and the allocation figures.
func (r BenchmarkResult) String() string {
	figures := map[string]float64{}
	if r.N > 0 && r.T > 0 {
		figures["ns/op"] = float64(r.T) / float64(r.N)
		figures["MB/s"] = float64(max(r.Bytes, 0)) * float64(r.N) / 1e6 / r.T.Seconds()
	}
	maps.Copy(figures, r.Extra)

	columns := []string{fmt.Sprintf("%8d", r.N)}
	if nanoseconds := figures["ns/op"]; nanoseconds != 0 {
		columns = append(columns, formatFigure(nanoseconds, "ns/op"))
	}
	if throughput := figures["MB/s"]; throughput != 0 {
		columns = append(columns, fmt.Sprintf("%7.2f MB/s", throughput))
	}
	for _, unit := range slices.Sorted(maps.Keys(figures)) {
		if !slices.Contains([]string{"ns/op", "MB/s", "B/op", "allocs/op"}, unit) {
			columns = append(columns, formatFigure(figures[unit], unit))
		}
	}
	return strings.Join(columns, "\t")
}

// formatFigure shows four significant digits, with the units digit always in column ten.
func formatFigure(value float64, unit string) string {
	decimals := 0
	for limit := 999.95; value != 0 && math.Abs(value) < limit && decimals < 7; limit /= 10 {
		decimals++
	}
	return fmt.Sprintf("%*.*f %s", 10+decimals+min(decimals, 1), decimals, value, unit)
}

// add counts one iteration of part into a result of a single iteration.
func (r *BenchmarkResult) add(part BenchmarkResult) {
	if part.N == 0 {
		return
	}
	if r.N == 0 || r.Bytes > 0 && part.Bytes > 0 {
		r.Bytes += part.Bytes
	} else {
		r.Bytes = 0 // a throughput of only some parts would mislead
	}
	r.N = 1
	r.T += time.Duration(part.NsPerOp())
	r.MemAllocs += uint64(part.AllocsPerOp())
	r.MemBytes += uint64(part.AllocedBytesPerOp())
}
