package sync

import "sync/atomic"

// A Once performs one action, however often it is asked to.
type Once struct {
	done  atomic.Bool
	mutex Mutex
}

// Do calls f if this is the first call on o. No call returns before that f has, so f must not
// call Do on o. A panic in f counts as its return.
func (o *Once) Do(f func()) {
	if !o.done.Load() {
		o.perform(f)
	}
}

func (o *Once) perform(f func()) {
	o.mutex.Lock()
	if o.done.Load() {
		o.mutex.Unlock()
		return
	}
	defer func() {
		o.done.Store(true)
		o.mutex.Unlock()
	}()
	f()
}

// A onceResult remembers how a function ended.
type onceResult[T any] struct {
	once     Once
	compute  func() T
	value    T
	returned bool
	failure  any
}

func (r *onceResult[T]) get() T {
	if !r.once.done.Load() {
		r.once.perform(r.run)
	}
	if !r.returned {
		panic(r.failure)
	}
	return r.value
}

func (r *onceResult[T]) run() {
	defer func() {
		if r.compute = nil; !r.returned {
			r.failure = recover()
			panic(r.failure) // from here, so that the first traceback shows the cause
		}
	}()
	r.value = r.compute()
	r.returned = true
}

// OnceFunc returns a function that calls f the first time only. If f panics, every call panics with the same value.
func OnceFunc(f func()) func() {
	r := &onceResult[struct{}]{compute: func() (none struct{}) {
		f()
		return none
	}}
	return func() { r.get() }
}

// OnceValue is like [OnceFunc], and every call returns what f returned.
func OnceValue[T any](f func() T) func() T {
	r := &onceResult[T]{compute: f}
	return r.get
}

// OnceValues is [OnceValue] for two results.
func OnceValues[T1, T2 any](f func() (T1, T2)) func() (T1, T2) {
	type pair struct {
		first  T1
		second T2
	}
	r := &onceResult[pair]{compute: func() (p pair) {
		p.first, p.second = f()
		return p
	}}
	return func() (T1, T2) {
		p := r.get()
		return p.first, p.second
	}
}
