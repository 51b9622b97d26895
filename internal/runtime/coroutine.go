package runtime

// A coroutine is a pair of goroutines of which one runs at a time. They hand the thread straight to
// each other, past the run queues. Package iter uses it.
type coroutine struct {
	suspended *goroutine
	body      func(*coroutine)
}

// newCoroutine returns a coroutine whose first switch calls body. When body ends, even by Goexit,
// the other goroutine goes on.
//
//go:noinline
func newCoroutine(body func(*coroutine)) *coroutine {
	c := &coroutine{body: body}
	entry := c.run
	pin()
	c.suspended = createGoroutine(entry, callerPC())
	c.suspended.joinBubble()
	c.suspended.note(traceCreateBlocked)
	unpin()
	return c
}

func (c *coroutine) run() {
	defer c.leave(exitCoroutine)
	c.body(c)
}

// switchCoroutine suspends the caller and resumes its partner.
func switchCoroutine(c *coroutine) { c.leave(suspendCoroutine) }

func (c *coroutine) leave(how func(*goroutine) *goroutine) {
	g := pin()
	g.next, c.suspended = c.suspended, g
	switchToScheduler(how)
}

func suspendCoroutine(g *goroutine) *goroutine {
	t, partner := g.takePartner()
	g.reason = waitCoroutine
	t.detach(stateWaiting)
	return t.execute(partner)
}

func exitCoroutine(g *goroutine) *goroutine {
	t, partner := g.takePartner()
	if g.bubble != nil {
		g.bubble.count(-1, 0)
	}
	t.bury(g)
	return t.execute(partner)
}

// takePartner prepares the switch away from g. A locked thread passes to the partner with it.
func (g *goroutine) takePartner() (*thread, *goroutine) {
	t, partner := g.thread, g.next
	g.pins = 0
	if g.lockedThread != nil {
		g.lockedThread, partner.lockedThread, t.lockedTo = nil, t, partner
	}
	return t, partner
}
