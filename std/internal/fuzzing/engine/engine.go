// Package engine searches for inputs that fail a fuzz target. Importing it sets [fuzzing.Engine].
//
// A coordinator keeps the corpus, and worker processes call the target, so that nothing the
// target does can lose an input. A mutant is a function of its batch and its index. A worker
// therefore only notes the index before each call, and the coordinator can make the input again.
package engine

import (
	"internal/fuzzing"
	"os"
)

type engine struct{}

func init() { fuzzing.Engine = engine{} }

// These are taken before TestMain can change them.
var (
	requests, replies = os.Stdin, os.Stdout
	arguments         = append([]string(nil), os.Args[1:]...)
	environment       = os.Environ()
	startDir, _       = os.Getwd()
)
