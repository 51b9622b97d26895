package pprof

import (
	"encoding/binary"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// encode returns a field that holds text, or a message whose fields 1, 2 and so on hold the parts.
func encode(number int, parts ...any) []byte {
	var content []byte
	for i, part := range parts {
		switch part := part.(type) {
		case int:
			content = binary.AppendUvarint(append(content, byte(i+1)<<3), uint64(part))
		case string:
			content = append(content, part...)
		case []byte:
			content = append(content, part...)
		}
	}
	return append(binary.AppendUvarint([]byte{byte(number<<3 | 2)}, uint64(len(content))), content...)
}

// example has main calling walk, which calls itself and has leaf inlined into it.
func example() (data []byte) {
	for _, text := range []string{"", "space", "bytes", "main", "walk", "leaf\x1b", "some/where/a.go"} {
		data = append(data, encode(fieldString, text)...)
	}
	return slices.Concat(data, encode(fieldSampleType, 1, 2),
		encode(fieldFunction, 1, 3, 3, 6, 1), encode(fieldFunction, 2, 4, 4, 6, 2), encode(fieldFunction, 3, 5, 5, 6, 5),
		encode(fieldLocation, 1, 0, 16, encode(4, 1, 1)), encode(fieldLocation, 2, 0, 32, encode(4, 2, 3)),
		encode(fieldLocation, 3, 0, 48, encode(4, 3, 5), encode(4, 2, 4)),
		encode(fieldSample, encode(1, "\x03\x02\x02\x01"), 3072), encode(fieldSample, encode(1, "\x02\x01"), 1024))
}

func TestReports(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string][]byte{"p": example(), "a.go": []byte("one\r\ntwo\r\nthree\r\nfour\r\n}\r\nsix\r\n")} {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for flags, want := range map[string]string{
		"-top":              "cum% 3kB 75.00% 75.00% 3kB 75.00% leaf\ufffd (inline) 1kB 25.00% 100% 4kB 100% walk 0 0% 100% 4kB 100% main",
		"-cum -nodecount=1": "top 1 nodes out of 3 flat flat% sum% cum cum% 1kB 25.00% 25.00% 4kB 100% walk",
		"-ignore=leaf":      "1kB 25.00% 25.00% 1kB 25.00% walk 0 0% 25.00% 1kB 25.00% main",
		"-list=walk":        "1kB 4kB (flat, cum) 100% of Total . . 2:two 1kB 4kB 3:three . 3kB 4:four . . 5:}",
	} {
		var out strings.Builder
		err := Run(append(strings.Fields(flags), "-source_path", folder, filepath.Join(folder, "p")), &out)
		if got := strings.Join(strings.Fields(out.String()), " "); err != nil || !strings.HasSuffix(got, want) {
			t.Errorf("%s: %v\ngot  %s\nwant %s", flags, err, got, want)
		}
	}
}

func TestDamagedProfiles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		data := example()
		data[random.IntN(len(data))] = byte(random.Uint32())
		p, err := parse(data[:len(data)-random.IntN(2)*random.IntN(len(data))])
		if err != nil {
			if !strings.HasPrefix(err.Error(), "offset ") {
				t.Fatalf("%x: no offset in %q", data, err)
			}
			continue
		}
		p.nameByAddress()
		r := &report{profile: p, out: io.Discard}
		r.top(false, 0)
		r.list(regexp.MustCompile("walk"), nil) // it may find nothing, but must not panic
		if tree := r.callTree(); len(tree.Types[0].Own) != len(tree.Parents) {
			t.Fatalf("%x: the call tree is ragged", data)
		}
	}
}
