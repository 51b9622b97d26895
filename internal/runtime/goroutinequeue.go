package runtime

// A goroutineQueue is a first-in, first-out list.
type goroutineQueue struct {
	first, last *goroutine
	length      int
}

func (q *goroutineQueue) push(g *goroutine) {
	g.next = nil
	if q.length == 0 {
		q.first = g
	} else {
		q.last.next = g
	}
	q.last = g
	q.length++
}

func (q *goroutineQueue) pushFront(g *goroutine) {
	if q.length == 0 {
		q.last = g
	}
	g.next, q.first = q.first, g
	q.length++
}

func (q *goroutineQueue) pop() *goroutine {
	g := q.first
	if g != nil {
		q.first = g.next
		q.length--
	}
	return g
}

func (q *goroutineQueue) takeAll(other *goroutineQueue) {
	if other.length == 0 {
		return
	}
	if q.length == 0 {
		q.first = other.first
	} else {
		q.last.next = other.first
	}
	q.last = other.last
	q.length += other.length
	*other = goroutineQueue{}
}
