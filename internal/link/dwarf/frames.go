package dwarf

import "tsgo/internal/object"

// Call frame instructions. The last three hold a small operand in their low six bits.
const (
	frameAdvance2      = 0x03
	frameAdvance4      = 0x04
	frameUndefined     = 0x07
	frameSameValue     = 0x08
	frameDefine        = 0x0c
	frameDefineOffset  = 0x0e
	frameValueAtOffset = 0x14
	frameAdvance       = 0x40
	frameSaved         = 0x80
	frameRestore       = 0xc0
)

// On every target the frame's address is the caller's stack pointer. The return address is
// saved in the word below it, and the frame pointer, if there is one, in the word below that.
const returnAddressWord, framePointerWord = 1, 2

// commonFrame writes the state on entry to any function.
func (w *Writer) commonFrame() {
	const commonID, frameVersion = -1, 3
	b, r := &w.frames, w.registers
	start := b.open()
	b.put32(commonID)
	b.putAll(frameVersion, 0, 1) // no augmentation; steps count bytes
	b.signed(-wordSize)
	b.number(r.returnAddress)
	b.putAll(frameDefine, byte(r.stack), byte(w.frameOffset(0)))
	b.putAll(frameValueAtOffset, byte(r.stack), 0)
	if r.hasLink {
		b.putAll(frameSameValue, byte(r.returnAddress))
	} else {
		b.putAll(frameSaved|byte(r.returnAddress), returnAddressWord)
	}
	if r.frame != 0 {
		b.putAll(frameSameValue, byte(r.frame))
	}
	w.closeFrame(start)
}

// frameOffset returns the distance from the stack pointer to the frame's address, at a depth of the record's table.
func (w *Writer) frameOffset(depth int32) int32 {
	if depth == 0 && w.registers.hasLink {
		return 0
	}
	return depth + wordSize
}

func (w *Writer) closeFrame(start int32) {
	for w.frames.size()%wordSize != 0 {
		w.frames.put(0)
	}
	w.frames.close(start)
}

// frame writes how to find the caller of fn, whose record is open.
func (w *Writer) frame(fn *Function) {
	b, r := &w.frames, w.registers
	start := b.open()
	b.put32(0) // the common entry
	w.address(b, fn.Address)
	b.put32(fn.Size)
	b.put32(0)
	if w.record.Flags&object.TopFrame != 0 {
		b.putAll(frameUndefined, byte(r.returnAddress))
		w.closeFrame(start)
		return
	}
	for inFrame := false; ; {
		step, depth, ok := w.record.NextDepth(wordSize)
		if !ok {
			break
		}
		b.advance(step)
		b.put(frameDefineOffset)
		b.number(w.frameOffset(depth))
		if inFrame == (depth > 0) {
			continue
		}
		inFrame = depth > 0
		if r.hasLink {
			b.saveOrRestore(r.returnAddress, returnAddressWord, inFrame)
		}
		if r.frame != 0 && w.record.FrameSize > 0 {
			b.saveOrRestore(r.frame, framePointerWord, inFrame)
		}
	}
	w.closeFrame(start)
}

func (b *buffer) advance(step int32) {
	switch {
	case step < 1<<6:
		b.put(frameAdvance | byte(step))
	case step < 1<<16:
		b.putAll(frameAdvance2, byte(step), byte(step>>8))
	default:
		b.put(frameAdvance4)
		b.put32(step)
	}
}

func (b *buffer) saveOrRestore(register int32, word byte, save bool) {
	if save {
		b.putAll(frameSaved|byte(register), word)
	} else {
		b.put(frameRestore | byte(register))
	}
}
