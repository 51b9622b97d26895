package asm

import (
	"encoding/hex"
	"math/rand"
	"reflect"
	"strings"
	"testing"

	"tsgo/internal/object"
	"tsgo/internal/target"
)

func assemble(source string) (*Result, error) {
	include := func(name, from string) (string, []byte, bool) {
		text, ok := map[string]string{"seven.h": "#define SEVEN 7", "loop.h": `#include "loop.h"`}[name]
		return name, []byte(text), ok
	}
	return Assemble(&Config{Target: target.LinuxAMD64, Package: "p", Include: include}, "dir/a.s", []byte(source))
}

// firstCode returns the code of the first function in source, in hexadecimal.
func firstCode(machine *target.Target, source string) (string, error) {
	result, err := Assemble(&Config{Target: machine, Package: "p"}, "a.s", []byte(source))
	if err != nil {
		return "", err
	}
	return hex.EncodeToString(result.Symbols[0].Data), nil
}

const leaf = "TEXT ·f(SB), 4, $0\n"

var codeTests = []struct{ name, source, want string }{
	{"argument", leaf + "MOVQ x+8(FP), AX; RET", "488b442410 c3"},
	{"frame", "TEXT ·f(SB), 4, $16-8\nMOVQ x+0(FP), AX\nMOVQ AX, t-8(SP)\nRET", "55 4889e5 4883ec10 488b442420 4889442408 4883c410 5d c3"},
	{"push moves FP", leaf + "PUSHQ BX\nMOVQ $x+0(FP), AX\nPOPQ BX", "53 488d442410 5b"},
	{"loop", leaf + "again: DECQ CX\nJNE again\nJEQ 2(PC)\nINT $3\nRET", "48ffc9 75fb 7402 cd03 c3"},
	{"comparison order", leaf + "CMPQ AX, $1\nCMPPS X1, X2, $3", "4883f801 0fc2d103"},
	{"double shift", leaf + "SHLQ $4, DX:AX\nSHLQ $4, AX, DX", "480fa4c204 480fa4c204"},
	{"constants", leaf + "MOVQ $(1<<32|2*3), AX\nMOVQ $-1, AX\nMOVL $0xffffffff, CX\nMOVB $'a', AH", "48b80600000001000000 48c7c0ffffffff b9ffffffff b461"},
	{"thread slot", leaf + "MOVQ (TLS), R14\nMOVQ R14, -8(FS)", "644c8b3425f8ffffff 644c893425f8ffffff"},
	{"macros", "#include \"seven.h\"\n#define TWICE(x) BYTE $x \\ // why\n BYTE $(x+1)\n" + leaf + "TWICE(SEVEN)", "07 08"},
	{"conditions", leaf + "#ifdef GOARCH_amd64\n#ifndef GOOS_linux\nBYTE $1\n#else\nBYTE $2\n#endif\n#else\nBYTE $3\n#endif", "02"},
	{"alignment", leaf + "LOCK; XADDL AX, (BX)\nPCALIGN $8\nRET", "f00fc103 0f1f4000 c3"},
	{"AVX-512", leaf + "VPADDD.BCST.Z 8(AX), Z17, K1, Z2\nKMOVW K1, AX", "62f175d1fe5002 c5f893c1"},
	{"BOM and CRLF", "\ufeffTEXT ·f(SB), 4, $0\r\n\tRET\r\n", "c3"},
	{"data", "DATA t<>+0(SB)/2, $-2\nDATA t<>+4(SB)/4, $1.5\nDATA t<>+8(SB)/3, $\"ab\"\nGLOBL t<>(SB), 8, $16", "feff0000 0000c03f 616200"},
}

func TestCode(t *testing.T) {
	for _, test := range codeTests {
		result, err := assemble(test.source)
		if err != nil {
			t.Errorf("%s: %v", test.name, err)
		} else if got := hex.EncodeToString(result.Symbols[0].Data); got != strings.ReplaceAll(test.want, " ", "") {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestReferences(t *testing.T) {
	result, err := assemble("TEXT ·f(SB), $8\nCALL ·g(SB)\nCALL a∕b·h<ABIInternal>(SB)\nMOVQ $·f(SB), AX\nCMPB t<>+2(SB), $1\nRET")
	if err != nil {
		t.Fatal(err)
	}
	f := result.Symbols[0]
	var targets []string
	for _, r := range f.Relocs {
		targets = append(targets, r.Target)
	}
	if want := []string{"p.g.abi0", "a/b.h", "p.f.abi0", "t<a.s>", "runtime.morestack"}; !reflect.DeepEqual(targets, want) {
		t.Errorf("targets are %q, want %q", targets, want)
	}
	if r := f.Relocs[3]; r.Kind != object.PCRelative || r.Addend != 2-5 {
		t.Errorf("an immediate after the field gives %+v", r)
	}
	if f.Name != "p.f.abi0" || f.Func.FrameSize != 16 || !reflect.DeepEqual(result.UsedABI0, []string{"p.g"}) {
		t.Errorf("got %s with frame %d, using %q", f.Name, f.Func.FrameSize, result.UsedABI0)
	}
}

func TestErrors(t *testing.T) {
	for source, want := range map[string]string{
		leaf + "FROB AX":                      `dir/a.s:2: unrecognized instruction "FROB"`,
		leaf + "MOVQ (AX), (BX)":              "dir/a.s:2: invalid instruction: MOVQ (AX), (BX)",
		leaf + "MOVB AH, R8":                  "invalid instruction",
		leaf + "ANDQ $0x80000000, AX":         "invalid instruction",
		leaf + "JMP nowhere":                  "undefined label nowhere",
		leaf + "PUSHQ AX\nRET":                "dir/a.s:3: RET: unbalanced",
		leaf + "BYTE $1/0":                    "division by zero",
		leaf + leaf:                           "p.f redeclared",
		"TEXT ·f(SB), NOSPLIT, $0":            "NOSPLIT is not a constant",
		"RET":                                 "outside any function",
		"#define A A\nA":                      "recursive",
		`#include "loop.h"`:                   "recursive",
		`#include "none.h"`:                   "cannot find",
		"#ifdef A":                            "without #endif",
		"DATA x(SB)/8, $1":                    "needs a GLOBL",
		"DATA x(SB)/8, $1\nGLOBL x(SB), $4\n": "beyond the size",
	} {
		if _, err := assemble(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", source, err, want)
		}
	}
}

// TestDamagedSource checks that splicing valid files gives a result or errors, never a crash.
func TestDamagedSource(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 20000 {
		a, b := codeTests[random.Intn(len(codeTests))].source, codeTests[random.Intn(len(codeTests))].source
		source := a[:random.Intn(len(a))] + b[random.Intn(len(b)):]
		if result, err := assemble(source); (result == nil) == (err == nil) {
			t.Fatalf("%q: result %v with error %v", source, result, err)
		}
	}
}
