package cover

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const covdataUsage = `usage: tsgo tool covdata percent -i=DIR[,DIR...]           the coverage of each package
       tsgo tool covdata textfmt -i=DIR[,DIR...] -o=FILE   a profile, for 'tsgo tool cover'
A program from 'tsgo build -cover' writes its data to the folder that GOCOVERDIR names.`

// Data is "tsgo tool covdata". It reads the files that package runtime/coverage writes.
func Data(arguments []string, out io.Writer) error {
	flags := flag.NewFlagSet("covdata", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	dirs, output := flags.String("i", "", ""), flags.String("o", "", "")
	if len(arguments) == 0 || flags.Parse(arguments[1:]) != nil || flags.NArg() > 0 || *dirs == "" {
		return errors.New(covdataUsage)
	}
	verb := arguments[0]
	if verb != "percent" && (verb != "textfmt" || *output == "") {
		return errors.New(covdataUsage)
	}
	p, err := readFolders(strings.Split(*dirs, ","))
	if err != nil {
		return err
	}
	if *output != "" {
		if err := replaceFile(*output, p.text()); err != nil {
			return err
		}
	}
	if verb == "percent" {
		p.writePackages(out)
	}
	return nil
}

func readFolders(dirs []string) (*profile, error) {
	var text strings.Builder
	for _, dir := range dirs {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if strings.HasPrefix(entry.Name(), "covcounters.") {
				if err := appendRun(&text, dir, entry.Name()); err != nil {
					return nil, err
				}
			}
		}
	}
	if text.Len() == 0 {
		return nil, fmt.Errorf("no coverage data in %s; set GOCOVERDIR to it and run a program built with -cover", strings.Join(dirs, ", "))
	}
	return parseProfile("the data of "+strings.Join(dirs, ", "), text.String())
}

// appendRun writes the profile of one file of counters.
func appendRun(text *strings.Builder, dir, name string) error {
	file := filepath.Join(dir, name)
	metaName, counts, err := readPart(file, "tsgo coverage counts ")
	if err != nil {
		return err
	}
	metaFile := filepath.Join(dir, "covmeta."+filepath.Base(metaName))
	mode, blocks, err := readPart(metaFile, "tsgo coverage blocks ")
	if err != nil {
		return err
	}
	if len(counts) != len(blocks) {
		return fmt.Errorf("%s has %d counts, but %s has %d blocks: one is truncated", file, len(counts), metaFile, len(blocks))
	}
	fmt.Fprintln(text, "mode:", mode)
	for i, count := range counts {
		if _, err := strconv.ParseUint(count, 10, 32); err != nil {
			return fmt.Errorf("%s:%d: malformed count %.20q", file, i+2, count)
		}
		if _, _, ok := parseBlock(blocks[i] + " 0"); !ok {
			return fmt.Errorf("%s:%d: malformed block %.80q", metaFile, i+2, blocks[i])
		}
		fmt.Fprintln(text, blocks[i], count)
	}
	return nil
}

// readPart returns the rest of a file's heading, and its other lines.
func readPart(file, heading string) (rest string, lines []string, err error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return "", nil, err
	}
	text, ok := strings.CutPrefix(string(data), heading)
	if !ok {
		return "", nil, fmt.Errorf("%s: at offset 0: not tsgo's coverage data; use the covdata of the toolchain that built the program", file)
	}
	if text, ok = strings.CutSuffix(text, "\n"); !ok {
		return "", nil, fmt.Errorf("%s: at offset %d: the file is truncated", file, len(data))
	}
	lines = strings.Split(text, "\n")
	return lines[0], lines[1:], nil
}

func (p *profile) text() []byte {
	text := fmt.Appendln(nil, "mode:", p.mode)
	for _, name := range slices.Sorted(maps.Keys(p.files)) {
		for _, b := range p.files[name] {
			text = fmt.Appendln(text, b.describe(name), b.count)
		}
	}
	return text
}

func (p *profile) writePackages(out io.Writer) {
	tallies := map[string]tally{}
	for name, blocks := range p.files {
		sum := tallies[path.Dir(name)]
		for _, b := range blocks {
			sum.add(b)
		}
		tallies[path.Dir(name)] = sum
	}
	for _, pkg := range slices.Sorted(maps.Keys(tallies)) {
		fmt.Fprintf(out, "\t%s\t\tcoverage: %v of statements\n", pkg, tallies[pkg])
	}
}

// replaceFile is atomic, except for a link or a device, which must stay what it is.
func replaceFile(file string, data []byte) error {
	if info, err := os.Lstat(file); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(file, data, 0o666)
	}
	temporary := fmt.Sprintf("%s.%d.tmp", file, os.Getpid())
	defer os.Remove(temporary)
	if err := os.WriteFile(temporary, data, 0o666); err != nil {
		return err
	}
	return os.Rename(temporary, file)
}
