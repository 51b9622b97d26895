package syscall

import "unsafe"

// RouteRIB returns one of the kernel's tables, such as NET_RT_IFLIST, as routing messages.
//
// Deprecated: Use golang.org/x/net/route.
func RouteRIB(facility, param int) ([]byte, error) {
	name := [...]int32{CTL_NET, AF_ROUTE, 0, 0, int32(facility), int32(param)}
	return readSetting(func(value arg, size *uintptr) error {
		return do(sysSysctl, ptr(&name), num(len(name)), value, ptr(size))
	})
}

// A RoutingMessage is a pointer to one of the four types of message in this package.
//
// Deprecated: Use golang.org/x/net/route.
type RoutingMessage interface {
	// addresses returns a bit for each address that is present, and their bytes.
	addresses() (present int32, data []byte)
}

// RouteMessage describes a route.
//
// Deprecated: Use golang.org/x/net/route.
type RouteMessage struct {
	Header RtMsghdr
	Data   []byte
}

// InterfaceMessage describes a network interface.
//
// Deprecated: Use golang.org/x/net/route.
type InterfaceMessage struct {
	Header IfMsghdr
	Data   []byte
}

// InterfaceAddrMessage describes an address of an interface.
//
// Deprecated: Use golang.org/x/net/route.
type InterfaceAddrMessage struct {
	Header IfaMsghdr
	Data   []byte
}

// InterfaceMulticastAddrMessage describes a multicast group that an interface has joined.
//
// Deprecated: Use golang.org/x/net/route.
type InterfaceMulticastAddrMessage struct {
	Header IfmaMsghdr2
	Data   []byte
}

func (m *RouteMessage) addresses() (int32, []byte)                  { return m.Header.Addrs, m.Data }
func (m *InterfaceMessage) addresses() (int32, []byte)              { return m.Header.Addrs, m.Data }
func (m *InterfaceAddrMessage) addresses() (int32, []byte)          { return m.Header.Addrs, m.Data }
func (m *InterfaceMulticastAddrMessage) addresses() (int32, []byte) { return m.Header.Addrs, m.Data }

// cutHeader fills in a header from the start of a message, and returns the rest, or nil if it is too short.
func cutHeader[H any](header *H, message []byte) []byte {
	if size := copy(bytesOf(header), message); size == int(unsafe.Sizeof(*header)) {
		return message[size:]
	}
	return nil
}

func parseMessage(message []byte) RoutingMessage {
	switch message[3] {
	case RTM_ADD, RTM_DELETE, RTM_CHANGE, RTM_GET, RTM_LOSING, RTM_REDIRECT, RTM_MISS, RTM_LOCK, RTM_RESOLVE:
		m := new(RouteMessage)
		m.Data = cutHeader(&m.Header, message)
		return m
	case RTM_IFINFO:
		m := new(InterfaceMessage)
		m.Data = cutHeader(&m.Header, message)
		return m
	case RTM_NEWADDR, RTM_DELADDR:
		m := new(InterfaceAddrMessage)
		m.Data = cutHeader(&m.Header, message)
		return m
	case RTM_NEWMADDR2, RTM_DELMADDR:
		m := new(InterfaceMulticastAddrMessage)
		m.Data = cutHeader(&m.Header, message)
		return m
	}
	return nil
}

// ParseRoutingMessage splits what [RouteRIB] or a routing socket returned into messages. It skips those of other types.
//
// Deprecated: Use golang.org/x/net/route.
func ParseRoutingMessage(b []byte) (msgs []RoutingMessage, err error) {
	const commonSize = 4 // the length, the version and the type
	for len(b) >= commonSize {
		size := int(b[0]) | int(b[1])<<8
		if size < commonSize || size > len(b) || b[2] != RTM_VERSION {
			return nil, EINVAL
		}
		if m := parseMessage(b[:size]); m != nil {
			msgs = append(msgs, m)
		}
		b = b[size:]
	}
	return msgs, nil
}

// ParseRoutingSockaddr returns the addresses in a message, indexed by the RTAX_ constants. Absent ones are nil.
//
// Deprecated: Use golang.org/x/net/route.
func ParseRoutingSockaddr(msg RoutingMessage) ([]Sockaddr, error) {
	present, data := msg.addresses()
	addresses := make([]Sockaddr, RTAX_MAX)
	var raws [RTAX_MAX]rawAddress
	family := uint8(AF_INET)
	for i := range raws {
		if present>>i&1 == 0 {
			continue
		}
		if len(data) == 0 || int(data[0]) > len(data) {
			return nil, EINVAL
		}
		copy(bytesOf(&raws[i].data), data[:data[0]])
		data = data[min(alignUp(max(int(data[0]), 1), 4), len(data)):]
		if !isMask(i) && raws[i].data.Addr.Family == AF_INET6 {
			family = AF_INET6
		}
	}
	for i := range raws {
		if present>>i&1 == 0 {
			continue
		}
		if isMask(i) { // it is cut short after its last bit, and may name no family
			raws[i].data.Addr.Family = family
		}
		addresses[i], _ = raws[i].decode()
	}
	return addresses, nil
}

func isMask(index int) bool { return index == RTAX_NETMASK || index == RTAX_GENMASK }
