package flag

import (
	"fmt"
	"reflect"
	"strings"
)

// UnquoteUsage returns the name to show for a flag's argument, and its help text. The name is the first
// word in back quotes in the text, which loses the quotes; or else the flag's type, or "" for a boolean.
func UnquoteUsage(flag *Flag) (name string, usage string) {
	if parts := strings.SplitN(flag.Usage, "`", 3); len(parts) == 3 {
		return parts[1], strings.Join(parts, "")
	}
	if isBoolean(flag.Value) {
		return "", flag.Usage
	}
	if basic, ok := flag.Value.(interface{ typeName() string }); ok {
		return basic.typeName(), flag.Usage
	}
	return "value", flag.Usage
}

func (f *FlagSet) printUsage() {
	heading := "Usage:"
	if f.name != "" {
		heading = "Usage of " + f.name + ":"
	}
	fmt.Fprintln(f.Output(), heading)
	f.PrintDefaults()
}

// PrintDefaults lists the flags on the set's output, each with its argument (see [UnquoteUsage]),
// its help text, and its default unless that is the zero value.
func (f *FlagSet) PrintDefaults() {
	const indent = "\n    \t"
	var faults strings.Builder
	f.VisitAll(func(flag *Flag) {
		argument, usage := UnquoteUsage(flag)
		entry := strings.TrimSuffix("  -"+flag.Name+" "+argument, " ")
		if len(entry) <= len("  -x") {
			entry += "\t"
		} else {
			entry += indent
		}
		entry += strings.ReplaceAll(usage, "\n", indent)
		fmt.Fprintln(f.Output(), entry+defaultNote(flag, &faults))
	})
	if faults.Len() > 0 {
		fmt.Fprint(f.Output(), "\n", faults.String())
	}
}

// defaultNote calls String on a zero Value, which not every Value expects.
func defaultNote(flag *Flag, faults *strings.Builder) string {
	typ := reflect.TypeOf(flag.Value)
	zero := reflect.Zero(typ)
	if typ.Kind() == reflect.Pointer {
		typ = typ.Elem()
		zero = reflect.New(typ)
	}
	defer func() {
		if fault := recover(); fault != nil {
			fmt.Fprintf(faults, "panic calling String method on zero %v for flag %s: %v\n", typ, flag.Name, fault)
		}
	}()
	if zero.Interface().(Value).String() == flag.DefValue {
		return ""
	}
	if _, quoted := flag.Value.(*stringValue); quoted {
		return fmt.Sprintf(" (default %q)", flag.DefValue)
	}
	return " (default " + flag.DefValue + ")"
}
