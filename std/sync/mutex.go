package sync

import "sync/atomic"

// A Locker is anything that can be locked and unlocked.
type Locker interface {
	Lock()
	Unlock()
}

// A Mutex lets one goroutine at a time hold it. Its zero value is unlocked.
// Each Unlock synchronizes before the Lock that follows it.
type Mutex struct {
	_     noCopy
	state uint32 // 0 if free, 1 if held, 2 if goroutines may be waiting too
}

// Lock waits until m is free, and takes it.
func (m *Mutex) Lock() {
	if !atomic.CompareAndSwapUint32(&m.state, 0, 1) {
		lockSlow(&m.state)
	}
}

// TryLock takes m if it is free, and reports whether it did.
func (m *Mutex) TryLock() bool {
	return atomic.LoadUint32(&m.state) == 0 && atomic.CompareAndSwapUint32(&m.state, 0, 1)
}

// Unlock frees m. Any goroutine may do so, but unlocking a free mutex ends the program.
func (m *Mutex) Unlock() {
	if !atomic.CompareAndSwapUint32(&m.state, 1, 0) {
		unlockSlow(&m.state)
	}
}

// An RWMutex may be held by any number of readers or by one writer. Its zero value is unlocked.
//
// A waiting writer keeps new readers out, so a reader must not lock it a second time.
type RWMutex struct {
	writers Mutex // held by the writer that is next or current

	// Readers count themselves in. Those that find the writer bit set are not active but queued.
	state    atomic.Uint32
	draining atomic.Int32 // active readers that the writer still waits for

	readersGo, writerGo uint32 // semaphores
}

const writerBit = 1 << 31

// RLock takes rw for reading.
func (rw *RWMutex) RLock() {
	if rw.state.Add(1) >= writerBit {
		acquire(&rw.readersGo, waitReadLock)
	}
}

// TryRLock takes rw for reading if that needs no waiting, and reports whether it did.
func (rw *RWMutex) TryRLock() bool {
	for state := rw.state.Load(); state < writerBit; state = rw.state.Load() {
		if rw.state.CompareAndSwap(state, state+1) {
			return true
		}
	}
	return false
}

// RUnlock undoes one RLock. If there was none, the program ends.
func (rw *RWMutex) RUnlock() {
	if state := rw.state.Add(^uint32(0)); state >= writerBit-1 {
		rw.leaveBeforeWriter(state)
	}
}

func (rw *RWMutex) leaveBeforeWriter(state uint32) {
	if state%writerBit == writerBit-1 {
		fatal("sync: RUnlock of unlocked RWMutex")
	}
	if rw.draining.Add(-1) == 0 {
		release(&rw.writerGo)
	}
}

// Lock takes rw for writing.
func (rw *RWMutex) Lock() {
	rw.writers.Lock()
	if active := int32(rw.state.Add(writerBit) - writerBit); active > 0 && rw.draining.Add(active) > 0 {
		acquire(&rw.writerGo, waitWriteLock)
	}
}

// TryLock takes rw for writing if that needs no waiting, and reports whether it did.
func (rw *RWMutex) TryLock() bool {
	locked := rw.writers.TryLock()
	if locked && !rw.state.CompareAndSwap(0, writerBit) {
		rw.writers.Unlock()
		return false
	}
	return locked
}

// Unlock undoes Lock. If rw is not held for writing, the program ends.
func (rw *RWMutex) Unlock() {
	queued := rw.state.Add(writerBit) // which clears it
	if queued >= writerBit {
		fatal("sync: Unlock of unlocked RWMutex")
	}
	for ; queued > 0; queued-- {
		release(&rw.readersGo)
	}
	rw.writers.Unlock()
}

// RLocker returns a view of rw whose Lock and Unlock are RLock and RUnlock.
func (rw *RWMutex) RLocker() Locker { return readLocker{rw} }

type readLocker struct{ rw *RWMutex }

func (r readLocker) Lock()   { r.rw.RLock() }
func (r readLocker) Unlock() { r.rw.RUnlock() }
