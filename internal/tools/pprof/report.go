package pprof

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A report shows one type of a profile's values.
type report struct {
	*profile
	out   io.Writer
	index int   // of the type
	total int64 // before any samples were filtered out
}

// A cost is what was spent in a place itself, and there or in what it called.
type cost struct {
	flat, cumulative int64
	lastSample       int // + 1; a recursive call counts once
}

type costs[Place comparable] map[Place]cost

func (c costs[Place]) add(place Place, sample int, value int64, isInnermost bool) {
	sum := c[place]
	if isInnermost {
		sum.flat += value
	}
	if sum.lastSample != sample+1 {
		sum.cumulative, sum.lastSample = sum.cumulative+value, sample+1
	}
	c[place] = sum
}

// costsBy sums the samples by some property of their frames.
func costsBy[Place comparable](r *report, placeOf func(frame) Place) costs[Place] {
	sums := costs[Place]{}
	for i, s := range r.samples {
		isInnermost, value := true, s.values[r.index]
		if value == 0 {
			continue
		}
		for f := range s.frames {
			sums.add(placeOf(f), i, value, isInnermost)
			isInnermost = false
		}
	}
	return sums
}

type scale struct {
	suffix string
	size   float64
}

var scales = map[string][]scale{
	"nanoseconds": {{"hrs", 3600e9}, {"s", 1e9}, {"ms", 1e6}, {"us", 1e3}, {"ns", 1}},
	"bytes":       {{"TB", 1 << 40}, {"GB", 1 << 30}, {"MB", 1 << 20}, {"kB", 1 << 10}, {"B", 1}},
}

func inUnit(value int64, unit string) string {
	for _, s := range scales[unit] {
		if math.Abs(float64(value)) >= s.size {
			return strings.TrimSuffix(fmt.Sprintf("%.2f", float64(value)/s.size), ".00") + s.suffix
		}
	}
	return strconv.FormatInt(value, 10)
}

func (r *report) amount(value int64) string { return inUnit(value, r.types[r.index].unit) }

// columns shows a cost beside a line or an instruction.
func (r *report) columns(c cost) string {
	texts := [2]string{".", "."}
	for i, value := range [2]int64{c.flat, c.cumulative} {
		if value != 0 {
			texts[i] = r.amount(value)
		}
	}
	return fmt.Sprintf("%10s %10s", texts[0], texts[1])
}

func percent(part, whole int64) string {
	switch {
	case part == 0 || whole == 0:
		return "0%"
	case part == whole:
		return "100%"
	}
	return fmt.Sprintf("%.2f%%", 100*float64(part)/float64(whole))
}

func (r *report) routine(title string, c cost) {
	fmt.Fprintf(r.out, "ROUTINE ======================== %s\n", title)
	fmt.Fprintf(r.out, "%10s %10s (flat, cum) %s of Total\n", r.amount(c.flat), r.amount(c.cumulative), percent(c.cumulative, r.total))
}

func (p *profile) programName() string { return path.Base(strings.ReplaceAll(p.program, `\`, "/")) }

func (r *report) header() {
	if r.program != "" {
		fmt.Fprintln(r.out, "File:", r.programName())
	}
	fmt.Fprintln(r.out, "Type:", r.types[r.index].name)
	if !r.start.IsZero() {
		fmt.Fprintln(r.out, "Time:", r.start.Format(time.DateTime+" MST"))
	}
	if r.duration > 0 {
		fmt.Fprintf(r.out, "Duration: %s, Total samples = %s", inUnit(int64(r.duration), "nanoseconds"), r.amount(r.total))
		if r.types[r.index].unit == "nanoseconds" {
			fmt.Fprintf(r.out, " (%s)", percent(r.total, int64(r.duration)))
		}
		fmt.Fprintln(r.out)
	}
}

// top lists the most costly functions: all of them, unless limit is positive.
func (r *report) top(byCumulative bool, limit int) {
	hasOwnCode, isInlined := map[string]bool{}, map[string]bool{}
	sums := costsBy(r, func(f frame) string {
		if f.inlined {
			isInlined[f.name] = true
		} else {
			hasOwnCode[f.name] = true
		}
		return f.name
	})
	names := slices.SortedFunc(maps.Keys(sums), func(a, b string) int {
		flat, cumulative := cmp.Compare(sums[b].flat, sums[a].flat), cmp.Compare(sums[b].cumulative, sums[a].cumulative)
		if byCumulative {
			return cmp.Or(cumulative, flat, cmp.Compare(a, b))
		}
		return cmp.Or(flat, cumulative, cmp.Compare(a, b))
	})
	if 0 < limit && limit < len(names) {
		names = names[:limit]
	}
	var shown, running int64
	for _, name := range names {
		shown += sums[name].flat
	}

	r.header()
	fmt.Fprintf(r.out, "Showing nodes accounting for %s, %s of %s total\n", r.amount(shown), percent(shown, r.total), r.amount(r.total))
	if len(names) < len(sums) {
		fmt.Fprintf(r.out, "Showing top %d nodes out of %d\n", len(names), len(sums))
	}
	const row = "%10s %6s %6s %10s %6s"
	fmt.Fprintf(r.out, row+"\n", "flat", "flat%", "sum%", "cum", "cum%")
	for _, name := range names {
		c := sums[name]
		running += c.flat
		if isInlined[name] && hasOwnCode[name] {
			name += " (partial-inline)"
		} else if isInlined[name] {
			name += " (inline)"
		}
		fmt.Fprintf(r.out, row+"  %s\n", r.amount(c.flat), percent(c.flat, r.total), percent(running, r.total),
			r.amount(c.cumulative), percent(c.cumulative, r.total), name)
	}
}
