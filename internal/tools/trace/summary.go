package trace

import (
	"bufio"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
)

// A summary adds up the spans of each name.
type summary struct {
	out    *bufio.Writer
	totals [len(groupNames)]map[string]total
}

type total struct {
	count        int
	sum, longest time.Duration
}

const summaryRows = 15

func newSummary(out *bufio.Writer, _ int) writer {
	s := &summary{out: out}
	for i := range s.totals {
		s.totals[i] = map[string]total{}
	}
	return newReplay(s)
}

func (s *summary) span(one span) {
	name := one.name
	if _, function, found := strings.Cut(name, " "); found && one.track.group == processorGroup && isTitle(name) {
		name = function // goroutines that run the same function count together
	}
	t, length := s.totals[one.track.group][name], one.end-one.start
	s.totals[one.track.group][name] = total{t.count + 1, t.sum + length, max(t.longest, length)}
}

func isTitle(name string) bool { return name[0] == 'G' && '0' <= name[1] && name[1] <= '9' }

func (*summary) instant(span)                          {}
func (*summary) wakeup(_, _ track, _, _ time.Duration) {}
func (*summary) counter(string, time.Duration, uint64) {}
func (*summary) nameTrack(track, string)               {}

func (s *summary) finish(end time.Duration) error {
	table := tabwriter.NewWriter(s.out, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(table, "The trace covers %v.\n", end.Round(time.Microsecond))
	for g, totals := range s.totals {
		if len(totals) == 0 {
			continue
		}
		names := slices.SortedFunc(maps.Keys(totals), func(a, b string) int {
			return cmp.Or(cmp.Compare(totals[b].sum, totals[a].sum), cmp.Compare(a, b))
		})
		fmt.Fprintf(table, "\ncount\ttotal ms\tlongest ms\t  %s\n", groupNames[g])
		for _, name := range names[:min(len(names), summaryRows)] {
			t, quoted := totals[name], strconv.Quote(name) // a name must not steer the terminal
			fmt.Fprintf(table, "%d\t%.3f\t%.3f\t  %s\n", t.count, t.sum.Seconds()*1e3, t.longest.Seconds()*1e3, quoted[1:len(quoted)-1])
		}
		if len(names) > summaryRows {
			fmt.Fprintf(table, "\t\t\t  and %d more\n", len(names)-summaryRows)
		}
	}
	return table.Flush()
}
