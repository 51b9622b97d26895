// Package ring provides circular lists.
package ring

// A Ring is one element of a circle, and stands for the whole of it.
// A nil pointer is the empty ring, and the zero value is a ring of one.
type Ring struct {
	Value any

	forward, backward *Ring // both nil in an element that was never linked
}

// New returns a ring of n elements.
func New(n int) *Ring {
	if n < 1 {
		return nil
	}
	first := &Ring{}
	for range n - 1 {
		first.Prev().Link(&Ring{})
	}
	return first
}

// Next returns the element after r.
func (r *Ring) Next() *Ring {
	if r.forward != nil {
		return r.forward
	}
	return r
}

// Prev returns the element before r.
func (r *Ring) Prev() *Ring {
	if r.backward != nil {
		return r.backward
	}
	return r
}

// Move returns the element n steps after r, or -n steps before it.
func (r *Ring) Move(n int) *Ring {
	for range n {
		r = r.Next()
	}
	for range -n {
		r = r.Prev()
	}
	return r
}

// Link makes s follow r, and returns the element that followed r before.
// If s is in another ring, all of that ring is spliced in. If it is in the same one,
// the elements between r and s are cut out as a ring of their own.
func (r *Ring) Link(s *Ring) *Ring {
	successor := r.Next()
	if s != nil {
		tail := s.Prev()
		r.forward, s.backward = s, r
		tail.forward, successor.backward = successor, tail
	}
	return successor
}

// Unlink cuts out the n % r.Len() elements after r and returns them as a ring.
func (r *Ring) Unlink(n int) *Ring {
	if n < 1 {
		return nil
	}
	return r.Link(r.Move(n).Next())
}

// Len counts the elements, in linear time.
func (r *Ring) Len() int {
	count := 0
	r.Do(func(any) { count++ })
	return count
}

// Do calls f with each value, going forward from r. f must not change the ring.
func (r *Ring) Do(f func(any)) {
	for e := r; e != nil; {
		f(e.Value)
		if e = e.Next(); e == r {
			return
		}
	}
}
