//go:build ignore

// Makekernels writes vector_ARCH.s for each machine described below. A kernel is written once,
// in a few abstract operations; a machine says which registers and instructions stand for them.
//
//	tsgo run makekernels.go
package main

import (
	"fmt"
	"log"
	"os"
	"strings"
)

// A machine describes one architecture.
type machine struct {
	arch     string
	wordSize int

	// registers maps each role to a register:
	//
	//	z, x, y   the next word of each vector
	//	n         the words left
	//	count     the turns left in a loop
	//	m         the multiplier, or the distance of a shift
	//	carry     what one turn hands to the next, and the result
	//	high, low a product
	//	a, b      scratch
	registers map[string]string

	// operations maps each operation to its instructions, with {1} and {2} for the operands.
	// The first may be in memory, and the second is the destination.
	operations map[string]string

	// twoCarries names the CPU feature, if any, under which the machine has a second carry flag
	// and a multiplication that leaves both alone. Every processor with ADX has BMI2.
	twoCarries string
}

var machines = []machine{{
	arch:     "amd64",
	wordSize: 8,
	registers: map[string]string{
		"z": "R8", "x": "DI", "y": "R9", "n": "BX", "count": "SI",
		"m": "R9", "carry": "R10", "high": "DX", "low": "AX", "a": "R11", "b": "R12",
	},
	operations: map[string]string{
		"enter":  "MOVQ AX, {z}", // the other arguments arrive in the registers of their roles
		"return": "MOVQ {carry}, AX; RET",
		"load":   "MOVQ {1}, {2}",
		"store":  "MOVQ {1}, {2}",
		"move":   "MOVQ {1}, {2}",
		"clear":  "XORL {1}, {1}", // and the carry flags too

		"skip to end": "LEAQ ({1})({n}*8), {1}",
		"count turns": "MOVQ {n}, {count}; ANDQ ${2}, {n}; SHRQ ${1}, {count}",
		"if no turns": "TESTQ {count}, {count}; JZ {1}",
		"advance":     "LEAQ {1}({2}), {2}",    // keeps the carry flag
		"repeat":      "DECQ {count}; JNZ {1}", // likewise

		"add":           "ADDQ {1}, {2}",
		"add carry":     "ADCQ {1}, {2}",
		"sub":           "SUBQ {1}, {2}",
		"sub borrow":    "SBBQ {1}, {2}",
		"count carry":   "ADCQ $0, {1}",
		"count borrow":  "ADCQ $0, {1}",
		"resume carry":  "NEGQ {1}; MOVL $0, {1}", // moves a register's 0 or 1 into the flag
		"resume borrow": "NEGQ {1}; MOVL $0, {1}",
		"multiply":      "MOVQ {1}, {low}; MULQ {m}",

		"prepare shift": "MOVQ {m}, CX",
		"funnel left":   "SHLQ CX, {1}, {2}",
		"funnel right":  "SHRQ CX, {1}, {2}",

		"unless feature":   "CMPB internal∕cpu·{1}(SB), $0; JEQ {2}",
		"prepare multiply": "MOVQ {m}, DX",
		"quiet multiply":   "MULXQ {1}, {low}, {2}", // touches no flag
		"add first":        "ADCXQ {1}, {2}",
		"add second":       "ADOXQ {1}, {2}",
	},
	twoCarries: "HasADX",
}, {
	arch:     "arm64",
	wordSize: 8,
	registers: map[string]string{
		"z": "R0", "x": "R3", "y": "R6", "n": "R1", "count": "R2",
		"m": "R6", "carry": "R7", "high": "R4", "low": "R5", "a": "R8", "b": "R9",
	},
	// R10 holds an operand that may have been in memory, and R11 is 63 less the distance of a shift.
	operations: map[string]string{
		"enter":  "NOP", // the arguments arrive in the registers of their roles
		"return": "MOVD {carry}, R0; RET",
		"load":   "MOVD {1}, {2}",
		"store":  "MOVD {1}, {2}",
		"move":   "MOVD {1}, {2}",
		"clear":  "MOVD ZR, {1}",

		"skip to end": "ADD {n}<<3, {1}",
		"count turns": "LSR ${1}, {n}, {count}; AND ${2}, {n}",
		"if no turns": "CBZ {count}, {1}",
		"advance":     "ADD ${1}, {2}",
		"repeat":      "SUB $1, {count}; CBNZ {count}, {1}",

		"add":           "MOVD {1}, R10; ADDS R10, {2}",
		"add carry":     "MOVD {1}, R10; ADCS R10, {2}",
		"sub":           "SUBS {1}, {2}",
		"sub borrow":    "MOVD {1}, R10; SBCS R10, {2}",
		"count carry":   "CINC HS, {1}, {1}",
		"count borrow":  "CINC LO, {1}, {1}",
		"resume carry":  "CMP $1, {1}; MOVD ZR, {1}",
		"resume borrow": "CMP {1}, ZR; MOVD ZR, {1}",
		"multiply":      "MOVD {1}, R10; MUL {m}, R10, {low}; UMULH {m}, R10, {high}",

		"prepare shift": "MVN {m}, R11",
		"funnel left":   "LSL {m}, {2}; LSR $1, {1}, R10; LSR R11, R10; ORR R10, {2}",
		"funnel right":  "LSR {m}, {2}; LSL $1, {1}, R10; LSL R11, R10; ORR R10, {2}",
	},
}, {
	arch:     "riscv64",
	wordSize: 8,
	registers: map[string]string{
		"z": "X10", "x": "X13", "y": "X16", "n": "X11", "count": "X12",
		"m": "X16", "carry": "X17", "high": "X14", "low": "X15", "a": "X5", "b": "X6",
	},
	// There are no flags, so X7 stands for the carry. X28 and X29 are scratch, and X30 is minus the distance of a shift.
	operations: map[string]string{
		"enter":  "NOP", // the arguments arrive in the registers of their roles
		"return": "MOV {carry}, X10; RET",
		"load":   "MOV {1}, {2}",
		"store":  "MOV {1}, {2}",
		"move":   "MOV {1}, {2}",
		"clear":  "MOV ZERO, {1}",

		"skip to end": "SLL $3, {n}, X28; ADD X28, {1}",
		"count turns": "SRL ${1}, {n}, {count}; AND ${2}, {n}",
		"if no turns": "BEQZ {count}, {1}",
		"advance":     "ADD ${1}, {2}",
		"repeat":      "ADD $-1, {count}; BNEZ {count}, {1}",

		"add":           "MOV {1}, X28; ADD X28, {2}; SLTU X28, {2}, X7",
		"add carry":     "MOV {1}, X28; ADD X28, {2}; SLTU X28, {2}, X29; ADD X7, {2}; SLTU X7, {2}, X7; OR X29, X7",
		"sub":           "SLTU {1}, {2}, X7; SUB {1}, {2}",
		"sub borrow":    "MOV {1}, X28; SLTU X28, {2}, X29; SUB X28, {2}, X28; SUB X7, X28, {2}; SLTU X7, X28, X7; OR X29, X7",
		"count carry":   "ADD X7, {1}",
		"count borrow":  "ADD X7, {1}",
		"resume carry":  "MOV {1}, X7; MOV ZERO, {1}",
		"resume borrow": "MOV {1}, X7; MOV ZERO, {1}",
		"multiply":      "MOV {1}, X28; MULHU {m}, X28, {high}; MUL {m}, X28, {low}",

		"prepare shift": "NEG {m}, X30",
		"funnel left":   "SLL {m}, {2}; SRL X30, {1}, X28; OR X28, {2}",
		"funnel right":  "SRL {m}, {2}; SLL X30, {1}, X28; OR X28, {2}",
	},
}}

// A writer collects the assembly for one machine.
type writer struct {
	machine
	text   strings.Builder
	labels int
}

// do writes an operation. An operand is a role, or else stands for itself.
func (w *writer) do(operation string, operands ...any) {
	text, known := w.operations[operation]
	if !known {
		log.Fatalf("%s lacks the operation %q", w.arch, operation)
	}
	for i, operand := range operands {
		spelling := fmt.Sprint(operand)
		if register, isRole := w.registers[spelling]; isRole {
			spelling = register
		}
		text = strings.ReplaceAll(text, fmt.Sprintf("{%d}", i+1), spelling)
	}
	for role, register := range w.registers {
		text = strings.ReplaceAll(text, "{"+role+"}", register)
	}
	fmt.Fprintf(&w.text, "\t%s\n", strings.ReplaceAll(text, "; ", "\n\t"))
}

// word returns the operand for word i of a vector.
func (w *writer) word(vector string, i int) string {
	return fmt.Sprintf("%d(%s)", i*w.wordSize, w.registers[vector])
}

func (w *writer) newLabel(name string) string {
	w.labels++
	return fmt.Sprint(name, w.labels)
}

func (w *writer) place(label string) { fmt.Fprintf(&w.text, "\n%s:\n", label) }

func (w *writer) function(name string, body func()) {
	fmt.Fprintf(&w.text, "\nTEXT ·%s<ABIInternal>(SB), NOSPLIT|NOFRAME, $0\n", name)
	w.labels = 0
	w.do("enter")
	body()
	w.do("return")
}

// A loop runs over n words of some vectors, first eight to a turn and then one.
type loop struct {
	vectors       string // their roles, a letter each
	downwards     bool
	before, after func() // around each of the two parts, if set
	turn          func(words int)
}

func (w *writer) run(l loop) {
	for _, log2 := range []int{3, 0} {
		top, end, words := w.newLabel("turn"), w.newLabel("done"), 1<<log2
		if log2 > 0 {
			w.do("count turns", log2, words-1)
		} else {
			w.do("move", "n", "count")
		}
		w.do("if no turns", end)
		if l.before != nil {
			l.before()
		}
		w.place(top)
		l.turn(words)
		if l.downwards {
			words = -words
		}
		for _, vector := range l.vectors {
			w.do("advance", words*w.wordSize, string(vector))
		}
		w.do("repeat", top)
		if l.after != nil {
			l.after()
		}
		w.place(end)
	}
}

// eachWord makes a turn of the step for one word.
func eachWord(step func(i int)) func(words int) {
	return func(words int) {
		for i := range words {
			step(i)
		}
	}
}

// addOrSub is z = x ± y. The carry stays in its flag from turn to turn.
func (w *writer) addOrSub(operation, flag string) {
	w.do("clear", "carry")
	w.run(loop{
		vectors: "zxy",
		before:  func() { w.do("resume "+flag, "carry") },
		after:   func() { w.do("count "+flag, "carry") },
		turn: eachWord(func(i int) {
			w.do("load", w.word("x", i), "a")
			w.do(operation+" "+flag, w.word("y", i), "a")
			w.do("store", "a", w.word("z", i))
		}),
	})
}

// funnel shifts x into z. Each word takes its missing bits from the next one to be read.
func (w *writer) funnel(side string) {
	l := loop{vectors: "zx", downwards: side == "left"}
	w.do("prepare shift")
	if l.downwards {
		w.do("skip to end", "z")
		w.do("skip to end", "x")
	}
	w.do("load", w.word("x", 0), "a")
	l.turn = eachWord(func(i int) {
		source, target := i+1, i
		if l.downwards {
			source, target = -i-1, -i-1
		}
		w.do("load", w.word("x", source), "b")
		w.do("funnel "+side, "b", "a")
		w.do("store", "a", w.word("z", target))
		w.do("move", "b", "a")
	})
	w.run(l)
}

// multiply runs over the products x[i]×m. Combine joins the low word with z[i] and the carry,
// stores it, and counts what overflows in the high word, which is the next carry.
func (w *writer) multiply(combine func(z string)) {
	w.run(loop{vectors: "zx", turn: eachWord(func(i int) {
		w.do("multiply", w.word("x", i))
		combine(w.word("z", i))
		w.do("move", "high", "carry")
	})})
}

func (w *writer) addToProduct(operand string) {
	w.do("add", operand, "low")
	w.do("count carry", "high")
}

func (w *writer) mul() {
	w.multiply(func(z string) {
		w.addToProduct("carry")
		w.do("store", "low", z)
	})
}

func (w *writer) subMul() {
	w.do("clear", "carry")
	w.multiply(func(z string) {
		w.do("load", z, "a")
		for _, operand := range []string{"low", "carry"} {
			w.do("sub", operand, "a")
			w.do("count borrow", "high")
		}
		w.do("store", "a", z)
	})
}

func (w *writer) addMul() {
	w.do("clear", "carry")
	if w.twoCarries != "" {
		plain := w.newLabel("plain")
		w.do("unless feature", w.twoCarries, plain)
		w.addMulWithTwoCarries()
		w.do("return")
		w.place(plain)
	}
	w.multiply(func(z string) {
		w.addToProduct(z)
		w.addToProduct("carry")
		w.do("store", "low", z)
	})
}

// addMulWithTwoCarries adds the high words in one chain of carries, and z in the other.
func (w *writer) addMulWithTwoCarries() {
	w.do("prepare multiply")
	w.run(loop{vectors: "zx", turn: func(words int) {
		previous, next := "carry", "a"
		w.do("clear", "b")
		for i := range words {
			w.do("quiet multiply", w.word("x", i), next)
			w.do("add first", previous, "low")
			w.do("add second", w.word("z", i), "low")
			w.do("store", "low", w.word("z", i))
			previous, next = next, previous
		}
		w.do("add first", "b", previous)
		w.do("add second", "b", previous)
		if previous != "carry" {
			w.do("move", previous, "carry")
		}
	}})
}

func main() {
	for _, m := range machines {
		w := &writer{machine: m}
		w.text.WriteString("// Code generated by makekernels.go. DO NOT EDIT.\n\n")
		w.text.WriteString("//go:build tsgo && !math_big_pure_go\n\n#include \"textflag.h\"\n")
		w.function("addVector", func() { w.addOrSub("add", "carry") })
		w.function("subVector", func() { w.addOrSub("sub", "borrow") })
		w.function("funnelLeft", func() { w.funnel("left") })
		w.function("funnelRight", func() { w.funnel("right") })
		w.function("mulVector", w.mul)
		w.function("addMulVector", w.addMul)
		w.function("subMulVector", w.subMul)
		if err := os.WriteFile("vector_"+m.arch+".s", []byte(w.text.String()), 0o666); err != nil {
			log.Fatal(err)
		}
	}
}
