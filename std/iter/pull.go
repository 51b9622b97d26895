//go:build !bootstrap

package iter

import "unsafe"

//go:linkname newCoroutine runtime.newCoroutine
func newCoroutine(body func(unsafe.Pointer)) unsafe.Pointer

//go:linkname switchCoroutine runtime.switchCoroutine
func switchCoroutine(coroutine unsafe.Pointer)

//go:linkname goexit runtime.Goexit
func goexit()

// A puller runs an iterator as a coroutine.
type puller struct {
	coroutine unsafe.Pointer
	name      string
	inside    bool // the iterator is running
	done      bool
	exited    bool // by Goexit, which the caller must repeat
	failure   any  // a panic that the caller must repeat
}

func (p *puller) start(iterate func()) {
	p.coroutine = newCoroutine(func(unsafe.Pointer) {
		returned := false
		defer func() {
			p.failure = recover()
			p.exited = !returned && p.failure == nil
			p.done, p.inside = true, false
		}()
		if !p.done {
			iterate()
		}
		returned = true
	})
}

// suspend is the iterator's side of a switch. It reports whether more values are wanted.
func (p *puller) suspend() bool {
	if p.done {
		return false
	}
	if !p.inside {
		panic(p.name + ": yield called again before next")
	}
	p.inside = false
	switchCoroutine(p.coroutine)
	return !p.done
}

// advance is the caller's side. It reports whether the iterator has yielded a value.
func (p *puller) advance() bool {
	if p.done {
		return false
	}
	if p.inside {
		panic(p.name + ": next called again before yield")
	}
	p.inside = true
	p.resume()
	return !p.done
}

func (p *puller) resume() {
	switchCoroutine(p.coroutine)
	if p.failure != nil {
		panic(p.failure)
	}
	if p.exited {
		goexit()
	}
}

func (p *puller) stop() {
	if !p.done {
		p.done = true
		p.resume()
	}
}

// Pull lets the caller ask for the values of seq one by one. next returns the next value and true,
// or the zero value and false once the sequence has ended or stop has been called.
//
// Call stop unless next has reported the end; more calls do no harm. The two functions must not
// be called concurrently. A panic or Goexit in seq goes on in their caller.
func Pull[V any](seq Seq[V]) (next func() (V, bool), stop func()) {
	state := &struct {
		puller
		value V
	}{puller: puller{name: "iter.Pull"}}
	state.start(func() {
		seq(func(value V) bool {
			state.value = value
			return state.suspend()
		})
	})
	return func() (value V, ok bool) {
		if ok = state.advance(); ok {
			value, state.value = state.value, value
		}
		return value, ok
	}, state.stop
}

// Pull2 is [Pull] for a sequence of pairs.
func Pull2[K, V any](seq Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	state := &struct {
		puller
		key   K
		value V
	}{puller: puller{name: "iter.Pull2"}}
	state.start(func() {
		seq(func(key K, value V) bool {
			state.key, state.value = key, value
			return state.suspend()
		})
	})
	return func() (key K, value V, ok bool) {
		if ok = state.advance(); ok {
			key, state.key = state.key, key
			value, state.value = state.value, value
		}
		return key, value, ok
	}, state.stop
}
