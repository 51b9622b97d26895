package syscall

import (
	"slices"
	"testing"
	"unsafe"
)

// The sizes that the system's C compiler gives.
func TestSizes(t *testing.T) {
	got := []uintptr{
		unsafe.Sizeof(Stat_t{}), unsafe.Sizeof(Statfs_t{}), unsafe.Sizeof(Dirent{}), unsafe.Sizeof(Kevent_t{}),
		unsafe.Sizeof(Msghdr{}), unsafe.Sizeof(Rusage{}), unsafe.Sizeof(Termios{}), unsafe.Sizeof(Flock_t{}),
		unsafe.Sizeof(IfMsghdr{}), unsafe.Sizeof(RtMsghdr{}),
	}
	if want := []uintptr{144, 2168, 1048, 32, 48, 144, 72, 24, SizeofIfMsghdr, SizeofRtMsghdr}; !slices.Equal(got, want) {
		t.Errorf("the sizes are %v, want %v", got, want)
	}
}

func TestAddressMessage(t *testing.T) {
	addresses := []byte{
		7, 255, 255, 255, 255, 255, 255, 0, // a mask, cut short
		16, AF_INET, 0, 0, 10, 0, 0, 5, 0, 0, 0, 0, 0, 0, 0, 0,
	}
	header := IfaMsghdr{Msglen: uint16(SizeofIfaMsghdr + len(addresses)), Version: RTM_VERSION, Type: RTM_NEWADDR, Addrs: RTA_NETMASK | RTA_IFA}
	table := slices.Concat(bytesOf(&header), addresses)
	messages, err := ParseRoutingMessage(table)
	if err != nil || len(messages) != 1 {
		t.Fatalf("parsed %v, %v", messages, err)
	}
	found, err := ParseRoutingSockaddr(messages[0])
	if err != nil || found[RTAX_NETMASK].(*SockaddrInet4).Addr != [4]byte{255, 255, 255, 0} || found[RTAX_IFA].(*SockaddrInet4).Addr != [4]byte{10, 0, 0, 5} {
		t.Errorf("found %v, %v", found, err)
	}
	for i := range 256 * len(table) { // no change of one byte makes them panic
		damaged := slices.Clone(table)
		damaged[i/256] = byte(i)
		messages, _ := ParseRoutingMessage(damaged)
		for _, message := range messages {
			ParseRoutingSockaddr(message)
		}
	}
}

func TestResultsOf64Bits(t *testing.T) {
	fd, err := Open(t.TempDir()+"/file", O_CREAT|O_RDWR, 0o600)
	if err != nil {
		t.Fatal(err)
	}
	defer Close(fd)
	if offset, err := Seek(fd, 1<<32-1, 0); offset != 1<<32-1 || err != nil {
		t.Errorf("an offset that looks like -1 gives %d, %v", offset, err)
	}
	if offset, err := Seek(fd, -1, 0); offset != -1 || err != EINVAL {
		t.Errorf("a negative offset gives %d, %v", offset, err)
	}
}

func TestWaitStatus(t *testing.T) {
	stopped, continued := WaitStatus(0x117f), WaitStatus(0x137f)
	if stopped.StopSignal() != SIGSTOP || stopped.Continued() || !continued.Continued() || continued.Stopped() || continued.Signaled() {
		t.Error("stopping and continuing are confused")
	}
}
