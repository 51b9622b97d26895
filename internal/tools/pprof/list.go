package pprof

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const (
	contextLines  = 3 // shown after a function's last cost
	maxSourceSize = 64 << 20
)

// list shows the source of the matching functions, with the cost of each line.
func (r *report) list(pattern *regexp.Regexp, folders []string) error {
	type line struct {
		function
		number int
	}
	byFunction := costsBy(r, func(f frame) function { return f.function })
	byLine := costsBy(r, func(f frame) line { return line{f.function, f.at} })
	maps.DeleteFunc(byFunction, func(fn function, _ cost) bool { return !pattern.MatchString(fn.name) })
	if len(byFunction) == 0 {
		return fmt.Errorf("no function with samples matches %s", pattern)
	}
	costly := map[function][]int{}
	for l := range byLine {
		costly[l.function] = append(costly[l.function], l.number)
	}

	fmt.Fprintln(r.out, "Total:", r.amount(r.total))
	for _, fn := range slices.SortedFunc(maps.Keys(byFunction), func(a, b function) int {
		return cmp.Or(cmp.Compare(a.name, b.name), cmp.Compare(a.file, b.file), cmp.Compare(a.line, b.line))
	}) {
		r.routine(fn.name+" in "+fn.file, byFunction[fn])
		numbers, source := slices.Sorted(slices.Values(costly[fn])), readSource(fn.file, folders)
		first, last := numbers[0], numbers[len(numbers)-1]
		if first < 1 || last > len(source) {
			fmt.Fprintln(r.out, "The source is missing or has changed; -source_path names folders to look in.")
			for _, number := range numbers {
				fmt.Fprintf(r.out, "%s %6d:\n", r.columns(byLine[line{fn, number}]), number)
			}
			continue
		}
		if fn.line > 0 {
			first = min(first, fn.line)
		}
		for number := first; number <= min(last+contextLines, len(source)); number++ {
			fmt.Fprintf(r.out, "%s %6d:%s\n", r.columns(byLine[line{fn, number}]), number, source[number-1])
			if number >= last && source[number-1] == "}" {
				break
			}
		}
	}
	return nil
}

// readSource returns the lines of a file as a profile names it, or nothing.
func readSource(file string, folders []string) (lines []string) {
	for _, candidate := range sourceCandidates(file, folders) {
		if info, err := os.Stat(candidate); err != nil || !info.Mode().IsRegular() || info.Size() > maxSourceSize {
			continue
		}
		if text, err := os.ReadFile(candidate); err == nil {
			for line := range strings.Lines(strings.TrimPrefix(string(text), "\ufeff")) {
				lines = append(lines, strings.TrimRight(line, "\r\n"))
			}
			return lines
		}
	}
	return nil
}

// sourceCandidates allows for -trimpath, and for a profile from another machine: a folder may hold any tail of the path.
func sourceCandidates(file string, folders []string) (candidates []string) {
	addTails := func(folder string) {
		for tail, more := file, true; more; _, tail, more = strings.Cut(tail, "/") {
			candidates = append(candidates, filepath.Join(folder, tail))
		}
	}
	for _, folder := range folders {
		addTails(folder)
	}
	candidates = append(candidates, file)
	if tools, err := os.Executable(); err == nil && !path.IsAbs(file) {
		library := filepath.Dir(tools)
		candidates = append(candidates, filepath.Join(library, "std", file), filepath.Join(library, "internal", file))
	}
	addTails(".")
	return candidates
}
