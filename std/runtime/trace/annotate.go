package trace

import (
	"context"
	"fmt"
	"sync/atomic"
	_ "unsafe" // for go:linkname
)

//go:linkname traceTaskBegin runtime.traceTaskBegin
func traceTaskBegin(task, parent uint64, name string)

//go:linkname traceTaskEnd runtime.traceTaskEnd
func traceTaskEnd(task uint64)

//go:linkname traceRegionBegin runtime.traceRegionBegin
func traceRegionBegin(task uint64, name string)

//go:linkname traceRegionEnd runtime.traceRegionEnd
func traceRegionEnd(task uint64, name string)

//go:linkname traceMessage runtime.traceMessage
func traceMessage(task uint64, category, message string)

// A Task is an operation, such as serving a request, on which any number of goroutines may work.
type Task struct{ id uint64 }

type taskKey struct{}

var lastTask atomic.Uint64

// taskOf returns 0, the background task, for a context that has none.
func taskOf(ctx context.Context) uint64 {
	if task, ok := ctx.Value(taskKey{}).(*Task); ok {
		return task.id
	}
	return 0
}

// NewTask begins a task, as a part of pctx's task if there is one. Regions and messages that are given
// the returned context belong to it. Viewers group tasks by type, so a program should use few types.
func NewTask(pctx context.Context, taskType string) (ctx context.Context, task *Task) {
	task = &Task{lastTask.Add(1)}
	if IsEnabled() {
		traceTaskBegin(task.id, taskOf(pctx), taskType)
	}
	return context.WithValue(pctx, taskKey{}, task), task
}

// End marks the task as finished. Any goroutine may call it; viewers heed the first call.
func (t *Task) End() {
	if IsEnabled() {
		traceTaskEnd(t.id)
	}
}

// Log adds a message to the trace, under ctx's task. The category may be empty.
// Each of the two is cut off after 1024 bytes.
func Log(ctx context.Context, category, message string) {
	if IsEnabled() {
		traceMessage(taskOf(ctx), category, message)
	}
}

// Logf is [Log] with a message in the manner of [fmt.Sprintf], which it formats only during a trace.
func Logf(ctx context.Context, category, format string, args ...any) {
	if IsEnabled() {
		traceMessage(taskOf(ctx), category, fmt.Sprintf(format, args...))
	}
}

// A Region is a named stretch of one goroutine's work.
type Region struct {
	task uint64
	name string
}

var untracedRegion Region

// StartRegion begins a region under ctx's task. The same goroutine must end it, after any regions
// that it has begun since:
//
//	defer trace.StartRegion(ctx, "decode").End()
func StartRegion(ctx context.Context, regionType string) *Region {
	if !IsEnabled() {
		return &untracedRegion
	}
	r := &Region{taskOf(ctx), regionType}
	traceRegionBegin(r.task, r.name)
	return r
}

// End ends the region.
func (r *Region) End() {
	if r != &untracedRegion {
		traceRegionEnd(r.task, r.name)
	}
}

// WithRegion calls fn inside a region under ctx's task. The region ends even if fn panics.
// If a trace starts during the call, it has the region's end.
func WithRegion(ctx context.Context, regionType string, fn func()) {
	task := taskOf(ctx)
	traceRegionBegin(task, regionType)
	defer traceRegionEnd(task, regionType)
	fn()
}
