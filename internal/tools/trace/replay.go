package trace

import (
	"maps"
	"slices"
	"strconv"
	"time"
)

// A group is a set of tracks of one sort.
type group int

const (
	collectorGroup group = iota + 1
	processorGroup
	taskGroup
	regionGroup
	goroutineGroup
)

// A track is a row of the timeline: a processor, a goroutine or a task, by its number.
type track struct {
	group group
	id    uint64
}

var cycleTrack, pauseTrack = track{collectorGroup, 1}, track{collectorGroup, 2}

// A span is something that lasts, or happens at one instant.
type span struct {
	track      track
	name       string
	start, end time.Duration
	stack      []string
}

// A view is told what a trace means.
type view interface {
	span(span)
	instant(span)
	wakeup(waker, woken track, at, runsAt time.Duration)
	counter(name string, at time.Duration, value uint64)
	nameTrack(track, string)
	finish(end time.Duration) error
}

// A replay follows the threads and goroutines through a trace. It orders events by time alone and
// does not validate them: an end without a beginning is left out.
type replay struct {
	collector
	view view

	generation *generation
	frames     map[uint64][]string
	origin     uint64 // in ticks
	started    bool
	now        time.Duration

	threads    map[uint64]*thread
	goroutines map[uint64]*goroutine
	open       map[track][]span
}

type thread struct {
	processor uint64
	goroutine *goroutine
}

type goroutine struct {
	id          uint64
	name, label string
	state       string
	processor   track // on which it runs, if it does
	waker       track
	wokenAt     time.Duration
}

func (g *goroutine) track(in group) track { return track{in, g.id} }

func (g *goroutine) title() string {
	if g.name == "" {
		return "G" + strconv.FormatUint(g.id, 10)
	}
	return "G" + strconv.FormatUint(g.id, 10) + " " + g.name
}

const running, runnable, inSyscall, blocked = "running", "runnable", "system call", "blocked"

func newReplay(v view) writer {
	r := &replay{view: v, threads: map[uint64]*thread{}, goroutines: map[uint64]*goroutine{}, open: map[track][]span{}}
	r.visit = r.play
	v.nameTrack(cycleTrack, "Cycles")
	v.nameTrack(pauseTrack, "World stopped")
	return r
}

func (r *replay) finish() error {
	if r.endGeneration(); r.err != nil {
		return r.err
	}
	for _, id := range slices.Sorted(maps.Keys(r.goroutines)) {
		r.retire(r.goroutines[id])
	}
	for _, t := range slices.SortedFunc(maps.Keys(r.open), compareTracks) {
		r.endAll(t)
	}
	return r.view.finish(r.now)
}

func (r *replay) play(g *generation) {
	r.generation, r.frames = g, map[uint64][]string{}
	for _, m := range g.moments {
		if !r.started {
			r.started, r.origin = true, m.ticks
		}
		r.now = max(r.now, time.Duration(float64(int64(m.ticks-r.origin))*1e9/float64(g.frequency)))
		t, name := r.thread(m.thread), layouts[m.kind].name
		r.schedule(t, name, m.values)
		r.collect(name, m.values)
		if t.goroutine != nil {
			r.annotate(t.goroutine, name, m.values)
		}
	}
}

func (r *replay) thread(id uint64) *thread {
	if r.threads[id] == nil {
		r.threads[id] = &thread{}
	}
	return r.threads[id]
}

// goroutine names a goroutine after the first of its stacks that is seen.
func (r *replay) goroutine(id, stack uint64) *goroutine {
	g := r.goroutines[id]
	if g == nil {
		g = &goroutine{id: id}
		r.goroutines[id] = g
	}
	if g.name == "" {
		g.name = r.generation.outermost(stack)
	}
	return g
}

func (r *replay) newSpan(t track, name string, stack uint64) span {
	frames, known := r.frames[stack]
	if !known {
		frames = r.generation.frames(stack)
		r.frames[stack] = frames
	}
	return span{t, name, r.now, r.now, frames}
}

func (r *replay) begin(t track, name string, stack uint64) {
	r.open[t] = append(r.open[t], r.newSpan(t, name, stack))
}

func (r *replay) end(t track) {
	spans := r.open[t]
	if len(spans) == 0 {
		return
	}
	last := spans[len(spans)-1]
	last.end = r.now
	r.view.span(last)
	if r.open[t] = spans[:len(spans)-1]; len(spans) == 1 {
		delete(r.open, t)
	}
}

func (r *replay) endAll(t track) {
	for len(r.open[t]) != 0 {
		r.end(t)
	}
}

// enter gives g another state. The empty one is its end.
func (r *replay) enter(g *goroutine, state string, stack uint64) {
	r.goroutine(g.id, stack)
	if spans := r.open[g.processor]; len(spans) != 0 {
		if spans[0].name = g.title(); g.label != "" {
			spans[0].name = g.label
		}
		r.endAll(g.processor)
	}
	r.end(g.track(goroutineGroup))
	if g.state, g.label, g.processor = state, "", (track{}); state != "" {
		r.begin(g.track(goroutineGroup), state, stack)
	}
}

func (r *replay) run(t *thread, g *goroutine) {
	r.enter(g, running, 0)
	t.goroutine, g.processor = g, track{processorGroup, t.processor}
	r.begin(g.processor, "", 0)
	if g.waker != (track{}) {
		r.view.wakeup(g.waker, g.processor, g.wokenAt, r.now)
		g.waker = track{}
	}
}

func (r *replay) leave(t *thread, state string, stack uint64) {
	switch g := t.goroutine; {
	case g == nil:
	case state == "":
		r.retire(g)
	default:
		r.enter(g, state, stack)
	}
	t.goroutine = nil
}

func (r *replay) retire(g *goroutine) {
	r.enter(g, "", 0)
	r.endAll(g.track(regionGroup))
	r.view.nameTrack(g.track(goroutineGroup), g.title())
	r.view.nameTrack(g.track(regionGroup), g.title())
	delete(r.goroutines, g.id)
}

func (r *replay) wake(t *thread, g *goroutine) {
	r.enter(g, runnable, 0)
	if t.goroutine != nil {
		g.waker, g.wokenAt = t.goroutine.processor, r.now
	}
}

// restate handles the statement, at the start of a generation, of what a goroutine is doing.
func (r *replay) restate(g *goroutine, t *thread, status, stack uint64) {
	if g.state != "" {
		return
	}
	switch status {
	case 1:
		r.enter(g, runnable, stack)
	case 2:
		r.run(t, g)
	case 3:
		r.enter(g, inSyscall, stack)
		t.goroutine = g
	default:
		r.enter(g, blocked, stack)
	}
}

func (r *replay) schedule(t *thread, event string, v []uint64) {
	const processorRunning, processorInSyscall = 1, 3
	switch event {
	case "ProcStatus":
		r.view.nameTrack(track{processorGroup, v[0]}, "P"+strconv.FormatUint(v[0], 10))
		if v[1] == processorRunning || v[1] == processorInSyscall {
			t.processor = v[0]
		}
	case "ProcStart":
		t.processor = v[0]
	case "GoStatus":
		r.restate(r.goroutine(v[0], 0), r.thread(v[1]), v[2], 0)
	case "GoStatusStack":
		r.restate(r.goroutine(v[0], v[3]), r.thread(v[1]), v[2], v[3])
	case "GoCreate":
		r.wake(t, r.goroutine(v[0], v[1]))
	case "GoCreateBlocked":
		r.enter(r.goroutine(v[0], v[1]), blocked, 0)
	case "GoCreateSyscall":
		t.goroutine = r.goroutine(v[0], 0)
		r.enter(t.goroutine, inSyscall, 0)
	case "GoUnblock":
		r.wake(t, r.goroutine(v[0], 0))
	case "GoStart":
		r.run(t, r.goroutine(v[0], 0))
	case "GoStop":
		r.leave(t, runnable, v[1])
	case "GoBlock":
		r.leave(t, blocked+": "+r.generation.strings[v[0]], v[1])
	case "GoDestroy", "GoDestroySyscall":
		r.leave(t, "", 0)
	case "GoSwitch":
		r.leave(t, blocked+": coroutine", 0)
		r.run(t, r.goroutine(v[0], 0))
	case "GoSwitchDestroy":
		r.leave(t, "", 0)
		r.run(t, r.goroutine(v[0], 0))
	case "GoSyscallEndBlocked":
		r.leave(t, runnable, 0)
	}
	switch g := t.goroutine; {
	case g == nil:
	case event == "GoSyscallBegin":
		r.enter(g, inSyscall, v[1])
	case event == "GoSyscallEnd":
		r.run(t, g)
	}
}

func (r *replay) collect(event string, v []uint64) {
	switch event {
	case "GCBegin", "GCActive":
		if len(r.open[cycleTrack]) == 0 {
			r.begin(cycleTrack, "marking", 0)
		}
	case "GCEnd":
		r.end(cycleTrack)
	case "STWBegin":
		r.endAll(pauseTrack)
		r.begin(pauseTrack, r.generation.strings[v[0]], v[1])
	case "STWEnd":
		r.end(pauseTrack)
	case "HeapAlloc":
		r.view.counter("heap bytes", r.now, v[0])
	case "HeapGoal":
		r.view.counter("heap goal", r.now, v[0])
	case "ProcsChange":
		r.view.counter("GOMAXPROCS", r.now, v[0])
	}
}

// annotate handles the events that say what the running goroutine g is doing.
func (r *replay) annotate(g *goroutine, event string, v []uint64) {
	strings := r.generation.strings
	switch event {
	case "GoLabel":
		g.label = strings[v[0]]
	case "GCMarkAssistBegin", "GCSweepBegin":
		if name := "sweep"; g.state == running {
			if event == "GCMarkAssistBegin" {
				name = "mark assist"
			}
			r.begin(g.processor, name, v[0])
		}
	case "GCMarkAssistEnd", "GCSweepEnd":
		if len(r.open[g.processor]) > 1 {
			r.end(g.processor)
		}
	case "UserTaskBegin":
		r.begin(track{taskGroup, v[0]}, strings[v[2]], v[3])
		title := "Task " + strconv.FormatUint(v[0], 10)
		if v[1] != 0 {
			title += " of " + strconv.FormatUint(v[1], 10)
		}
		r.view.nameTrack(track{taskGroup, v[0]}, title)
	case "UserTaskEnd":
		r.end(track{taskGroup, v[0]})
	case "UserRegionBegin":
		r.goroutine(g.id, v[2])
		r.begin(g.track(regionGroup), strings[v[1]], v[2])
	case "UserRegionEnd":
		r.end(g.track(regionGroup))
	case "UserLog":
		message := strings[v[2]]
		if category := strings[v[1]]; category != "" {
			message = category + ": " + message
		}
		r.view.instant(r.newSpan(g.track(regionGroup), message, v[3]))
	}
}
