// Package pprof writes profiles of the running program in the format of the pprof tool.
//
// Besides the CPU profile, which covers the time between [StartCPUProfile] and [StopCPUProfile],
// there are named profiles that can be written at any moment:
//
//	goroutine     the stacks of all goroutines
//	heap          a sample of the live objects, as of the last collection; see [runtime.MemProfileRate]
//	allocs        the same records, showing all allocations by default
//	threadcreate  the number of threads
//	block         where goroutines have waited; see [runtime.SetBlockProfileRate]
//	mutex         who has kept others waiting; see [runtime.SetMutexProfileFraction]
package pprof

import (
	"cmp"
	"io"
	"maps"
	"runtime"
	"slices"
	"sync"
)

// A Profile is a named collection of stacks. It is safe for concurrent use.
type Profile struct {
	name    string
	collect func() *report // of a built-in profile

	mutex  sync.Mutex
	stacks map[any][]uintptr
}

var (
	registryMutex sync.Mutex
	registry      = map[string]*Profile{
		"goroutine":    {name: "goroutine", collect: collectGoroutines},
		"heap":         {name: "heap", collect: func() *report { return collectHeap("") }},
		"allocs":       {name: "allocs", collect: func() *report { return collectHeap("alloc_space") }},
		"threadcreate": {name: "threadcreate", collect: collectThreads},
		"block":        {name: "block", collect: func() *report { return collectContention(false) }},
		"mutex":        {name: "mutex", collect: func() *report { return collectContention(true) }},
	}
)

// NewProfile registers an empty profile, to track resources of the program's own. It panics if the name is empty or taken.
func NewProfile(name string) *Profile {
	registryMutex.Lock()
	defer registryMutex.Unlock()
	if name == "" {
		panic("pprof: NewProfile with empty name")
	}
	if registry[name] != nil {
		panic("pprof: NewProfile name already in use: " + name)
	}
	registry[name] = &Profile{name: name, stacks: map[any][]uintptr{}}
	return registry[name]
}

// Lookup returns the profile of that name, or nil.
func Lookup(name string) *Profile {
	registryMutex.Lock()
	defer registryMutex.Unlock()
	return registry[name]
}

// Profiles returns all profiles, sorted by name.
func Profiles() []*Profile {
	registryMutex.Lock()
	defer registryMutex.Unlock()
	return slices.SortedFunc(maps.Values(registry), func(a, b *Profile) int { return cmp.Compare(a.name, b.name) })
}

// Name returns the name that [Lookup] finds the profile by.
func (p *Profile) Name() string { return p.name }

// Count returns the number of stacks in the profile.
func (p *Profile) Count() int {
	if p.name == "goroutine" {
		return runtime.NumGoroutine()
	}
	return p.report().count
}

// Add records the current stack under value, which must be usable as a map key and not yet be in the
// profile. The stack starts skip frames above Add itself. Add panics on a built-in profile.
func (p *Profile) Add(value any, skip int) {
	if p.stacks == nil {
		panic("pprof: Add called on built-in Profile " + p.name)
	}
	stack := make([]uintptr, 32)
	if stack = stack[:runtime.Callers(skip+1, stack)]; len(stack) == 0 {
		stack = unknownStack()
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.stacks[value] != nil {
		panic("pprof: Profile.Add of duplicate value")
	}
	p.stacks[value] = stack
}

// Remove drops the stack recorded under value, if there is one.
func (p *Profile) Remove(value any) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	delete(p.stacks, value)
}

func (p *Profile) report() *report {
	if p.collect != nil {
		return p.collect()
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	r := newCountReport(p.name)
	for _, stack := range p.stacks {
		r.add(stack, nil, 1)
	}
	return r
}

// WriteTo writes the profile. With a debug of 0 it is compressed protocol buffers, and otherwise text
// for people to read. For the goroutine profile, 2 gives the form that a crash prints.
func (p *Profile) WriteTo(w io.Writer, debug int) error {
	switch {
	case p.name == "goroutine" && debug >= 2:
		return writeTracebacks(w)
	case debug > 0:
		return p.report().writeText(w)
	}
	return p.report().writeEncoded(w)
}

// WriteHeapProfile is short for Lookup("heap").WriteTo(w, 0).
func WriteHeapProfile(w io.Writer) error { return collectHeap("").writeEncoded(w) }

func writeTracebacks(w io.Writer) error {
	const largest = 64 << 20
	for size := 1 << 16; ; size *= 2 {
		buffer := make([]byte, size)
		if length := runtime.Stack(buffer, true); length < size || size >= largest {
			_, err := w.Write(buffer[:length])
			return err
		}
	}
}
