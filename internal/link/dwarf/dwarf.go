// Package dwarf writes an executable's debugging information.
//
// Lines, inlined calls and frames come from the records that the runtime needs anyway. Objects add only
// their types and, if they were compiled with -N, their functions' variables. Each package's code is a
// compilation unit; one more unit holds the global variables and all types.
package dwarf

import (
	"tsgo/internal/link/exe"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

// A Function is a piece of code in the executable.
type Function struct {
	Name          string
	Address, Size int32
	Object        int // an index among the Writer's objects
	Record        []byte
	Origins       []Origin
	Variables     []object.Variable
	BodyPC        int32
}

// An Origin is an object.Origin by the names of its object.
type Origin struct {
	Name, File object.Name
	Line       int32
}

// A Writer takes the functions in order of address, then the globals and types, and is then finished.
type Writer struct {
	objects           []*object.File
	registers         *registers
	baseLow, baseHigh int32

	info, frames, ranges, locations, strings buffer
	shared                                   map[string]int32 // offsets in strings
	expression                               buffer

	unit   unit
	lines  lineTable
	calls  callTree
	types  typeTable
	record object.Record
}

// A unit is the compilation unit being written.
type unit struct {
	isOpen     bool
	object     int   // -1 for that of the globals
	start      int32 // in info
	sizeField  int32
	low, high  int32   // addresses
	abstractOf []int32 // by name: the entry, within the unit, that stands for an inlined function
}

// NewWriter returns a Writer for an executable of these objects, whose addresses count from base.
func NewWriter(t *target.Target, base uint64, objects []*object.File, codeSize int) *Writer {
	w := &Writer{objects: objects, registers: registersOf[t.Name], shared: map[string]int32{}}
	w.baseLow, w.baseHigh = int32(uint32(base)), int32(base>>32)
	w.info.data, w.lines.out.data = make([]byte, 0, codeSize/3), make([]byte, 0, codeSize/8)
	for _, lists := range []*buffer{&w.ranges, &w.locations} {
		lists.open()
		lists.putAll(version, 0, wordSize, 0)
		lists.put32(0) // no table of offsets
	}
	w.types.index(objects)
	w.commonFrame()
	return w
}

func (w *Writer) address(b *buffer, address int32) {
	b.put32(w.baseLow + address)
	b.put32(w.baseHigh)
}

// sharedText appends a reference to a string that is stored once.
func (w *Writer) sharedText(text string) {
	offset, known := w.shared[text]
	if !known {
		offset = w.strings.size()
		w.shared[text] = offset
		w.strings.text(text)
	}
	w.info.put32(offset)
}

func (w *Writer) openUnit(entry byte, name string, object int) {
	w.closeUnit()
	w.unit.isOpen, w.unit.object, w.unit.start = true, object, w.info.open()
	w.info.putAll(version, 0, unitOfProgram, wordSize)
	w.info.put32(0) // all units share their abbreviations
	w.info.put(entry)
	w.info.text(name)
	w.info.put(languageGo)
	w.sharedText("tsgo")
}

func (w *Writer) openCodeUnit(fn *Function) {
	file, u := w.objects[fn.Object], &w.unit
	w.openUnit(codeUnitEntry, file.Path, fn.Object)
	w.info.text(".")
	w.info.put32(w.lines.out.size())
	w.address(&w.info, fn.Address)
	u.low, u.sizeField = fn.Address, w.info.open()
	u.abstractOf = append(u.abstractOf[:0], make([]int32, file.NameCount())...)
	w.openLines(file, fn.Address)
}

func (w *Writer) closeUnit() {
	u := &w.unit
	if !u.isOpen {
		return
	}
	w.info.put(endOfChildren)
	w.info.close(u.start)
	if u.object >= 0 {
		w.info.set32(u.sizeField, u.high-u.low)
		w.lines.finish(u.high)
	}
}

// Function describes a function.
func (w *Writer) Function(fn *Function) {
	if fn.Size == 0 {
		return
	}
	if !w.unit.isOpen || w.unit.object != fn.Object {
		w.openCodeUnit(fn)
	}
	w.unit.high = fn.Address + fn.Size
	w.record.Open(fn.Record)
	w.frame(fn)

	var runs []lineRun
	w.calls.reset()
	w.record.EachPosition(fn.Size, func(start, end int32, levels []object.Level) {
		innermost := &levels[len(levels)-1]
		origin := &fn.Origins[innermost.Origin]
		w.lines.row(fn.Address+start, origin.File, origin.Line+innermost.Line, start == 0)
		w.calls.add(fn.Origins, levels, start, end)
		if len(fn.Variables) > 0 {
			runs = append(runs, lineRun{start, end, fn.Origins[0].Line + levels[0].Line})
		}
	})
	w.abstractEntries()

	isLeaf := w.calls.isEmpty() && len(fn.Variables) == 0
	w.entry(functionEntry, leafFunctionEntry, isLeaf)
	w.info.text(fn.Name)
	w.address(&w.info, fn.Address)
	w.info.number(fn.Size)
	w.info.number(w.lines.fileNumber(fn.Origins[0].File))
	w.info.number(fn.Origins[0].Line)
	w.info.putAll(1, opFrameAddress)
	if len(fn.Variables) > 0 {
		w.variables(fn, runs)
	} else {
		w.inlinedCalls(fn, 0, nil)
	}
	if !isLeaf {
		w.info.put(endOfChildren)
	}
}

func (w *Writer) entry(parent, leaf byte, isLeaf bool) {
	if isLeaf {
		w.info.put(leaf)
	} else {
		w.info.put(parent)
	}
}

// offsets appends to a list of ranges or of locations a part of a function.
func (w *Writer) offsets(list *buffer, fn *Function, start, end int32) {
	list.put(listOffsets)
	list.number(fn.Address - w.unit.low + start)
	list.number(fn.Address - w.unit.low + end)
}

func (w *Writer) enterDataUnit() {
	if !w.unit.isOpen || w.unit.object >= 0 {
		w.openUnit(dataUnitEntry, "go", -1)
	}
}

// Global describes a variable, whose type is one of an object's.
func (w *Writer) Global(name string, address int32, object int, t object.TypeIndex) {
	w.enterDataUnit()
	w.info.put(globalEntry)
	w.info.text(name)
	w.typeReference(object, t)
	w.info.putAll(1+wordSize, opAddress)
	w.address(&w.info, address)
}

// Finish returns the sections, by their names in ELF.
func (w *Writer) Finish() []exe.Section {
	w.enterDataUnit()
	w.writeTypes()
	w.closeUnit()
	w.ranges.close(0)
	w.locations.close(0)
	return []exe.Section{
		{Name: ".debug_abbrev", Data: abbreviationTable()},
		{Name: ".debug_info", Data: w.info.data},
		{Name: ".debug_line", Data: w.lines.out.data},
		{Name: ".debug_frame", Data: w.frames.data},
		{Name: ".debug_rnglists", Data: w.ranges.data},
		{Name: ".debug_loclists", Data: w.locations.data},
		{Name: ".debug_str", Data: w.strings.data},
	}
}
