package net

import (
	"syscall"
)

// routingTable asks the kernel for a table, and calls visit with each row of the type M and its addresses.
func routingTable[M syscall.RoutingMessage](table, index int, visit func(M, []syscall.Sockaddr)) error {
	rows, err := syscall.RouteRIB(table, index)
	if err != nil {
		return callError("sysctl", err)
	}
	messages, err := syscall.ParseRoutingMessage(rows)
	for _, message := range messages {
		if m, ok := message.(M); ok {
			if addresses, err := syscall.ParseRoutingSockaddr(m); err == nil {
				visit(m, addresses)
			}
		}
	}
	return err
}

func systemInterfaces() (all []Interface, err error) {
	err = routingTable(syscall.NET_RT_IFLIST, 0, func(m *syscall.InterfaceMessage, _ []syscall.Sockaddr) {
		ifi := Interface{Index: int(m.Header.Index), MTU: int(m.Header.Data.Mtu), Flags: interfaceFlags(uint32(m.Header.Flags))}

		// The data is a sockaddr_dl, whose name and address may be longer than package syscall has room for.
		const nameLengthAt, textAt = 5, 8
		if link := m.Data; len(link) >= textAt {
			nameEnd := textAt + int(link[nameLengthAt])
			if end := nameEnd + int(link[nameLengthAt+1]); end <= len(link) {
				ifi.Name, ifi.HardwareAddr = string(link[textAt:nameEnd]), append(HardwareAddr(nil), link[nameEnd:end]...)
			}
		}
		all = append(all, ifi)
	})
	return all, err
}

// kernelIP removes the interface's index, which the kernel keeps in the second word of a scoped address.
func kernelIP(a syscall.Sockaddr) IP {
	ip := longIP(addrPortOf(a).Addr())
	if ip.To4() == nil && (ip.IsLinkLocalUnicast() || ip.IsLinkLocalMulticast() || ip.IsInterfaceLocalMulticast()) {
		ip[2], ip[3] = 0, 0
	}
	return ip
}

// unicastAddrs lists the addresses of one interface, or of all if index is 0.
func unicastAddrs(index int) (addrs []Addr, err error) {
	err = routingTable(syscall.NET_RT_IFLIST, index, func(_ *syscall.InterfaceAddrMessage, row []syscall.Sockaddr) {
		ip, mask := kernelIP(row[syscall.RTAX_IFA]), addrPortOf(row[syscall.RTAX_NETMASK]).Addr()
		if ip != nil && mask.IsValid() {
			addrs = append(addrs, &IPNet{ip, mask.AsSlice()})
		}
	})
	return addrs, err
}

func multicastAddrs(index int) (addrs []Addr, err error) {
	err = routingTable(syscall.NET_RT_IFLIST2, index, func(_ *syscall.InterfaceMulticastAddrMessage, row []syscall.Sockaddr) {
		if ip := kernelIP(row[syscall.RTAX_IFA]); ip != nil {
			addrs = append(addrs, &IPAddr{IP: ip})
		}
	})
	return addrs, err
}
