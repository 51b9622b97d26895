// Package pprof is `tsgo tool pprof`: it shows profiles in the pprof format. docs/profiling.md describes it.
package pprof

import (
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const usage = `usage: tsgo tool pprof [report] [options] [executable] profile

The profile is a file, an http or https URL, or - for standard input.

Reports:
  -top, -text          the functions that cost most (the default)
  -list REGEXP         the source of the matching functions, with the cost of each line
  -disasm REGEXP       their machine code, with the cost of each instruction
  -html                a flame graph, as one page
  -http [HOST]:PORT    serve that page on loopback

Options:
  -cum                 sort -top by the cost with callees
  -nodecount N         show only the first N functions of -top
  -sample_index TYPE   the type of sample, by name or number, such as alloc_space
  -focus REGEXP        keep only the samples with a matching function
  -ignore REGEXP       drop the samples with a matching function
  -source_path DIRS    folders in which -list looks for source, separated as in PATH
  -seconds N           ask a URL for a profile of this length
  -name NAME           what messages call a profile from standard input
  -o, -output FILE     write to a file`

type options struct {
	top, html, cumulative       bool
	list, disasm, focus, ignore *regexp.Regexp
	nodeCount                   int
	sampleIndex, sourcePath     string
	name, output                string
	executable, profile         string
}

// Run runs the tool. The driver has dealt with URLs, -seconds and -http.
func Run(arguments []string, out io.Writer) error {
	o, err := parseOptions(arguments)
	if err == flag.ErrHelp {
		_, err = fmt.Fprintln(out, usage)
		return err
	}
	if err != nil {
		return fmt.Errorf("tsgo tool pprof: %w\nRun 'tsgo tool pprof -h' for usage.", err)
	}
	var text bytes.Buffer
	if err = o.report(&text); err == nil && o.output != "" {
		err = writeAtomically(o.output, text.Bytes())
	} else if err == nil {
		_, err = text.WriteTo(out)
	}
	if err != nil {
		return fmt.Errorf("tsgo tool pprof: %w", err)
	}
	return nil
}

func parseOptions(arguments []string) (*options, error) {
	o, flags := new(options), flag.NewFlagSet("pprof", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	for name, value := range map[string]*bool{"top": &o.top, "text": &o.top, "html": &o.html, "cum": &o.cumulative, "flat": new(bool)} {
		flags.BoolVar(value, name, false, "")
	}
	for name, value := range map[string]*string{"sample_index": &o.sampleIndex, "source_path": &o.sourcePath, "name": &o.name, "o": &o.output, "output": &o.output} {
		flags.StringVar(value, name, "", "")
	}
	for name, value := range map[string]**regexp.Regexp{"list": &o.list, "disasm": &o.disasm, "focus": &o.focus, "ignore": &o.ignore} {
		flags.Func(name, "", func(text string) (err error) {
			*value, err = regexp.Compile(text)
			return err
		})
	}
	flags.IntVar(&o.nodeCount, "nodecount", 0, "")
	if err := flags.Parse(arguments); err != nil {
		return nil, err
	}
	reports := slices.DeleteFunc([]bool{o.top, o.html, o.list != nil, o.disasm != nil}, func(chosen bool) bool { return !chosen })
	switch {
	case len(reports) > 1:
		return nil, errors.New("choose one of -top, -list, -disasm, -html and -http")
	case flags.NArg() == 1:
		o.profile = flags.Arg(0)
	case flags.NArg() == 2 && (flags.Arg(1) == "-" || !strings.HasPrefix(flags.Arg(1), "-")):
		o.executable, o.profile = flags.Arg(0), flags.Arg(1)
	default:
		return nil, errors.New("want flags, then perhaps an executable, then one profile")
	}
	return o, nil
}

func (o *options) load() (*profile, error) {
	file, name := os.Stdin, cmp.Or(o.name, "standard input")
	if o.profile != "-" {
		opened, err := os.Open(o.profile)
		if err != nil {
			return nil, err
		}
		defer opened.Close()
		file, name = opened, o.profile
	}
	data, err := io.ReadAll(io.LimitReader(file, maxProfileSize+1))
	if err != nil {
		return nil, err
	}
	p, err := parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return p, nil
}

func (o *options) report(out io.Writer) error {
	p, err := o.load()
	if err != nil {
		return err
	}
	var exe *program
	if o.executable == "" && o.disasm != nil {
		if info, err := os.Stat(p.program); err != nil || !info.Mode().IsRegular() {
			return fmt.Errorf("-disasm needs the executable, and %q is not there; name it before the profile", p.program)
		}
		o.executable = p.program
	}
	if o.executable != "" {
		if exe, err = openProgram(o.executable, p); err != nil {
			return err
		}
	}
	p.nameByAddress()

	r := &report{profile: p, out: out}
	if r.index, err = p.typeIndex(o.sampleIndex); err != nil {
		return err
	}
	for _, s := range p.samples {
		r.total += s.values[r.index]
	}
	p.filter(o.focus, true)
	p.filter(o.ignore, false)
	switch {
	case o.list != nil:
		return r.list(o.list, filepath.SplitList(o.sourcePath))
	case o.disasm != nil:
		return r.disassemble(o.disasm, exe)
	case o.html:
		return r.flameGraph()
	}
	r.top(o.cumulative, o.nodeCount)
	return nil
}

// typeIndex finds a type of sample. Without a choice it is the profile's default, or else its last.
func (p *profile) typeIndex(choice string) (int, error) {
	var names []string
	for i, t := range p.types {
		if t.name == cmp.Or(choice, p.defaultType) || choice == strconv.Itoa(i) {
			return i, nil
		}
		names = append(names, t.name)
	}
	if choice == "" {
		return len(p.types) - 1, nil
	}
	return 0, fmt.Errorf("the profile has no samples of type %q; it has %s", choice, strings.Join(names, ", "))
}

func (l *location) calls(pattern *regexp.Regexp) bool {
	return slices.ContainsFunc(l.frames, func(f frame) bool { return pattern.MatchString(f.name) })
}

// filter keeps the samples that have a matching function, or those that have none.
func (p *profile) filter(pattern *regexp.Regexp, keepMatches bool) {
	if pattern == nil {
		return
	}
	matches := map[*location]bool{}
	for _, l := range p.locations {
		matches[l] = l.calls(pattern)
	}
	p.samples = slices.DeleteFunc(p.samples, func(s sample) bool {
		return slices.ContainsFunc(s.stack, func(l *location) bool { return matches[l] }) != keepMatches
	})
}

func writeAtomically(path string, content []byte) error {
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(path, content, 0o666) // a link or a device must not be replaced
	}
	temporary := fmt.Sprintf("%s.%d.tmp", path, os.Getpid())
	defer os.Remove(temporary)
	if err := os.WriteFile(temporary, content, 0o666); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	return os.Rename(temporary, path)
}
