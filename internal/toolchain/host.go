//go:build !bootstrap

package main

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"time"
)

// This file is all that the toolchain asks of the operating system.

func arguments() []string { return os.Args[1:] }

func exit(code int) { os.Exit(code) }

func writeOutput(text string) { os.Stdout.WriteString(text) }

func writeError(text string) { os.Stderr.WriteString(text) }

// readFile reads a file, or standard input for "-".
func readFile(path string) ([]byte, error) {
	if path == "-" {
		return io.ReadAll(os.Stdin)
	}
	return os.ReadFile(path)
}

// writeFile replaces a file atomically, and makes its folder if need be.
func writeFile(path string, data []byte, executable bool) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return os.WriteFile(path, data, 0o666) // a device or pipe, such as /dev/null
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	mode := os.FileMode(0o666)
	if executable {
		mode = 0o777
	}
	file, err := createBeside(path, mode)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = replace(file.Name(), path)
	}
	if err != nil {
		os.Remove(file.Name())
	}
	return err
}

// replace renames a file. Windows refuses while another build or a virus scanner has the old one open, which soon ends.
func replace(from, to string) error {
	err := os.Rename(from, to)
	for pause := time.Millisecond; err != nil && runtime.GOOS == "windows" && pause < time.Second; pause *= 2 {
		time.Sleep(pause)
		err = os.Rename(from, to)
	}
	return err
}

// createBeside makes a new file next to path. Unlike os.CreateTemp it lets the umask decide the mode.
func createBeside(path string, mode os.FileMode) (*os.File, error) {
	for attempt := 0; ; attempt++ {
		name := filepath.Join(filepath.Dir(path), ".tsgo-"+strconv.Itoa(os.Getpid())+"-"+strconv.Itoa(attempt))
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
		if !os.IsExist(err) {
			return file, err
		}
	}
}

// tuneHost trades memory for time, as the process is short-lived.
func tuneHost() { debug.SetGCPercent(400) }

// currentStack returns the calling goroutine's traceback, for a crash report.
func currentStack() string { return string(debug.Stack()) }
