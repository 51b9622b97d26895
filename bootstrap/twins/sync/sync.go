//go:build bootstrap

// Package sync is for a program with a single thread, where no lock is ever contended.
package sync

type Mutex struct{}

func (*Mutex) Lock()   {}
func (*Mutex) Unlock() {}

type RWMutex struct{ Mutex }

func (*RWMutex) RLock()   {}
func (*RWMutex) RUnlock() {}

type Once struct{ done bool }

func (o *Once) Do(f func()) {
	if !o.done {
		o.done = true
		f()
	}
}

func OnceFunc(f func()) func() {
	var once Once
	return func() { once.Do(f) }
}

func OnceValue[T any](f func() T) func() T {
	var value T
	compute := OnceFunc(func() { value = f() })
	return func() T {
		compute()
		return value
	}
}

type Pool struct {
	New  func() any
	free []any
}

func (p *Pool) Put(value any) { p.free = append(p.free, value) }

func (p *Pool) Get() (value any) {
	if last := len(p.free) - 1; last >= 0 {
		value, p.free = p.free[last], p.free[:last]
	} else if p.New != nil {
		value = p.New()
	}
	return value
}
