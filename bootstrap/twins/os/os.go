//go:build bootstrap

// Package os has only the standard streams, Exit, and ReadFile, which go/parser refers to.
package os

import "errors"

type File struct{ write func(text string) }

var (
	Stdout = &File{writeOutput}
	Stderr = &File{writeError}
)

func Exit(code int) { exit(code) }

func (f *File) Write(data []byte) (int, error) { return f.WriteString(string(data)) }

func (f *File) WriteString(text string) (int, error) {
	f.write(text)
	return len(text), nil
}

func ReadFile(name string) ([]byte, error) {
	data, problem := hostReadFile(name)
	if problem != "" {
		return nil, errors.New(problem)
	}
	return data, nil
}

func exit(code int)

func writeOutput(text string)

func writeError(text string)

func hostReadFile(path string) (data []byte, problem string)
