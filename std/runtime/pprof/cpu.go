package pprof

import (
	"cmp"
	"errors"
	"internal/counters"
	"io"
	"reflect"
	"sync"
	"time"
	_ "unsafe" // for go:linkname
)

//go:linkname setCPUProfileRate runtime.setCPUProfileRate
func setCPUProfileRate(hz int) (previous int)

//go:linkname setSampleBuffer runtime.setSampleBuffer
func setSampleBuffer(*counters.SampleBuffer)

var cpu struct {
	mutex      sync.Mutex
	stop, done chan struct{} // nil unless a profile is being taken
}

// StartCPUProfile starts to sample where the program spends CPU time. [StopCPUProfile] writes the
// profile to w. It is an error if one is being taken already.
func StartCPUProfile(w io.Writer) error {
	const defaultRate = 100
	cpu.mutex.Lock()
	defer cpu.mutex.Unlock()
	if cpu.stop != nil {
		return errors.New("cpu profiling already in use")
	}
	cpu.stop, cpu.done = make(chan struct{}), make(chan struct{})
	buffer := new(counters.SampleBuffer)
	setSampleBuffer(buffer)
	rate := cmp.Or(setCPUProfileRate(defaultRate), defaultRate)
	go recordCPU(w, buffer, int64(time.Second)/int64(rate))
	return nil
}

// StopCPUProfile ends the CPU profile, if there is one, and returns when it has been written.
func StopCPUProfile() {
	cpu.mutex.Lock()
	defer cpu.mutex.Unlock()
	if cpu.stop != nil {
		setCPUProfileRate(0)
		close(cpu.stop)
		<-cpu.done
		cpu.stop, cpu.done = nil, nil
	}
}

func recordCPU(w io.Writer, buffer *counters.SampleBuffer, period int64) {
	defer close(cpu.done)
	r := newReport(valueType{"cpu", "nanoseconds"}, period, valueType{"samples", "count"}, valueType{"cpu", "nanoseconds"})
	ticker := time.NewTicker(50 * time.Millisecond)
	defer ticker.Stop()
	for stopped := false; !stopped; {
		select {
		case <-cpu.stop:
			stopped = true
		case <-ticker.C:
		}
		for i := range buffer.Slots {
			if slot := &buffer.Slots[i]; slot.State.Load() == counters.SlotFull {
				r.add(slot.PCs[:slot.Depth], (*LabelSet)(slot.Labels), 1, period)
				slot.Labels = nil
				slot.State.Store(counters.SlotEmpty)
			}
		}
	}
	// The buffer stays with the runtime until the next profile, since a handler may still be writing to it.
	if lost := int64(buffer.Lost.Load()); lost != 0 {
		r.add(unknownStack(), nil, lost, lost*period)
	}
	r.duration = time.Since(r.start)
	r.writeEncoded(w) // the API has no way to report a failure
}

// unknownStack stands for a stack that is empty or was not recorded, since viewers drop samples without one.
func unknownStack() []uintptr { return []uintptr{reflect.ValueOf(lostProfileEvent).Pointer() + 1} }

// lostProfileEvent has the name by which readers of Go profiles know such samples.
func lostProfileEvent() {}
