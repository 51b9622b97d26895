package zip

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"testing"
	"time"
)

func build(prefix string, headers ...*FileHeader) []byte {
	out := bytes.NewBufferString(prefix)
	w := NewWriter(out)
	for _, h := range headers {
		contents, _ := w.CreateHeader(h)
		io.WriteString(contents, "in "+h.Name)
	}
	w.Close()
	return out.Bytes()
}

func open(archive []byte) (*Reader, error) {
	return NewReader(bytes.NewReader(archive), int64(len(archive)))
}

func TestRoundTrip(t *testing.T) {
	header := &FileHeader{Name: "d/é", Method: Deflate, Modified: time.Date(2020, 2, 29, 23, 0, 7, 0, time.FixedZone("", 19800))}
	header.SetMode(0o750 | fs.ModeSetgid)
	r, err := open(build("#!/bin/prefix\n", header, &FileHeader{Name: "e/"}, &FileHeader{Name: `..\out`}))
	if err != nil {
		t.Fatal(err)
	}
	listing := fmt.Sprintln(r.File[0].Modified.Format(time.RFC3339), r.File[0].Mode(), r.File[0].NonUTF8)
	fs.WalkDir(r, ".", func(name string, entry fs.DirEntry, err error) error {
		text, _ := fs.ReadFile(r, name)
		listing += fmt.Sprintf("%s %v %s;", name, entry.IsDir(), text)
		return err
	})
	const want = "2020-02-29T23:00:07+05:30 grwxr-x--- false\n" + `. true ;d true ;d/é false in d/é;e true ;out false in ..\out;`
	if listing != want {
		t.Errorf("got %s\nwant %s", listing, want)
	}
}

// A sparse archive begins with zeros that take no memory.
type sparse struct {
	zeros int64
	rest  []byte
}

func (s sparse) ReadAt(p []byte, offset int64) (int, error) {
	gap := min(max(s.zeros-offset, 0), int64(len(p)))
	clear(p[:gap])
	n, err := bytes.NewReader(s.rest).ReadAt(p[gap:], max(offset-s.zeros, 0))
	return int(gap) + n, err
}

func TestZip64(t *testing.T) {
	const far, huge = 5 << 30, 6 << 30
	var out bytes.Buffer
	w := NewWriter(&out)
	w.SetOffset(far)
	w.CreateRaw(&FileHeader{Name: "a", UncompressedSize64: huge})
	w.Close()
	r, err := NewReader(sparse{far, out.Bytes()}, far+int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if offset, err := r.File[0].DataOffset(); offset != far+localSize+1 || err != nil || r.File[0].UncompressedSize64 != huge {
		t.Errorf("offset %d, %v, size %d", offset, err, r.File[0].UncompressedSize64)
	}
}

// Whatever byte is damaged, reading ends, and contents that come without an error are right.
func TestDamage(t *testing.T) {
	sound := build("", &FileHeader{Name: "a", Method: Deflate, Modified: time.Unix(1e9, 0)}, &FileHeader{Name: "b/c"})
	for at := range sound {
		for _, change := range []byte{1, 0x80, ^sound[at]} {
			archive := bytes.Clone(sound)
			archive[at] ^= change
			r, err := open(archive)
			if err != nil {
				continue
			}
			fs.WalkDir(r, ".", func(name string, _ fs.DirEntry, _ error) error {
				if text, err := fs.ReadFile(r, name); err == nil && string(text) != "in a" && string(text) != "in b/c" {
					t.Errorf("damage at %d: %s holds %q", at, name, text)
				}
				return nil
			})
		}
	}
}
