package multipart

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func bodiesOf(r io.Reader) (bodies []string, err error) {
	for parts := NewReader(r, "edge"); ; {
		part, err := parts.NextPart()
		if err != nil {
			return bodies, err
		}
		body, err := io.ReadAll(part)
		if bodies = append(bodies, string(body)); err != nil {
			return bodies, err
		}
	}
}

// compose writes a form of files, or of values.
func compose(asFiles bool, bodies ...string) *bytes.Buffer {
	encoded := new(bytes.Buffer)
	w := NewWriter(encoded)
	w.SetBoundary("edge")
	for _, body := range bodies {
		if asFiles {
			part, _ := w.CreateFormFile("field", "../up/name.txt")
			io.WriteString(part, body)
		} else {
			w.WriteField("field", body)
		}
	}
	w.Close()
	return encoded
}

func TestBodiesSurviveAndMutantsEnd(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"\r", "\n", "-", "\r\n--edg", "\r\n--edgex", "\r\n--edge-x", strings.Repeat("y", 2030)}
	for round := range 500 {
		want := make([]string, 1+random.IntN(3))
		for i := range want {
			for range random.IntN(6) {
				want[i] += pieces[random.IntN(len(pieces))]
			}
		}
		encoded := compose(false, want...).Bytes()
		source := io.Reader(bytes.NewReader(encoded))
		if round%8 == 0 {
			source = iotest.OneByteReader(source)
		}
		if got, err := bodiesOf(source); err != io.EOF || !slices.Equal(got, want) {
			t.Fatalf("%q came back as %q, %v", want, got, err)
		}
		encoded[random.IntN(len(encoded))] = "\r\n-:\x00"[random.IntN(5)]
		cut := encoded[:random.IntN(len(encoded)+1)]
		if got, _ := bodiesOf(bytes.NewReader(cut)); len(strings.Join(got, "")) > len(cut) {
			t.Fatalf("%q gave %q", cut, got)
		}
	}
}

func TestMailWithBareLineFeeds(t *testing.T) {
	got, err := bodiesOf(strings.NewReader("preamble\n--edge \nContent-Transfer-Encoding: quoted-printable\n\na=3Db\n--edge\n\n--edge--"))
	if err != io.EOF || !slices.Equal(got, []string{"a=b", ""}) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestLargeFilesGoToDisk(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
	countFiles := func() int {
		entries, _ := os.ReadDir(folder)
		return len(entries)
	}
	want := []string{"small", "the first large one", "another large one"}
	form, err := NewReader(compose(true, want...), "edge").ReadForm(10)
	if err != nil || countFiles() != 1 {
		t.Fatal(err, countFiles())
	}
	for i, header := range form.File["field"] {
		f, _ := header.Open()
		if got, _ := io.ReadAll(f); string(got) != want[i] || header.Filename != "name.txt" {
			t.Errorf("%s has %q", header.Filename, got)
		}
		f.Close()
	}
	form.RemoveAll()
	cut := compose(true, want...)
	cut.Truncate(cut.Len() - 15)
	if _, err := NewReader(cut, "edge").ReadForm(10); err != io.ErrUnexpectedEOF || countFiles() != 0 {
		t.Errorf("a cut form: %v, and %d files left", err, countFiles())
	}
}

func TestLimits(t *testing.T) {
	for name, form := range map[string]io.Reader{
		"parts":  compose(false, make([]string, 1001)...),
		"value":  compose(false, strings.Repeat("x", 10<<20)),
		"fields": strings.NewReader("--edge\r\n" + strings.Repeat("A: b\r\n", 10001)),
	} {
		if _, err := NewReader(form, "edge").ReadForm(0); err != ErrMessageTooLarge {
			t.Errorf("%s: %v", name, err)
		}
	}
}
