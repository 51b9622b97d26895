//go:build unix

package net

import (
	"errors"
	"io"
	"os"
	"syscall"
	"testing"
)

func TestRefusedConnection(t *testing.T) {
	client, _ := connected(t, "tcp", "127.0.0.1:0")
	if _, err := Dial("tcp", client.LocalAddr().String()); !errors.Is(err, syscall.ECONNREFUSED) { // a port of ours that does not listen
		t.Error(err)
	}
}

func TestSocketFileIsRemoved(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, unlink := range []bool{true, false} {
		listener := must(ListenUnix("unix", &UnixAddr{"socket", "unix"}))
		listener.SetUnlinkOnClose(unlink)
		listener.Close()
		if _, err := os.Lstat("socket"); (err != nil) != unlink {
			t.Errorf("with unlink %v: %v", unlink, err)
		}
	}
}

func TestListenerIsPassedOverUnixSocket(t *testing.T) {
	t.Chdir(t.TempDir())
	giver, taker := connected(t, "unix", "socket")
	original := must(ListenTCP("tcp", &TCPAddr{IP: IPv4(127, 0, 0, 1)}))
	f := must(original.File())
	if _, _, err := giver.(*UnixConn).WriteMsgUnix(nil, syscall.UnixRights(int(f.Fd())), nil); err != nil {
		t.Fatal(err)
	}
	oob := make([]byte, syscall.CmsgSpace(4))
	_, size, _, _, err := taker.(*UnixConn).ReadMsgUnix(make([]byte, 1), oob)
	if err := errors.Join(err, f.Close(), original.Close()); err != nil {
		t.Fatal(err)
	}
	rights := must(syscall.ParseUnixRights(&must(syscall.ParseSocketControlMessage(oob[:size]))[0]))
	passed := closing(t, must(FileListener(closing(t, os.NewFile(uintptr(rights[0]), "passed")))))

	client := must(Dial("tcp", original.Addr().String()))
	client.Write([]byte("hello"))
	client.Close()
	if got := must(io.ReadAll(closing(t, must(passed.Accept())))); string(got) != "hello" {
		t.Errorf("got %q", got)
	}
}

func TestUnixDatagrams(t *testing.T) {
	t.Chdir(t.TempDir())
	a, b := closing(t, must(ListenPacket("unixgram", "a"))), closing(t, must(ListenPacket("unixgram", "b")))
	must(a.WriteTo([]byte("xy"), b.LocalAddr()))
	if n, from, err := b.ReadFrom(make([]byte, 9)); n != 2 || from.String() != "a" {
		t.Error(n, from, err)
	}
}
