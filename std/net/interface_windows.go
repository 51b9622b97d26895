package net

import (
	"cmp"
	"internal/windows"
	"iter"
	"net/netip"
	"syscall"
	"unsafe"
)

// An adapter is the start of the system's IP_ADAPTER_ADDRESSES.
type adapter struct {
	_, index4                            uint32
	next                                 *adapter
	_                                    *byte
	unicast, anycast, multicast, servers *adapterAddress
	suffix, _, name                      *uint16
	hardware                             [8]byte
	hardwareSize, _, mtu, kind, status   uint32
	index6                               uint32
}

// An adapterAddress is a link in one of an adapter's lists. Only a unicast one reaches as far as the prefix length.
type adapterAddress struct {
	_            uint64
	next         *adapterAddress
	raw          *syscall.RawSockaddrAny
	_            uintptr
	_            [6]uint32
	prefixLength uint8
}

func (a *adapter) index() int { return int(cmp.Or(a.index4, a.index6)) }

func (a *adapter) isUp() bool { return a.status == 1 }

// all yields the addresses of a list.
func (first *adapterAddress) all() iter.Seq2[netip.Addr, *adapterAddress] {
	return func(yield func(netip.Addr, *adapterAddress) bool) {
		for link := first; link != nil; link = link.next {
			if ip := rawIP(int(link.raw.Addr.Family), unsafe.Pointer(link.raw)); ip.IsValid() && !yield(ip, link) {
				return
			}
		}
	}
}

// adapters returns those with the given index, or all if that is 0.
func adapters(index int) (found []*adapter, err error) {
	const noData = 232
	size := uint32(16 << 10)
	for {
		buffer := make([]uint64, size/8+1)
		switch result, _ := windows.Library("iphlpapi.dll").Call("GetAdaptersAddresses", syscall.AF_UNSPEC, 0, nil, buffer, &size); syscall.Errno(uint32(result)) {
		case syscall.ERROR_BUFFER_OVERFLOW:
		case noData:
			return nil, nil
		case 0:
			for a := (*adapter)(unsafe.Pointer(&buffer[0])); a != nil; a = a.next {
				if index == 0 || index == a.index() {
					found = append(found, a)
				}
			}
			return found, nil
		default:
			return nil, callError("getadaptersaddresses", syscall.Errno(uint32(result)))
		}
	}
}

func systemInterfaces() ([]Interface, error) {
	const ethernet, tokenRing, ppp, loopback, atm, wireless, tunnel, firewire = 6, 9, 23, 24, 37, 71, 131, 144
	all, err := adapters(0)
	return convertAll(all, func(a *adapter) Interface {
		ifi := Interface{Index: a.index(), MTU: int(int32(a.mtu)), Name: windows.StringAt(a.name)}
		ifi.HardwareAddr = append(ifi.HardwareAddr, a.hardware[:min(a.hardwareSize, uint32(len(a.hardware)))]...)
		switch a.kind {
		case ethernet, tokenRing, wireless, firewire:
			ifi.Flags = FlagBroadcast | FlagMulticast
		case ppp, tunnel:
			ifi.Flags = FlagPointToPoint | FlagMulticast
		case loopback:
			ifi.Flags = FlagLoopback | FlagMulticast
		case atm:
			ifi.Flags = FlagBroadcast | FlagPointToPoint | FlagMulticast
		}
		if a.isUp() {
			ifi.Flags |= FlagUp | FlagRunning
		}
		return ifi
	}), err
}

// unicastAddrs lists the addresses of one interface, or of all if index is 0.
func unicastAddrs(index int) (addrs []Addr, err error) {
	all, err := adapters(index)
	for _, a := range all {
		for ip, link := range a.unicast.all() {
			addrs = append(addrs, &IPNet{longIP(ip), CIDRMask(int(link.prefixLength), ip.BitLen())})
		}
	}
	return addrs, err
}

func multicastAddrs(index int) (addrs []Addr, err error) {
	all, err := adapters(index)
	for _, a := range all {
		for ip := range a.multicast.all() {
			addrs = append(addrs, &IPAddr{IP: longIP(ip)})
		}
	}
	return addrs, err
}
