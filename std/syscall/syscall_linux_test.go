package syscall_test

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestErrno(t *testing.T) {
	for errno, want := range map[syscall.Errno]string{syscall.ENOENT: "no such file or directory", 0: "errno 0", 999: "errno 999"} {
		if got := errno.Error(); got != want {
			t.Errorf("Errno(%d) is %q, want %q", errno, got, want)
		}
	}
	if !errors.Is(syscall.ENOTEMPTY, fs.ErrExist) || errors.Is(syscall.EIO, fs.ErrExist) {
		t.Error("Errno.Is is wrong about ErrExist")
	}
}

func TestLayouts(t *testing.T) {
	got := []uintptr{
		unsafe.Sizeof(syscall.Msghdr{}), unsafe.Sizeof(syscall.Cmsghdr{}), unsafe.Sizeof(syscall.TCPInfo{}),
		unsafe.Sizeof(syscall.RawSockaddrAny{}), unsafe.Sizeof(syscall.RawSockaddrInet6{}), unsafe.Sizeof(syscall.IfInfomsg{}),
	}
	want := []uintptr{
		syscall.SizeofMsghdr, syscall.SizeofCmsghdr, syscall.SizeofTCPInfo,
		syscall.SizeofSockaddrAny, syscall.SizeofSockaddrInet6, syscall.SizeofIfInfomsg,
	}
	if !slices.Equal(got, want) {
		t.Errorf("sizes are %v, want %v", got, want)
	}
}

func TestPathArguments(t *testing.T) {
	dir := t.TempDir()
	for _, length := range []int{1, 200, 255, 256, 1000} {
		target, link := strings.Repeat("x", length), dir+"/link"
		if err := syscall.Symlink(target, link); err != nil {
			t.Fatal(err)
		}
		buffer := make([]byte, 2000)
		if n := must(syscall.Readlink(link, buffer)); string(buffer[:n]) != target {
			t.Errorf("a target of %d bytes came back as %d", length, n)
		}
		syscall.Unlink(link)
	}
	if err := syscall.Chdir("a\x00b"); err != syscall.EINVAL {
		t.Errorf("a NUL gives %v", err)
	}
}

func TestPassDescriptor(t *testing.T) {
	pair := must(syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_STREAM, 0))
	defer syscall.Close(pair[0])
	defer syscall.Close(pair[1])
	if n, err := syscall.SendmsgN(pair[0], nil, syscall.UnixRights(pair[0]), nil, 0); n != 0 || err != nil {
		t.Fatal(n, err)
	}
	control := make([]byte, 64)
	_, length, _, _, err := syscall.Recvmsg(pair[1], nil, control, 0)
	if err != nil {
		t.Fatal(err)
	}
	fds := must(syscall.ParseUnixRights(&must(syscall.ParseSocketControlMessage(control[:length]))[0]))
	defer syscall.Close(fds[0])
	must(syscall.Write(fds[0], []byte("hi")))
	if n := must(syscall.Read(pair[1], control)); string(control[:n]) != "hi" {
		t.Errorf("read %q through the copy", control[:n])
	}
}

func TestUnixAddress(t *testing.T) {
	fd := must(syscall.Socket(syscall.AF_UNIX, syscall.SOCK_DGRAM, 0))
	defer syscall.Close(fd)
	name := t.TempDir() + "/socket"
	if err := syscall.Bind(fd, &syscall.SockaddrUnix{Name: name}); err != nil {
		t.Fatal(err)
	}
	if got := must(syscall.Getsockname(fd)).(*syscall.SockaddrUnix).Name; got != name {
		t.Errorf("bound to %q, want %q", got, name)
	}
}

func TestForkExec(t *testing.T) {
	var pipe [2]int
	syscall.Pipe2(pipe[:], syscall.O_CLOEXEC)
	defer syscall.Close(pipe[0])
	// Descriptor 3 is to be what 2 is now, after 2 has been replaced.
	attr := &syscall.ProcAttr{Dir: "/", Env: []string{"WORD=hello"}, Files: []uintptr{0, uintptr(pipe[1]), uintptr(pipe[1]), 2}}
	pid := must(syscall.ForkExec("/bin/sh", []string{"sh", "-c", "printf '' >&3 && echo $WORD $PWD; exit 3"}, attr))
	syscall.Close(pipe[1])
	var status syscall.WaitStatus
	must(syscall.Wait4(pid, &status, 0, nil))
	output := make([]byte, 100)
	if output = output[:must(syscall.Read(pipe[0], output))]; string(output) != "hello /\n" || status.ExitStatus() != 3 {
		t.Errorf("printed %q, with status %#x", output, status)
	}
	if _, err := syscall.ForkExec("/bin/sh", nil, &syscall.ProcAttr{Dir: t.TempDir() + "/absent"}); err != syscall.ENOENT {
		t.Errorf("a missing directory gives %v", err)
	}
}
