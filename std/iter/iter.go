// Package iter defines iterators: functions that pass the elements of a sequence to a callback,
// and that a range loop can therefore run over.
package iter

// A Seq calls yield for each value of a sequence, and stops as soon as yield returns false.
type Seq[V any] func(yield func(V) bool)

// A Seq2 is a [Seq] of pairs, such as keys and values.
type Seq2[K, V any] func(yield func(K, V) bool)
