//go:build tsgo

package tar

import (
	"bytes"
	"fmt"
	"internal/mutation"
	"io"
	"reflect"
	"strings"
	"testing"
	"time"
)

func Example() {
	var archive bytes.Buffer
	w := NewWriter(&archive)
	w.WriteHeader(&Header{Name: "hello.txt", Mode: 0o644, Size: 2})
	io.WriteString(w, "hi")
	w.Close()

	r := NewReader(&archive)
	header, _ := r.Next()
	content, _ := io.ReadAll(r)
	fmt.Println(header.Name, header.Format, string(content))
	// Output: hello.txt USTAR hi
}

func TestHeadersSurviveARoundTrip(t *testing.T) {
	for _, want := range []Header{
		{Name: strings.Repeat("dir/", 40) + "a", ModTime: time.Unix(5, 0), Format: FormatUSTAR},
		{Name: "é", Uid: 1 << 30, ModTime: time.Unix(-5, 25e7), Format: FormatPAX},
		{Name: strings.Repeat("é", 200), Size: 1 << 40, ModTime: time.Unix(-5, 0), AccessTime: time.Unix(9, 0), Format: FormatGNU},
	} {
		want.Typeflag = TypeReg
		var archive bytes.Buffer
		NewWriter(&archive).WriteHeader(&want)
		got, err := NewReader(&archive).Next()
		if err != nil {
			t.Fatal(err)
		}
		if got.PAXRecords = nil; !reflect.DeepEqual(*got, want) {
			t.Errorf("got %+v, want %+v", *got, want)
		}
	}
}

func sparseArchive() []byte {
	var archive bytes.Buffer
	w := NewWriter(&archive)
	w.putRecords(TypeXHeader, "x", map[string]string{"GNU.sparse.major": "1", "GNU.sparse.minor": "0", "GNU.sparse.realsize": "8"})
	w.WriteHeader(&Header{Name: "holes", Size: blockSize + 3})
	fmt.Fprintf(w, "%-512sabc", "2\n1\n2\n5\n1\n")
	w.Flush()
	return archive.Bytes()
}

func TestSparseFile(t *testing.T) {
	r := NewReader(bytes.NewReader(sparseArchive()))
	r.Next()
	if got, err := io.ReadAll(r); string(got) != "\x00ab\x00\x00c\x00\x00" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDamagedInput(t *testing.T) {
	for data := range mutation.Of(sparseArchive(), 5000) {
		for at := 0; at <= 1024 && at+blockSize <= len(data); at += 1024 {
			b := (*block)(data[at:])
			b.seal(string(b.at(magicField)))
		}
		r := NewReader(bytes.NewReader(data))
		if h, err := r.Next(); err == nil {
			if n, _ := io.CopyN(io.Discard, r, 1<<16); n > max(h.Size, 0) {
				t.Fatalf("read %d bytes of %d", n, h.Size)
			}
		}
	}
}
