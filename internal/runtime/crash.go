package runtime

import (
	"internal/abi"
	"sync/atomic"
	"unsafe"
)

// crashes counts the threads that have begun to report a crash. Only the first gets to.
var crashes atomic.Int32

// beginCrash halts the rest of the program as far as it can without waiting for anything.
func beginCrash() {
	t := pin().thread
	t.flushOutput()
	t.printer.depth = 0
	if t.crashing++; t.crashing > 1 {
		if t.crashing == 2 {
			print("\nruntime: crashed while reporting a crash\n")
		}
		exit(2)
	}
	if crashes.Add(1) > 1 {
		for {
			sleepThread(second)
		}
	}
	world.stopping.Store(true)
	for range 3 {
		running := false
		for _, p := range allProcessors() {
			if other := p.thread; other != nil && other != t && other.current != nil {
				p.requestPreemption(true)
				running = true
			}
		}
		if running {
			sleepThread(millisecond)
		}
	}
}

func finishCrash() {
	if settings.abortOnCrash {
		abortProcess()
	}
	exit(2)
}

// fatal reports a fault that cannot be recovered from, and ends the program.
//
//go:nosplit
//go:noinline
func fatal(message string) {
	t := pin().thread
	t.fatalMessage = stringWords{uintptr(dataOf(message)), len(message)}
	if getg().kind != userStack {
		t.fatalCaller = context{sp: callerSP(), pc: callerPC()}
	}
	onSystemStack(reportFatal)
}

// stringWords is a string that can be stored without a write barrier.
type stringWords struct {
	data   uintptr
	length int
}

func reportFatal() {
	t := getg().thread
	beginCrash()
	print("fatal error: ", makeString(unsafe.Pointer(t.fatalMessage.data), t.fatalMessage.length), "\n")
	if t.current != nil && t.current.fault.signal != 0 {
		t.current.fault.print()
	}
	if settings.traceback == tracebackSystem && t.fatalCaller.sp != 0 {
		var f frame
		f.start(t.fatalCaller.pc, t.fatalCaller.sp)
		print("\nruntime stack:\n")
		printFrames(&f, true)
	}
	if settings.traceback != tracebackNone {
		printCurrentGoroutine(false)
		printOtherGoroutines(t.current)
	}
	finishCrash()
}

// crashOnPanic reports a panic that nothing has recovered, with those that it interrupted.
func crashOnPanic(latest *panicRecord) {
	describePanics(latest)
	onSystemStack(func() {
		g := getg().thread.current
		beginCrash()
		printPanics(latest)
		if g.fault.signal != 0 {
			g.fault.print()
		}
		if settings.traceback != tracebackNone {
			printCurrentGoroutine(false)
		}
		if settings.traceback >= tracebackAll {
			printOtherGoroutines(g)
		}
		finishCrash()
	})
}

// describePanics replaces errors and Stringers by their text, while the program's code can still run.
func describePanics(p *panicRecord) {
	described := false
	defer func() {
		if value := recover(); !described {
			const text = "panic while printing panic value: "
			if s, ok := value.(string); ok {
				fatal(text + s)
			}
			fatal(text + "type " + efaceOf(&value).Type.String())
		}
	}()
	for ; p != nil; p = p.earlier {
		if p.earlier != nil && !p.isGoexit && *efaceOf(&p.earlier.value) == *efaceOf(&p.value) {
			p.earlier.repeated = true
		}
		switch value := p.value.(type) {
		case error:
			p.value = value.Error()
		case interface{ String() string }:
			p.value = value.String()
		case nil, string:
		default:
			p.typeName = efaceOf(&p.value).Type.String()
		}
	}
	described = true
}

func efaceOf(value *any) *abi.Eface { return (*abi.Eface)(unsafe.Pointer(value)) }

// printPanics prints the chain that ends in latest, oldest first.
func printPanics(latest *panicRecord) {
	var oldest *panicRecord
	for latest != nil {
		latest, latest.earlier, oldest = latest.earlier, oldest, latest
	}
	indent, skip := "", false
	for p := oldest; p != nil; p, skip = p.earlier, p.repeated {
		if skip || p.isGoexit {
			continue
		}
		print(indent, "panic: ")
		printPanicValue(p.value, p.typeName)
		if p.recovered && p.repeated {
			print(" [recovered, repanicked]")
		} else if p.recovered {
			print(" [recovered]")
		}
		print("\n")
		indent = "\t"
	}
}

func printPanicValue(value any, typeName string) {
	e := efaceOf(&value)
	if e.Type == nil {
		print("nil")
		return
	}
	kind := e.Type.Kind
	if kind > abi.Complex128 && kind != abi.String {
		print("(", typeName, ") ", e.Data)
		return
	}
	open, end := "", ""
	if e.Type.PkgPath() != "" {
		print(e.Type.String())
		if kind == abi.String {
			open, end = `("`, `")`
		} else if kind < abi.Complex64 {
			open, end = "(", ")"
		}
	}
	print(open)
	printBasic(kind, e.Data, e.Type.Size)
	print(end)
}

func printBasic(kind abi.Kind, p unsafe.Pointer, size uintptr) {
	switch kind {
	case abi.Bool:
		print(*(*bool)(p))
	case abi.Float32:
		print(*(*float32)(p))
	case abi.Float64:
		print(*(*float64)(p))
	case abi.Complex64:
		print(*(*complex64)(p))
	case abi.Complex128:
		print(*(*complex128)(p))
	case abi.String:
		// Later lines are indented, so that they cannot pass for part of the traceback.
		for text := *(*string)(p); text != ""; {
			line, rest := cut(text, '\n')
			if print(line); len(line) != len(text) {
				print("\n\t")
			}
			text = rest
		}
	default:
		var number uint64
		memmove(unsafe.Pointer(&number), p, size)
		if unused := 64 - 8*size; kind <= abi.Int64 {
			print(int64(number<<unused) >> unused)
		} else {
			print(number)
		}
	}
}
