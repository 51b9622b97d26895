package main

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
)

// A cause explains the failures that it matches.
type cause struct {
	group string
	names *regexp.Regexp
	text  string
}

type causes []cause

func readCauses(path string) (list causes, err error) {
	for i, line := range strings.Split(readFile(path), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		fields := strings.Split(line, "\t")
		if len(fields) != 3 {
			return nil, fmt.Errorf("%s:%d: want a group, a regexp and a cause, separated by tabs", path, i+1)
		}
		names, err := regexp.Compile("^(?:" + fields[1] + ")$")
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %v", path, i+1, err)
		}
		list = append(list, cause{fields[0], names, fields[2]})
	}
	return list, nil
}

var missingPackage = regexp.MustCompile(`^\S+ package (\S+) is not in tsgo's standard library`)

func (list causes) of(r result) string {
	if match := missingPackage.FindStringSubmatch(r.failure); match != nil {
		return "needs package " + match[1]
	}
	for _, c := range list {
		if c.group == r.group && c.names.MatchString(r.name) {
			return c.text
		}
	}
	return ""
}

func failed(results []result) []result {
	return slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.failure == "" })
}

func score(results []result) string {
	passed := len(results) - len(failed(results))
	tenths := 1000 * passed / max(len(results), 1) // rounded down, so that 100% means all
	return fmt.Sprintf("%d of %d (%d.%d%%)", passed, len(results), tenths/10, tenths%10)
}

// summarise prints a suite's failures and score, and returns how many failures have no known cause.
func summarise(suite string, results []result, known causes) (unexplained int) {
	for _, r := range failed(results) {
		if text := known.of(r); text != "" {
			fmt.Printf("known %s %s: %s\n", r.group, r.name, text)
		} else {
			fmt.Printf("FAIL  %s %s\n", r.group, r.name)
			unexplained++
		}
	}
	fmt.Printf("%s: %s\n", suite, score(results))
	return unexplained
}

func table(results []result, known causes) string {
	groups := map[string][]result{}
	for _, r := range results {
		groups[r.group] = append(groups[r.group], r)
	}
	text := "Passed: " + score(results) + ".\n\n| Group | Passed | Failures |\n| --- | --- | --- |\n"
	for _, group := range slices.Sorted(maps.Keys(groups)) {
		byCause := map[string][]string{}
		failures := failed(groups[group])
		for _, r := range failures {
			cause := cmp.Or(known.of(r), "cause not yet known")
			byCause[cause] = append(byCause[cause], "`"+r.name+"`")
		}
		var notes []string
		for _, cause := range slices.Sorted(maps.Keys(byCause)) {
			notes = append(notes, strings.Join(byCause[cause], ", ")+": "+cause)
		}
		text += fmt.Sprintf("| %s | %d of %d | %s |\n", group, len(groups[group])-len(failures), len(groups[group]), strings.Join(notes, "<br>"))
	}
	return text
}

// writeTable replaces what a page has between the marks of a suite.
func writeTable(path, suite string, results []result, known causes) error {
	opening, closing := "<!-- "+suite+" -->\n", "<!-- end of "+suite+" -->\n"
	before, rest, _ := strings.Cut(readFile(path), opening)
	_, after, found := strings.Cut(rest, closing)
	if !found {
		return fmt.Errorf("%s lacks the marks %q and %q", path, opening, closing)
	}
	if *every > 1 {
		opening += fmt.Sprintf("This is the fixed sample of `-every %d`. ", *every)
	}
	writeFile(path+".new", before+opening+table(results, known)+closing+after)
	return os.Rename(path+".new", path)
}
