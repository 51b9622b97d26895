package pprof

import (
	"fmt"
	"path"
	"regexp"

	"tsgo/internal/tools/executable"
)

// disassemble shows the cost of each instruction in the functions that match, or that have samples in a matching inlined call.
func (r *report) disassemble(pattern *regexp.Regexp, exe *program) error {
	matches := map[*executable.Function]bool{}
	for _, l := range r.locations {
		if fn := exe.FunctionAt(l.address - exe.slide); fn != nil && l.inProgram {
			matches[fn] = matches[fn] || pattern.MatchString(fn.Name) || l.calls(pattern)
		}
	}
	listings, starts := map[*executable.Function]bool{}, map[uint64]uint64{}
	byFunction, byInstruction := costs[*executable.Function]{}, costs[uint64]{}
	for i, s := range r.samples {
		for depth, l := range s.stack {
			address := l.address - exe.slide
			fn := exe.FunctionAt(address)
			if !matches[fn] || !l.inProgram || s.values[r.index] == 0 {
				continue
			}
			if !listings[fn] { // a caller's address is the last byte of its call
				listings[fn] = true
				for _, in := range exe.Disassemble(fn) {
					for offset := range in.Size {
						starts[fn.Address+uint64(in.Offset+offset)] = fn.Address + uint64(in.Offset)
					}
				}
			}
			byFunction.add(fn, i, s.values[r.index], depth == 0)
			byInstruction.add(starts[address], i, s.values[r.index], depth == 0)
		}
	}
	if len(listings) == 0 {
		return fmt.Errorf("no function with samples matches %s", pattern)
	}
	fmt.Fprintln(r.out, "Total:", r.amount(r.total))
	for i := range exe.Functions {
		if fn := &exe.Functions[i]; listings[fn] {
			r.routine(printable(fn.Name), byFunction[fn])
			r.instructions(exe, fn, byInstruction)
		}
	}
	return nil
}

func (r *report) instructions(exe *program, fn *executable.Function, sums costs[uint64]) {
	var previous executable.Position
	for _, in := range exe.Disassemble(fn) {
		address, text := fn.Address+uint64(in.Offset), in.Text
		if at := fn.Positions(address); len(at) > 0 && at[0] != previous {
			previous = at[0]
			text = fmt.Sprintf("%-40s ;%s %s:%d", text, previous.Function, path.Base(previous.File), previous.Line)
		}
		fmt.Fprintf(r.out, "%s %10x: %s\n", r.columns(sums[address]), address, printable(text))
	}
}
