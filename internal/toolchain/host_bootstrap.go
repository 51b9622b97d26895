//go:build bootstrap

package main

import "errors"

// The bootstrap's JavaScript runtime supplies the functions that have no body.

func arguments() []string

func exit(code int)

func writeOutput(text string)

func writeError(text string)

// hostReadFile reads a file, or standard input for "-". The problem is empty on success.
func hostReadFile(path string) (data []byte, problem string)

// hostWriteFile replaces a file atomically, and makes its folder if need be.
func hostWriteFile(path string, data []byte, executable bool) (problem string)

// currentStack returns the traceback of the latest panic.
func currentStack() string

func readFile(path string) ([]byte, error) {
	data, problem := hostReadFile(path)
	return data, asError(problem)
}

func writeFile(path string, data []byte, executable bool) error {
	return asError(hostWriteFile(path, data, executable))
}

func asError(problem string) error {
	if problem == "" {
		return nil
	}
	return errors.New(problem)
}

func tuneHost() {}
