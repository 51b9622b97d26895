// Package quick checks that a property holds for random arguments.
package quick

import (
	"flag"
	"fmt"
	"math/rand"
	"reflect"
	"strings"
	"time"
)

var defaultCount = flag.Int("quickchecks", 100, "how many random cases a property is checked on")

// A Config adjusts a check. Every field may be left zero.
type Config struct {
	MaxCount      int        // how many cases to try; by default the -quickchecks flag, 100
	MaxCountScale float64    // without MaxCount, a factor on that default
	Rand          *rand.Rand // by default seeded from the clock

	// Values fills in the arguments of a case. By default [Value] makes each.
	Values func([]reflect.Value, *rand.Rand)
}

// A SetupError says that a check could not be run at all.
type SetupError string

// Error returns the reason.
func (s SetupError) Error() string { return string(s) }

// A CheckError describes the case on which [Check] failed.
type CheckError struct {
	Count int // its number, from 1
	In    []any
}

// Error shows the arguments.
func (s *CheckError) Error() string {
	return fmt.Sprintf("#%d: failed on input %s", s.Count, show(s.In))
}

// A CheckEqualError describes the case on which [CheckEqual] failed.
type CheckEqualError struct {
	CheckError
	Out1, Out2 []any
}

// Error shows the arguments and both results.
func (s *CheckEqualError) Error() string {
	return fmt.Sprintf("%v. Output 1: %s. Output 2: %s", &s.CheckError, show(s.Out1), show(s.Out2))
}

func show(values []any) string {
	return fmt.Sprintf(strings.TrimSuffix(strings.Repeat("%#v, ", len(values)), ", "), values...)
}

// Check calls f, a function that returns a bool, with random arguments.
// The first time it returns false, Check returns a [*CheckError].
func Check(f any, config *Config) error {
	property := reflect.ValueOf(f)
	switch {
	case property.Kind() != reflect.Func:
		return SetupError("argument is not a function")
	case property.Type().NumOut() != 1:
		return SetupError("function does not return one value")
	case property.Type().Out(0).Kind() != reflect.Bool:
		return SetupError("function does not return a bool")
	}
	return eachCase(property.Type(), config, func(number int, arguments []reflect.Value) error {
		if property.Call(arguments)[0].Bool() {
			return nil
		}
		return &CheckError{number, unwrap(arguments)}
	})
}

// CheckEqual calls f and g, two functions of one type, with the same random arguments.
// The first time their results are not deeply equal, it returns a [*CheckEqualError].
func CheckEqual(f, g any, config *Config) error {
	one, other := reflect.ValueOf(f), reflect.ValueOf(g)
	switch {
	case one.Kind() != reflect.Func:
		return SetupError("f is not a function")
	case other.Kind() != reflect.Func:
		return SetupError("g is not a function")
	case one.Type() != other.Type():
		return SetupError("functions have different types")
	}
	return eachCase(one.Type(), config, func(number int, arguments []reflect.Value) error {
		first, second := unwrap(one.Call(arguments)), unwrap(other.Call(arguments))
		if reflect.DeepEqual(first, second) {
			return nil
		}
		return &CheckEqualError{CheckError{number, unwrap(arguments)}, first, second}
	})
}

func unwrap(values []reflect.Value) []any {
	plain := []any{}
	for _, value := range values {
		plain = append(plain, value.Interface())
	}
	return plain
}

func (c Config) withDefaults() Config {
	if c.MaxCountScale == 0 {
		c.MaxCountScale = 1
	}
	if c.MaxCount == 0 {
		c.MaxCount = int(float64(*defaultCount) * c.MaxCountScale)
	}
	if c.Rand == nil {
		c.Rand = rand.New(rand.NewSource(time.Now().UnixNano()))
	}
	return c
}

func eachCase(signature reflect.Type, given *Config, try func(number int, arguments []reflect.Value) error) (err error) {
	if given == nil {
		given = &Config{}
	}
	config := given.withDefaults()
	arguments := make([]reflect.Value, signature.NumIn())
	for number := 1; number <= config.MaxCount && err == nil; number++ {
		if config.Values != nil {
			config.Values(arguments, config.Rand)
		}
		for i, ok := 0, true; config.Values == nil && i < len(arguments); i++ {
			if arguments[i], ok = Value(signature.In(i), config.Rand); !ok {
				return SetupError(fmt.Sprintf("cannot create arbitrary value of type %s for argument %d", signature.In(i), i))
			}
		}
		err = try(number, arguments)
	}
	return err
}
