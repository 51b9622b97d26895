package runtime

import "unsafe"

// The program counters that this package hands out are return addresses. Several source frames
// share one if calls were inlined, so the top bits say how many inlined calls to step out of.
const inlineDepthShift = 48

// sourceAt returns the frame that is executing the instruction at pc.
func sourceAt(pc uintptr) (source sourceFrame, ok bool) {
	address := pc & (1<<inlineDepthShift - 1)
	fn := findFunc(address)
	if !fn.valid() {
		return source, false
	}
	source = fn.frameAt(address)
	for depth := pc >> inlineDepthShift; depth > 0 && source.inlined(); depth-- {
		source = source.caller()
	}
	return source, true
}

// collect stores the program counters of a stack, after skipping some, and returns their number.
func (f *frame) collect(skip int, pcs []uintptr) int {
	count := 0
	for w := (sourceWalk{physical: *f}); count < len(pcs) && w.next(); skip-- {
		if skip <= 0 {
			pcs[count] = w.programCounter()
			count++
		}
	}
	return count
}

// callers counts its caller as frame 0.
//
//go:noinline
func callers(skip int, pcs []uintptr) (count int) {
	g := getg()
	pc, depth := callerPC(), g.stack.hi-callerSP()
	onSystemStack(func() {
		var f frame
		f.start(pc, g.stack.hi-depth)
		count = f.collect(skip, pcs)
	})
	return count
}

// Callers fills pc with the return addresses of the calling goroutine's frames, and returns how many
// it stored. It first skips skip frames: frame 0 is Callers itself, and frame 1 its caller.
// Use [CallersFrames] to interpret them.
//
//go:noinline
func Callers(skip int, pc []uintptr) int { return callers(skip, pc) }

// Caller returns the position of a call on the calling goroutine's stack: for a skip of 0 the call
// of Caller, for 1 the call of the function that contains it, and so on. If the stack is not
// that deep, ok is false.
//
//go:noinline
func Caller(skip int) (pc uintptr, file string, line int, ok bool) {
	var pcs [1]uintptr
	if callers(skip+1, pcs[:]) == 0 {
		return 0, "", 0, false
	}
	source, ok := sourceAt(pcs[0] - 1)
	return pcs[0] - 1, source.file, source.line, ok
}

// A Frame describes one call on a stack.
type Frame struct {
	// PC is an address in the call instruction.
	PC uintptr

	// Func is the function, or nil if it was inlined or is unknown.
	Func *Func

	// Function is the function's name with its package path, or empty if it is unknown.
	Function string

	// File and Line are the position of the call. Paths use forward slashes.
	File string
	Line int

	// Entry is the start of the machine code that contains the call, or 0.
	Entry uintptr

	startLine int
}

// frameStartLine is for package runtime/pprof.
func frameStartLine(f *Frame) int { return f.startLine }

// Frames turns the results of [Callers] into [Frame] values.
type Frames struct {
	remaining []uintptr
}

// CallersFrames returns the frames for program counters from [Callers], which must not change while it is in use.
func CallersFrames(callers []uintptr) *Frames { return &Frames{callers} }

// Next returns the next frame, and whether another follows.
func (fs *Frames) Next() (frame Frame, more bool) {
	if !fs.skipUnknown() {
		return frame, false
	}
	pc := fs.remaining[0] - 1
	fs.remaining = fs.remaining[1:]
	source, _ := sourceAt(pc)
	frame = Frame{
		PC: pc, Function: source.name.displayed(), File: source.file, Line: source.line,
		Entry: source.fn.entry, startLine: source.startLine,
	}
	if !source.inlined() {
		frame.Func = (*Func)(unsafe.Pointer(source.fn.entry))
	}
	return frame, fs.skipUnknown()
}

func (fs *Frames) skipUnknown() (more bool) {
	for len(fs.remaining) != 0 && !findFunc((fs.remaining[0]-1)&(1<<inlineDepthShift-1)).valid() {
		fs.remaining = fs.remaining[1:]
	}
	return len(fs.remaining) != 0
}

// A Func is a function of the running program.
type Func struct {
	// A *Func is the address of the function's code, or of an inlinedFunc.
	opaque struct{}
}

type inlinedFunc struct {
	pc uintptr
}

// FuncForPC returns the function that contains pc, or nil. If calls are inlined there, it is the
// innermost, but has the entry of the outermost.
func FuncForPC(pc uintptr) *Func {
	source, ok := sourceAt(pc)
	switch {
	case !ok:
		return nil
	case source.inlined() && pc != source.fn.entry: // the value of a function names that function
		return (*Func)(unsafe.Pointer(&inlinedFunc{pc}))
	}
	return (*Func)(unsafe.Pointer(source.fn.entry))
}

func (f *Func) source() sourceFrame {
	if fn := findFunc(uintptr(unsafe.Pointer(f))); fn.valid() {
		return fn.frameIn(0, 0)
	}
	source, _ := sourceAt((*inlinedFunc)(unsafe.Pointer(f)).pc)
	return source
}

// Name returns the function's name with its package path, or "" for a nil f.
func (f *Func) Name() string {
	if f == nil {
		return ""
	}
	return f.source().name.displayed()
}

// Entry returns the address of the function's first instruction.
func (f *Func) Entry() uintptr { return f.source().fn.entry }

// FileLine returns the source position of pc, an address in f.
func (f *Func) FileLine(pc uintptr) (file string, line int) {
	source, ok := sourceAt(pc)
	if !ok {
		return "?", 0
	}
	return source.file, source.line
}
