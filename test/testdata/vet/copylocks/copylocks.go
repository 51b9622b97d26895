package copylocks

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"
)

type guarded struct {
	mu sync.Mutex
	n  int
}

type nested struct{ inner [2]guarded }

type embedding struct{ sync.RWMutex }

type counted struct{ n atomic.Int64 }

type shared struct {
	*sync.Mutex
	l sync.Locker
}

func (g guarded) byValue()       {}
func parameter(a, b nested)      {}
func fresh() (g guarded)         { return guarded{} }
func returns(g *guarded) guarded { return *g }

func group(sync.WaitGroup)         {}
func once(sync.Once)               {}
func pool(sync.Pool)               {}
func syncMap(sync.Map)             {}
func cond(sync.Cond)               {}
func readWrite(sync.RWMutex)       {}
func embeds(embedding)             {}
func counter(counted)              {}
func pointer(atomic.Pointer[int])  {}
func flag(atomic.Bool)             {}
func value(atomic.Value)           {}
func fine(shared, strings.Builder) {}

func copies(p *guarded, all []guarded, byName map[string]guarded, c chan guarded, v any) {
	a := *p
	var b = all[0]
	a, b = b, fresh()
	_ = a
	_ = []guarded{*p, {}}
	_ = map[int]guarded{1: (b)}
	fmt.Println(a, &b)
	for _, g := range all {
		_ = &g
	}
	for i := range all {
		_ = &all[i]
	}
	for _, b = range byName {
	}
	for i := (guarded{}); i.n < 1; i.n++ {
	}
	_ = func(m sync.Mutex) {}
	d, ok := v.(guarded)
	e := <-c
	c <- e
	f := *new(guarded)
	_, _, _ = &d, ok, &f
	_ = len(nested{}.inner) + int(unsafe.Sizeof(a))
	all = append(all, a)
	var array [3]guarded
	_ = cap(array)
	other := array
	_ = &other
}

func generic[L sync.Mutex | int, A any](l L, a A) {}
