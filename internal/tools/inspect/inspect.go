// Package inspect is `tsgo tool nm` and `tsgo tool objdump`. docs/profiling.md describes them.
package inspect

import (
	"errors"
	"flag"
	"fmt"
	"io"
)

// run parses the flags of a tool, and then does its work.
func run(flags *flag.FlagSet, usage string, arguments []string, out io.Writer, work func() error) error {
	flags.SetOutput(io.Discard)
	err := flags.Parse(arguments)
	if err == nil && flags.NArg() == 0 {
		err = errors.New("name an executable")
	}
	switch {
	case err == flag.ErrHelp:
		_, err = fmt.Fprintln(out, usage)
	case err != nil:
		err = fmt.Errorf("%w\n%s", err, usage)
	default:
		err = work()
	}
	if err != nil {
		return fmt.Errorf("tsgo tool %s: %w", flags.Name(), err)
	}
	return nil
}
