package trace

import (
	"bufio"
	"cmp"
	"encoding/json"
	"strings"
	"time"
)

// A timeline writes the JSON of the Trace Event Format, in which a group is a process and a track a thread.
type timeline struct {
	out     *bufio.Writer
	encoder *json.Encoder
	written int
	used    map[track]bool
	names   map[track]string // of tracks that have nothing on them yet
}

type timelineEvent struct {
	Phase    string         `json:"ph"`
	Name     string         `json:"name"`
	Process  group          `json:"pid"`
	Thread   uint64         `json:"tid"`
	Time     float64        `json:"ts"`
	Duration *float64       `json:"dur,omitempty"`
	Category string         `json:"cat,omitempty"`
	ID       int            `json:"id,omitempty"`
	Details  map[string]any `json:"args,omitempty"`
}

var groupNames = [...]string{
	collectorGroup: "Collector",
	processorGroup: "Processors",
	taskGroup:      "Tasks",
	regionGroup:    "Regions and logs",
	goroutineGroup: "Goroutines",
}

func compareTracks(a, b track) int {
	return cmp.Or(cmp.Compare(a.group, b.group), cmp.Compare(a.id, b.id))
}

func newTimeline(out *bufio.Writer, _ int) writer {
	t := &timeline{out: out, encoder: json.NewEncoder(out), used: map[track]bool{}, names: map[track]string{}}
	out.WriteString(`{"displayTimeUnit":"ns","traceEvents":[` + "\n")
	for g := collectorGroup; g <= goroutineGroup; g++ {
		t.add(track{g, 0}, 0, timelineEvent{Phase: "M", Name: "process_name", Details: map[string]any{"name": groupNames[g]}})
	}
	return newReplay(t)
}

func microseconds(d time.Duration) float64 { return float64(d) / 1e3 }

// add leaves any failure to write for the final flush to report.
func (t *timeline) add(on track, at time.Duration, e timelineEvent) {
	// Perfetto takes a thread's number to be unique among all processes, and 0 to mean idle.
	e.Process, e.Thread, e.Time = on.group, (on.id+1)*uint64(len(groupNames))+uint64(on.group), microseconds(at)
	if t.written++; t.written > 1 {
		t.out.WriteByte(',')
	}
	t.encoder.Encode(e)
}

func (t *timeline) nameTrack(on track, name string) {
	if t.used[on] {
		t.add(on, 0, timelineEvent{Phase: "M", Name: "thread_name", Details: map[string]any{"name": name}})
	} else {
		t.names[on] = name
	}
}

func (t *timeline) place(s span, e timelineEvent) {
	t.used[s.track] = true
	if name, waiting := t.names[s.track]; waiting {
		delete(t.names, s.track)
		t.nameTrack(s.track, name)
	}
	if e.Name = s.name; len(s.stack) != 0 {
		e.Details = map[string]any{"stack": strings.Join(s.stack, "\n")}
	}
	t.add(s.track, s.start, e)
}

func (t *timeline) span(s span) {
	duration := microseconds(s.end - s.start)
	t.place(s, timelineEvent{Phase: "X", Duration: &duration})
}

func (t *timeline) instant(s span) { t.place(s, timelineEvent{Phase: "i"}) }

func (t *timeline) wakeup(waker, woken track, at, runsAt time.Duration) {
	id := t.written
	t.add(waker, at, timelineEvent{Phase: "s", Name: "wakeup", Category: "wakeup", ID: id})
	t.add(woken, runsAt, timelineEvent{Phase: "f", Name: "wakeup", Category: "wakeup", ID: id})
}

func (t *timeline) counter(name string, at time.Duration, value uint64) {
	t.add(cycleTrack, at, timelineEvent{Phase: "C", Name: name, Details: map[string]any{"value": value}})
}

func (t *timeline) finish(time.Duration) error {
	_, err := t.out.WriteString("]}\n")
	return err
}
