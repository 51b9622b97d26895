// Package reformat is the fmt command: it puts files, folders or standard input into the standard layout.
package reformat

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"go/internal/canonical"
	"go/scanner"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
)

// The exit codes.
const (
	succeeded = 0
	differed  = 1 // -d printed something
	failed    = 2
)

type options struct {
	list, diff, write, simplify, allErrors bool
}

// Run formats what the arguments name, and exits unless all went well.
func Run(arguments []string, out io.Writer) error {
	debug.SetGCPercent(400) // little outlives a file, so collecting early only costs time
	if code := run(arguments, os.Stdin, out, os.Stderr); code != succeeded {
		os.Exit(code)
	}
	return nil
}

func run(arguments []string, in io.Reader, out, complaints io.Writer) (code int) {
	var o options
	flags := flag.NewFlagSet("fmt", flag.ContinueOnError)
	flags.SetOutput(complaints)
	flags.BoolVar(&o.list, "l", false, "list the files that differ")
	flags.BoolVar(&o.diff, "d", false, "print the differences")
	flags.BoolVar(&o.write, "w", false, "rewrite the files that differ")
	flags.BoolVar(&o.simplify, "s", false, "simplify")
	flags.BoolVar(&o.allErrors, "e", false, "report every syntax error")
	named := flags.Bool("named", false, "read the paths from standard input, each ended by a zero byte")
	if flags.Parse(arguments) != nil {
		return failed
	}
	paths := flags.Args()
	if *named {
		list, _ := io.ReadAll(in)
		paths = strings.FieldsFunc(string(list), func(r rune) bool { return r == 0 })
	}

	// The queue keeps reports in order, and bounds the files that are in memory.
	queue := make(chan chan report, 4*runtime.GOMAXPROCS(0))
	go o.schedule(paths, in, queue)
	for pending := range queue {
		r := <-pending
		if _, err := out.Write(r.output); r.err == nil && len(r.output) > 0 {
			r.err = err
		}
		if r.err != nil {
			scanner.PrintError(complaints, r.err)
			code = failed
		} else if o.diff && len(r.output) > 0 {
			code = max(code, differed)
		}
	}
	return code
}

// A report is the outcome for one file.
type report struct {
	output []byte
	err    error
}

// schedule starts the work on each file, and queues the channel on which its report will come.
func (o options) schedule(paths []string, in io.Reader, queue chan<- chan report) {
	defer close(queue)
	jobs := make(chan func(), cap(queue))
	defer close(jobs)
	for range runtime.GOMAXPROCS(0) {
		go func() {
			for job := range jobs {
				job()
			}
		}()
	}
	start := func(work func() ([]byte, error)) {
		done := make(chan report, 1)
		queue <- done
		jobs <- func() {
			output, err := work()
			done <- report{output, err}
		}
	}
	for _, path := range paths {
		if path == "-" {
			start(func() ([]byte, error) { return o.stream(in) })
			continue
		}
		eachFile(path, func(file string, err error) {
			start(func() ([]byte, error) {
				if err != nil {
					return nil, err
				}
				return o.file(file)
			})
		})
	}
}

// eachFile visits path if it is a file, and otherwise the Go files below it that are not hidden.
func eachFile(path string, visit func(file string, err error)) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		visit(path, err)
		return
	}
	// With the separator, a link to a folder is followed.
	filepath.WalkDir(path+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() && filepath.Ext(file) == ".go" && entry.Name()[0] != '.' {
			visit(file, err)
		}
		return nil
	})
}

func (o options) stream(in io.Reader) ([]byte, error) {
	if o.write {
		return nil, errors.New("error: cannot use -w with standard input")
	}
	source, err := io.ReadAll(in)
	if err != nil {
		return nil, err
	}
	return o.process(source, canonical.Options{Name: "<standard input>", Fragments: true})
}

func (o options) file(path string) ([]byte, error) {
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return o.process(source, canonical.Options{Name: path})
}

// process does what the options ask with one text, and returns what to print.
func (o options) process(source []byte, how canonical.Options) (output []byte, err error) {
	if how.AllErrors = o.allErrors; o.simplify {
		how.Edit = simplify
	}
	formatted, err := canonical.Source(source, how)
	switch {
	case err != nil || !o.list && !o.diff && !o.write:
		return formatted, err
	case bytes.Equal(formatted, source):
		return nil, nil
	case o.list:
		output = fmt.Appendln(nil, how.Name)
	}
	if o.diff {
		output = appendDiff(output, filepath.ToSlash(how.Name), string(source), string(formatted))
	}
	if o.write {
		if err := replaceFile(how.Name, formatted); err != nil {
			return nil, fmt.Errorf("%s is unchanged: %w", how.Name, err)
		}
	}
	return output, nil
}

// replaceFile gives a file new content in one step. It keeps the mode, and any symbolic link that leads there.
func replaceFile(path string, content []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	original, err := os.OpenFile(path, os.O_WRONLY, 0) // renaming would ignore that it is read-only
	if err != nil {
		return err
	}
	original.Close()

	draft, err := os.CreateTemp(filepath.Dir(path), ".tsgo-fmt-")
	if err != nil {
		return err
	}
	_, err = draft.Write(content)
	if err = errors.Join(err, draft.Close(), os.Chmod(draft.Name(), info.Mode())); err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		os.Remove(draft.Name())
	}
	return err
}
