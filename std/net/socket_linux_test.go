package net

import (
	"syscall"
	"testing"
)

func TestTransfersDoNotAllocate(t *testing.T) {
	client, server := connected(t, "tcp", "127.0.0.1:0")
	udp := closing(t, must(ListenUDP("udp", &UDPAddr{IP: IPv4(127, 0, 0, 1)})))
	self, buffer := udp.LocalAddr().(*UDPAddr).AddrPort(), make([]byte, 1)
	if n := testing.AllocsPerRun(50, func() {
		must(client.Write(buffer))
		must(server.Read(buffer))
		must(udp.WriteToUDPAddrPort(buffer, self))
		udp.ReadMsgUDPAddrPort(buffer, nil)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestDatagramWithControlMessage(t *testing.T) {
	udp := closing(t, must(ListenUDP("udp", &UDPAddr{IP: IPv4(127, 0, 0, 1)})))
	must(udp.SyscallConn()).Control(func(fd uintptr) { syscall.SetsockoptInt(int(fd), syscall.IPPROTO_IP, syscall.IP_RECVTTL, 1) })
	must(udp.WriteTo([]byte("too long"), udp.LocalAddr()))
	oob := make([]byte, 64)
	n, oobn, flags, from, err := udp.ReadMsgUDP(make([]byte, 3), oob)
	if n != 3 || flags != syscall.MSG_TRUNC || from.String() != udp.LocalAddr().String() {
		t.Fatal(n, flags, from, err)
	}
	if messages := must(syscall.ParseSocketControlMessage(oob[:oobn])); len(messages) != 1 || messages[0].Header.Type != syscall.IP_TTL {
		t.Errorf("got %v", messages)
	}
}
