// Package metrics reports the runtime's figures by name.
//
// A name is a path and a unit, separated by a colon. The set of names varies between implementations
// and releases, so ask [All] for it, or check for [KindBad]. A name never changes its kind.
package metrics

import (
	"internal/counters"
	"runtime"
	_ "unsafe" // for go:linkname
)

// A Description says what a metric means.
type Description struct {
	// Name is the path and the unit, as in "/gc/heap/goal:bytes".
	Name string

	// Description is a sentence in English.
	Description string

	// Kind is the type of the metric's values.
	Kind ValueKind

	// Cumulative is true if the metric only grows, so that its rate is of interest.
	Cumulative bool
}

// All describes every metric, in order of name.
func All() []Description {
	all := make([]Description, len(table))
	for i, m := range table {
		all[i] = Description{m.name, m.description, m.kind(), m.cumulative}
	}
	return all
}

// A Sample is a metric and its value.
type Sample struct {
	// Name is that of a [Description].
	Name string

	// Value is set by [Read].
	Value Value
}

// figures is what the runtime reports at one moment.
type figures struct {
	runtime.MemStats
	counters.Snapshot
}

//go:linkname readCounters runtime.readCounters
func readCounters(*runtime.MemStats, *counters.Snapshot)

//go:linkname liveDurations runtime.liveDurations
func liveDurations() *counters.Durations

// Read sets the values of the samples. Histograms of durations are read as the program runs.
// The others are all of one moment, for which it stops the world briefly.
// An unknown name gets [KindBad]. The memory of a histogram that a sample already holds is reused.
func Read(m []Sample) {
	var f *figures
	for i := range m {
		value, entry := &m[i].Value, lookUp(m[i].Name)
		if f == nil && entry != nil && entry.durations == nil {
			f = new(figures)
			readCounters(&f.MemStats, &f.Snapshot)
		}
		switch {
		case entry == nil:
			*value = Value{}
		case entry.count != nil:
			*value = Value{kind: KindUint64, count: entry.count(f)}
		case entry.nanoseconds != nil:
			*value = Value{kind: KindFloat64, number: float64(entry.nanoseconds(f)) / 1e9}
		default:
			if value.histogram == nil {
				*value = Value{kind: KindFloat64Histogram, histogram: new(Float64Histogram)}
			}
			if entry.durations != nil {
				value.histogram.setDurations(entry.durations(liveDurations()))
			} else {
				entry.histogram(f, value.histogram)
			}
		}
	}
}

func lookUp(name string) *metric {
	for i := range table {
		if table[i].name == name {
			return &table[i]
		}
	}
	return nil
}

// A ValueKind is the type of a [Value].
type ValueKind int

// The kinds of value.
const (
	KindBad ValueKind = iota // no such metric
	KindUint64
	KindFloat64
	KindFloat64Histogram
)

// A Value is the value of a metric.
type Value struct {
	kind      ValueKind
	count     uint64
	number    float64
	histogram *Float64Histogram
}

// Kind says which of the other methods may be called. The rest panic.
func (v Value) Kind() ValueKind { return v.kind }

// Uint64 returns a value of [KindUint64].
func (v Value) Uint64() uint64 {
	if v.kind != KindUint64 {
		panic("called Uint64 on non-uint64 metric value")
	}
	return v.count
}

// Float64 returns a value of [KindFloat64].
func (v Value) Float64() float64 {
	if v.kind != KindFloat64 {
		panic("called Float64 on non-float64 metric value")
	}
	return v.number
}

// Float64Histogram returns a value of [KindFloat64Histogram].
func (v Value) Float64Histogram() *Float64Histogram {
	if v.kind != KindFloat64Histogram {
		panic("called Float64Histogram on non-Float64Histogram metric value")
	}
	return v.histogram
}

// A Float64Histogram is a distribution of numbers.
type Float64Histogram struct {
	// Counts[i] is how many were at least Buckets[i] and less than Buckets[i+1].
	Counts []uint64

	// Buckets increases, and may end with infinity. It is the same in every reading of a metric.
	Buckets []float64
}
