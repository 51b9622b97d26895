package runtime

import "unsafe"

// findKernelFunction looks up a symbol in the shared object that the kernel maps into every
// process, and returns 0 if it is not there. The whole file is mapped, section headers included.
func findKernelFunction(base uintptr, name string) uintptr {
	type fileHeader struct {
		_              [24]byte
		_, _, sections uintptr
		_              uint32
		_              [4]uint16
		sectionCount   uint16
	}
	type section struct {
		_, kind                  uint32
		_, address, offset, size uintptr
		link, _                  uint32
		_, _                     uintptr
	}
	type symbol struct {
		name     uint32
		_        uint16
		section  uint16
		value, _ uintptr
	}
	const dynamicSymbols = 11

	header := (*fileHeader)(unsafe.Pointer(base))
	sections := unsafe.Slice((*section)(unsafe.Pointer(base+header.sections)), header.sectionCount)
	for i := range sections {
		table := &sections[i]
		if table.kind != dynamicSymbols {
			continue
		}
		names := base + sections[table.link].offset
		for _, s := range unsafe.Slice((*symbol)(unsafe.Pointer(base+table.offset)), table.size/unsafe.Sizeof(symbol{})) {
			if s.section != 0 && stringAt(names+uintptr(s.name)) == name {
				return base + table.offset + s.value - table.address
			}
		}
	}
	return 0
}
