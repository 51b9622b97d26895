package net

import (
	"math/bits"
	"net/netip"
	"slices"
	"syscall"
)

// sortByPreference orders a host's addresses by RFC 6724, section 6, without the rules that need
// more than the source address: those on deprecated and home addresses and on tunnels.
func sortByPreference(addrs []netip.Addr, sourceFor func(netip.Addr) netip.Addr) {
	if len(addrs) < 2 {
		return
	}
	ranks := map[netip.Addr][6]int{}
	for _, to := range addrs {
		ranks[to] = rank(to, sourceFor(to))
	}
	slices.SortStableFunc(addrs, func(a, b netip.Addr) int {
		first, second := ranks[a], ranks[b]
		return slices.Compare(second[:], first[:])
	})
}

// rank scores a destination by rules 1, 2, 5, 6, 8 and 9. Higher is better.
func rank(to, from netip.Addr) (score [6]int) {
	precedence, label := policy(to)
	score[3], score[4] = precedence, -scope(to)
	if !from.IsValid() {
		return score
	}
	score[0] = 1
	if scope(to) == scope(from) {
		score[1] = 1
	}
	if _, own := policy(from); own == label {
		score[2] = 1
	}
	// For IPv4, the longest common prefix would only defeat servers that rotate their answers.
	if to.Unmap().Is6() {
		a, b := to.As16(), from.As16()
		for i := 0; i < 8 && score[5] == 8*i; i++ {
			score[5] += bits.LeadingZeros8(a[i] ^ b[i])
		}
	}
	return score
}

// policy is the default table of section 2.1.
func policy(ip netip.Addr) (precedence, label int) {
	long := ip.As16()
	switch first := int(long[0])<<8 | int(long[1]); {
	case ip.Unmap().Is4():
		return 35, 4
	case ip.IsLoopback():
		return 50, 0
	case [12]byte(long[:]) == [12]byte{}:
		return 1, 3
	case first == 0x2001 && long[2]|long[3] == 0:
		return 5, 5
	case first == 0x2002:
		return 30, 2
	case first == 0x3ffe:
		return 1, 12
	case first&0xffc0 == 0xfec0:
		return 1, 11
	case first&0xfe00 == 0xfc00:
		return 3, 13
	}
	return 40, 1
}

func scope(ip netip.Addr) int {
	const link, site, global = 2, 5, 14
	switch long := ip.As16(); {
	case ip.IsLoopback() || ip.IsLinkLocalUnicast():
		return link
	case long[0] == 0xff:
		return int(long[1] & 15)
	case long[0] == 0xfe && long[1]&0xc0 == 0xc0:
		return site
	}
	return global
}

// routeSource returns the address that packets to a destination would come from, if there is a route.
// Connecting a UDP socket finds that out, and sends nothing.
func routeSource(to netip.Addr) netip.Addr {
	const discardPort = 9
	probe := socket{family: syscall.AF_INET6}
	if to.Unmap().Is4() {
		probe.family = syscall.AF_INET
	}
	d, err := newDescriptor(probe.family, syscall.SOCK_DGRAM, 0)
	if err != nil {
		return netip.Addr{}
	}
	defer closeDescriptor(d)
	peer, err := probe.inetSockaddr(to, discardPort, to.Zone())
	if err != nil || syscall.Connect(d, peer) != nil {
		return netip.Addr{}
	}
	own, _ := syscall.Getsockname(d)
	return addrPortOf(own).Addr()
}
