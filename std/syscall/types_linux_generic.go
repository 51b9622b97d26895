//go:build linux && (arm64 || riscv64)

package syscall

// Stat_t is the kernel's struct stat.
type Stat_t struct {
	Dev, Ino              uint64
	Mode, Nlink, Uid, Gid uint32
	Rdev, X__pad1         uint64
	Size                  int64
	Blksize, X__pad2      int32
	Blocks                int64
	Atim, Mtim, Ctim      Timespec
	X__glibc_reserved     [2]int32
}

// EpollEvent is the kernel's struct epoll_event.
type EpollEvent struct {
	Events  uint32
	_       int32
	Fd, Pad int32
}
