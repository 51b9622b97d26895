//go:build unix

package syscall

import "unsafe"

func alignUp(n, to int) int { return (n + to - 1) / to * to }

// splitRecords cuts b into aligned records, each a header H that knows the record's length, and a body.
func splitRecords[H, R any](b []byte, align int, length func(*H) int, record func(H, []byte) R) (records []R, err error) {
	var header H
	headerSize := int(unsafe.Sizeof(header))
	for len(b) >= headerSize {
		copy(bytesOf(&header), b)
		size := length(&header)
		if size < headerSize || size > len(b) {
			return nil, EINVAL
		}
		records = append(records, record(header, b[headerSize:size]))
		b = b[min(alignUp(size, align), len(b)):]
	}
	return records, nil
}

// CmsgLen returns the Len in the header of a control message with datalen bytes of data.
func CmsgLen(datalen int) int { return SizeofCmsghdr + datalen }

// CmsgSpace is [CmsgLen] with the padding that follows the message.
func CmsgSpace(datalen int) int { return alignUp(CmsgLen(datalen), controlAlign) }

// A SocketControlMessage is data that travels beside a socket's ordinary data.
type SocketControlMessage struct {
	Header Cmsghdr
	Data   []byte
}

// ParseSocketControlMessage splits the control data from [Recvmsg] into messages.
func ParseSocketControlMessage(b []byte) ([]SocketControlMessage, error) {
	return splitRecords(b, controlAlign,
		func(h *Cmsghdr) int { return int(h.Len) },
		func(h Cmsghdr, data []byte) SocketControlMessage { return SocketControlMessage{h, data} })
}

func controlMessage(typ int32, data []byte) []byte {
	header := Cmsghdr{Level: SOL_SOCKET, Type: typ}
	header.SetLen(CmsgLen(len(data)))
	message := make([]byte, CmsgSpace(len(data)))
	copy(message[copy(message, bytesOf(&header)):], data)
	return message
}

func (m *SocketControlMessage) is(typ int32) bool {
	return m.Header.Level == SOL_SOCKET && m.Header.Type == typ
}

// UnixRights returns a control message that passes descriptors to another process.
func UnixRights(fds ...int) []byte {
	var data []byte
	for _, fd := range fds {
		narrow := int32(fd)
		data = append(data, bytesOf(&narrow)...)
	}
	return controlMessage(SCM_RIGHTS, data)
}

// ParseUnixRights returns the descriptors in a message like those of [UnixRights].
func ParseUnixRights(m *SocketControlMessage) ([]int, error) {
	if !m.is(SCM_RIGHTS) {
		return nil, EINVAL
	}
	fds := make([]int, len(m.Data)/4)
	for i := range fds {
		var fd int32
		copy(bytesOf(&fd), m.Data[4*i:])
		fds[i] = int(fd)
	}
	return fds, nil
}
