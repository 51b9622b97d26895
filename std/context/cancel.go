package context

import "time"

// A CancelFunc ends a context. It does not wait for the work to stop, and later calls do nothing.
type CancelFunc func()

// A CancelCauseFunc is a CancelFunc that also records what [Cause] will return; nil stands for Canceled.
type CancelCauseFunc func(cause error)

// WithCancel returns a child of parent that ends when parent does or cancel is called.
// Until then parent holds on to the child, so call cancel as soon as the work is over.
func WithCancel(parent Context) (ctx Context, cancel CancelFunc) {
	s := new(scope).attach(parent)
	return s, s.cancel
}

// WithCancelCause is [WithCancel] with a cancel function that takes a reason.
func WithCancelCause(parent Context) (ctx Context, cancel CancelCauseFunc) {
	s := new(scope).attach(parent)
	return s, func(cause error) { s.finish(Canceled, cause) }
}

// WithDeadline is like [WithCancel], but the child also ends at time d.
func WithDeadline(parent Context, d time.Time) (Context, CancelFunc) {
	return WithDeadlineCause(parent, d, nil)
}

// WithDeadlineCause is like [WithDeadline]. If the deadline ends the child, its [Cause] is cause.
func WithDeadlineCause(parent Context, d time.Time, cause error) (Context, CancelFunc) {
	requireParent(parent)
	if inherited, ok := parent.Deadline(); ok && inherited.Before(d) {
		return WithCancel(parent)
	}
	s := (&scope{alarm: &alarm{deadline: d}}).attach(parent)
	if remaining := time.Until(d); remaining > 0 {
		s.setAlarm(remaining, cause)
	} else {
		s.finish(DeadlineExceeded, cause)
	}
	return s, s.cancel
}

// WithTimeout is [WithDeadline] with a deadline counted from now.
func WithTimeout(parent Context, timeout time.Duration) (Context, CancelFunc) {
	return WithTimeoutCause(parent, timeout, nil)
}

// WithTimeoutCause is [WithDeadlineCause] with a deadline counted from now.
func WithTimeoutCause(parent Context, timeout time.Duration, cause error) (Context, CancelFunc) {
	return WithDeadlineCause(parent, time.Now().Add(timeout), cause)
}

// Cause returns nil while c is live. Afterwards it returns the reason given by the cancellation
// that ended c, or c.Err() if none was given.
func Cause(c Context) error {
	err := c.Err()
	if err == nil {
		return nil
	}
	if s, ok := c.Value(scopeKey{}).(*scope); ok && s.Err() != nil {
		return s.cause
	}
	return err
}

// AfterFunc runs f in a new goroutine once ctx has ended. Calling stop withdraws the request,
// and reports whether that is what kept f from running; it does not wait for f.
//
// A context with a method AfterFunc(func()) func() bool is asked to do the waiting itself.
func AfterFunc(ctx Context, f func()) (stop func() bool) {
	s := (&scope{action: f}).attach(ctx)
	return func() bool {
		s.mu.Lock()
		withdrawn := s.err == nil && s.action != nil
		s.action = nil
		s.mu.Unlock()
		if withdrawn {
			s.cancel()
		}
		return withdrawn
	}
}
