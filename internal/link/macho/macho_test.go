package macho

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tsgo/internal/link/exe"
	"tsgo/internal/target"
)

func sample() *exe.Image {
	const page = 4096
	return &exe.Image{
		Target: target.DarwinAMD64, File: make([]byte, 3*page+16), Entry: HeaderSize,
		Segments: []exe.Segment{
			{Use: exe.Code, Address: HeaderSize, Offset: HeaderSize, Size: 1, FileSize: 1},
			{Use: exe.Constants, Address: 2 * page, Offset: 2 * page, Size: 64, FileSize: 64},
			{Use: exe.Variables, Address: 3 * page, Offset: 3 * page, Size: 5000, FileSize: 16},
		},
		Imports:  []exe.Import{{Library: systemLibrary, Name: "readdir_r", Slot: 2 * page}},
		Pointers: []int32{2*page + 16, 3 * page},
	}
}

func Example() {
	file := Finish(sample())
	fmt.Printf("%x %v\n", file[:4], bytes.Contains(file, []byte("_readdir_r$INODE64\x00")))
	// Output: cffaedfe true
}

// runRebases returns the offsets that a program rebases in its one segment.
func runRebases(program []byte) (pointers []int32) {
	operand := func() int32 {
		n, size := binary.Uvarint(program)
		program = program[size:]
		return int32(n)
	}
	for at := int32(0); len(program) > 0; {
		op, small, count, gap := program[0]&0xf0, int32(program[0]&15), int32(0), int32(0)
		switch program = program[1:]; op {
		case 0x20:
			at = operand()
		case 0x30:
			at += operand()
		case 0x40:
			at += 8 * small
		case 0x50:
			count = small
		case 0x60:
			count = operand()
		case 0x80:
			count = operand()
			gap = operand()
		}
		for range count {
			pointers, at = append(pointers, at), at+8+gap
		}
	}
	return pointers
}

func TestRebasesRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		pointers := []int32{random.Int32N(64)}
		for range random.IntN(8) {
			stride := []int32{8, 8, 9, 16, 24, 136, 1000}[random.IntN(7)]
			for range 1 + random.IntN(1<<random.IntN(6)) {
				pointers = append(pointers, pointers[len(pointers)-1]+stride)
			}
		}
		w := &writer{Image: &exe.Image{Segments: make([]exe.Segment, 3)}}
		w.rebaseSegment(exe.Constants, pointers)
		if got := runRebases(w.out); !slices.Equal(got, pointers) {
			t.Fatalf("rebased %v, want %v", got, pointers)
		}
	}
}

func TestSigningAgainReplacesTheSignature(t *testing.T) {
	first := Finish(sample())
	renamed, err := Sign(slices.Clone(first), "a much longer identifier")
	if err != nil || bytes.Contains(renamed, []byte("a.out")) {
		t.Fatalf("the old signature is still there, or: %v", err)
	}
	if firstPage := sha256.Sum256(renamed[:4096]); !bytes.Contains(renamed, firstPage[:]) {
		t.Error("the signature lacks the hash of the first page")
	}
	if again, _ := Sign(renamed, "a.out"); !bytes.Equal(again, first) {
		t.Error("signing with the first identifier does not give the first file")
	}
}

func TestSignSurvivesDamage(t *testing.T) {
	random, whole, refused := rand.New(rand.NewPCG(3, 4)), Finish(sample()), 0
	for i := range 2000 {
		file := slices.Clone(whole)
		file[random.IntN(1100)] = byte(random.Uint32())
		if i%10 == 0 {
			file = file[:random.IntN(len(file))]
		}
		if _, err := Sign(file, "x"); err != nil {
			refused++
		}
	}
	if refused < 200 {
		t.Errorf("only %d files were refused, but 200 were cut short", refused)
	}
}

func TestTooManyLibraries(t *testing.T) {
	image := sample()
	for i := range 100 {
		image.Imports = append(image.Imports, exe.Import{Library: fmt.Sprint("/usr/lib/lib", i, ".dylib"), Name: "f"})
		if err := Check(image); err != nil {
			if i < 30 || !strings.Contains(err.Error(), "too many shared libraries") {
				t.Errorf("with %d libraries: %v", i, err)
			}
			return
		}
		fitting := sample()
		fitting.Imports = image.Imports
		Finish(fitting) // it panics if Check was wrong
	}
	t.Error("100 libraries are accepted")
}
