//go:build tsgo

package buildinfo

import (
	"bytes"
	"debug/plan9obj"
	"encoding/binary"
	"fmt"
	"internal/mutation"
	"os"
	"runtime"
	"testing"
)

func ExampleReadFile() {
	self, _ := os.Executable()
	info, err := ReadFile(self)
	fmt.Println(err == nil && info.GoVersion == runtime.Version())
	// Output: true
}

func TestDamagedInput(t *testing.T) {
	record := fmt.Sprintf("%s\x04\x02%16s\x06go1.26\x27%16spath\tx\n%16s", magic, "", "", "")
	file, _ := binary.Append(nil, binary.BigEndian, [8]uint32{plan9obj.Magic386, 2: uint32(len(record))})
	file = append(file, record...)
	if info, err := Read(bytes.NewReader(file)); err != nil || info.Path != "x" || info.GoVersion != "go1.26" {
		t.Fatal(info, err)
	}
	for data := range mutation.Of(file, 3000) {
		if info, err := Read(bytes.NewReader(data)); err == nil && !bytes.Contains(data, []byte(info.GoVersion)) {
			t.Fatalf("%x gave %v", data, info)
		}
	}
}
