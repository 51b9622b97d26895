package pprof

import (
	"context"
	"fmt"
	"internal/counters"
	"slices"
	"strings"
	"unsafe"
)

// A LabelSet holds keys and values with which to tag the samples of the CPU and goroutine profiles.
type LabelSet struct {
	sorted []counters.Label // by key; the runtime reads it, and it never changes
}

// put may be used only while a set is being made.
func (s *LabelSet) put(label counters.Label) {
	if i, found := s.find(label.Key); found {
		s.sorted[i] = label
	} else {
		s.sorted = slices.Insert(s.sorted, i, label)
	}
}

func (s *LabelSet) find(key string) (index int, found bool) {
	return slices.BinarySearchFunc(s.sorted, key, func(l counters.Label, key string) int { return strings.Compare(l.Key, key) })
}

// Labels makes a set from alternating keys and values. The last value for a key counts.
func Labels(args ...string) LabelSet {
	if len(args)%2 != 0 {
		panic("uneven number of arguments to pprof.Labels")
	}
	set := LabelSet{make([]counters.Label, 0, len(args)/2)}
	for pair := range slices.Chunk(args, 2) {
		set.put(counters.Label{Key: pair[0], Value: pair[1]})
	}
	return set
}

// all yields the labels in order of key. The set may be nil.
func (s *LabelSet) all(yield func(key, value string) bool) {
	if s == nil {
		return
	}
	for _, label := range s.sorted {
		if !yield(label.Key, label.Value) {
			return
		}
	}
}

func (s *LabelSet) text() string {
	var pairs []string
	for key, value := range s.all {
		pairs = append(pairs, fmt.Sprintf("%q:%q", key, value))
	}
	return strings.Join(pairs, ", ")
}

type labelsKey struct{}

func labelsOf(ctx context.Context) *LabelSet {
	set, _ := ctx.Value(labelsKey{}).(*LabelSet)
	return set
}

// WithLabels returns a context that has ctx's labels, overridden by the given ones.
func WithLabels(ctx context.Context, labels LabelSet) context.Context {
	merged := labels
	if outer := labelsOf(ctx); outer != nil {
		merged.sorted = append(make([]counters.Label, 0, len(outer.sorted)+len(labels.sorted)), outer.sorted...)
		for _, label := range labels.sorted {
			merged.put(label)
		}
	}
	return context.WithValue(ctx, labelsKey{}, &merged)
}

// Label returns the value of one of ctx's labels, and whether it has that label.
func Label(ctx context.Context, key string) (value string, ok bool) {
	if set := labelsOf(ctx); set != nil {
		if i, found := set.find(key); found {
			return set.sorted[i].Value, true
		}
	}
	return "", false
}

// ForLabels calls f for each of ctx's labels, until f returns false.
func ForLabels(ctx context.Context, f func(key, value string) bool) { labelsOf(ctx).all(f) }

//go:linkname setProfileLabels runtime.setProfileLabels
func setProfileLabels(labels unsafe.Pointer)

// SetGoroutineLabels gives the calling goroutine ctx's labels. The goroutines that it starts inherit them.
func SetGoroutineLabels(ctx context.Context) { setProfileLabels(unsafe.Pointer(labelsOf(ctx))) }

// Do calls f with the labels added both to ctx and to the calling goroutine, which has ctx's labels afterwards.
func Do(ctx context.Context, labels LabelSet, f func(context.Context)) {
	labelled := WithLabels(ctx, labels)
	SetGoroutineLabels(labelled)
	defer SetGoroutineLabels(ctx)
	f(labelled)
}
