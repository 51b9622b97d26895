// Package coverage lets a program that was built with "build -cover" write its coverage data while it runs.
//
// tsgo measures coverage only in tests, where package testing writes the profile. No
// program has such data, so every function here returns an error and writes nothing.
package coverage

import (
	"errors"
	"io"
)

var errNoData = errors.New("coverage: no data available (program not built with -cover)")

// WriteMeta would write the description of the program's blocks to w.
func WriteMeta(w io.Writer) error { return errNoData }

// WriteMetaDir would write the description of the program's blocks to a file in dir.
func WriteMetaDir(dir string) error { return errNoData }

// WriteCounters would write the counts so far to w.
func WriteCounters(w io.Writer) error { return errNoData }

// WriteCountersDir would write the counts so far to a file in dir.
func WriteCountersDir(dir string) error { return errNoData }

// ClearCounters would set every count to zero.
func ClearCounters() error { return errNoData }
