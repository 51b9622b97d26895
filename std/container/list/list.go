// Package list provides a doubly linked list. A method given an element of another list,
// or one that has been removed, changes nothing.
package list

// An Element is a place in a list.
type Element struct {
	Value any

	before, after *Element // nil at the ends
	owner         *List
}

// Next returns the element after e, or nil.
func (e *Element) Next() *Element { return e.after }

// Prev returns the element before e, or nil.
func (e *Element) Prev() *Element { return e.before }

// A List is a sequence of elements. The zero value is empty and ready for use.
type List struct {
	first, last *Element
	length      int
}

// New returns an empty list.
func New() *List { return &List{} }

// Init empties l and returns it.
func (l *List) Init() *List {
	*l = List{}
	return l
}

// Len returns the number of elements, in constant time.
func (l *List) Len() int { return l.length }

// Front returns the first element, or nil.
func (l *List) Front() *Element { return l.first }

// Back returns the last element, or nil.
func (l *List) Back() *Element { return l.last }

// join makes neighbours of two elements; nil stands for an end of the list.
func (l *List) join(left, right *Element) {
	if left != nil {
		left.after = right
	} else {
		l.first = right
	}
	if right != nil {
		right.before = left
	} else {
		l.last = left
	}
}

func (l *List) insert(left *Element, v any, right *Element) *Element {
	e := &Element{Value: v, owner: l}
	l.join(left, e)
	l.join(e, right)
	l.length++
	return e
}

func (l *List) move(left, e, right *Element) {
	if e.owner == l && e != left && e != right {
		l.join(e.before, e.after)
		l.join(left, e)
		l.join(e, right)
	}
}

// PushFront adds v at the front and returns its element.
func (l *List) PushFront(v any) *Element { return l.insert(nil, v, l.first) }

// PushBack adds v at the back and returns its element.
func (l *List) PushBack(v any) *Element { return l.insert(l.last, v, nil) }

// InsertBefore adds v just before mark and returns its element, or nil if mark is not in l.
func (l *List) InsertBefore(v any, mark *Element) *Element {
	if mark.owner == l {
		return l.insert(mark.before, v, mark)
	}
	return nil
}

// InsertAfter adds v just after mark and returns its element, or nil if mark is not in l.
func (l *List) InsertAfter(v any, mark *Element) *Element {
	if mark.owner == l {
		return l.insert(mark, v, mark.after)
	}
	return nil
}

// Remove takes e out of l and returns its value.
func (l *List) Remove(e *Element) any {
	if e.owner == l {
		l.join(e.before, e.after)
		l.length--
		*e = Element{Value: e.Value}
	}
	return e.Value
}

// MoveToFront makes e the first element.
func (l *List) MoveToFront(e *Element) { l.move(nil, e, l.first) }

// MoveToBack makes e the last element.
func (l *List) MoveToBack(e *Element) { l.move(l.last, e, nil) }

// MoveBefore puts e just before mark.
func (l *List) MoveBefore(e, mark *Element) {
	if mark.owner == l {
		l.move(mark.before, e, mark)
	}
}

// MoveAfter puts e just after mark.
func (l *List) MoveAfter(e, mark *Element) {
	if mark.owner == l {
		l.move(mark, e, mark.after)
	}
}

// PushBackList adds the values of other, which may be l itself, at the back.
func (l *List) PushBackList(other *List) {
	e := other.first
	for range other.length {
		l.PushBack(e.Value)
		e = e.after
	}
}

// PushFrontList adds the values of other, which may be l itself, at the front, keeping their order.
func (l *List) PushFrontList(other *List) {
	e := other.last
	for range other.length {
		l.PushFront(e.Value)
		e = e.before
	}
}
