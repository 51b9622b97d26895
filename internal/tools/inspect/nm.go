package inspect

import (
	"bufio"
	"cmp"
	"flag"
	"fmt"
	"io"
	"slices"

	"tsgo/internal/tools/executable"
)

const nmUsage = `usage: tsgo tool nm [-n] [-size] [-sort address|name|size] executable...
  -n            the same as -sort address
  -size         print each symbol's size after its address
  -sort ORDER   by address, by name (the default), or by size with the largest first`

var orders = map[string]func(a, b executable.Symbol) int{
	"address": func(a, b executable.Symbol) int { return cmp.Compare(a.Address, b.Address) },
	"name":    func(a, b executable.Symbol) int { return cmp.Compare(a.Name, b.Name) },
	"size":    func(a, b executable.Symbol) int { return cmp.Compare(b.Size, a.Size) },
}

// Names runs nm, which lists the symbols of executables.
func Names(arguments []string, out io.Writer) error {
	flags := flag.NewFlagSet("nm", flag.ContinueOnError)
	numeric, showSize, order := flags.Bool("n", false, ""), flags.Bool("size", false, ""), flags.String("sort", "name", "")
	return run(flags, nmUsage, arguments, out, func() error {
		if *numeric {
			*order = "address"
		}
		if orders[*order] == nil {
			return fmt.Errorf("cannot sort by %q; choose address, name or size", *order)
		}
		for _, path := range flags.Args() {
			file, err := executable.Open(path)
			if err != nil {
				return err
			}
			if len(file.Symbols) == 0 {
				return fmt.Errorf("%s: no symbols; build it without -ldflags=-s", path)
			}
			prefix := ""
			if flags.NArg() > 1 {
				prefix = path + ":\t"
			}
			slices.SortStableFunc(file.Symbols, orders[*order])
			if err := printSymbols(out, prefix, file.Symbols, *showSize); err != nil {
				return err
			}
		}
		return nil
	})
}

func printSymbols(out io.Writer, prefix string, symbols []executable.Symbol, showSize bool) error {
	w := bufio.NewWriter(out)
	for _, s := range symbols {
		if s.Kind == 'U' {
			fmt.Fprintf(w, "%s%8s", prefix, "")
		} else {
			fmt.Fprintf(w, "%s%8x", prefix, s.Address)
		}
		if showSize {
			fmt.Fprintf(w, " %10d", s.Size)
		}
		fmt.Fprintf(w, " %c %s\n", s.Kind, s.Name)
	}
	return w.Flush()
}
