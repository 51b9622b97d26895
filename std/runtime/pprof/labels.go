package pprof

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unsafe"
)

// A LabelSet holds keys and values with which to tag the samples of the CPU and goroutine profiles.
type LabelSet struct {
	values map[string]string // never changed once the set exists
}

// Labels makes a set from alternating keys and values. The last value for a key counts.
func Labels(args ...string) LabelSet {
	if len(args)%2 != 0 {
		panic("uneven number of arguments to pprof.Labels")
	}
	set := LabelSet{map[string]string{}}
	for pair := range slices.Chunk(args, 2) {
		set.values[pair[0]] = pair[1]
	}
	return set
}

// all yields the labels in order of key. The set may be nil.
func (s *LabelSet) all(yield func(key, value string) bool) {
	if s == nil {
		return
	}
	for _, key := range slices.Sorted(maps.Keys(s.values)) {
		if !yield(key, s.values[key]) {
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
	merged := maps.Collect(labelsOf(ctx).all)
	maps.Copy(merged, labels.values)
	return context.WithValue(ctx, labelsKey{}, &LabelSet{merged})
}

// Label returns the value of one of ctx's labels, and whether it has that label.
func Label(ctx context.Context, key string) (value string, ok bool) {
	if set := labelsOf(ctx); set != nil {
		value, ok = set.values[key]
	}
	return value, ok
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
