//go:build bootstrap

// Package atomic is for a program with a single thread, where every access is atomic.
package atomic

type (
	Bool           struct{ cell[bool] }
	Int32          struct{ counter[int32] }
	Int64          struct{ counter[int64] }
	Uint32         struct{ counter[uint32] }
	Uint64         struct{ counter[uint64] }
	Value          struct{ cell[any] }
	Pointer[T any] struct{ cell[*T] }
)

type cell[T comparable] struct{ value T }

func (c *cell[T]) Load() T { return c.value }

func (c *cell[T]) Store(value T) { c.value = value }

func (c *cell[T]) Swap(value T) (old T) {
	old, c.value = c.value, value
	return old
}

func (c *cell[T]) CompareAndSwap(old, value T) bool {
	if c.value != old {
		return false
	}
	c.value = value
	return true
}

type counter[T int32 | int64 | uint32 | uint64] struct{ cell[T] }

func (c *counter[T]) Add(delta T) T {
	c.value += delta
	return c.value
}

func (c *counter[T]) And(mask T) T { return c.Swap(c.value & mask) }

func (c *counter[T]) Or(mask T) T { return c.Swap(c.value | mask) }
