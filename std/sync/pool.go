package sync

import "sync/atomic"

// A Pool keeps spare objects for reuse, to save allocating them. It is safe for concurrent use.
// An object that stays unused for two collections is dropped.
type Pool struct {
	_ noCopy

	// New, if not nil, makes the result of Get when the pool is empty.
	New func() any

	// current receives objects. The start of a collection makes it previous.
	current, previous atomic.Pointer[poolShards]
	listed            atomic.Bool
	next              *Pool
}

type poolShards struct {
	shards []*poolShard // by processor
}

type poolShard struct {
	private any // only its processor touches it, so it needs no lock
	size    atomic.Int32
	mutex   Mutex
	shared  []any
	_       [80]byte // keeps shards on different cache lines
}

// pools lists the pools that have objects.
var pools atomic.Pointer[Pool]

// Put adds x to the pool, unless it is nil.
func (p *Pool) Put(x any) {
	if x == nil {
		return
	}
	shard := p.pinShard()
	if shard.private == nil {
		shard.private = x
		unpin()
		return
	}
	unpin()
	shard.mutex.Lock()
	shard.shared = append(shard.shared, x)
	shard.size.Store(int32(len(shard.shared)))
	shard.mutex.Unlock()
}

// Get removes and returns some object of the pool, or else the result of New, or else nil.
func (p *Pool) Get() any {
	x := p.current.Load().take()
	if x == nil {
		x = p.previous.Load().take()
	}
	if x == nil && p.New != nil {
		x = p.New()
	}
	return x
}

func (s *poolShards) take() (x any) {
	if s == nil {
		return nil
	}
	own := pinProcessor()
	if own < len(s.shards) {
		x, s.shards[own].private = s.shards[own].private, nil
	}
	unpin()
	for i := 0; x == nil && i < len(s.shards); i++ {
		if shard := s.shards[(own+i)%len(s.shards)]; shard.size.Load() != 0 {
			x = shard.pop()
		}
	}
	return x
}

func (s *poolShard) pop() (x any) {
	s.mutex.Lock()
	if last := len(s.shared) - 1; last >= 0 {
		x, s.shared[last] = s.shared[last], nil
		s.shared = s.shared[:last]
		s.size.Store(int32(last))
	}
	s.mutex.Unlock()
	return x
}

// pinShard pins the caller and returns its processor's shard.
func (p *Pool) pinShard() *poolShard {
	_ = p.New // a nil pool must panic before that becomes fatal
	own := pinProcessor()
	for {
		s := p.current.Load()
		if s != nil && own < len(s.shards) {
			return s.shards[own]
		}
		p.addShards(s, own+1)
	}
}

// addShards runs pinned, so no collection starts meanwhile.
func (p *Pool) addShards(old *poolShards, count int) {
	grown := &poolShards{make([]*poolShard, 0, count)}
	if old != nil {
		grown.shards = append(grown.shards, old.shards...)
	}
	for len(grown.shards) < count {
		grown.shards = append(grown.shards, new(poolShard))
	}
	p.current.CompareAndSwap(old, grown)
	if p.listed.CompareAndSwap(false, true) {
		setPoolClearer(agePools)
		p.next = pools.Swap(p)
	}
}

// agePools runs while the world is stopped.
func agePools() {
	var kept *Pool
	for p := pools.Load(); p != nil; {
		next := p.next
		p.previous.Store(p.current.Swap(nil))
		if p.next = nil; p.previous.Load() == nil {
			p.listed.Store(false)
		} else {
			p.next, kept = kept, p
		}
		p = next
	}
	pools.Store(kept)
}
