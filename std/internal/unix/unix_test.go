//go:build unix

package unix_test

import (
	"fmt"
	"internal/unix"
	"syscall"
	"testing"
)

func Example() {
	var stat syscall.Stat_t
	err := unix.Fstatat(unix.CurrentDir, "/", &stat, 0)
	fmt.Println(stat.Mode&syscall.S_IFMT == syscall.S_IFDIR, err)
	// Output: true <nil>
}

func TestCallsInADirectory(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	dir, err := syscall.Open(t.TempDir(), syscall.O_RDONLY, 0)
	must(err)
	defer syscall.Close(dir)
	file, err := unix.Openat(dir, "first", syscall.O_CREAT|syscall.O_WRONLY, 0o500) // the mode is variadic in C
	must(err)
	syscall.Close(file)
	must(unix.Renameat(dir, "first", dir, "second"))
	must(unix.Symlinkat("second", dir, "link"))
	must(unix.Utimensat(dir, "link", &[2]syscall.Timespec{{Nsec: unix.OmitTime}, {Sec: 1}}, 0))

	var stat syscall.Stat_t
	must(unix.Fstatat(dir, "link", &stat, 0))
	if target, err := unix.Readlinkat(dir, "link"); target != "second" || stat.Mode != syscall.S_IFREG|0o500 {
		t.Errorf("the link leads to %q (%v), of mode %o", target, err, stat.Mode)
	}
	must(unix.Mkdirat(dir, "folder", 0o700))
	must(unix.Unlinkat(dir, "folder", unix.RemoveDir))
	if err := unix.Faccessat(dir, "folder", 0, 0); err != syscall.ENOENT {
		t.Errorf("a removed folder gives %v", err)
	}
}
