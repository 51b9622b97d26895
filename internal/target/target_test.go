package target

import (
	"fmt"
	"testing"
)

func ExampleLookup() {
	t, _ := Lookup("darwin", "arm64")
	_, err := Lookup("darwin", "riscv64")
	fmt.Println(t, t.PageSize)
	fmt.Println(err)
	// Output:
	// darwin/arm64 16384
	// unsupported GOOS/GOARCH pair darwin/riscv64
}

func TestEachTargetIsFoundByItsName(t *testing.T) {
	for _, want := range All {
		if got, err := Lookup(want.OS, want.Name); got != want {
			t.Errorf("%v is found as %v (%v)", want, got, err)
		}
	}
}

func TestByteOrderAndWordSize(t *testing.T) {
	for want, arch := range map[string]Arch{
		"0201 0807060504030201 0403020100000000": {PointerSize: 8},
		"0102 0102030405060708 0000000001020304": {PointerSize: 8, BigEndian: true},
		"0102 0102030405060708 01020304":         {PointerSize: 4, BigEndian: true},
	} {
		short, long, word := make([]byte, 2), make([]byte, 8), make([]byte, arch.PointerSize)
		arch.Put64(short, 2, 0xff0102)
		arch.Put64(long, 8, 0x0102030405060708)
		arch.PutWord(word, 0x01020304)
		if got := fmt.Sprintf("%x %x %x", short, long, word); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
