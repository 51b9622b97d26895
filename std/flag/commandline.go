package flag

import (
	"encoding"
	"fmt"
	"os"
	"time"
)

// CommandLine is the set behind this package's functions. It exits on errors.
var CommandLine *FlagSet

// Usage prints the help text of CommandLine. A program may replace it.
var Usage = func() {
	fmt.Fprintf(CommandLine.Output(), "Usage of %s:\n", programName())
	CommandLine.PrintDefaults()
}

func init() {
	CommandLine = &FlagSet{name: programName(), onError: ExitOnError, Usage: func() { Usage() }}
}

func programName() string {
	if len(os.Args) == 0 {
		return ""
	}
	return os.Args[0]
}

// Parse sets the flags of CommandLine from [os.Args]. Call it after defining them and before reading them.
func Parse() { CommandLine.Parse(os.Args[1:]) }

// Parsed is [FlagSet.Parsed] on CommandLine.
func Parsed() bool { return CommandLine.Parsed() }

// Args is [FlagSet.Args] on CommandLine.
func Args() []string { return CommandLine.Args() }

// Arg is [FlagSet.Arg] on CommandLine.
func Arg(i int) string { return CommandLine.Arg(i) }

// NArg is [FlagSet.NArg] on CommandLine.
func NArg() int { return CommandLine.NArg() }

// NFlag is [FlagSet.NFlag] on CommandLine.
func NFlag() int { return CommandLine.NFlag() }

// Lookup is [FlagSet.Lookup] on CommandLine.
func Lookup(name string) *Flag { return CommandLine.Lookup(name) }

// Set is [FlagSet.Set] on CommandLine.
func Set(name, value string) error { return CommandLine.setFromCaller(name, value) }

// Visit is [FlagSet.Visit] on CommandLine.
func Visit(fn func(*Flag)) { CommandLine.Visit(fn) }

// VisitAll is [FlagSet.VisitAll] on CommandLine.
func VisitAll(fn func(*Flag)) { CommandLine.VisitAll(fn) }

// PrintDefaults is [FlagSet.PrintDefaults] on CommandLine.
func PrintDefaults() { CommandLine.PrintDefaults() }

// Var is [FlagSet.Var] on CommandLine.
func Var(value Value, name string, usage string) { CommandLine.Var(value, name, usage) }

// Bool is [FlagSet.Bool] on CommandLine.
func Bool(name string, value bool, usage string) *bool { return CommandLine.Bool(name, value, usage) }

// BoolVar is [FlagSet.BoolVar] on CommandLine.
func BoolVar(p *bool, name string, value bool, usage string) {
	CommandLine.BoolVar(p, name, value, usage)
}

// String is [FlagSet.String] on CommandLine.
func String(name string, value string, usage string) *string {
	return CommandLine.String(name, value, usage)
}

// StringVar is [FlagSet.StringVar] on CommandLine.
func StringVar(p *string, name string, value string, usage string) {
	CommandLine.StringVar(p, name, value, usage)
}

// Duration is [FlagSet.Duration] on CommandLine.
func Duration(name string, value time.Duration, usage string) *time.Duration {
	return CommandLine.Duration(name, value, usage)
}

// DurationVar is [FlagSet.DurationVar] on CommandLine.
func DurationVar(p *time.Duration, name string, value time.Duration, usage string) {
	CommandLine.DurationVar(p, name, value, usage)
}

// Float64 is [FlagSet.Float64] on CommandLine.
func Float64(name string, value float64, usage string) *float64 {
	return CommandLine.Float64(name, value, usage)
}

// Float64Var is [FlagSet.Float64Var] on CommandLine.
func Float64Var(p *float64, name string, value float64, usage string) {
	CommandLine.Float64Var(p, name, value, usage)
}

// Int is [FlagSet.Int] on CommandLine.
func Int(name string, value int, usage string) *int { return CommandLine.Int(name, value, usage) }

// IntVar is [FlagSet.IntVar] on CommandLine.
func IntVar(p *int, name string, value int, usage string) { CommandLine.IntVar(p, name, value, usage) }

// Uint is [FlagSet.Uint] on CommandLine.
func Uint(name string, value uint, usage string) *uint { return CommandLine.Uint(name, value, usage) }

// UintVar is [FlagSet.UintVar] on CommandLine.
func UintVar(p *uint, name string, value uint, usage string) {
	CommandLine.UintVar(p, name, value, usage)
}

// Int64 is [FlagSet.Int64] on CommandLine.
func Int64(name string, value int64, usage string) *int64 {
	return CommandLine.Int64(name, value, usage)
}

// Int64Var is [FlagSet.Int64Var] on CommandLine.
func Int64Var(p *int64, name string, value int64, usage string) {
	CommandLine.Int64Var(p, name, value, usage)
}

// Uint64 is [FlagSet.Uint64] on CommandLine.
func Uint64(name string, value uint64, usage string) *uint64 {
	return CommandLine.Uint64(name, value, usage)
}

// Uint64Var is [FlagSet.Uint64Var] on CommandLine.
func Uint64Var(p *uint64, name string, value uint64, usage string) {
	CommandLine.Uint64Var(p, name, value, usage)
}

// TextVar is [FlagSet.TextVar] on CommandLine.
func TextVar(p encoding.TextUnmarshaler, name string, value encoding.TextMarshaler, usage string) {
	CommandLine.TextVar(p, name, value, usage)
}

// Func is [FlagSet.Func] on CommandLine.
func Func(name, usage string, fn func(string) error) { CommandLine.Func(name, usage, fn) }

// BoolFunc is [FlagSet.BoolFunc] on CommandLine.
func BoolFunc(name, usage string, fn func(string) error) { CommandLine.BoolFunc(name, usage, fn) }
