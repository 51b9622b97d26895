// Dump prints the function tables of the file "program". It is built together with the runtime's functab.go.
package main

import (
	"bufio"
	"debug/elf"
	"fmt"
	"os"
	"unsafe"
)

// memory stands in for the program's address space.
var memory [8 << 20]byte

func load() {
	file, err := elf.Open("program")
	if err != nil {
		panic(err)
	}
	for _, segment := range file.Progs {
		segment.ReadAt(memory[segment.Vaddr:][:segment.Filesz], 0)
	}
	symbols, _ := file.Symbols()
	for _, symbol := range symbols {
		if symbol.Name == "runtime.image" {
			const scalars, words = 6, unsafe.Sizeof(image) / 8
			fields := (*[words]uintptr)(unsafe.Pointer(&memory[symbol.Value]))
			for i := scalars; i < len(fields); i += 3 {
				fields[i] += uintptr(unsafe.Pointer(&memory))
			}
			*(*[words]uintptr)(unsafe.Pointer(&image)) = *fields
		}
	}
}

func main() {
	load()
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for pc := image.text + uintptr(image.functions[1].entry); pc < image.etext; pc++ {
		f := findFunc(pc)
		if pc == f.entry {
			objects := 0
			for list := f.stackObjects(); list.at != list.end; list.next() {
				objects++
			}
			pointers, _ := f.entryPointers()
			fmt.Fprintln(out, f.name(), f.frameSize, pointers, objects)
		}
		fmt.Fprint(out, f.spDelta(pc), f.isUnsafe(pc))
		m := f.stackMap(pc)
		for bit := range m.spillCount + m.objectCount {
			if m.live.has(bit) {
				fmt.Fprint(out, " ", bit)
			}
		}
		for frame := f.frameAt(pc); ; frame = frame.caller() {
			fmt.Fprintf(out, " %s %s:%d %v", frame.name, frame.file, frame.line, frame.wrapper)
			if !frame.inlined() {
				break
			}
		}
		fmt.Fprintln(out)
	}
}
