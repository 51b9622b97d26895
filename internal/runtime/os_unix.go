//go:build unix

package runtime

const (
	errInterrupted = 4

	protectNone      = 0
	protectReadWrite = 3
)

func sleepThread(nanoseconds int64) {
	var unsignalled event
	unsignalled.waitFor(nanoseconds)
}

// mapMemory and reserveMemory return 0 if they fail.
func mapMemory(size uintptr) uintptr           { return mapAnywhere(0, size, protectReadWrite) }
func reserveMemory(hint, size uintptr) uintptr { return mapAnywhere(hint, size, protectNone) }

// mapMemoryAt fails if the addresses are in use.
func mapMemoryAt(address, size uintptr) bool {
	mapped := mapAnywhere(address, size, protectReadWrite)
	if mapped != address && mapped != 0 {
		unmapMemory(mapped, size)
	}
	return mapped == address
}

func writeFile(fd uintptr, data []byte) {
	for len(data) != 0 {
		count := writeSome(fd, data)
		if count > 0 {
			data = data[count:]
		} else if count != -errInterrupted {
			return
		}
	}
}

// setCrashOutput has crash reports copied to a duplicate of fd, or to nothing if that is negative.
func setCrashOutput(fd int) (errno int) {
	if fd >= 0 {
		if fd = duplicateFile(fd); fd < 0 {
			return -fd
		}
	}
	if old := crashOutput.Swap(uintptr(fd + 1)); old != 0 && crashes.Load() == 0 {
		closeFile(int(old - 1))
	}
	return 0
}
