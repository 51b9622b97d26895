// Package gob exchanges Go values as a self-describing binary stream, written by an [Encoder] and read by a [Decoder].
//
// # What can be sent
//
// Booleans, numbers, strings, arrays, slices, maps, structs and interfaces can; channels and functions cannot.
// Pointers are followed, so the two sides may differ in their indirections, and a value must not contain itself.
// A struct sends its exported fields, except channels and functions. A type can take over with [GobEncoder]
// or else [encoding.BinaryMarshaler]. The type of a value in an interface must be known to [Register] on both sides.
//
// The receiving type need only be compatible. Fields are matched by name, and those that one side lacks are ignored.
// A number fits any type of its class (signed, unsigned, floating, complex) that can hold it.
// Zero fields are not sent, so decoding leaves them as they were: it merges into structs and maps, and reuses slices.
//
// # Format
//
// A stream is a series of messages, each preceded by its length. A message holds a negated type id and that type's
// description, or a type id and a value. Each type is described once, before its first use.
//
//	unsigned          below 128 one byte; else the negated byte count, and the bytes from high to low
//	signed            as unsigned, shifted left; a negative one is then complemented
//	float             as unsigned, the bytes of the float64 reversed
//	string, []byte    the length, and the bytes
//	array, slice, map the length, and the elements or the keys and elements
//	struct            for each field the distance from the last one's number, and its value; then 0
//	interface         the registered name ("" for nil), any new descriptions, the type id, and the value with its length
//
// A value that is not a struct has a 0 before it when it stands at the top of a message or in an interface.
//
// # Limits
//
// A message is at most 8 GB (1 GB on 32-bit machines), and values nest at most 250,000 deep.
// Corrupt input gives an error, using memory in proportion to the bytes actually read.
package gob

import (
	"errors"
	"fmt"
	"reflect"
	"sync"
)

const (
	maxMessage = 1 << 30 << (^uint(0) >> 62)
	maxDepth   = 250_000
)

// A GobEncoder supplies its own representation, for the GobDecode method of the receiving type.
type GobEncoder interface {
	GobEncode() ([]byte, error)
}

// A GobDecoder sets itself from what a [GobEncoder] supplied.
type GobDecoder interface {
	GobDecode([]byte) error
}

// A failure carries an error up from the depths of a value, as a panic that catch stops.
type failure struct{ error }

func fail(format string, args ...any) { panic(failure{fmt.Errorf("gob: "+format, args...)}) }

func failIf(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func catch(err *error) {
	switch problem := recover().(type) {
	case nil:
	case failure:
		*err = problem.error
	default:
		panic(problem)
	}
}

var registry struct {
	sync.RWMutex
	types map[string]reflect.Type // as registered
	names map[reflect.Type]string // by the type without its pointers
}

var predeclared = sync.OnceFunc(func() {
	registry.types, registry.names = map[string]reflect.Type{}, map[reflect.Type]string{}
	for _, slice := range []any{
		[]bool{}, []string{}, []int{}, []int8{}, []int16{}, []int32{}, []int64{}, []uint{}, []uint8{}, []uint16{},
		[]uint32{}, []uint64{}, []uintptr{}, []float32{}, []float64{}, []complex64{}, []complex128{},
	} {
		for _, t := range []reflect.Type{reflect.TypeOf(slice), reflect.TypeOf(slice).Elem()} {
			registry.types[t.String()], registry.names[t] = t, t.String()
		}
	}
})

// Register makes the type of value usable inside interfaces, under a name derived from its own. See [RegisterName].
// The predeclared types and slices of them are always usable.
func Register(value any) {
	t := reflect.TypeOf(value)
	if t.PkgPath() == "" {
		RegisterName(t.String(), value)
	} else {
		RegisterName(t.PkgPath()+"."+t.Name(), value)
	}
}

// RegisterName is [Register] with a chosen name. It panics if the name or the type already has another partner.
func RegisterName(name string, value any) {
	if name == "" {
		panic("attempt to register empty name")
	}
	t := reflect.TypeOf(value)
	base, err := withoutPointers(t)
	if err != nil {
		panic(err)
	}
	predeclared()
	registry.Lock()
	defer registry.Unlock()
	if earlier, taken := registry.types[name]; taken && earlier != t {
		panic(fmt.Sprintf("gob: registering duplicate types for %q: %s != %s", name, earlier, t))
	}
	if earlier, taken := registry.names[base]; taken && earlier != name {
		panic(fmt.Sprintf("gob: registering duplicate names for %s: %q != %q", t, earlier, name))
	}
	registry.types[name], registry.names[base] = t, name
}

func registeredName(base reflect.Type) string {
	predeclared()
	registry.RLock()
	defer registry.RUnlock()
	return registry.names[base]
}

func registeredType(name []byte) reflect.Type {
	predeclared()
	registry.RLock()
	defer registry.RUnlock()
	return registry.types[string(name)]
}

func withoutPointers(t reflect.Type) (reflect.Type, error) {
	const plausible = 100
	base := t
	for range plausible {
		if base.Kind() != reflect.Pointer {
			return base, nil
		}
		base = base.Elem()
	}
	return nil, errors.New("can't represent recursive pointer type " + t.String())
}
