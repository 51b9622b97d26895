package syscall

import "unsafe"

func control[T any](fd int, request uintptr, value *T) error {
	return do(sysIoctl, num(fd), num(request), ptr(value))
}

// controlNumber passes a C int, and returns what the device has made of it.
func controlNumber(fd int, request uintptr, n int) (int, error) {
	value := int32(n)
	if err := control(fd, request, &value); err != nil {
		return 0, err
	}
	return int(value), nil
}

func controlRecord[T any](fd int, request uintptr) (*T, error) {
	value := new(T)
	if err := control(fd, request, value); err != nil {
		return nil, err
	}
	return value, nil
}

// interfaceRequest is the kernel's struct ifreq.
type interfaceRequest struct {
	name [IFNAMSIZ]byte
	_    [16]byte
}

// BpfStmt returns an instruction of a packet filter.
//
// Deprecated: Use golang.org/x/net/bpf.
func BpfStmt(code, k int) *BpfInsn {
	return BpfJump(code, k, 0, 0)
}

// BpfJump returns a branch of a packet filter.
//
// Deprecated: Use golang.org/x/net/bpf.
func BpfJump(code, k, jt, jf int) *BpfInsn {
	return &BpfInsn{uint16(code), uint8(jt), uint8(jf), uint32(k)}
}

// BpfBuflen returns the size that reads from a packet filter must have.
//
// Deprecated: Use golang.org/x/net/bpf.
func BpfBuflen(fd int) (int, error) {
	return controlNumber(fd, BIOCGBLEN, 0)
}

// SetBpfBuflen asks for the size of [BpfBuflen], and returns the one granted.
//
// Deprecated: Use golang.org/x/net/bpf.
func SetBpfBuflen(fd, size int) (int, error) {
	return controlNumber(fd, BIOCSBLEN, size)
}

// BpfDatalink returns the type of a packet filter's link layer.
//
// Deprecated: Use golang.org/x/net/bpf.
func BpfDatalink(fd int) (int, error) {
	return controlNumber(fd, BIOCGDLT, 0)
}

// SetBpfDatalink sets the type of [BpfDatalink].
//
// Deprecated: Use golang.org/x/net/bpf.
func SetBpfDatalink(fd, typ int) (int, error) {
	return controlNumber(fd, BIOCSDLT, typ)
}

// SetBpfPromisc has a packet filter's interface receive all packets.
//
// Deprecated: Use golang.org/x/net/bpf.
func SetBpfPromisc(fd, mode int) error {
	return control(fd, BIOCPROMISC, &[1]int32{int32(mode)})
}

// FlushBpf discards a packet filter's buffered packets and its counts.
//
// Deprecated: Use golang.org/x/net/bpf.
func FlushBpf(fd int) error {
	return control[byte](fd, BIOCFLUSH, nil)
}

// BpfInterface checks that a packet filter has an interface, and returns name.
//
// Deprecated: Use golang.org/x/net/bpf.
func BpfInterface(fd int, name string) (string, error) {
	if err := control(fd, BIOCGETIF, new(interfaceRequest)); err != nil {
		return "", err
	}
	return name, nil
}

// SetBpfInterface attaches a packet filter to an interface.
//
// Deprecated: Use golang.org/x/net/bpf.
func SetBpfInterface(fd int, name string) error {
	var request interfaceRequest
	copy(request.name[:], name)
	return control(fd, BIOCSETIF, &request)
}

// BpfTimeout returns how long a read from a packet filter waits.
//
// Deprecated: Use golang.org/x/net/bpf.
func BpfTimeout(fd int) (*Timeval, error) {
	return controlRecord[Timeval](fd, BIOCGRTIMEOUT)
}

// SetBpfTimeout sets the time of [BpfTimeout].
//
// Deprecated: Use golang.org/x/net/bpf.
func SetBpfTimeout(fd int, tv *Timeval) error {
	return control(fd, BIOCSRTIMEOUT, tv)
}

// BpfStats returns how many packets a filter has received and dropped.
//
// Deprecated: Use golang.org/x/net/bpf.
func BpfStats(fd int) (*BpfStat, error) {
	return controlRecord[BpfStat](fd, BIOCGSTATS)
}

// SetBpfImmediate chooses whether a read returns as soon as there is a packet.
//
// Deprecated: Use golang.org/x/net/bpf.
func SetBpfImmediate(fd, mode int) error {
	return control(fd, BIOCIMMEDIATE, &[1]int32{int32(mode)})
}

// SetBpf gives a packet filter its program.
//
// Deprecated: Use golang.org/x/net/bpf.
func SetBpf(fd int, program []BpfInsn) error {
	return control(fd, BIOCSETF, &BpfProgram{Len: uint32(len(program)), Insns: unsafe.SliceData(program)})
}

// CheckBpfVersion fails unless the kernel's filter language is the one that this package describes.
//
// Deprecated: Use golang.org/x/net/bpf.
func CheckBpfVersion(fd int) error {
	version, err := controlRecord[BpfVersion](fd, BIOCVERSION)
	if err == nil && *version != (BpfVersion{BPF_MAJOR_VERSION, BPF_MINOR_VERSION}) {
		return EINVAL
	}
	return err
}

// BpfHeadercmpl returns 1 if a packet filter leaves the source address of written packets alone.
//
// Deprecated: Use golang.org/x/net/bpf.
func BpfHeadercmpl(fd int) (int, error) {
	return controlNumber(fd, BIOCGHDRCMPLT, 0)
}

// SetBpfHeadercmpl sets the flag of [BpfHeadercmpl].
//
// Deprecated: Use golang.org/x/net/bpf.
func SetBpfHeadercmpl(fd, flag int) error {
	return control(fd, BIOCSHDRCMPLT, &[1]int32{int32(flag)})
}
