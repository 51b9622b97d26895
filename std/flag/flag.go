// Package flag parses command lines.
//
// Define flags with [String], [IntVar], [Var] and their kin, then call [Parse]. These forms are understood,
// with one dash or two:
//
//	-name        a boolean flag, set to true
//	-name=value
//	-name value  any flag but a boolean one
//
// The flags end at "--" or at the first word that is not one; [Args] returns the rest.
// A [FlagSet] is an independent group of flags, as for a subcommand.
package flag

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"
)

// ErrHelp is what parsing yields for -h or -help when no such flag is defined.
var ErrHelp = errors.New("flag: help requested")

// A Value is the variable behind a flag. Set is called for each occurrence on the command line.
// String may be called on a zero receiver, such as a nil pointer.
// A Value with a method IsBoolFlag() bool that returns true takes no separate argument.
type Value interface {
	String() string
	Set(string) error
}

// A Getter is a Value whose content can be read. The Values of this package are Getters, except for functions.
type Getter interface {
	Value
	Get() any
}

// A Flag is one defined flag.
type Flag struct {
	Name     string // without the dash
	Usage    string // its help text
	Value    Value
	DefValue string // what Value.String returned at definition
}

// ErrorHandling says what [FlagSet.Parse] does about a bad command line, after printing the fault and the usage.
type ErrorHandling int

// The choices of ErrorHandling.
const (
	ContinueOnError ErrorHandling = iota // return the error
	ExitOnError                          // exit with status 2, or 0 if help was asked for
	PanicOnError                         // panic with the error
)

// A FlagSet is a group of flags. The zero value is an unnamed set that continues on errors.
type FlagSet struct {
	// Usage, if not nil, replaces the help text printed after a parse error.
	Usage func()

	name     string
	onError  ErrorHandling
	out      io.Writer
	defined  map[string]*Flag
	given    map[string]*Flag
	setEarly map[string]string // where Set was called for a name not yet defined
	operands []string
	parsed   bool
}

// NewFlagSet returns an empty set. The name appears in its messages.
func NewFlagSet(name string, errorHandling ErrorHandling) *FlagSet {
	f := &FlagSet{name: name, onError: errorHandling}
	f.Usage = f.printUsage
	return f
}

// Init replaces the set's name and error handling.
func (f *FlagSet) Init(name string, errorHandling ErrorHandling) {
	f.name, f.onError = name, errorHandling
}

// Name returns the set's name.
func (f *FlagSet) Name() string { return f.name }

// Parsed reports whether Parse has been called.
func (f *FlagSet) Parsed() bool { return f.parsed }

// ErrorHandling returns what the set does about a bad command line.
func (f *FlagSet) ErrorHandling() ErrorHandling { return f.onError }

// SetOutput chooses where messages go; nil means standard error.
func (f *FlagSet) SetOutput(output io.Writer) { f.out = output }

// Output returns where messages go.
func (f *FlagSet) Output() io.Writer {
	if f.out != nil {
		return f.out
	}
	return os.Stderr
}

// Var defines a flag whose default is the value's present content.
// It panics if the name is taken, starts with a dash or holds an equals sign.
func (f *FlagSet) Var(value Value, name string, usage string) {
	switch {
	case strings.HasPrefix(name, "-"):
		f.refuse(fmt.Sprintf("flag %q begins with -", name))
	case strings.Contains(name, "="):
		f.refuse(fmt.Sprintf("flag %q contains =", name))
	case f.defined[name] != nil:
		f.refuse(strings.TrimPrefix(f.name+" flag redefined: "+name, " "))
	case f.setEarly[name] != "":
		panic(fmt.Sprintf("flag %s set at %s before being defined", name, f.setEarly[name]))
	}
	insert(&f.defined, name, &Flag{name, usage, value, value.String()})
}

func (f *FlagSet) refuse(message string) {
	fmt.Fprintln(f.Output(), message)
	panic(message)
}

func insert[V any](m *map[string]V, name string, value V) {
	if *m == nil {
		*m = map[string]V{}
	}
	(*m)[name] = value
}

// Lookup returns the named flag, or nil.
func (f *FlagSet) Lookup(name string) *Flag { return f.defined[name] }

// Set gives a flag a value as the command line would.
func (f *FlagSet) Set(name, value string) error { return f.setFromCaller(name, value) }

func (f *FlagSet) setFromCaller(name, text string) error {
	if flag := f.defined[name]; flag != nil {
		return f.assign(name, flag, text)
	}
	// A later definition shows that packages were initialised in an order that the caller did not expect.
	_, file, line, _ := runtime.Caller(2)
	insert(&f.setEarly, name, fmt.Sprintf("%s:%d", file, line))
	return errors.New("no such flag -" + name)
}

func (f *FlagSet) assign(name string, flag *Flag, text string) error {
	err := flag.Value.Set(text)
	if err == nil {
		insert(&f.given, name, flag)
	}
	return err
}

// VisitAll calls fn for each defined flag, in order of name.
func (f *FlagSet) VisitAll(fn func(*Flag)) { visit(f.defined, fn) }

// Visit calls fn for each flag that has been set, in order of name.
func (f *FlagSet) Visit(fn func(*Flag)) { visit(f.given, fn) }

func visit(flags map[string]*Flag, fn func(*Flag)) {
	byName := func(a, b *Flag) int { return strings.Compare(a.Name, b.Name) }
	for _, flag := range slices.SortedFunc(maps.Values(flags), byName) {
		fn(flag)
	}
}

// NFlag counts the flags that have been set.
func (f *FlagSet) NFlag() int { return len(f.given) }

// Args returns the words after the flags.
func (f *FlagSet) Args() []string { return f.operands }

// NArg counts the words after the flags.
func (f *FlagSet) NArg() int { return len(f.operands) }

// Arg returns word i after the flags, or "" if there is none.
func (f *FlagSet) Arg(i int) string {
	if uint(i) < uint(len(f.operands)) {
		return f.operands[i]
	}
	return ""
}

// Parse sets the flags from the arguments, which exclude the program's name.
func (f *FlagSet) Parse(arguments []string) error {
	f.parsed, f.operands = true, arguments
	err := f.takeFlags()
	if err == nil {
		return nil
	}
	status := 0
	if err != ErrHelp {
		fmt.Fprintln(f.Output(), err)
		status = 2
	}
	if f.Usage != nil {
		f.Usage()
	} else {
		f.printUsage()
	}
	if f.onError == ExitOnError {
		os.Exit(status)
	} else if f.onError == PanicOnError {
		panic(err)
	}
	return err
}

// takeFlags consumes the flags at the front of f.operands.
func (f *FlagSet) takeFlags() error {
	for word := f.Arg(0); len(word) > 1 && word[0] == '-'; word = f.Arg(0) {
		body := strings.TrimPrefix(word[1:], "-")
		if body != "" && (body[0] == '-' || body[0] == '=') {
			return errors.New("bad flag syntax: " + word)
		}
		f.operands = f.operands[1:]
		if body == "" {
			break
		}
		if err := f.takeFlag(strings.Cut(body, "=")); err != nil {
			return err
		}
	}
	return nil
}

func (f *FlagSet) takeFlag(name, text string, attached bool) error {
	flag := f.defined[name]
	boolean := flag != nil && isBoolean(flag.Value)
	switch {
	case flag == nil && (name == "h" || name == "help"):
		return ErrHelp
	case flag == nil:
		return errors.New("flag provided but not defined: -" + name)
	case attached:
	case boolean:
		text = "true"
	case len(f.operands) == 0:
		return errors.New("flag needs an argument: -" + name)
	default:
		text, f.operands = f.operands[0], f.operands[1:]
	}
	switch err := f.assign(name, flag, text); {
	case err == nil:
		return nil
	case !boolean:
		return fmt.Errorf("invalid value %q for flag -%s: %v", text, name, err)
	case attached:
		return fmt.Errorf("invalid boolean value %q for -%s: %v", text, name, err)
	default:
		return fmt.Errorf("invalid boolean flag %s: %v", name, err)
	}
}

func isBoolean(value Value) bool {
	b, ok := value.(interface{ IsBoolFlag() bool })
	return ok && b.IsBoolFlag()
}
