package os_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"
	"time"
	"unsafe"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestPositions(t *testing.T) {
	for _, extra := range []int{0, syscall.FILE_FLAG_OVERLAPPED} {
		f := must(os.OpenFile(t.TempDir()+`\file`, os.O_RDWR|os.O_CREATE|extra, 0o666))
		f.WriteString("abc")
		f.WriteAt([]byte("X"), 1)
		f.WriteString("def")
		f.Seek(-5, io.SeekCurrent)
		if got := string(must(io.ReadAll(f))); got != "Xcdef" {
			t.Errorf("with flags %#x, read %q", extra, got)
		}
		f.Close()
	}
}

func TestLongAndReadOnly(t *testing.T) {
	t.Chdir(t.TempDir())
	dir := "top" + strings.Repeat("/a long näme", 30)
	if err := errors.Join(os.MkdirAll(dir, 0o777), os.WriteFile(dir+"/file", []byte("x"), 0o444)); err != nil {
		t.Fatal(err)
	}
	listed, direct := must(must(os.ReadDir(dir))[0].Info()), must(os.Stat(dir+"/FILE"))
	if listed.Mode() != 0o444 || listed.Size() != 1 || !os.SameFile(listed, direct) {
		t.Errorf("listed %v", fs.FormatFileInfo(listed))
	}
	if err := os.RemoveAll("top"); err != nil || len(must(os.ReadDir("."))) != 0 {
		t.Errorf("removing: %v", err)
	}
}

func TestRoot(t *testing.T) {
	root := must(os.OpenRoot(t.TempDir()))
	defer root.Close()
	then := time.Unix(1e9, 0)
	err := errors.Join(root.MkdirAll(`a\b`, 0o777), root.WriteFile(`a/b/one`, []byte("1"), 0o666), root.Rename(`a\b\one`, `a\two`),
		root.Link("a/two", "three"), root.Chtimes("three", then, then), fstest.TestFS(root.FS(), "a/two", "three"))
	if err != nil || !must(root.Stat("three")).ModTime().Equal(then) {
		t.Fatal(err)
	}
	const deleteOnClose = 0x04000000
	must(root.OpenFile("fleeting", os.O_RDWR|os.O_CREATE|deleteOnClose, 0o666)).Close()
	for _, name := range []string{`..`, `a\..\..\x`, `\x`, `c:x`, `NUL`, `three:stream`} {
		if _, err := root.Create(name); err == nil || !strings.Contains(err.Error(), "escapes") {
			t.Errorf("%s: %v", name, err)
		}
	}
	if err := errors.Join(root.RemoveAll("a"), root.Remove("three")); err != nil || len(must(fs.ReadDir(root.FS(), "."))) != 0 {
		t.Errorf("removing: %v", err)
	}
}

func TestDevicesAndPipes(t *testing.T) {
	if mode := must(os.Stat(os.DevNull)).Mode(); mode&os.ModeCharDevice == 0 {
		t.Errorf("NUL has the mode %v", mode)
	}
	r, w, _ := os.Pipe()
	defer w.Close()
	time.AfterFunc(10*time.Millisecond, func() { r.Close() })
	if _, err := r.Read(make([]byte, 1)); !errors.Is(err, os.ErrClosed) {
		t.Errorf("reading while closed: %v", err)
	}
}

func TestOverlappedPipe(t *testing.T) {
	const name, bothWays = `\\.\pipe\os-test`, 3
	handle, _, _ := syscall.NewLazyDLL("kernel32.dll").NewProc("CreateNamedPipeW").Call(
		uintptr(unsafe.Pointer(syscall.StringToUTF16Ptr(name))), bothWays|syscall.FILE_FLAG_OVERLAPPED, 0, 1, 512, 512, 0, 0)
	server, client := os.NewFile(handle, name), must(os.OpenFile(name, os.O_RDWR, 0))
	defer server.Close()
	server.SetReadDeadline(time.Now().Add(10 * time.Millisecond))
	if _, err := server.Read(make([]byte, 1)); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Errorf("past the deadline: %v", err)
	}
	server.SetReadDeadline(time.Time{})
	time.AfterFunc(10*time.Millisecond, func() {
		client.WriteString("late")
		client.Close()
	})
	if got := string(must(io.ReadAll(server))); got != "late" {
		t.Errorf("read %q", got)
	}
}
