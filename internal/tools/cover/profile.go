package cover

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A profile has each block once, in order, under the name of its file.
type profile struct {
	mode  string
	files map[string][]block
}

var blockLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(.+):(\d{1,9})\.(\d{1,9}),(\d{1,9})\.(\d{1,9}) (\d{1,9}) (\d{1,18})$`)
})

func (p place) compare(q place) int {
	return cmp.Or(cmp.Compare(p.line, q.line), cmp.Compare(p.column, q.column))
}

// parseProfile merges the lines for one block, and accepts several profiles of one mode joined end to end.
func parseProfile(name, text string) (*profile, error) {
	type key struct {
		file       string
		start, end place
	}
	p, merged := &profile{files: map[string][]block{}}, map[key]block{}
	offset := 0
	for i, whole := range strings.SplitAfter(text, "\n") {
		fault := func(format string, operands ...any) error {
			return fmt.Errorf("%s:%d: at offset %d: %s", name, i+1, offset, fmt.Sprintf(format, operands...))
		}
		line := strings.TrimPrefix(strings.TrimSpace(whole), "\uFEFF")
		mode, isHeading := strings.CutPrefix(line, "mode: ")
		switch {
		case i == 0 && (!isHeading || mode != "set" && mode != "count" && mode != "atomic"):
			return nil, fault(`not a coverage profile: it must start with "mode: " and set, count or atomic; 'tsgo test -coverprofile' writes one`)
		case i == 0:
			p.mode = mode
		case isHeading && mode != p.mode:
			return nil, fault("mode %.20q differs from the first line's, %q", mode, p.mode)
		case !isHeading && line != "":
			file, b, ok := parseBlock(line)
			if !ok && !strings.HasSuffix(whole, "\n") {
				return nil, fault("the profile is truncated: its last line is incomplete")
			} else if !ok {
				return nil, fault("malformed block %.80q: want FILE:LINE.COLUMN,LINE.COLUMN STATEMENTS COUNT", line)
			}
			earlier, repeated := merged[key{file, b.start, b.end}]
			if repeated && earlier.statements != b.statements {
				return nil, fault("this block had %d statements before: the lines come from different versions of %q", earlier.statements, file)
			}
			if b.count += earlier.count; p.mode == "set" {
				b.count = min(b.count, 1)
			}
			merged[key{file, b.start, b.end}] = b
		}
		offset += len(whole)
	}
	for k, b := range merged {
		p.files[k.file] = append(p.files[k.file], b)
	}
	for blocks := range maps.Values(p.files) {
		slices.SortFunc(blocks, func(a, b block) int { return cmp.Or(a.start.compare(b.start), a.end.compare(b.end)) })
	}
	return p, nil
}

// describe returns a block's line in a profile, up to the count.
func (b block) describe(file string) string {
	return fmt.Sprintf("%s:%d.%d,%d.%d %d", file, b.start.line, b.start.column, b.end.line, b.end.column, b.statements)
}

func parseBlock(line string) (file string, b block, ok bool) {
	parts := blockLine().FindStringSubmatch(line)
	if parts == nil {
		return "", b, false
	}
	for i, field := range []*int{&b.start.line, &b.start.column, &b.end.line, &b.end.column, &b.statements} {
		*field, _ = strconv.Atoi(parts[i+2])
	}
	b.count, _ = strconv.ParseUint(parts[7], 10, 64)
	return parts[1], b, b.start.line > 0 && b.start.compare(b.end) <= 0
}

// A tally is how many statements ran, of how many.
type tally struct{ covered, total int }

func (t *tally) add(b block) {
	if t.total += b.statements; b.count > 0 {
		t.covered += b.statements
	}
}

func (t tally) String() string {
	return fmt.Sprintf("%.1f%%", 100*float64(t.covered)/float64(max(t.total, 1)))
}
