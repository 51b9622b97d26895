// Package trace is "tsgo tool trace". It reads an execution trace in the wire format or in its text
// form, and writes either of those, a summary, or a timeline for Perfetto.
package trace

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

const usage = `usage: tsgo tool trace [-to FORM] [-o FILE] TRACE

TRACE is an execution trace in the wire or the text form, or - for standard input.

  -to summary   where the time went (the default)
  -to timeline  JSON for Perfetto (the default if FILE ends in .json)
  -to text      every event, a line each
  -to wire      the binary form
  -o FILE       write to FILE, not to standard output`

var forms = map[string]func(out *bufio.Writer, version int) writer{
	"summary":  newSummary,
	"timeline": newTimeline,
	"text":     newTextWriter,
	"wire":     newWireWriter,
}

// Run carries out a command line.
func Run(arguments []string, out io.Writer) error {
	flags := flag.NewFlagSet("trace", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	form, target := flags.String("to", "", ""), flags.String("o", "", "")
	switch err := flags.Parse(arguments); {
	case err == flag.ErrHelp:
		_, err = fmt.Fprintln(out, usage)
		return err
	case err != nil:
		return fmt.Errorf("tsgo tool trace: %v\n%s", err, usage)
	case flags.NArg() != 1:
		return errors.New(usage)
	case *form == "" && strings.HasSuffix(*target, ".json"):
		*form = "timeline"
	case *form == "":
		*form = "summary"
	case forms[*form] == nil:
		return fmt.Errorf("tsgo tool trace: -to %s: want summary, timeline, text or wire", *form)
	}
	if err := convertFile(flags.Arg(0), *form, *target, out); err != nil {
		return fmt.Errorf("tsgo tool trace: %w", err)
	}
	return nil
}

func convertFile(path, form, target string, out io.Writer) (err error) {
	in := os.Stdin
	if path != "-" {
		if in, err = os.Open(path); err != nil {
			return err
		}
		defer in.Close()
	}
	write := func(to io.Writer) error {
		if err := convert(in, form, to); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		return nil
	}
	if target == "" {
		return write(out)
	}
	return writeWhole(target, write)
}

// writeWhole leaves a regular file as it was unless write succeeds.
func writeWhole(path string, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		device, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(write(device), device.Close())
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".trace-*")
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer os.Remove(draft.Name())
	if err := errors.Join(write(draft), draft.Chmod(0o644), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}

func newReader(in *bufio.Reader) (reader, int, error) {
	start, err := in.Peek(wireHeaderSize)
	if err != nil && err != io.EOF {
		return nil, 0, err
	}
	if strings.HasPrefix(strings.TrimPrefix(string(start), byteOrderMark), textHeader) {
		r, err := newTextReader(in)
		if err != nil {
			return nil, 0, err
		}
		return r, r.version, nil
	}
	r, err := newWireReader(in)
	if err != nil {
		return nil, 0, err
	}
	return r, r.version, nil
}

// convert writes as it reads, so the text of a damaged trace shows what came before the damage.
func convert(in io.Reader, form string, out io.Writer) error {
	r, version, err := newReader(bufio.NewReaderSize(in, largestBatch))
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(out, largestBatch)
	w := forms[form](buffered, version)
	for err == nil {
		var e event
		if e, err = r.next(); err == nil {
			err = w.write(e)
		}
	}
	if err == io.EOF {
		err = w.finish()
	}
	if flushErr := buffered.Flush(); err == nil {
		return flushErr
	}
	return err
}
