package pprof

import (
	"compress/gzip"
	"encoding/binary"
	"io"
	"os"
	"runtime"
	_ "unsafe" // for go:linkname
)

//go:linkname frameStartLine runtime.frameStartLine
func frameStartLine(*runtime.Frame) int

// A message is an encoded protocol buffer.
type message []byte

func (m message) number(field int, value int64) message {
	return binary.AppendUvarint(binary.AppendUvarint(m, uint64(field<<3)), uint64(value))
}

func (m message) bytes(field int, content []byte) message {
	m = binary.AppendUvarint(m, uint64(field<<3|2))
	return append(binary.AppendUvarint(m, uint64(len(content))), content...)
}

// numbers returns a message whose fields 1, 2 and so on have the given values.
func numbers(values ...int64) (m message) {
	for i, value := range values {
		if value != 0 {
			m = m.number(i+1, value)
		}
	}
	return m
}

// The fields of the messages Profile, Sample and Location in pprof's profile.proto.
const (
	profileSampleType = iota + 1
	profileSample
	profileMapping
	profileLocation
	profileFunction
	profileString
	_
	_
	profileTime
	profileDuration
	profilePeriodType
	profilePeriod
	_
	profileDefaultType

	sampleLocation, sampleValue, sampleLabel = 1, 2, 3

	locationLine = 4
)

// An encoder adds strings, functions and locations to the profile when they are first needed.
type encoder struct {
	profile   message
	strings   map[string]int64
	functions map[[2]string]int64
	locations map[[2]uintptr]int64 // by the innermost and the outermost call
}

const mappingID = 1 // of the executable, which is the only one

func (e *encoder) add(field int, content []byte) { e.profile = e.profile.bytes(field, content) }

func (e *encoder) text(s string) int64 {
	index, known := e.strings[s]
	if !known {
		index = int64(len(e.strings))
		e.strings[s] = index
		e.add(profileString, []byte(s))
	}
	return index
}

func (e *encoder) function(f runtime.Frame) int64 {
	key := [2]string{f.Function, f.File}
	if e.functions[key] == 0 {
		e.functions[key] = int64(len(e.functions) + 1)
		name := e.text(f.Function)
		e.add(profileFunction, numbers(e.functions[key], name, name, e.text(f.File), int64(frameStartLine(&f))))
	}
	return e.functions[key]
}

// location numbers an instruction. It has a line for each of the calls, which were inlined into the last.
func (e *encoder) location(calls []uintptr) int64 {
	key := [2]uintptr{calls[0], calls[len(calls)-1]}
	if e.locations[key] == 0 {
		e.locations[key] = int64(len(e.locations) + 1)
		m := numbers(e.locations[key], mappingID, int64(addressOf(calls[0]-1)))
		for _, pc := range calls {
			f := frameOf(pc)
			m = m.bytes(locationLine, numbers(e.function(f), int64(f.Line)))
		}
		e.add(profileLocation, m)
	}
	return e.locations[key]
}

// callsInFrame returns how many calls at the top of the stack share a physical frame.
// Their program counters differ only in the depth of inlining, which rises.
func callsInFrame(stack []uintptr) int {
	count := 1
	for count < len(stack) && addressOf(stack[count]) == addressOf(stack[0]) && stack[count] > stack[count-1] {
		count++
	}
	return count
}

func (e *encoder) sample(s *sample) {
	var m message
	for stack := s.stack; len(stack) != 0; {
		count := callsInFrame(stack)
		m, stack = m.number(sampleLocation, e.location(stack[:count])), stack[count:]
	}
	for _, value := range s.values {
		if s.chance != 0 {
			value = int64(float64(value) / s.chance)
		}
		m = m.number(sampleValue, value)
	}
	for key, value := range s.labels.all {
		m = m.bytes(sampleLabel, numbers(e.text(key), e.text(value)))
	}
	if s.size != 0 {
		m = m.bytes(sampleLabel, numbers(e.text("bytes"), 0, s.size))
	}
	e.add(profileSample, m)
}

func (r *report) writeEncoded(w io.Writer) error {
	e := encoder{strings: map[string]int64{}, functions: map[[2]string]int64{}, locations: map[[2]uintptr]int64{}}
	e.text("") // the format requires it first
	for _, t := range r.types {
		e.add(profileSampleType, numbers(e.text(t.name), e.text(t.unit)))
	}
	e.add(profilePeriodType, numbers(e.text(r.periodType.name), e.text(r.periodType.unit)))
	executable, _ := os.Executable()
	const hasFunctions, hasFiles, hasLines, hasInlining = 1, 1, 1, 1
	e.add(profileMapping, numbers(mappingID, 0, 1<<48, 0, e.text(executable), 0, hasFunctions, hasFiles, hasLines, hasInlining))
	for _, s := range r.samples {
		e.sample(s)
	}
	defaultType := e.text(r.defaultType)
	e.profile = e.profile.number(profileTime, r.start.UnixNano()).number(profileDuration, int64(r.duration))
	e.profile = e.profile.number(profilePeriod, r.period).number(profileDefaultType, defaultType)

	compressor, _ := gzip.NewWriterLevel(w, gzip.BestSpeed)
	if _, err := compressor.Write(e.profile); err != nil {
		return err
	}
	return compressor.Close()
}
