package pprof

import (
	"fmt"
	"path"
	"slices"

	"tsgo/internal/tools/executable"
)

// A program is the executable that a profile came from.
type program struct {
	*executable.File
	slide uint64 // how far from its own addresses it was loaded
}

// openProgram checks an executable against the profile, and names the locations that have only an address.
// The check compares the position of every location, so it needs no build ID.
func openProgram(file string, p *profile) (*program, error) {
	opened, err := executable.Open(file)
	if err != nil {
		return nil, err
	}
	if err := opened.CheckCode(); err != nil {
		return nil, err
	}
	known := slices.DeleteFunc(slices.Clone(p.locations), func(l *location) bool {
		return !l.inProgram || l.address == 0 || len(l.frames) == 0 || l.frames[0].at <= 0
	})
	exe := &program{File: opened}
	if stray := slices.IndexFunc(known, exe.disagrees); stray >= 0 && !exe.findSlide(known) {
		l := known[stray]
		return nil, fmt.Errorf("%s does not match the profile, which has %s (%s:%d) at %#x; name the executable that wrote it",
			file, l.frames[0].name, path.Base(l.frames[0].file), l.frames[0].at, l.address)
	}
	for _, l := range p.locations {
		if l.inProgram && len(l.frames) == 0 {
			positions := exe.positions(l)
			for i, at := range positions {
				l.frames = append(l.frames, frame{function{name: at.Function, file: at.File}, at.Line, i+1 < len(positions)})
			}
		}
	}
	return exe, nil
}

func (exe *program) positions(l *location) []executable.Position {
	if fn := exe.FunctionAt(l.address - exe.slide); fn != nil {
		return fn.Positions(l.address - exe.slide)
	}
	return nil
}

// disagrees looks at all the inlined calls, since profiles leave out wrappers and the profiler's own frames.
func (exe *program) disagrees(l *location) bool {
	return !slices.ContainsFunc(exe.positions(l), func(at executable.Position) bool {
		return at.Line == l.frames[0].at && printable(path.Base(at.File)) == path.Base(l.frames[0].file)
	})
}

// findSlide tries each whole number of pages that puts some location into the function that it names.
func (exe *program) findSlide(known []*location) bool {
	const page = 4096
	addresses := map[string]uint64{}
	for _, l := range known {
		addresses[l.frames[len(l.frames)-1].name] = l.address
	}
	for _, fn := range exe.Functions {
		address, isNamed := addresses[fn.Name]
		for offset := (address - fn.Address) % page; isNamed && offset < uint64(len(fn.Code)); offset += page {
			if exe.slide = address - fn.Address - offset; !slices.ContainsFunc(known, exe.disagrees) {
				return true
			}
		}
	}
	return false
}
