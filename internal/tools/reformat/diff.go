package reformat

import (
	"fmt"
	"slices"
	"sort"
	"strings"
)

// contextLines is how many unchanged lines are shown around a change.
const contextLines = 3

// A point is a line number in each of the two texts, counted from 0.
type point struct{ old, new int }

// A change replaces the old lines between two points by the new lines between them.
type change struct{ from, to point }

// appendDiff appends the unified difference between two texts.
func appendDiff(out []byte, name, oldText, newText string) []byte {
	before, after := slices.Collect(strings.Lines(oldText)), slices.Collect(strings.Lines(newText))
	out = fmt.Appendf(out, "diff %[1]s.orig %[1]s\n--- %[1]s.orig\n+++ %[1]s\n", name)
	show := func(mark byte, lines []string) {
		for _, line := range lines {
			if out = append(append(out, mark), line...); !strings.HasSuffix(line, "\n") {
				out = append(out, "\n\\ No newline at end of file\n"...)
			}
		}
	}
	for rest := findChanges(before, after); len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].from.old-rest[n-1].to.old < 2*contextLines {
			n++
		}
		first, last := rest[0].from, rest[n-1].to
		above, below := min(first.old, contextLines), min(len(before)-last.old, contextLines)
		out = fmt.Appendf(out, "@@ -%s +%s @@\n", span(first.old-above, last.old+below), span(first.new-above, last.new+below))
		shown := first.old - above
		for _, c := range rest[:n] {
			show(' ', before[shown:c.from.old])
			show('-', before[c.from.old:c.to.old])
			show('+', after[c.from.new:c.to.new])
			shown = c.to.old
		}
		show(' ', before[shown:shown+below])
		rest = rest[n:]
	}
	return out
}

func span(start, end int) string { return fmt.Sprintf("%d,%d", min(start+1, end), end-start) }

// findChanges takes what lies between the anchors, less the equal lines at both ends of each such gap.
func findChanges(before, after []string) (changes []change) {
	var from point
	for _, anchor := range append(anchors(before, after), point{len(before), len(after)}) {
		if anchor.old < from.old {
			continue
		}
		for from.old < anchor.old && from.new < anchor.new && before[from.old] == after[from.new] {
			from = point{from.old + 1, from.new + 1}
		}
		to := anchor
		for to.old > from.old && to.new > from.new && before[to.old-1] == after[to.new-1] {
			to = point{to.old - 1, to.new - 1}
		}
		if from != to {
			changes = append(changes, change{from, to})
		}
		from = anchor
	}
	return changes
}

// anchors returns a longest series of lines that occur just once in each text, and in the same order in both.
// Unlike a shortest edit script, this takes n log n steps however much has changed.
func anchors(before, after []string) []point {
	type tally struct{ inOld, inNew, newLine int }
	tallies := map[string]tally{}
	for i, line := range after {
		tallies[line] = tally{0, tallies[line].inNew + 1, i}
	}
	for _, line := range before {
		t := tallies[line]
		t.inOld++
		tallies[line] = t
	}

	type link struct {
		point
		previous *link
	}
	tails := []*link{nil} // for each length, the series that ends earliest
	for i, line := range before {
		if t := tallies[line]; t.inOld == 1 && t.inNew == 1 {
			length := sort.Search(len(tails), func(n int) bool { return n > 0 && tails[n].new > t.newLine })
			if length == len(tails) {
				tails = append(tails, nil)
			}
			tails[length] = &link{point{i, t.newLine}, tails[length-1]}
		}
	}
	var series []point
	for l := tails[len(tails)-1]; l != nil; l = l.previous {
		series = append(series, l.point)
	}
	slices.Reverse(series)
	return series
}
