package macho

import (
	"encoding/binary"
	"slices"

	"tsgo/internal/link/exe"
	"tsgo/internal/target"
)

// The loader runs two little programs, to rebase pointers and to bind imports. An
// operation's low four bits are an operand, and any others follow as varints.
const (
	opDone = 0x00

	rebasePointers   = 0x11
	rebaseSeek       = 0x20 // to an offset in a segment
	rebaseSkip       = 0x30 // so many bytes
	rebaseSkipWords  = 0x40
	rebaseFew        = 0x50 // so many words in a row
	rebaseMany       = 0x60
	rebaseManySpaced = 0x80 // so many words, each followed by so many other bytes

	bindLibrary  = 0x20
	bindName     = 0x40
	bindPointers = 0x51
	bindSeek     = 0x70
	bindWord     = 0x90

	wordSize   = 8
	maxOperand = 15
)

func (w *writer) op(code byte, operands ...int32) {
	w.out = append(w.out, code)
	for _, n := range operands {
		w.out = binary.AppendUvarint(w.out, uint64(n))
	}
}

// segmentNumber counts __PAGEZERO too.
func segmentNumber(use exe.Use) byte { return byte(use) + 1 }

func (w *writer) writeRebases() {
	w.op(rebasePointers)
	inConstants, _ := slices.BinarySearch(w.Pointers, w.Segments[exe.Variables].Address)
	w.rebaseSegment(exe.Constants, w.Pointers[:inConstants])
	w.rebaseSegment(exe.Variables, w.Pointers[inConstants:])
	w.op(opDone)
}

func (w *writer) rebaseSegment(use exe.Use, pointers []int32) {
	if len(pointers) == 0 {
		return
	}
	at := pointers[0]
	w.op(rebaseSeek|segmentNumber(use), at-w.Segments[use].Address)
	for len(pointers) > 0 {
		switch gap := pointers[0] - at; {
		case gap == 0:
		case gap%wordSize == 0 && gap/wordSize <= maxOperand:
			w.op(rebaseSkipWords | byte(gap/wordSize))
		default:
			w.op(rebaseSkip, gap)
		}
		count, stride := evenRun(pointers)
		switch {
		case stride == wordSize && count <= maxOperand:
			w.op(rebaseFew | byte(count))
		case stride == wordSize:
			w.op(rebaseMany, count)
		default:
			w.op(rebaseManySpaced, count, stride-wordSize)
		}
		at, pointers = pointers[0]+count*stride, pointers[count:]
	}
}

// evenRun returns how many of the first pointers to rebase in one operation, and their distance.
// An operation ends one stride after its last word, which must not be past the next pointer.
func evenRun(pointers []int32) (count, stride int32) {
	if len(pointers) == 1 {
		return 1, wordSize
	}
	stride, count = pointers[1]-pointers[0], 2
	for int(count) < len(pointers) && pointers[count]-pointers[count-1] == stride {
		count++
	}
	if stride == wordSize {
		return count, stride
	}
	if count <= 2 {
		return 1, wordSize
	}
	return count - 1, stride
}

func (w *writer) libraryNumber(imported exe.Import) int32 {
	return int32(slices.Index(w.libraries, imported.Library) + 1)
}

// importedName returns what the system's C compiler would call a function. On amd64 these
// three have kept the plain name for the days of 32-bit inodes, and Go packages expect the other.
func (w *writer) importedName(imported exe.Import) string {
	switch imported.Name {
	case "fdopendir", "readdir_r", "getfsstat":
		if w.Target.Fields != target.ARM64Fields && imported.Library == systemLibrary {
			return "_" + imported.Name + "$INODE64"
		}
	}
	return "_" + imported.Name
}

func (w *writer) writeBinds() {
	w.op(bindPointers)
	library := ""
	for _, imported := range w.Imports {
		if imported.Library != library {
			library = imported.Library
			w.op(bindLibrary, w.libraryNumber(imported))
			w.op(bindSeek|segmentNumber(exe.Constants), imported.Slot-w.Segments[exe.Constants].Address)
		}
		w.op(bindName)
		w.out.putText(w.importedName(imported))
		w.op(bindWord)
	}
	w.op(opDone)
}

// writeSymbols lists the program's symbols as local ones, and then the imports.
func (w *writer) writeSymbols() {
	const undefined, inSection = 0x1, 0xe
	nameAt := uint32(1)
	for i := range w.Symbols {
		s := &w.Symbols[i]
		number := len(w.sections)
		for w.sections[number-1].start > s.Address {
			number--
		}
		w.out.put32(nameAt, inSection|uint32(number)<<8)
		w.out.put64(ImageBase + uint64(s.Address))
		nameAt += uint32(len(s.Name) + 2)
	}
	for _, imported := range w.Imports {
		w.out.put32(nameAt, undefined|uint32(w.libraryNumber(imported))<<24, 0, 0)
		nameAt += uint32(len(w.importedName(imported)) + 1)
	}
}

func (w *writer) writeSymbolNames() {
	w.out.putText("")
	for i := range w.Symbols {
		w.out = append(w.out, '_')
		w.out.putText(w.Symbols[i].Name)
	}
	for _, imported := range w.Imports {
		w.out.putText(w.importedName(imported))
	}
}
