package testing

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

type matchFunc = func(pattern, text string) (bool, error)

// A filter is a set of alternatives, each with a regular expression for every level of a test's name.
type filter struct {
	alternatives [][]string
	match        matchFunc
}

// parseFilter splits at the slashes and bars that are outside brackets and parentheses.
func parseFilter(flagName, pattern string, match matchFunc) (filter, error) {
	f := filter{match: match}
	if pattern == "" {
		return f, nil
	}
	var levels []string
	start, groups, classes := 0, 0, 0
	for i := 0; i <= len(pattern); i++ {
		end := i == len(pattern)
		if end || groups == 0 && classes == 0 && (pattern[i] == '/' || pattern[i] == '|') {
			level := cleanName(pattern[start:i])
			if _, err := match(level, ""); err != nil {
				return f, fmt.Errorf("invalid regexp for element %d of -test.%s (%q): %v", len(levels), flagName, level, err)
			}
			levels, start = append(levels, level), i+1
			if end || pattern[i] == '|' {
				f.alternatives, levels = append(f.alternatives, levels), nil
			}
			continue
		}
		switch c := pattern[i]; {
		case c == '\\' && i+1 < len(pattern):
			i++
		case c == '[':
			classes++
		case c == ']':
			classes = max(classes-1, 0)
		case c == '(' && classes == 0:
			groups++
		case c == ')' && classes == 0:
			groups--
		}
	}
	return f, nil
}

// A fit says how much of a filter a name satisfies.
type fit int

const (
	noFit     fit = iota
	prefixFit     // a subtest might satisfy it all
	wholeFit
)

func (f filter) fit(name string) fit {
	best, parts := noFit, strings.Split(name, "/")
	for _, levels := range f.alternatives {
		result := wholeFit
		if len(parts) < len(levels) {
			result = prefixFit
		}
		for i := range min(len(parts), len(levels)) {
			if ok, _ := f.match(levels[i], parts[i]); !ok {
				result = noFit
				break
			}
		}
		best = max(best, result)
	}
	return best
}

// A selection is the names that one filter asks for and another does not rule out.
type selection struct{ only, except filter }

func (s selection) fit(name string) fit {
	switch {
	case s.except.alternatives != nil && s.except.fit(name) == wholeFit:
		return noFit
	case s.only.alternatives == nil:
		return wholeFit
	}
	return s.only.fit(name)
}

// cleanName makes a name a single printable word.
func cleanName(name string) string {
	var clean strings.Builder
	for _, r := range name {
		switch {
		case unicode.IsSpace(r):
			clean.WriteByte('_')
		case strconv.IsPrint(r):
			clean.WriteRune(r)
		default:
			clean.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return clean.String()
}

// A nameSet hands out each name once. The value is the next number to try after that name.
type nameSet map[string]int

func (taken nameSet) unique(parent, child string) string {
	base := parent + "/" + cleanName(child)
	for name := base; ; taken[base]++ {
		if number, seen := taken[base]; seen || child == "" {
			name = fmt.Sprintf("%s#%02d", base, number)
		}
		if _, seen := taken[name]; !seen {
			taken[name] = 1
			return name
		}
	}
}
