package net

import (
	"internal/unix"
	"syscall"
	"unsafe"
)

// The system's resolver knows of VPNs' domains and of .local, which resolv.conf does not.
const hasSystemResolver = true

//go:cgo_import_dynamic libcGetaddrinfo getaddrinfo "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic libcFreeaddrinfo freeaddrinfo "/usr/lib/libSystem.B.dylib"
var libcGetaddrinfo, libcFreeaddrinfo uintptr

// addrinfo is the system's struct of that name.
type addrinfo struct {
	flags, family, kind, protocol int32
	addrSize                      uint32
	canonical                     *byte
	addr                          unsafe.Pointer
	next                          *addrinfo
}

func systemHost(version int, name string) (entry hostEntry, err error) {
	const (
		wantCanonical = 2
		errAgain      = 2
		errNoData     = 7
		errNoName     = 8
	)
	text := append([]byte(name), 0)
	hints := addrinfo{flags: wantCanonical, family: familyOfVersion(version), kind: syscall.SOCK_STREAM}
	var list *addrinfo
	result, _, _ := unix.Call6(libcGetaddrinfo, uintptr(unsafe.Pointer(&text[0])), 0, uintptr(unsafe.Pointer(&hints)), uintptr(unsafe.Pointer(&list)), 0, 0)
	switch code := int32(result); code {
	case 0:
	case errNoData, errNoName:
		return entry, noSuchHost(name, "")
	default:
		return entry, &DNSError{Err: "the system's resolver failed", Name: name, IsTemporary: code == errAgain}
	}
	defer func() { unix.Call(libcFreeaddrinfo, uintptr(unsafe.Pointer(list)), 0, 0) }()

	if entry.canonical = name; list != nil && list.canonical != nil {
		entry.canonical = cString(list.canonical)
	}
	for info := list; info != nil; info = info.next {
		if ip := rawIP(int(info.family), info.addr); ip.IsValid() {
			entry.addrs = append(entry.addrs, ip)
		}
	}
	return entry, nil
}

func cString(first *byte) string {
	n := 0
	for unsafe.Slice(first, n+1)[n] != 0 {
		n++
	}
	return string(unsafe.Slice(first, n))
}
