package context

import (
	"sync"
	"sync/atomic"
	"time"
)

// A scope is a context that can end. Live scopes form a tree of linked lists, so that
// joining and leaving a parent take constant time and allocate nothing.
// Locks are taken from the root downwards.
type scope struct {
	parent Context
	alarm  *alarm

	owner      *scope // the scope in whose list this one is, if any
	next, prev *scope // guarded by owner.mu

	ended   atomic.Bool
	hasDone atomic.Bool

	mu         sync.Mutex
	done       chan struct{} // made on first use
	err, cause error
	firstChild *scope
	action     func()      // for AfterFunc
	unregister func() bool // from a foreign parent's AfterFunc
}

type alarm struct {
	deadline time.Time
	timer    *time.Timer
}

// scopeKey is the key under which a context yields the nearest scope above it.
type scopeKey struct{}

func (s *scope) Value(key any) any { return lookUp(s, key) }

func (s *scope) Deadline() (time.Time, bool) {
	if s.alarm != nil {
		return s.alarm.deadline, true
	}
	return s.parent.Deadline()
}

func (s *scope) Done() <-chan struct{} {
	if !s.hasDone.Load() {
		s.mu.Lock()
		if s.done == nil {
			s.done = make(chan struct{})
			if s.err != nil {
				close(s.done)
			}
			s.hasDone.Store(true)
		}
		s.mu.Unlock()
	}
	return s.done
}

func (s *scope) Err() error {
	if !s.ended.Load() {
		return nil
	}
	s.mu.Lock() // waits until done is closed too
	defer s.mu.Unlock()
	return s.err
}

func (s *scope) String() string {
	if s.alarm == nil {
		return describe(s.parent) + ".WithCancel"
	}
	deadline := s.alarm.deadline
	return describe(s.parent) + ".WithDeadline(" + deadline.String() + " [" + time.Until(deadline).String() + "])"
}

// attach makes s end when parent does, and returns s.
func (s *scope) attach(parent Context) *scope {
	requireParent(parent)
	s.parent = parent
	if owner, ok := parent.(*scope); ok {
		owner.adopt(s)
		return s
	}
	done := parent.Done()
	if done == nil {
		return s
	}
	// A wrapper with a channel of its own may end at another time than the scope inside it.
	if owner, ok := parent.Value(scopeKey{}).(*scope); ok && owner.hasDone.Load() && owner.done == done {
		if owner.Err() == nil {
			owner.adopt(s)
			return s
		}
	}
	s.watch(done)
	return s
}

func (s *scope) adopt(child *scope) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err != nil {
		child.end(s.err, s.cause)
		return
	}
	child.owner, child.next = s, s.firstChild
	if child.next != nil {
		child.next.prev = child
	}
	s.firstChild = child
}

func (s *scope) disown(child *scope) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err != nil {
		return // the list is already taken apart
	}
	if child.next != nil {
		child.next.prev = child.prev
	}
	if child.prev != nil {
		child.prev.next = child.next
	} else {
		s.firstChild = child.next
	}
	child.next, child.prev = nil, nil
}

// watch follows a parent that this package did not make.
func (s *scope) watch(parentDone <-chan struct{}) {
	select {
	case <-parentDone:
		s.inherit()
		return
	default:
	}
	if notifier, ok := s.parent.(interface{ AfterFunc(func()) func() bool }); ok {
		s.unregister = notifier.AfterFunc(s.inherit)
		return
	}
	go func() {
		select {
		case <-s.Done():
		case <-parentDone:
			s.inherit()
		}
	}()
}

func (s *scope) inherit() {
	err := s.parent.Err()
	if err == nil {
		panic("context: internal error: missing cancel error")
	}
	s.end(err, Cause(s.parent))
}

func (s *scope) setAlarm(after time.Duration, cause error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err == nil {
		s.alarm.timer = time.AfterFunc(after, func() { s.finish(DeadlineExceeded, cause) })
	}
}

func (s *scope) cancel() { s.finish(Canceled, nil) }

// finish ends s of its own accord, so that its parent must forget it.
func (s *scope) finish(err, cause error) {
	if cause == nil {
		cause = err
	}
	switch {
	case !s.end(err, cause):
	case s.owner != nil:
		s.owner.disown(s)
	case s.unregister != nil:
		s.unregister()
	}
}

// end ends s and everything below it. It reports whether s was still live.
func (s *scope) end(err, cause error) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err != nil {
		return false
	}
	s.err, s.cause = err, cause
	s.ended.Store(true)
	if s.done != nil {
		close(s.done)
	}
	for s.firstChild != nil {
		child := s.firstChild
		s.firstChild, child.next, child.prev = child.next, nil, nil
		child.end(err, cause)
	}
	if s.alarm != nil && s.alarm.timer != nil {
		s.alarm.timer.Stop()
		s.alarm.timer = nil
	}
	if s.action != nil {
		go s.action()
	}
	return true
}
