// Package structs holds marker types. A field of such a type changes a property of the struct around it.
package structs

// HostLayout asks that the enclosing struct be laid out as the platform's C ABI would.
// Declare it first, as a field named "_". It does not affect nested or enclosing structs.
type HostLayout struct {
	_ noConversion
}

// noConversion keeps other empty structs from converting to a marker.
type noConversion struct{}
