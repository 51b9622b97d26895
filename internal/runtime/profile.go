package runtime

import (
	"internal/counters"
	"sync/atomic"
	"unsafe"
)

// A profile accumulates events by the stack at which they happened. Its entries live outside the heap.
type profile struct {
	lock    mutex
	buckets *[profileBuckets]*profileEntry
	all     *profileEntry
}

const (
	profileBuckets = 4096
	profileDepth   = 64
)

type profileEntry struct {
	nextInBucket, next *profileEntry
	stack              []uintptr
	size               uintptr // of the objects in a memory profile

	count, time float64      // of contention
	memory      memorySample // of allocation
}

var (
	memoryProfile, blockProfile, mutexProfile profile

	profileBytes uintptr
)

// entryForCaller locks the profile, and returns the entry for the stack of the caller.
func (p *profile) entryForCaller(size uintptr) *profileEntry {
	var buffer [profileDepth]uintptr
	stack := buffer[:callers(0, buffer[:])]
	bytes := uintptr(len(stack)) * wordSize

	p.lock.lock()
	if p.buckets == nil {
		p.buckets = (*[profileBuckets]*profileEntry)(allocatePermanent(profileBuckets * wordSize))
	}
	bucket := &p.buckets[memHash(unsafe.Pointer(&stack[0]), size, bytes)%profileBuckets]
	for e := *bucket; e != nil; e = e.nextInBucket {
		if e.size == size && len(e.stack) == len(stack) && memequal(unsafe.Pointer(&e.stack[0]), unsafe.Pointer(&stack[0]), bytes) {
			return e
		}
	}
	e := (*profileEntry)(allocatePermanent(unsafe.Sizeof(profileEntry{}) + bytes))
	atomic.AddUintptr(&profileBytes, unsafe.Sizeof(*e)+bytes)
	e.stack = unsafe.Slice((*uintptr)(unsafe.Add(unsafe.Pointer(e), unsafe.Sizeof(*e))), len(stack))
	copy(e.stack, stack)
	e.size, e.nextInBucket, e.next = size, *bucket, p.all
	*bucket, p.all = e, e
	return e
}

// userStack returns the entry's stack from the first frame that is not the runtime's own.
func (e *profileEntry) userStack() []uintptr {
	for i, pc := range e.stack {
		if source, _ := sourceAt(pc - 1); !source.isInternal() {
			return e.stack[i:]
		}
	}
	return e.stack
}

// A StackRecord holds one stack.
type StackRecord struct {
	Stack0 [32]uintptr // ends at the first zero
}

// Stack returns the used part of r.Stack0.
func (r *StackRecord) Stack() []uintptr { return usedPart(&r.Stack0) }

func usedPart(stack *[32]uintptr) []uintptr {
	length := 0
	for length < len(stack) && stack[length] != 0 {
		length++
	}
	return stack[:length]
}

// memoryProfileLinked is set by the linker if the program can read the memory profile.
var memoryProfileLinked bool

// A memorySample counts the sampled objects of one stack and size. An allocation is published only
// when a cycle has had the chance to free it, or the profile would be mostly garbage.
type memorySample struct {
	allocations, frees int64
	recent             [2]int64 // allocations since the latest cycle started, and between that and the one before
	cycle              uint32
}

// catchUp publishes the allocations made before the cycle started that is now the latest.
func (s *memorySample) catchUp() {
	for started := collector.started.Load(); s.cycle != started; s.cycle++ {
		s.allocations += s.recent[1]
		if s.recent[0], s.recent[1] = 0, s.recent[0]; s.recent[1] == 0 {
			s.cycle = started - 1
		}
	}
}

func (s *memorySample) noteFree() { atomic.AddInt64(&s.frees, 1) }

func profileAllocation(object unsafe.Pointer, size uintptr) {
	if getg().pins != 0 {
		return
	}
	sample := &memoryProfile.entryForCaller(size).memory
	sample.catchUp()
	sample.recent[0]++
	memoryProfile.lock.unlock()
	s := lockAttachments(object)
	s.attach(object, attachedSample).sample = sample
	s.lock.unlock()
	KeepAlive(object)
}

// A MemProfileRecord describes the sampled objects that one stack has allocated.
type MemProfileRecord struct {
	AllocBytes, FreeBytes     int64
	AllocObjects, FreeObjects int64
	Stack0                    [32]uintptr // ends at the first zero
}

// InUseBytes returns the size of the objects that have not been freed.
func (r *MemProfileRecord) InUseBytes() int64 { return r.AllocBytes - r.FreeBytes }

// InUseObjects returns the number of objects that have not been freed.
func (r *MemProfileRecord) InUseObjects() int64 { return r.AllocObjects - r.FreeObjects }

// Stack returns the used part of r.Stack0.
func (r *MemProfileRecord) Stack() []uintptr { return usedPart(&r.Stack0) }

// MemProfile returns the number of records in the memory profile, as of the last collection. If p can
// hold them, it fills p and ok is true. Records whose objects are all freed count only if inuseZero is set.
func MemProfile(p []MemProfileRecord, inuseZero bool) (n int, ok bool) {
	readMemoryProfile(func(stack []uintptr, size, allocations, frees int64) {
		if !inuseZero && allocations == frees {
			return
		}
		if n < len(p) {
			p[n] = MemProfileRecord{AllocBytes: allocations * size, FreeBytes: frees * size, AllocObjects: allocations, FreeObjects: frees}
			copy(p[n].Stack0[:], stack)
		}
		n++
	})
	return n, n <= len(p)
}

//go:noinline
func readMemoryProfile(visit func(stack []uintptr, size, allocations, frees int64)) {
	finishSweeping()
	for e := memoryProfile.all; e != nil; e = e.next {
		memoryProfile.lock.lock()
		s := &e.memory
		s.catchUp()
		allocations := s.allocations
		if !collector.marking.Load() {
			allocations += s.recent[1]
		}
		if s.cycle == 0 {
			allocations += s.recent[0] // there has been no collection to wait for
		}
		memoryProfile.lock.unlock()
		visit(e.userStack(), int64(e.size), allocations, min(atomic.LoadInt64(&s.frees), allocations))
	}
}

// A BlockProfileRecord describes the waiting that happened at one stack.
type BlockProfileRecord struct {
	Count  int64
	Cycles int64 // in nanoseconds
	StackRecord
}

var contention struct {
	blockRate, mutexFraction atomic.Int64

	// record is set with either rate, so that other programs do not link it.
	record func(p *profile, count, time float64)
}

func recordContention(p *profile, count, time float64) {
	e := p.entryForCaller(0)
	e.count += count
	e.time += time
	p.lock.unlock()
}

// SetBlockProfileRate has the blocking profile sample one event for every rate nanoseconds that
// goroutines wait on channels and the types of package sync. 1 records all, and 0 or less none.
func SetBlockProfileRate(rate int) {
	contention.record = recordContention
	contention.blockRate.Store(int64(max(rate, 0)))
}

// SetMutexProfileFraction has the mutex profile sample one in rate of the events of contention, or none
// if rate is 0. It returns the previous rate; a negative argument only asks for that.
func SetMutexProfileFraction(rate int) int {
	if rate < 0 {
		return int(contention.mutexFraction.Load())
	}
	contention.record = recordContention
	return int(contention.mutexFraction.Swap(int64(rate)))
}

// blockClock returns the time if the blocking profile is on, or else 0.
func blockClock() int64 {
	if contention.blockRate.Load() == 0 {
		return 0
	}
	return nanotime()
}

func recordBlocking(start int64) {
	if start != 0 {
		sampleBlocking(max(nanotime()-start, 1))
	}
}

//go:noinline
func sampleBlocking(waited int64) {
	switch rate := contention.blockRate.Load(); {
	case rate == 0:
	case waited >= rate:
		contention.record(&blockProfile, 1, float64(waited))
	case int64(rand()>>1)%rate < waited:
		contention.record(&blockProfile, float64(rate)/float64(waited), float64(rate))
	}
}

// sampleMutexWait charges the caller, which is unlocking a mutex, with a waiter's time.
func sampleMutexWait(waited int64) {
	mutexWaitTime.Add(waited)
	if fraction := contention.mutexFraction.Load(); fraction != 0 && int64(rand()>>1)%fraction == 0 {
		contention.record(&mutexProfile, float64(fraction), float64(fraction*waited))
	}
}

// readContention visits the entries of the mutex profile or of the blocking profile.
func readContention(ofMutexes bool, visit func(stack []uintptr, count, nanoseconds int64)) {
	e := blockProfile.all
	if ofMutexes {
		e = mutexProfile.all
	}
	for ; e != nil; e = e.next {
		visit(e.userStack(), int64(e.count), int64(e.time))
	}
}

func copyContention(ofMutexes bool, records []BlockProfileRecord) (n int, ok bool) {
	readContention(ofMutexes, func(stack []uintptr, count, nanoseconds int64) {
		if n < len(records) {
			records[n] = BlockProfileRecord{Count: count, Cycles: nanoseconds}
			copy(records[n].Stack0[:], stack)
		}
		n++
	})
	return n, n <= len(records)
}

// BlockProfile returns the number of records in the blocking profile. If p can hold them, it fills p and ok is true.
func BlockProfile(p []BlockProfileRecord) (n int, ok bool) { return copyContention(false, p) }

// MutexProfile is like [BlockProfile], for the stacks that unlocked a mutex while others waited.
func MutexProfile(p []BlockProfileRecord) (n int, ok bool) { return copyContention(true, p) }

// GoroutineProfile returns the number of goroutines. If p can hold their stacks, it fills p and ok is true.
func GoroutineProfile(p []StackRecord) (n int, ok bool) {
	n = visitGoroutines(len(p), func(i int, _ *goroutine, f frame) {
		p[i] = StackRecord{}
		f.collect(0, p[i].Stack0[:])
	})
	return n, n <= len(p)
}

// readGoroutineProfile is GoroutineProfile with labels and deeper stacks.
func readGoroutineProfile(stacks []counters.Stack) int {
	return visitGoroutines(len(stacks), func(i int, g *goroutine, f frame) {
		stacks[i].Labels, stacks[i].Depth = g.labels, f.collect(0, stacks[i].PCs[:])
	})
}

// visitGoroutines counts the goroutines in a stopped world, and visits them unless there are too many.
func visitGoroutines(room int, visit func(int, *goroutine, frame)) (count int) {
	withWorldStopped(func() {
		for i := range goroutineCount() {
			if goroutineAt(i).isVisible() {
				count++
			}
		}
		var f frame
		for i, next := uintptr(0), 0; count <= room && i < goroutineCount(); i++ {
			if g := goroutineAt(i); g.isVisible() {
				f.startForDisplay(g)
				visit(next, g, f)
				next++
			}
		}
	})
	return count
}

// ThreadCreateProfile returns the number of threads. If p has room for a record of each, ok is true.
// The records are empty, since the scheduler creates threads on no goroutine's behalf.
func ThreadCreateProfile(p []StackRecord) (n int, ok bool) {
	if n = sched.threads; n <= len(p) {
		clear(p[:n])
	}
	return n, n <= len(p)
}
