// Package fuzzing is the contract between package testing and the engine that generates inputs.
// Only a binary built with -fuzz links the engine, so that other tests do not pay for it.
package fuzzing

import "time"

// Heading is the first line of a corpus file. Each further line is a Go conversion, such as int8(-3).
const Heading = "go test fuzz v1"

// An Input is the arguments for one call of a fuzz function.
type Input struct {
	Name   string
	Values []any
}

// A Limit is a time or a number of calls. A zero field does not limit.
type Limit struct {
	Duration time.Duration
	Calls    int
}

// A Job is one fuzz target, and how to search it.
type Job struct {
	Zero                 []any // a value of each parameter's type
	Seeds                []Input
	CacheDir, FailureDir string // the first may be empty
	Workers              int
	RandomSeed           uint64
	Search               Limit
	Minimize             Limit // if it is zero, nothing is minimised

	Parse func(corpusFile string) ([]any, error)
	Try   func(values []any) (report string) // empty if the call passed
	Print func(text string)
}

// A Failure is an input that failed: either a seed, or a new one that is now in a file.
type Failure struct {
	Report     string // indented lines
	Seed, File string
}

// Engine is nil unless package engine is linked.
var Engine interface {
	// Search runs workers, which are this program with -test.fuzzworker, until an input fails or a limit is reached.
	Search(job *Job) (*Failure, error)
	// Serve is the life of a worker. It takes the value of that flag.
	Serve(job *Job, progressFile string) error
}
