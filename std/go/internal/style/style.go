// Package style holds what go/printer and go/format share beyond their public API.
package style

// NormalNumbers is a bit of the printer's Mode: it spells the prefixes and exponents of numbers in lower case.
const NormalNumbers = 1 << 30
