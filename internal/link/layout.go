package link

import (
	"math/bits"

	"tsgo/internal/link/exe"
	"tsgo/internal/object"
)

// group is a run of symbols in the executable. They lie in this order, so that the
// data with pointers is in one piece and the zero data is last.
type group uint8

const (
	codeGroup group = iota
	importGroup
	constantGroup
	dataGroup
	pointerDataGroup
	pointerZeroGroup
	zeroGroup
	groupCount
)

// The segments, by index.
const (
	codeSegment = iota
	constantSegment
	dataSegment
)

// addressLimit keeps every address, and every distance between two, within 31 bits.
const addressLimit = 1<<31 - 1<<24

type layout struct {
	groups   [groupCount][]symbolID
	segments []exe.Segment
	next     int // the first free address
	skew     int // a byte's address, less its offset in the file, in the last segment

	// The variables that the linker fills in.
	image         symbolID
	profileLinked symbolID
}

func (l *linker) groupOf(id symbolID) group {
	s := &l.symbols[id]
	switch s.kind() {
	case object.Text:
		return codeGroup
	case object.ReadOnly:
		return constantGroup
	case object.Import:
		return importGroup
	}
	if id == l.image || id == l.profileLinked {
		return dataGroup // image points only into the executable
	}
	isZero, hasPointers := l.isZero(s), len(l.pointers(s)) > 0
	switch {
	case isZero && hasPointers:
		return pointerZeroGroup
	case isZero:
		return zeroGroup
	case hasPointers:
		return pointerDataGroup
	}
	return dataGroup
}

func (l *linker) placeCode() {
	l.image, l.profileLinked = l.find("runtime.image"), l.find("runtime.memoryProfileLinked")
	for id := range symbolID(len(l.symbols)) {
		if s := &l.symbols[id]; s.state&kept != 0 && s.mergedInto == none {
			g := l.groupOf(id)
			l.groups[g] = append(l.groups[g], id)
		}
	}
	l.skew = l.target.ImageBase
	l.next = l.skew + formats[l.target.Format].headerSize
	l.beginSegment(exe.Code)
	for _, id := range l.groups[codeGroup] {
		s := &l.symbols[id]
		s.address = l.reserve(max(s.size(), 1), s.align())
	}
	for _, id := range l.merged {
		l.symbols[id].address = l.symbols[l.survivor(id)].address
	}
	l.endSegment()
}

// placeData lays out the constants, the tables for the runtime, and the variables.
func (l *linker) placeData() {
	l.beginSegment(exe.Constants)
	l.placeImports()
	l.placeGroup(constantGroup)
	l.reserveTables()
	l.endSegment()

	l.beginSegment(exe.Variables)
	l.segments[dataSegment].BuildInfoSize = int32(len(l.buildInfo()))
	l.reserve(len(l.buildInfo()), 1)
	l.placeGroup(dataGroup)
	l.placeGroup(pointerDataGroup)
	l.endSegment()
	l.placeGroup(pointerZeroGroup)
	l.placeGroup(zeroGroup)
	data := &l.segments[dataSegment]
	data.Size = int32(l.next) - data.Address
}

// beginSegment moves on to a new page. Unless a loader needs the file to mirror memory, only the address moves.
func (l *linker) beginSegment(use exe.Use) {
	if len(l.segments) > 0 && l.target.PositionIndependent {
		l.reserve(0, l.target.PageSize)
	} else if len(l.segments) > 0 {
		l.next += l.target.PageSize
		l.skew += l.target.PageSize
	}
	const cacheLine = 64
	address := l.reserve(0, cacheLine)
	l.segments = append(l.segments, exe.Segment{Use: use, Address: address, Offset: address - int32(l.skew)})
}

func (l *linker) endSegment() {
	s := &l.segments[len(l.segments)-1]
	s.Size = int32(l.next) - s.Address
	s.FileSize = s.Size
}

// placeGroup goes from the strictest alignment down, which leaves almost no padding.
func (l *linker) placeGroup(g group) {
	var byAlign [32][]symbolID
	for _, id := range l.groups[g] {
		log := bits.TrailingZeros32(uint32(l.symbols[id].align()))
		byAlign[log] = append(byAlign[log], id)
	}
	l.groups[g] = l.groups[g][:0]
	for log := len(byAlign) - 1; log >= 0; log-- {
		for _, id := range byAlign[log] {
			s := &l.symbols[id]
			s.address = l.reserve(s.size(), 1<<log)
		}
		l.groups[g] = append(l.groups[g], byAlign[log]...)
	}
}

func (l *linker) reserve(size, align int) int32 {
	address := (l.next + align - 1) &^ (align - 1)
	if size > addressLimit-address {
		if len(l.faults) == 0 {
			l.fail("too much data: the program's code and global variables need more than 2 GB")
		}
		return int32(address)
	}
	l.next = address + size
	return int32(address)
}

// at returns the part of the output that starts at an address of a segment.
func (l *linker) at(segment int, address int32) []byte {
	s := &l.segments[segment]
	return l.out[address-s.Address+s.Offset:]
}
