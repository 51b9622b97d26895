// Toolchain runs a plan: it compiles the packages that are not in the cache, in
// parallel, and links the executables. docs/plan.md describes its input and output.
package main

import (
	"tsgo/internal/plan"
	"tsgo/internal/target"
)

// Exit codes.
const (
	exitSuccess = iota
	exitError
	exitCrash
)

func main() {
	exit(run(arguments()))
}

func run(args []string) int {
	if len(args) != 1 {
		writeError("usage: toolchain PLANFILE\nThe tsgo command runs this program; it is not meant to be run by hand.\n")
		return exitCrash
	}
	b, err := load(args[0])
	if err != nil {
		writeError("toolchain: " + err.Error() + "\n")
		return exitCrash
	}
	tuneHost()
	return b.run()
}

func load(file string) (*build, error) {
	text, err := readFile(file)
	if err != nil {
		return nil, err
	}
	p, err := plan.Parse(text)
	if err != nil {
		return nil, err
	}
	machine, err := target.Lookup(p.OS, p.Arch)
	if err != nil {
		return nil, err
	}
	return newBuild(p, machine), nil
}
