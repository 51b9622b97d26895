package syscall

import "unsafe"

const controlAlign = int(unsafe.Sizeof(uintptr(0)))

// UnixCredentials returns a control message that proves the sender's identity.
func UnixCredentials(ucred *Ucred) []byte { return controlMessage(SCM_CREDENTIALS, bytesOf(ucred)) }

// ParseUnixCredentials returns the identity in a message like those of [UnixCredentials].
func ParseUnixCredentials(m *SocketControlMessage) (*Ucred, error) {
	if !m.is(SCM_CREDENTIALS) || len(m.Data) < SizeofUcred {
		return nil, EINVAL
	}
	ucred := new(Ucred)
	copy(bytesOf(ucred), m.Data)
	return ucred, nil
}

// A NetlinkRouteRequest asks for one of the kernel's tables of links, addresses or routes.
type NetlinkRouteRequest struct {
	Header NlMsghdr
	Data   RtGenmsg
}

// A NetlinkMessage is one message of a netlink socket.
type NetlinkMessage struct {
	Header NlMsghdr
	Data   []byte
}

// A NetlinkRouteAttr is an attribute of a link, address or route.
type NetlinkRouteAttr struct {
	Attr  RtAttr
	Value []byte
}

// ParseNetlinkMessage splits what a netlink socket received into messages.
func ParseNetlinkMessage(b []byte) ([]NetlinkMessage, error) {
	b = b[:len(b)-len(b)%NLMSG_ALIGNTO] // a message without its padding is cut short
	return splitRecords(b, NLMSG_ALIGNTO,
		func(h *NlMsghdr) int { return int(h.Len) },
		func(h NlMsghdr, data []byte) NetlinkMessage { return NetlinkMessage{h, data} })
}

// ParseNetlinkRouteAttr returns the attributes in a message about a link, address or route.
func ParseNetlinkRouteAttr(m *NetlinkMessage) ([]NetlinkRouteAttr, error) {
	fixed := -1
	switch m.Header.Type {
	case RTM_NEWROUTE, RTM_DELROUTE:
		fixed = SizeofRtMsg
	case RTM_NEWADDR, RTM_DELADDR:
		fixed = SizeofIfAddrmsg
	case RTM_NEWLINK, RTM_DELLINK:
		fixed = SizeofIfInfomsg
	}
	if fixed < 0 || fixed > len(m.Data) {
		return nil, EINVAL
	}
	return splitRecords(m.Data[fixed:], RTA_ALIGNTO,
		func(h *RtAttr) int { return int(h.Len) },
		func(h RtAttr, value []byte) NetlinkRouteAttr { return NetlinkRouteAttr{h, value} })
}

// NetlinkRIB returns the kernel's whole answer to a request such as RTM_GETLINK, for an address family.
func NetlinkRIB(proto, family int) ([]byte, error) {
	fd, err := Socket(AF_NETLINK, SOCK_CLOEXEC|SOCK_RAW, NETLINK_ROUTE)
	if err != nil {
		return nil, err
	}
	defer Close(fd)
	const size = NLMSG_HDRLEN + SizeofRtGenmsg
	request := NetlinkRouteRequest{NlMsghdr{size, uint16(proto), NLM_F_REQUEST | NLM_F_DUMP, 1, 0}, RtGenmsg{uint8(family)}}
	if err := Sendto(fd, bytesOf(&request)[:size], 0, &SockaddrNetlink{}); err != nil {
		return nil, err
	}

	var answer []byte
	for packet := make([]byte, 32<<10); ; {
		n, from, err := Recvfrom(fd, packet, 0)
		if err != nil {
			return nil, err
		}
		if sender, ok := from.(*SockaddrNetlink); !ok || sender.Pid != 0 {
			continue // not from the kernel
		}
		messages, _ := ParseNetlinkMessage(packet[:n])
		if len(messages) == 0 || messages[0].Header.Type == NLMSG_ERROR {
			return nil, EINVAL
		}
		answer = append(answer, packet[:n]...)
		if messages[len(messages)-1].Header.Type == NLMSG_DONE {
			return answer, nil
		}
	}
}
