package flag

import (
	"encoding"
	"time"
)

// Bool defines a flag of type bool with the given default, and returns the address of its variable.
func (f *FlagSet) Bool(name string, value bool, usage string) *bool {
	f.Var((*boolValue)(&value), name, usage)
	return &value
}

// BoolVar is like Bool, but uses the variable *p.
func (f *FlagSet) BoolVar(p *bool, name string, value bool, usage string) {
	*p = value
	f.Var((*boolValue)(p), name, usage)
}

// String defines a flag of type string with the given default, and returns the address of its variable.
func (f *FlagSet) String(name string, value string, usage string) *string {
	f.Var((*stringValue)(&value), name, usage)
	return &value
}

// StringVar is like String, but uses the variable *p.
func (f *FlagSet) StringVar(p *string, name string, value string, usage string) {
	*p = value
	f.Var((*stringValue)(p), name, usage)
}

// Duration defines a flag of type time.Duration with the given default, and returns the address of its variable.
func (f *FlagSet) Duration(name string, value time.Duration, usage string) *time.Duration {
	f.Var((*durationValue)(&value), name, usage)
	return &value
}

// DurationVar is like Duration, but uses the variable *p.
func (f *FlagSet) DurationVar(p *time.Duration, name string, value time.Duration, usage string) {
	*p = value
	f.Var((*durationValue)(p), name, usage)
}

// Float64 defines a flag of type float64 with the given default, and returns the address of its variable.
func (f *FlagSet) Float64(name string, value float64, usage string) *float64 {
	f.Var((*float64Value)(&value), name, usage)
	return &value
}

// Float64Var is like Float64, but uses the variable *p.
func (f *FlagSet) Float64Var(p *float64, name string, value float64, usage string) {
	*p = value
	f.Var((*float64Value)(p), name, usage)
}

// Int defines a flag of type int with the given default, and returns the address of its variable.
func (f *FlagSet) Int(name string, value int, usage string) *int {
	f.Var((*intValue)(&value), name, usage)
	return &value
}

// IntVar is like Int, but uses the variable *p.
func (f *FlagSet) IntVar(p *int, name string, value int, usage string) {
	*p = value
	f.Var((*intValue)(p), name, usage)
}

// Uint defines a flag of type uint with the given default, and returns the address of its variable.
func (f *FlagSet) Uint(name string, value uint, usage string) *uint {
	f.Var((*uintValue)(&value), name, usage)
	return &value
}

// UintVar is like Uint, but uses the variable *p.
func (f *FlagSet) UintVar(p *uint, name string, value uint, usage string) {
	*p = value
	f.Var((*uintValue)(p), name, usage)
}

// Int64 defines a flag of type int64 with the given default, and returns the address of its variable.
func (f *FlagSet) Int64(name string, value int64, usage string) *int64 {
	f.Var((*int64Value)(&value), name, usage)
	return &value
}

// Int64Var is like Int64, but uses the variable *p.
func (f *FlagSet) Int64Var(p *int64, name string, value int64, usage string) {
	*p = value
	f.Var((*int64Value)(p), name, usage)
}

// Uint64 defines a flag of type uint64 with the given default, and returns the address of its variable.
func (f *FlagSet) Uint64(name string, value uint64, usage string) *uint64 {
	f.Var((*uint64Value)(&value), name, usage)
	return &value
}

// Uint64Var is like Uint64, but uses the variable *p.
func (f *FlagSet) Uint64Var(p *uint64, name string, value uint64, usage string) {
	*p = value
	f.Var((*uint64Value)(p), name, usage)
}

// TextVar defines a flag that p parses. p is a pointer, and value, the default, has the type that it points to.
func (f *FlagSet) TextVar(p encoding.TextUnmarshaler, name string, value encoding.TextMarshaler, usage string) {
	setDefault(p, value)
	f.Var(textValue{p}, name, usage)
}

// Func defines a flag that calls fn with its argument each time it appears. An error from fn is a parse error.
func (f *FlagSet) Func(name, usage string, fn func(string) error) { f.Var(funcValue(fn), name, usage) }

// BoolFunc is like Func for a flag that needs no argument.
func (f *FlagSet) BoolFunc(name, usage string, fn func(string) error) {
	f.Var(boolFuncValue{fn}, name, usage)
}
