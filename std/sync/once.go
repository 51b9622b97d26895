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

// A onceResult remembers how a function of type F ended.
type onceResult[F any] struct {
	once     Once
	f        F
	returned bool
	failure  any
}

// complete passes the function to call the first time, and repeats its panic ever after.
func (r *onceResult[F]) complete(call func(F)) {
	r.once.Do(func() {
		defer r.finish()
		call(r.f)
		r.returned = true
	})
	if !r.returned {
		panic(r.failure)
	}
}

func (r *onceResult[F]) finish() {
	var none F
	if r.f = none; !r.returned {
		r.failure = recover()
		panic(r.failure) // from here, so that the first traceback shows the cause
	}
}

// OnceFunc returns a function that calls f the first time only. If f panics, every call panics with the same value.
func OnceFunc(f func()) func() {
	r := &onceResult[func()]{f: f}
	return func() { r.complete(func(f func()) { f() }) }
}

// OnceValue is like [OnceFunc], and every call returns what f returned.
func OnceValue[T any](f func() T) func() T {
	r := new(struct {
		onceResult[func() T]
		value T
	})
	r.f = f
	return func() T {
		r.complete(func(f func() T) { r.value = f() })
		return r.value
	}
}

// OnceValues is [OnceValue] for two results.
func OnceValues[T1, T2 any](f func() (T1, T2)) func() (T1, T2) {
	r := new(struct {
		onceResult[func() (T1, T2)]
		first  T1
		second T2
	})
	r.f = f
	return func() (T1, T2) {
		r.complete(func(f func() (T1, T2)) { r.first, r.second = f() })
		return r.first, r.second
	}
}
