package net

import (
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"unsafe"
)

// routingTable asks the kernel for a table, and calls visit with each row's header and attributes.
func routingTable[H any](request, reply uint16, visit func(header *H, attributes map[uint16][]byte)) error {
	table, err := syscall.NetlinkRIB(int(request), syscall.AF_UNSPEC)
	if err != nil {
		return callError("netlinkrib", err)
	}
	messages, err := syscall.ParseNetlinkMessage(table)
	if err != nil {
		return callError("parsenetlinkmessage", err)
	}
	for _, m := range messages {
		if m.Header.Type != reply || len(m.Data) < int(unsafe.Sizeof(*new(H))) {
			continue
		}
		list, err := syscall.ParseNetlinkRouteAttr(&m)
		if err != nil {
			return callError("parsenetlinkrouteattr", err)
		}
		attributes := map[uint16][]byte{}
		for _, a := range list {
			attributes[a.Attr.Type] = a.Value
		}
		visit((*H)(unsafe.Pointer(&m.Data[0])), attributes)
	}
	return nil
}

func systemInterfaces() (all []Interface, err error) {
	const greOverIPv6 = 823
	err = routingTable(syscall.RTM_GETLINK, syscall.RTM_NEWLINK, func(link *syscall.IfInfomsg, attributes map[uint16][]byte) {
		ifi := Interface{
			Index: int(link.Index),
			Name:  strings.TrimRight(string(attributes[syscall.IFLA_IFNAME]), "\x00"),
			Flags: interfaceFlags(link.Flags),
		}
		if mtu := attributes[syscall.IFLA_MTU]; len(mtu) == 4 {
			ifi.MTU = int(*(*uint32)(unsafe.Pointer(&mtu[0])))
		}
		switch link.Type {
		case syscall.ARPHRD_TUNNEL, syscall.ARPHRD_TUNNEL6, syscall.ARPHRD_SIT, syscall.ARPHRD_IPGRE, greOverIPv6:
			// A tunnel's address is the IP address of its end.
		default:
			if address := attributes[syscall.IFLA_ADDRESS]; slices.ContainsFunc(address, func(b byte) bool { return b != 0 }) {
				ifi.HardwareAddr = slices.Clone(address)
			}
		}
		all = append(all, ifi)
	})
	return all, err
}

// unicastAddrs lists the addresses of one interface, or of all if index is 0.
func unicastAddrs(index int) (addrs []Addr, err error) {
	err = routingTable(syscall.RTM_GETADDR, syscall.RTM_NEWADDR, func(row *syscall.IfAddrmsg, attributes map[uint16][]byte) {
		// On a point-to-point link, IFA_ADDRESS is the other end.
		own, ok := attributes[syscall.IFA_LOCAL]
		if !ok {
			own = attributes[syscall.IFA_ADDRESS]
		}
		if ip, ok := netip.AddrFromSlice(own); ok && (index == 0 || index == int(row.Index)) {
			addrs = append(addrs, &IPNet{longIP(ip), CIDRMask(int(row.Prefixlen), ip.BitLen())})
		}
	})
	return addrs, err
}

func multicastAddrs(index int) (addrs []Addr, err error) {
	// A line with an interface's index comes before lines for its groups, each a number in the host's byte order.
	wanted, current := strconv.Itoa(index), ""
	for fields := range configLines(readConfig("/proc/net/igmp")) {
		if group, err := strconv.ParseUint(fields[0], 16, 32); err != nil || len(fields[0]) != 8 {
			current = fields[0]
		} else if word := uint32(group); current == wanted {
			addrs = append(addrs, &IPAddr{IP: longIP(netip.AddrFrom4(*(*[4]byte)(unsafe.Pointer(&word))))})
		}
	}
	for fields := range configLines(readConfig("/proc/net/igmp6")) {
		if len(fields) < 3 || fields[0] != wanted || len(fields[2]) != 2*IPv6len {
			continue
		}
		ip := make(IP, IPv6len)
		for i := range ip {
			b, _ := strconv.ParseUint(fields[2][2*i:2*i+2], 16, 8)
			ip[i] = byte(b)
		}
		addrs = append(addrs, &IPAddr{IP: ip})
	}
	return addrs, nil
}
