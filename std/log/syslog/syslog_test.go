//go:build unix

package syslog

import (
	"net"
	"os"
	"regexp"
	"testing"
)

func listen(t *testing.T, network, address string) net.PacketConn {
	server, err := net.ListenPacket(network, address)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { server.Close() })
	return server
}

func expect(t *testing.T, server net.PacketConn, pattern string) {
	t.Helper()
	message := make([]byte, 512)
	if n, _, err := server.ReadFrom(message); !regexp.MustCompile(pattern).Match(message[:n]) {
		t.Errorf("got %q, %v", message[:n], err)
	}
}

func TestRemoteFormat(t *testing.T) {
	server := listen(t, "udp", "127.0.0.1:0")
	w, err := Dial("udp", server.LocalAddr().String(), LOG_MAIL|LOG_INFO, "tag")
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	w.Write([]byte("100%d\n"))
	expect(t, server, `^<22>\d{4}-\S+ \S+ tag\[\d+\]: 100%d\n$`)
	w.Crit("grave")
	expect(t, server, `^<18>.*: grave\n$`)
	if _, err := Dial("udp", server.LocalAddr().String(), LOG_LOCAL7+8, ""); err == nil {
		t.Error("a priority that is too large was accepted")
	}
}

func TestLogThatRestarts(t *testing.T) {
	t.Chdir(t.TempDir())
	first := listen(t, "unixgram", "log")
	w, err := Dial("unixgram", "log", LOG_USER, "tag")
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	first.Close()
	os.Remove("log")
	second := listen(t, "unixgram", "log")
	if err := w.Debug("again"); err != nil {
		t.Fatal(err)
	}
	expect(t, second, `^<15>\w{3} [ \d]\d [\d:]{8} tag\[\d+\]: again\n$`)
}
