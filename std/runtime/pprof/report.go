package pprof

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
)

// A report is the content of any profile, ready for either form of output.
type report struct {
	types       []valueType
	defaultType string
	periodType  valueType
	period      int64
	start       time.Time
	duration    time.Duration

	samples []*sample
	index   map[string]*sample
	count   int // of stacks, before equal ones were merged

	// The parts of the text form that differ between profiles.
	heading, footer func() string
	figures         func(*sample) string
	rankBy          int // index of a value
}

type valueType struct{ name, unit string }

type sample struct {
	stack  []uintptr
	labels *LabelSet
	values []int64
	size   int64   // of an allocation
	chance float64 // that such an event is sampled, if the values must be scaled for that
}

func newReport(periodType valueType, period int64, types ...valueType) *report {
	return &report{types: types, periodType: periodType, period: period, start: time.Now(), index: map[string]*sample{}}
}

// add merges the values into the sample with the same stack and labels.
func (r *report) add(stack []uintptr, labels *LabelSet, values ...int64) {
	key := append([]byte(labels.text()), 0)
	for _, pc := range stack {
		key = binary.AppendUvarint(key, uint64(pc))
	}
	s := r.index[string(key)]
	if s == nil {
		s = &sample{stack: slices.Clone(stack), labels: labels, values: make([]int64, len(values))}
		r.index[string(key)] = s
		r.samples = append(r.samples, s)
	}
	s.accumulate(values)
	r.count++
}

func (s *sample) accumulate(values []int64) {
	for i, value := range values {
		s.values[i] += value
	}
}

// frameOf relies on the runtime giving each call, inlined or not, a program counter of its own.
func frameOf(pc uintptr) runtime.Frame {
	frame, _ := runtime.CallersFrames([]uintptr{pc}).Next()
	return frame
}

// addressOf drops the bits of a program counter that tell inlined calls apart.
func addressOf(pc uintptr) uint64 { return uint64(pc) << 16 >> 16 }

func (r *report) writeText(w io.Writer) error {
	slices.SortFunc(r.samples, func(a, b *sample) int {
		return cmp.Or(cmp.Compare(b.values[r.rankBy], a.values[r.rankBy]), slices.Compare(a.stack, b.stack))
	})
	var text bytes.Buffer
	table := tabwriter.NewWriter(&text, 1, 8, 1, '\t', 0)
	io.WriteString(table, r.heading())
	for _, s := range r.samples {
		fmt.Fprint(table, r.figures(s), " @")
		for _, pc := range s.stack {
			fmt.Fprintf(table, " %#x", addressOf(pc))
		}
		if labels := s.labels.text(); labels != "" {
			fmt.Fprintf(table, "\n# labels: {%s}", labels)
		}
		fmt.Fprintln(table)
		writeFrames(table, s.stack)
		fmt.Fprintln(table)
	}
	if r.footer != nil {
		io.WriteString(table, r.footer())
	}
	table.Flush()
	_, err := text.WriteTo(w)
	return err
}

// writeFrames leaves out the runtime's frames at the top of the stack, unless there are no others.
func writeFrames(w io.Writer, stack []uintptr) {
	first := slices.IndexFunc(stack, func(pc uintptr) bool { return !strings.HasPrefix(frameOf(pc).Function, "runtime.") })
	for _, pc := range stack[max(first, 0):] {
		if f := frameOf(pc); f.Function != "runtime.goexit" {
			fmt.Fprintf(w, "#\t%#x\t%s+%#x\t%s:%d\n", addressOf(f.PC), f.Function, addressOf(f.PC)-uint64(f.Entry), f.File, f.Line)
		}
	}
}
