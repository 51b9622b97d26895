package asm

import (
	"slices"

	"tsgo/internal/object"
)

// What assembly shares with the runtime.
const (
	stackGuardOffset = 16 // in g
	smallLeafFrame   = 128
	morestack        = "runtime.morestack"
)

// A labeller is the part of an architecture's encoder that places labels.
type labeller[Label any] interface {
	NewLabel() Label
	Bind(Label)
}

// A bodyWalk is what every architecture keeps as it reads a function's body from top to bottom.
type bodyWalk[Label any] struct {
	*function
	unit    *unit
	encoder labeller[Label]
	place   func() int32 // of the next instruction, for the function's tables

	savesLink bool // the frame holds the return address, since a call does not push it

	frame int32 // what the prologue takes of the stack
	depth int32 // the frame, and what the body has taken since

	labels map[string]Label
	starts []Label // of each instruction, for n(PC)
	index  int     // of the current instruction
	s      *statement
}

// start begins a walk. It reports whether the body has none of the instructions that make calls.
func (w *bodyWalk[Label]) start(encoder labeller[Label], place func() int32, calls ...string) (isLeaf bool) {
	w.symbol.Func.SP, w.symbol.Func.Lines = nil, nil
	w.encoder, w.place, w.depth, w.index = encoder, place, 0, 0
	isLeaf, w.labels, w.starts = true, map[string]Label{}, nil
	for i := range w.body {
		name := &w.body[i].name
		if !w.body[i].isLabel {
			w.starts = append(w.starts, encoder.NewLabel())
			isLeaf = isLeaf && !slices.Contains(calls, name.text)
			continue
		}
		if _, ok := w.labels[name.text]; ok {
			name.fail("label " + name.text + " is defined twice")
		}
		w.labels[name.text] = encoder.NewLabel()
	}
	return isLeaf
}

// eachInstruction binds the labels, and calls encode with w.s set to each instruction in turn.
func (w *bodyWalk[Label]) eachInstruction(encode func()) {
	for i := range w.body {
		if w.s = &w.body[i]; w.s.isLabel {
			w.encoder.Bind(w.labels[w.s.name.text])
		} else {
			w.encoder.Bind(w.starts[w.index])
			w.markLine(&w.s.name)
			w.unit.try(encode)
			w.index++
		}
	}
}

func (w *bodyWalk[Label]) namedLabel(name string, fail func(message string)) Label {
	label, ok := w.labels[name]
	if !ok {
		fail("undefined label " + name)
	}
	return label
}

// relativeLabel returns the target of distance(PC).
func (w *bodyWalk[Label]) relativeLabel(distance int64, fail func(message string)) Label {
	index := int64(w.index) + distance
	if index < 0 || index >= int64(len(w.starts)) {
		fail("the target is outside the function")
	}
	return w.starts[index]
}

func (w *bodyWalk[Label]) markLine(at *token) {
	info := w.symbol.Func
	info.Lines = append(info.Lines, object.Line{PC: w.place(), Line: at.line, File: at.file})
}

// setDepth notes how much of the stack is taken. The table counts up to the return address,
// which on a machine with a link register is the top word of the frame.
func (w *bodyWalk[Label]) setDepth(depth int32) {
	info, delta := w.symbol.Func, depth
	if w.savesLink {
		delta = max(depth-8, 0)
	}
	w.depth = depth
	info.SP = append(info.SP, object.SPChange{PC: w.place(), Delta: delta})
}
