package expvar

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
)

// An Int is a [Var] that holds an integer.
type Int struct{ n atomic.Int64 }

// Value returns the integer.
func (v *Int) Value() int64 { return v.n.Load() }

// Set replaces it.
func (v *Int) Set(value int64) { v.n.Store(value) }

// Add adds to it.
func (v *Int) Add(delta int64) { v.n.Add(delta) }

// String returns it in decimal.
func (v *Int) String() string { return strconv.FormatInt(v.Value(), 10) }

// A Float is a [Var] that holds a floating-point number.
type Float struct{ bits atomic.Uint64 }

// Value returns the number.
func (v *Float) Value() float64 { return math.Float64frombits(v.bits.Load()) }

// Set replaces it.
func (v *Float) Set(value float64) { v.bits.Store(math.Float64bits(value)) }

// Add adds to it.
func (v *Float) Add(delta float64) {
	for done := false; !done; {
		old := v.bits.Load()
		done = v.bits.CompareAndSwap(old, math.Float64bits(math.Float64frombits(old)+delta))
	}
}

// String returns it with as few digits as identify it.
func (v *Float) String() string { return strconv.FormatFloat(v.Value(), 'g', -1, 64) }

// A String is a [Var] that holds text.
type String struct{ text atomic.Pointer[string] }

// Value returns the text.
func (v *String) Value() string {
	if text := v.text.Load(); text != nil {
		return *text
	}
	return ""
}

// Set replaces it.
func (v *String) Set(value string) { v.text.Store(&value) }

// String returns it quoted as JSON.
func (v *String) String() string { return encode(v.Value()) }

func encode(value any) string {
	text, _ := json.Marshal(value)
	return string(text)
}

// A Func is a [Var] whose value is computed each time.
type Func func() any

// Value calls the function.
func (f Func) Value() any { return f() }

// String returns its result as JSON.
func (f Func) String() string { return encode(f()) }

// A Map is a [Var] that holds other variables by name.
type Map struct{ vars sync.Map }

// A KeyValue is an entry of a [Map].
type KeyValue struct {
	Key   string
	Value Var
}

// Init empties the map, and returns it.
func (v *Map) Init() *Map {
	v.vars.Clear()
	return v
}

// Get returns an entry's variable, or nil.
func (v *Map) Get(key string) Var {
	stored, _ := v.vars.Load(key)
	found, _ := stored.(Var)
	return found
}

// Set adds or replaces an entry.
func (v *Map) Set(key string, av Var) { v.vars.Store(key, av) }

// Delete removes an entry.
func (v *Map) Delete(key string) { v.vars.Delete(key) }

// entryOf returns an entry, which it makes if it is missing. It returns nil for one of another type.
func entryOf[T any](m *Map, key string) *T {
	stored, ok := m.vars.Load(key)
	if !ok {
		stored, _ = m.vars.LoadOrStore(key, new(T))
	}
	entry, _ := stored.(*T)
	return entry
}

// Add adds to an entry that is an [*Int], or missing.
func (v *Map) Add(key string, delta int64) {
	if counter := entryOf[Int](v, key); counter != nil {
		counter.Add(delta)
	}
}

// AddFloat adds to an entry that is a [*Float], or missing.
func (v *Map) AddFloat(key string, delta float64) {
	if counter := entryOf[Float](v, key); counter != nil {
		counter.Add(delta)
	}
}

// Do calls f with each entry, in the order of their keys.
func (v *Map) Do(f func(KeyValue)) {
	var entries []KeyValue
	for key, stored := range v.vars.Range {
		value, _ := stored.(Var)
		entries = append(entries, KeyValue{key.(string), value})
	}
	slices.SortFunc(entries, func(a, b KeyValue) int { return strings.Compare(a.Key, b.Key) })
	for _, entry := range entries {
		f(entry)
	}
}

// String returns the map as a JSON object.
func (v *Map) String() string { return "{" + v.members(", ") + "}" }

func (v *Map) members(separator string) string {
	var members []string
	v.Do(func(entry KeyValue) {
		value := "null"
		if entry.Value != nil {
			value = entry.Value.String()
		}
		members = append(members, encode(entry.Key)+": "+value)
	})
	return strings.Join(members, separator)
}
