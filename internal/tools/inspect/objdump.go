package inspect

import (
	"bufio"
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"io"
	"path"
	"regexp"

	"tsgo/internal/tools/executable"
)

const objdumpUsage = `usage: tsgo tool objdump [-s REGEXP] executable
  -s REGEXP   show only the functions whose names match`

// Dump runs objdump, which disassembles the functions of an executable.
func Dump(arguments []string, out io.Writer) error {
	flags := flag.NewFlagSet("objdump", flag.ContinueOnError)
	only := flags.String("s", "", "")
	return run(flags, objdumpUsage, arguments, out, func() error {
		if flags.NArg() > 1 {
			return errors.New("want flags, then one executable")
		}
		pattern, err := regexp.Compile(*only)
		if err != nil {
			return fmt.Errorf("-s: %w", err)
		}
		file, err := executable.Open(flags.Arg(0))
		if err != nil {
			return err
		}
		if err := file.CheckCode(); err != nil {
			return err
		}
		w, found := bufio.NewWriter(out), false
		for i := range file.Functions {
			if fn := &file.Functions[i]; pattern.MatchString(fn.Name) {
				found = true
				printFunction(w, file, fn)
			}
		}
		if !found {
			return fmt.Errorf("%s: no function matches %s; it may have been inlined, or never used", file.Path, pattern)
		}
		return w.Flush()
	})
}

func printFunction(w io.Writer, file *executable.File, fn *executable.Function) {
	home := ""
	if at := fn.Positions(fn.Address); len(at) > 0 {
		home = " " + at[len(at)-1].File
	}
	fmt.Fprintf(w, "TEXT %s(SB)%s\n", fn.Name, home)
	for _, in := range file.Disassemble(fn) {
		address, place := fn.Address+uint64(in.Offset), "?"
		if at := fn.Positions(address); len(at) > 0 {
			place = fmt.Sprintf("%s:%d", path.Base(at[0].File), at[0].Line)
		}
		code := fn.Code[in.Offset:][:in.Size]
		encoding := fmt.Sprintf("%-20x", code)
		if file.Arch != "amd64" && in.Size == 4 {
			encoding = fmt.Sprintf("%08x", binary.LittleEndian.Uint32(code))
		}
		fmt.Fprintf(w, "  %-20s\t%#x\t%s\t%s\n", place, address, encoding, in.Text)
	}
	fmt.Fprintln(w)
}
