//go:build unix

package syscall

import "unsafe"

func getOption[T any](fd, level, opt int) (T, error) {
	var value T
	size := uint32(unsafe.Sizeof(value))
	err := do(sysGetsockopt, num(fd), num(level), num(opt), ptr(&value), ptr(&size))
	return value, err
}

func getRecord[T any](fd, level, opt int) (*T, error) {
	value, err := getOption[T](fd, level, opt)
	return &value, err
}

func setOption[T any](fd, level, opt int, value *T) error {
	return do(sysSetsockopt, num(fd), num(level), num(opt), ptr(value), num(unsafe.Sizeof(*value)))
}

// GetsockoptInt reads an option that is a C int.
func GetsockoptInt(fd, level, opt int) (int, error) {
	value, err := getOption[int32](fd, level, opt)
	return int(value), err
}

// GetsockoptInet4Addr reads an option that is an IPv4 address.
func GetsockoptInet4Addr(fd, level, opt int) ([4]byte, error) {
	return getOption[[4]byte](fd, level, opt)
}

// GetsockoptIPMreq reads an option that is a struct of type [IPMreq].
func GetsockoptIPMreq(fd, level, opt int) (*IPMreq, error) { return getRecord[IPMreq](fd, level, opt) }

// GetsockoptIPv6Mreq reads an option that is a struct of type [IPv6Mreq].
func GetsockoptIPv6Mreq(fd, level, opt int) (*IPv6Mreq, error) {
	return getRecord[IPv6Mreq](fd, level, opt)
}

// GetsockoptIPv6MTUInfo reads an option that is a struct of type [IPv6MTUInfo].
func GetsockoptIPv6MTUInfo(fd, level, opt int) (*IPv6MTUInfo, error) {
	return getRecord[IPv6MTUInfo](fd, level, opt)
}

// GetsockoptICMPv6Filter reads an option that is a struct of type [ICMPv6Filter].
func GetsockoptICMPv6Filter(fd, level, opt int) (*ICMPv6Filter, error) {
	return getRecord[ICMPv6Filter](fd, level, opt)
}

// SetsockoptIPMreq sets an option that is a struct of type [IPMreq].
func SetsockoptIPMreq(fd, level, opt int, value *IPMreq) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptIPv6Mreq sets an option that is a struct of type [IPv6Mreq].
func SetsockoptIPv6Mreq(fd, level, opt int, value *IPv6Mreq) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptICMPv6Filter sets an option that is a struct of type [ICMPv6Filter].
func SetsockoptICMPv6Filter(fd, level, opt int, value *ICMPv6Filter) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptLinger sets an option that is a struct of type [Linger].
func SetsockoptLinger(fd, level, opt int, value *Linger) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptTimeval sets an option that is a struct of type [Timeval].
func SetsockoptTimeval(fd, level, opt int, value *Timeval) error {
	return setOption(fd, level, opt, value)
}

// SetsockoptByte sets an option that is a byte.
func SetsockoptByte(fd, level, opt int, value byte) error { return setOption(fd, level, opt, &value) }

// SetsockoptInt sets an option that is a C int.
func SetsockoptInt(fd, level, opt, value int) error {
	return setOption(fd, level, opt, &[1]int32{int32(value)})
}

// SetsockoptInet4Addr sets an option that is an IPv4 address.
func SetsockoptInet4Addr(fd, level, opt int, value [4]byte) error {
	return setOption(fd, level, opt, &value)
}

// SetsockoptString sets an option that is a run of bytes.
func SetsockoptString(fd, level, opt int, s string) error {
	return do(sysSetsockopt, num(fd), num(level), num(opt), buf([]byte(s)), num(len(s)))
}
