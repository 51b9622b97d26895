package sync

import (
	"sync/atomic"
	"unsafe"
)

// A Map is a map[any]any that is safe for concurrent use. Its zero value is empty.
// Reading takes no lock, which suits keys that are written rarely and read often.
// A write synchronizes before any read that observes it.
type Map struct {
	_     noCopy
	table atomic.Pointer[mapTable]
}

// A mapTable chains entries from buckets. A link that readers can see is never changed, so
// removal copies the links ahead of it. Writers take the lock of the key's stripe; replacing
// the table takes all of them.
type mapTable struct {
	seed    uintptr
	buckets []atomic.Pointer[mapLink]
	stripes [mapStripes]struct {
		mutex Mutex
		count int32
	}
}

const mapStripes = 16 // and the least number of buckets, so that a bucket has one stripe

type mapLink struct {
	hash  uintptr
	entry *mapEntry
	next  *mapLink
}

// A mapEntry is shared by all tables that have held it.
type mapEntry struct {
	key   any
	value atomic.Pointer[any] // nil once deleted
}

func (t *mapTable) bucket(hash uintptr) *atomic.Pointer[mapLink] {
	return &t.buckets[hash&uintptr(len(t.buckets)-1)]
}

func (t *mapTable) find(key any, hash uintptr) *mapEntry {
	for link := t.bucket(hash).Load(); link != nil; link = link.next {
		if link.hash == hash && link.entry.key == key {
			return link.entry
		}
	}
	return nil
}

// Load returns the value for key, and whether there is one.
func (m *Map) Load(key any) (value any, ok bool) {
	t := m.table.Load()
	if t == nil {
		hashAny(unsafe.Pointer(&key), 0) // to panic if it has no hash
		return nil, false
	}
	if entry := t.find(key, hashAny(unsafe.Pointer(&key), t.seed)); entry != nil {
		if stored := entry.value.Load(); stored != nil {
			return *stored, true
		}
	}
	return nil, false
}

func (m *Map) currentTable() *mapTable {
	t := m.table.Load()
	for ; t == nil; t = m.table.Load() {
		m.table.CompareAndSwap(nil, &mapTable{seed: uintptr(random()), buckets: make([]atomic.Pointer[mapLink], mapStripes)})
	}
	return t
}

// update passes the key's value, or nil, to change and stores the result; nil deletes.
func (m *Map) update(key any, change func(old *any) *any) {
	for {
		t := m.currentTable()
		done, crowded := m.updateIn(t, key, change)
		if crowded {
			m.replace(t, 2*len(t.buckets))
		}
		if done {
			return
		}
	}
}

func (m *Map) updateIn(t *mapTable, key any, change func(old *any) *any) (done, crowded bool) {
	hash := hashAny(unsafe.Pointer(&key), t.seed)
	stripe, bucket := &t.stripes[hash%mapStripes], t.bucket(hash)
	stripe.mutex.Lock()
	defer stripe.mutex.Unlock() // comparing values may panic
	if m.table.Load() != t {
		return false, false
	}
	if entry := t.find(key, hash); entry != nil {
		value := change(entry.value.Load())
		if entry.value.Store(value); value == nil {
			bucket.Store(bucket.Load().without(entry))
			stripe.count--
		}
	} else if value := change(nil); value != nil {
		entry = &mapEntry{key: key}
		entry.value.Store(value)
		bucket.Store(&mapLink{hash, entry, bucket.Load()})
		stripe.count++
	}
	return true, int(stripe.count) > len(t.buckets)/mapStripes+2
}

func (link *mapLink) without(entry *mapEntry) *mapLink {
	if link.entry == entry {
		return link.next
	}
	return &mapLink{link.hash, link.entry, link.next.without(entry)}
}

// replace moves the entries to a table of the given size, or drops them if that is 0.
// It fails if old is no longer the map's table.
func (m *Map) replace(old *mapTable, size int) bool {
	for i := range old.stripes {
		old.stripes[i].mutex.Lock()
		defer old.stripes[i].mutex.Unlock()
	}
	if m.table.Load() != old {
		return false
	}
	if size == 0 {
		m.table.Store(nil)
		return true
	}
	t := &mapTable{seed: old.seed, buckets: make([]atomic.Pointer[mapLink], size)}
	for i := range old.buckets {
		for link := old.buckets[i].Load(); link != nil; link = link.next {
			bucket := t.bucket(link.hash)
			bucket.Store(&mapLink{link.hash, link.entry, bucket.Load()})
			t.stripes[link.hash%mapStripes].count++
		}
	}
	m.table.Store(t)
	return true
}

// Clear deletes all entries.
func (m *Map) Clear() {
	for t := m.table.Load(); t != nil && !m.replace(t, 0); t = m.table.Load() {
	}
}

// Store sets the value for key.
func (m *Map) Store(key, value any) { m.Swap(key, value) }

// Swap sets the value for key, and returns the previous one if there was any.
func (m *Map) Swap(key, value any) (previous any, loaded bool) {
	m.update(key, func(old *any) *any {
		if loaded = old != nil; loaded {
			previous = *old
		}
		return &value
	})
	return previous, loaded
}

// LoadOrStore returns the value for key if there is one. Otherwise it stores and returns value.
func (m *Map) LoadOrStore(key, value any) (actual any, loaded bool) {
	if actual, loaded = m.Load(key); loaded {
		return actual, true
	}
	m.update(key, func(stored *any) *any {
		if loaded = stored != nil; !loaded {
			stored = new(value)
		}
		actual = *stored
		return stored
	})
	return actual, loaded
}

// Delete removes key.
func (m *Map) Delete(key any) { m.LoadAndDelete(key) }

// LoadAndDelete removes key, and returns its value if it had one.
func (m *Map) LoadAndDelete(key any) (value any, loaded bool) {
	m.update(key, func(old *any) *any {
		if loaded = old != nil; loaded {
			value = *old
		}
		return nil
	})
	return value, loaded
}

// CompareAndSwap sets the value for key to new if it is old, and reports whether it did. old must be comparable.
func (m *Map) CompareAndSwap(key, old, new any) (swapped bool) {
	m.update(key, func(stored *any) *any {
		if swapped = stored != nil && *stored == old; swapped {
			replacement := new
			return &replacement
		}
		return stored
	})
	return swapped
}

// CompareAndDelete removes key if its value is old, and reports whether it did. old must be comparable.
func (m *Map) CompareAndDelete(key, old any) (deleted bool) {
	m.update(key, func(stored *any) *any {
		if deleted = stored != nil && *stored == old; deleted {
			return nil
		}
		return stored
	})
	return deleted
}

// Range calls f for each entry until f returns false. No key is visited twice, but changes made
// meanwhile, which f too may make, may or may not be seen.
func (m *Map) Range(f func(key, value any) bool) {
	var buckets []atomic.Pointer[mapLink]
	if t := m.table.Load(); t != nil {
		buckets = t.buckets
	}
	for i := range buckets {
		for link := buckets[i].Load(); link != nil; link = link.next {
			if value := link.entry.value.Load(); value != nil && !f(link.entry.key, *value) {
				return
			}
		}
	}
}
