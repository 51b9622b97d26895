package runtime

import (
	"sync/atomic"
	"unsafe"
)

// A printer is a thread's state for the built-in print. It never allocates, so it works anywhere.
type printer struct {
	depth  int
	length int
	buffer [512]byte

	// While capturing, output goes to this memory instead, and what does not fit is dropped.
	capturing               bool
	captureNext, captureEnd uintptr
}

var (
	printMutex  mutex
	crashOutput atomic.Uintptr // 1 + a descriptor that gets a copy of crash reports; or 0
)

// hex marks a number that the runtime prints in hexadecimal.
func hex[T uintptr | int32](v T) unsafe.Pointer { return unsafe.Pointer(uintptr(v)) }

func printLock() {
	t := pin().thread
	if t.printer.depth++; t.printer.depth == 1 && t.crashing == 0 {
		printMutex.lock()
	}
}

func printUnlock() {
	t := getg().thread
	if t.printer.depth--; t.printer.depth == 0 {
		t.flushOutput()
		if t.crashing == 0 {
			printMutex.unlock()
		}
	}
	unpin()
}

func (t *thread) flushOutput() {
	p := &t.printer
	text := p.buffer[:p.length]
	p.length = 0
	if p.capturing && t.crashing == 0 {
		size := min(uintptr(len(text)), p.captureEnd-p.captureNext)
		memmove(unsafe.Pointer(p.captureNext), unsafe.Pointer(&p.buffer), size)
		p.captureNext += size
		return
	}
	writeFile(2, text)
	if fd := crashOutput.Load(); fd != 0 && t.crashing != 0 {
		writeFile(fd-1, text)
	}
}

func printString(s string) {
	t := getg().thread
	p := &t.printer
	for s != "" {
		if p.length == len(p.buffer) {
			t.flushOutput()
		}
		copied := copy(p.buffer[p.length:], s)
		p.length += copied
		s = s[copied:]
	}
}

func printBytes(b []byte) { printString(makeString(unsafe.Pointer(unsafe.SliceData(b)), len(b))) }

func printSpace()   { printString(" ") }
func printNewline() { printString("\n") }

func printBool(v bool) {
	if v {
		printString("true")
	} else {
		printString("false")
	}
}

func printInt(v int64) {
	if v < 0 {
		printString("-")
		v = -v
	}
	printUint(uint64(v))
}

func printUint(v uint64) {
	var digits [20]byte
	printBytes(formatUint(&digits, v, 10))
}

func formatUint(digits *[20]byte, v, base uint64) []byte {
	for i := len(digits) - 1; ; i-- {
		digits[i] = "0123456789abcdef"[v%base]
		if v /= base; v == 0 {
			return digits[i:]
		}
	}
}

func printPointer(p unsafe.Pointer) {
	var digits [20]byte
	printString("0x")
	printBytes(formatUint(&digits, uint64(uintptr(p)), 16))
}

func printSlice(s []byte) { print("[", len(s), "/", cap(s), "]", unsafe.Pointer(unsafe.SliceData(s))) }

func printInterface(first, data unsafe.Pointer) { print("(", first, ",", data, ")") }

func printFloat32(v float32) { printFloat(float64(v), 24, -149, false) }
func printFloat64(v float64) { printFloat(v, 53, -1074, false) }

func printComplex64(v complex64) {
	print("(", real(v))
	printFloat(float64(imag(v)), 24, -149, true)
	printString("i)")
}

func printComplex128(v complex128) {
	print("(", real(v))
	printFloat(imag(v), 53, -1074, true)
	printString("i)")
}
