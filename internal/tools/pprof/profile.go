package pprof

import (
	"fmt"
	"strings"
	"time"
	"unicode"
)

type profile struct {
	types       []valueType
	defaultType string
	samples     []sample
	locations   []*location
	program     string // the path of the executable
	start       time.Time
	duration    time.Duration
}

type valueType struct{ name, unit string }

type sample struct {
	stack  []*location // innermost first
	values []int64     // one for each type
}

type location struct {
	address   uint64
	inProgram bool    // rather than in a shared library
	frames    []frame // innermost first: each is inlined into the next
}

type function struct {
	name, file string
	line       int
}

type frame struct {
	function
	at      int // the line
	inlined bool
}

// The fields of the message Profile. Those of the smaller messages are named where they are read.
const (
	fieldSampleType, fieldSample, fieldMapping, fieldLocation, fieldFunction, fieldString = 1, 2, 3, 4, 5, 6
	fieldTime, fieldDuration, fieldDefaultType                                            = 9, 10, 14
)

type decoder struct {
	wireReader
	profile
	whole   *message
	strings []string
}

// parse reads profile.proto, with or without gzip.
func parse(data []byte) (*profile, error) {
	content, wasPacked, err := unpack(data)
	switch {
	case err != nil:
		return nil, err
	case len(content) > maxProfileSize:
		return nil, fmt.Errorf("the profile is larger than the limit of %d MB", maxProfileSize>>20)
	case len(content) == 0:
		return nil, fmt.Errorf("offset 0: the profile is empty; did the program end before it was written?")
	}
	d := new(decoder)
	d.whole = d.message(field{content: content, isBytes: true})
	d.readHeader()
	d.readSamples(d.readLocations())
	if d.fault == "" {
		return &d.profile, nil
	}
	place := fmt.Sprint("offset ", d.faultOffset)
	if wasPacked {
		place += " after unpacking"
	}
	return nil, fmt.Errorf("%s: not a whole profile in the pprof format: %s", place, d.fault)
}

// printable keeps a name from sending commands to a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func (d *decoder) text(m *message, number int) string {
	index := m.number(number)
	if index >= uint64(len(d.strings)) {
		d.fail(m.offset, "string %d is missing", index)
		return ""
	}
	return d.strings[index]
}

func (d *decoder) readHeader() {
	const name, unit = 1, 2
	for _, f := range d.whole.fields[fieldString] {
		d.strings = append(d.strings, printable(string(f.content)))
	}
	for m := range d.messages(d.whole, fieldSampleType) {
		d.types = append(d.types, valueType{d.text(m, name), d.text(m, unit)})
	}
	if len(d.types) == 0 {
		d.fail(0, "it has no types of sample")
	}
	d.defaultType = d.text(d.whole, fieldDefaultType)
	d.duration = time.Duration(d.whole.number(fieldDuration))
	if start := d.whole.number(fieldTime); start != 0 {
		d.start = time.Unix(0, int64(start))
	}
}

// readProgram returns the number of the first mapping, which is the executable's.
func (d *decoder) readProgram() uint64 {
	const id, file = 1, 5
	for m := range d.messages(d.whole, fieldMapping) {
		d.program = d.text(m, file)
		return m.number(id)
	}
	return 0
}

func (d *decoder) readFunctions() map[uint64]function {
	const id, name, file, line = 1, 2, 4, 5
	functions := map[uint64]function{}
	for m := range d.messages(d.whole, fieldFunction) {
		functions[m.number(id)] = function{d.text(m, name), d.text(m, file), int(m.number(line))}
	}
	return functions
}

func (d *decoder) readLocations() map[uint64]*location {
	const id, mapping, address, lines = 1, 2, 3, 4
	const lineFunction, lineNumber = 1, 2
	program, functions, byID := d.readProgram(), d.readFunctions(), map[uint64]*location{}
	for m := range d.messages(d.whole, fieldLocation) {
		l := &location{address: m.number(address), inProgram: m.number(mapping) == program}
		for line := range d.messages(m, lines) {
			fn, found := functions[line.number(lineFunction)]
			if !found {
				d.fail(line.offset, "function %d is missing", line.number(lineFunction))
			}
			l.frames = append(l.frames, frame{fn, int(line.number(lineNumber)), len(l.frames)+1 < len(m.fields[lines])})
		}
		byID[m.number(id)], d.locations = l, append(d.locations, l)
	}
	return byID
}

func (d *decoder) readSamples(locations map[uint64]*location) {
	const stack, values = 1, 2
	for m := range d.messages(d.whole, fieldSample) {
		var s sample
		for _, id := range d.numbers(m, stack) {
			if locations[id] == nil {
				d.fail(m.offset, "location %d is missing", id)
			}
			s.stack = append(s.stack, locations[id])
		}
		for _, value := range d.numbers(m, values) {
			s.values = append(s.values, int64(value))
		}
		if len(s.values) != len(d.types) {
			d.fail(m.offset, "a sample has %d values for %d types", len(s.values), len(d.types))
		}
		d.samples = append(d.samples, s)
	}
}

// nameByAddress gives a frame to each location that has none.
func (p *profile) nameByAddress() {
	for _, l := range p.locations {
		if len(l.frames) == 0 {
			l.frames = []frame{{function: function{name: fmt.Sprintf("%#x", l.address)}}}
		}
	}
}

// frames yields the calls of a sample, innermost first.
func (s *sample) frames(yield func(frame) bool) {
	for _, l := range s.stack {
		for _, f := range l.frames {
			if !yield(f) {
				return
			}
		}
	}
}
