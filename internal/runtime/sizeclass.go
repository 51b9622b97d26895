package runtime

// Objects that share a span have the same class. There are three families:
//
//   - A shape is an object of up to eight words, classed by both its size and the places of its
//     pointers: class 1<<words | mask. Allocation records nothing, and the compiler knows the class.
//   - A medium object is classed by a rounded size, and by whether it has pointers. If it has,
//     the span records its layout.
//   - A large object has a span to itself.
type spanClass = uintptr

const (
	maxShapeWords = 8
	maxShapeSize  = maxShapeWords * wordSize
	maxMediumSize = 32 << 10

	largeClass  spanClass = 0
	firstMedium spanClass = 2 << maxShapeWords
	classCount            = firstMedium + 2*spanClass(len(roundedSizes))
)

// roundedSizes are the sizes to which append rounds a capacity. Programs can observe them,
// so they are those of other Go implementations. Those above maxShapeSize are the medium classes.
var roundedSizes = [...]uint16{
	0, 8, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256,
	288, 320, 352, 384, 416, 448, 480, 512, 576, 640, 704, 768, 896, 1024,
	1152, 1280, 1408, 1536, 1792, 2048, 2304, 2688, 3072, 3200, 3456, 4096, 4864, 5376, 6144, 6528, 6784, 6912, 8192,
	9472, 9728, 10240, 10880, 12288, 13568, 14336, 16384, 18432, 19072, 20480, 21760, 24576, 27264, 28672, 32768,
}

// sizeRanks maps a size to its index in roundedSizes: in steps of 8 bytes up to 1024, then of 128.
var sizeRanks [1024/8 + maxMediumSize/128]uint8

func initSizeClasses() {
	rank := uint8(0)
	for i := range sizeRanks {
		size := i * 8
		if size > 1024 {
			size = min((i-120)*128, maxMediumSize)
		}
		for int(roundedSizes[rank]) < size {
			rank++
		}
		sizeRanks[i] = rank
	}
}

//go:nosplit
func sizeRank(size uintptr) uintptr {
	if size <= 1024 {
		return uintptr(sizeRanks[(size+7)/8])
	}
	return uintptr(sizeRanks[(size+127)/128+120])
}

// roundUpSize returns the size that an allocation of size bytes can have for free.
func roundUpSize(size uintptr) uintptr {
	if size <= maxMediumSize {
		return uintptr(roundedSizes[sizeRank(size)])
	}
	return max(alignUp(size, pageSize), size)
}

func classSize(class spanClass) uintptr {
	if class < firstMedium {
		return log2(class) * wordSize
	}
	return uintptr(roundedSizes[(class-firstMedium)/2])
}

// spanPages returns the fewest pages that hold slots of the given size with little left over.
func spanPages(slotSize uintptr) uintptr {
	size := uintptr(pageSize)
	for size%slotSize > size/16 {
		size += pageSize
	}
	return size / pageSize
}
