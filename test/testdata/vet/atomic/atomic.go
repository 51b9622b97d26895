package atomic

import (
	"sync/atomic"
	renamed "sync/atomic"
)

type counters struct {
	n    int64
	many [3]uint32
	p    *uint64
}

func lost(a int32, b int64, c uint32, d uint64, e uintptr, p *int32, s counters) {
	a = atomic.AddInt32(&a, 1)
	b = atomic.AddInt64(&b, 1)
	c = atomic.AddUint32(&c, 1)
	d = atomic.AddUint64(&d, 1)
	e = atomic.AddUintptr(&e, 1)
	*p = atomic.AddInt32(p, 1)
	s.n = atomic.AddInt64(&s.n, 1)
	s.many[1] = atomic.AddUint32(&s.many[1], 1)
	*s.p = renamed.AddUint64(s.p, 1)
	b, a = 1, atomic.AddInt32(&a, 1)
	a += atomic.AddInt32(&a, 1)

	s.many[0] = atomic.AddUint32(&s.many[1], 1)
	a = atomic.LoadInt32(&a)
	{
		a := atomic.AddInt32(&a, 1)
		_ = a
	}
}
