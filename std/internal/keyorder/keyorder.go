// Package keyorder puts the entries of any map in the order in which they are printed.
package keyorder

import (
	"cmp"
	"reflect"
	"slices"
)

// An Entry is a key and its element.
type Entry struct{ Key, Value reflect.Value }

// Entries returns the entries of a map, sorted by key.
func Entries(m reflect.Value) []Entry {
	entries := make([]Entry, 0, m.Len())
	for entry := m.MapRange(); entry.Next(); {
		entries = append(entries, Entry{entry.Key(), entry.Value()})
	}
	slices.SortFunc(entries, func(a, b Entry) int { return compare(a.Key, b.Key) })
	return entries
}

// compare orders two values of one comparable type. Nil, false and NaN come first.
func compare(a, b reflect.Value) (order int) {
	switch kind := a.Kind(); {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.CanComplex():
		x, y := a.Complex(), b.Complex()
		return cmp.Or(cmp.Compare(real(x), real(y)), cmp.Compare(imag(x), imag(y)))
	case kind == reflect.String:
		return cmp.Compare(a.String(), b.String())
	case kind == reflect.Bool:
		return rank(a.Bool()) - rank(b.Bool())
	case kind == reflect.Struct:
		for i := 0; i < a.NumField() && order == 0; i++ {
			order = compare(a.Field(i), b.Field(i))
		}
	case kind == reflect.Array:
		for i := 0; i < a.Len() && order == 0; i++ {
			order = compare(a.Index(i), b.Index(i))
		}
	case kind != reflect.Interface:
		return cmp.Compare(a.Pointer(), b.Pointer())
	case a.IsNil() || b.IsNil():
		return rank(b.IsNil()) - rank(a.IsNil())
	case a.Elem().Type() != b.Elem().Type():
		return compare(reflect.ValueOf(a.Elem().Type()), reflect.ValueOf(b.Elem().Type()))
	default:
		return compare(a.Elem(), b.Elem())
	}
	return order
}

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}
