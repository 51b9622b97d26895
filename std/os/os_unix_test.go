//go:build unix

package os_test

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestFile(t *testing.T) {
	t.Chdir(t.TempDir())
	f := must(os.Create("file"))
	must(f.WriteString("hello world"))
	must(f.WriteAt([]byte("W"), 6))
	must(f.Seek(4, io.SeekStart))
	part := must(os.Create("part"))
	if n, err := io.CopyN(part, f, 4); n != 4 || err != nil || string(must(os.ReadFile("part"))) != "o Wo" {
		t.Errorf("copied %d bytes, %v", n, err)
	}
	if n, err := f.ReadAt(make([]byte, 5), 9); n != 2 || err != io.EOF {
		t.Errorf("ReadAt over the end = %d, %v", n, err)
	}
	part.Close()
	f.Close()
	if _, err := f.Read(make([]byte, 1)); !errors.Is(err, os.ErrClosed) {
		t.Errorf("Read after Close: %v", err)
	}
	if _, err := os.Open("absent"); !os.IsNotExist(err) || err.Error() != "open absent: no such file or directory" {
		t.Errorf("Open: %v", err)
	}
}

func TestPipeInterruption(t *testing.T) {
	r, w, _ := os.Pipe()
	defer w.Close()
	r.SetReadDeadline(time.Now().Add(time.Millisecond))
	if _, err := r.Read(make([]byte, 1)); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Errorf("Read past its deadline: %v", err)
	}
	r.SetReadDeadline(time.Time{})
	time.AfterFunc(time.Millisecond, func() { r.Close() })
	if _, err := r.Read(make([]byte, 1)); !errors.Is(err, os.ErrClosed) {
		t.Errorf("Read during Close: %v", err)
	}
}

func TestDirectories(t *testing.T) {
	t.Chdir(t.TempDir())
	os.MkdirAll("tree/a/b", 0o777)
	os.Mkdir("kept", 0o777)
	os.WriteFile("kept/file", nil, 0o666)
	os.Symlink("../kept", "tree/link")
	for range 500 {
		must(os.CreateTemp("tree/a", "long-enough-to-need-several-reads-*.tmp")).Close()
	}
	if entries := must(os.ReadDir("tree/a")); len(entries) != 501 || entries[0].Name() != "b" || !entries[0].IsDir() {
		t.Errorf("read %d entries, from %v", len(entries), entries[0])
	}
	if err := os.RemoveAll("tree"); err != nil || len(must(os.ReadDir("."))) != 1 || len(must(os.ReadDir("kept"))) != 1 {
		t.Errorf("RemoveAll: %v, leaving %v", err, must(os.ReadDir(".")))
	}
}

func TestRoot(t *testing.T) {
	t.Chdir(t.TempDir())
	os.WriteFile("outside", nil, 0o666)
	os.Mkdir("root", 0o777)
	root := must(os.OpenRoot("root"))
	defer root.Close()
	root.MkdirAll("a/b/", 0o777)
	root.WriteFile("a/file", []byte("inside"), 0o666)
	root.Symlink("a/b", "down")
	root.Symlink("../outside", "up")
	if data, err := root.ReadFile("down/../file"); string(data) != "inside" {
		t.Errorf("read %q, %v", data, err)
	}
	root.Symlink("absent", "dangling")
	if err := root.Mkdir("dangling/", 0o777); !os.IsExist(err) {
		t.Errorf("Mkdir through a link: %v", err)
	}
	for _, name := range []string{"up", "..", "a/../../outside", "down/../../up", "/"} {
		if _, err := root.Open(name); err == nil || !strings.Contains(err.Error(), "escapes") {
			t.Errorf("Open(%q): %v", name, err)
		}
	}
}

func TestExpand(t *testing.T) {
	got := os.Expand("$a_1.${b c}$12 $ ${}$* ${x $", func(name string) string { return "<" + name + ">" })
	if want := "<a_1>.<b c><1>2 $ <*> x $"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestProcess(t *testing.T) {
	r, w, _ := os.Pipe()
	defer r.Close()
	defer w.Close()
	p := must(os.StartProcess("/bin/sh", []string{"sh", "-c", "read line"}, &os.ProcAttr{Files: []*os.File{r}}))
	p.Kill()
	if state := must(p.Wait()); state.String() != "signal: killed" || state.ExitCode() != -1 {
		t.Errorf("ended with %v", state)
	}
	if err := p.Kill(); err != os.ErrProcessDone {
		t.Errorf("Kill after Wait: %v", err)
	}
}
