package executable

import (
	"os"
	"runtime"
	"testing"
)

// The runtime reads the same tables in its own way, so the two must agree on this very program.
func TestPositionsAgreeWithTheRuntime(t *testing.T) {
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	file, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	pc, _, _, _ := runtime.Caller(0)
	self, slide := runtime.FuncForPC(pc), uint64(1)
	for _, fn := range file.Functions {
		if fn.Name == self.Name() {
			slide = uint64(self.Entry()) - fn.Address
		}
	}
	if slide == 1 || file.Arch != runtime.GOARCH {
		t.Fatalf("found no %s among %d functions for %s", self.Name(), len(file.Functions), file.Arch)
	}
	for _, fn := range file.Functions {
		for offset := 0; offset < len(fn.Code); offset += 52 {
			address := fn.Address + uint64(offset)
			running := runtime.FuncForPC(uintptr(address + slide))
			if running == nil {
				continue
			}
			wantFile, wantLine := running.FileLine(uintptr(address + slide))
			if got := fn.Positions(address)[0]; wantLine > 0 && (got.File != wantFile || got.Line != wantLine) {
				t.Fatalf("%s+%d is at %v, want %s:%d", fn.Name, offset, got, wantFile, wantLine)
			}
		}
	}
}
