package syscall

// Fsid is the kernel's struct __kernel_fsid_t.
type Fsid struct {
	X__val [2]int32
}

// InotifyEvent is the kernel's struct inotify_event.
type InotifyEvent struct {
	Wd                int32
	Mask, Cookie, Len uint32
	Name              [0]tailByte
}

// RawSockaddrInet4 is the kernel's struct sockaddr_in.
type RawSockaddrInet4 struct {
	Family, Port uint16
	Addr         [4]byte
	Zero         [8]uint8
}

// RawSockaddrInet6 is the kernel's struct sockaddr_in6.
type RawSockaddrInet6 struct {
	Family, Port uint16
	Flowinfo     uint32
	Addr         [16]byte
	Scope_id     uint32
}

// RawSockaddrLinklayer is the kernel's struct sockaddr_ll.
type RawSockaddrLinklayer struct {
	Family, Protocol uint16
	Ifindex          int32
	Hatype           uint16
	Pkttype, Halen   uint8
	Addr             [8]uint8
}

// RawSockaddrNetlink is the kernel's struct sockaddr_nl.
type RawSockaddrNetlink struct {
	Family, Pad uint16
	Pid, Groups uint32
}

// Ucred is the kernel's struct ucred.
type Ucred struct {
	Pid      int32
	Uid, Gid uint32
}

// IPMreqn is the kernel's struct ip_mreqn.
type IPMreqn struct {
	Multiaddr, Address [4]byte
	Ifindex            int32
}

// Inet4Pktinfo is the kernel's struct in_pktinfo.
type Inet4Pktinfo struct {
	Ifindex        int32
	Spec_dst, Addr [4]byte
}

// ICMPv6Filter is the kernel's struct icmp6_filter.
type ICMPv6Filter struct {
	Data [8]uint32
}

// TCPInfo is the kernel's struct tcp_info.
type TCPInfo struct {
	State, Ca_state, Retransmits, Probes, Backoff, Options       uint8
	Pad_cgo_0                                                    [2]byte
	Rto, Ato, Snd_mss, Rcv_mss                                   uint32
	Unacked, Sacked, Lost, Retrans, Fackets                      uint32
	Last_data_sent, Last_ack_sent, Last_data_recv, Last_ack_recv uint32
	Pmtu, Rcv_ssthresh, Rtt, Rttvar                              uint32
	Snd_ssthresh, Snd_cwnd, Advmss, Reordering                   uint32
	Rcv_rtt, Rcv_space, Total_retrans                            uint32
}

// SockFilter is the kernel's struct sock_filter.
type SockFilter struct {
	Code   uint16
	Jt, Jf uint8
	K      uint32
}

// NlMsghdr is the kernel's struct nlmsghdr.
type NlMsghdr struct {
	Len         uint32
	Type, Flags uint16
	Seq, Pid    uint32
}

// NlMsgerr is the kernel's struct nlmsgerr.
type NlMsgerr struct {
	Error int32
	Msg   NlMsghdr
}

// NlAttr is the kernel's struct nlattr.
type NlAttr struct {
	Len, Type uint16
}

// RtAttr is the kernel's struct rtattr.
type RtAttr struct {
	Len, Type uint16
}

// RtGenmsg is the kernel's struct rtgenmsg.
type RtGenmsg struct {
	Family uint8
}

// RtMsg is the kernel's struct rtmsg.
type RtMsg struct {
	Family, Dst_len, Src_len, Tos uint8
	Table, Protocol, Scope, Type  uint8
	Flags                         uint32
}

// RtNexthop is the kernel's struct rtnexthop.
type RtNexthop struct {
	Len         uint16
	Flags, Hops uint8
	Ifindex     int32
}

// IfInfomsg is the kernel's struct ifinfomsg.
type IfInfomsg struct {
	Family, X__ifi_pad uint8
	Type               uint16
	Index              int32
	Flags, Change      uint32
}

// IfAddrmsg is the kernel's struct ifaddrmsg.
type IfAddrmsg struct {
	Family, Prefixlen, Flags, Scope uint8
	Index                           uint32
}
