//go:build tsgo

package dwarf_test

import (
	"bytes"
	"debug/dwarf"
	"debug/elf"
	"encoding/base64"
	"fmt"
	"internal/mutation"
	"os"
	"strings"
	"testing"
)

func sample() []byte {
	text, _ := os.ReadFile("testdata/sample.o.base64")
	object, _ := base64.StdEncoding.AppendDecode(nil, text)
	return object
}

func load(object []byte) (*dwarf.Data, error) {
	file, err := elf.NewFile(bytes.NewReader(object))
	if err != nil {
		return nil, err
	}
	return file.DWARF()
}

func ExampleData_Type() {
	data, _ := load(sample())
	r := data.Reader()
	for entry, _ := r.Next(); entry != nil; entry, _ = r.Next() {
		if entry.Tag == dwarf.TagStructType {
			t, _ := data.Type(entry.Offset)
			fmt.Println(t.(*dwarf.StructType).Defn())
		}
	}
	// Output: struct node {next *struct node@0; name const [2][3]const char@8; flag unsigned int@0 : 1@112}
}

// describe uses every part of the information.
func describe(data *dwarf.Data) string {
	var out strings.Builder
	r := data.Reader()
	for entry, _ := r.Next(); entry != nil; entry, _ = r.Next() {
		if t, err := data.Type(entry.Offset); err == nil {
			fmt.Fprintln(&out, t.String(), t.Size())
		}
		if ranges, _ := data.Ranges(entry); ranges != nil {
			fmt.Fprintln(&out, entry.Val(dwarf.AttrName), "starts at", ranges[0][0])
		}
		var row dwarf.LineEntry
		if lines, _ := data.LineReader(entry); lines != nil && lines.SeekPC(0, &row) == nil && row.File != nil {
			fmt.Fprintf(&out, "%s:%d\n", row.File.Name, row.Line)
		}
	}
	return out.String()
}

func TestSample(t *testing.T) {
	data, err := load(sample())
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"/src/sample.c:9\n", "length starts at 0\n", "*struct node 8\n", "struct node 16\n"} {
		if got := describe(data); !strings.Contains(got, want) {
			t.Errorf("%q is not in:\n%s", want, got)
		}
	}
}

func TestTypeThatContainsItself(t *testing.T) {
	constOfRef1, unit := []byte{1, 0x26, 0, 0x49, 0x11, 0, 0, 0}, []byte{9, 0, 0, 0, 4, 0, 0, 0, 0, 0, 8, 1, 11}
	data, _ := dwarf.New(constOfRef1, nil, nil, unit, nil, nil, nil, nil)
	if _, err := data.Type(11); !strings.Contains(fmt.Sprint(err), "contains itself") {
		t.Error(err)
	}
}

func TestDamagedInput(t *testing.T) {
	described := 0
	for object := range mutation.Of(sample(), 5000) {
		if data, err := load(object); err == nil && describe(data) != "" {
			described++
		}
	}
	if described < 1000 || described > 4900 {
		t.Errorf("%d were accepted", described)
	}
}
