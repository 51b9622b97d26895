package socks

import (
	"bytes"
	"io"
	"net/url"
	"strings"
	"testing"
)

func TestConnect(t *testing.T) {
	const replies = "\x05\x02" + "\x01\x00" + "\x05\x00\x00\x03\x01x\x00\x01"
	for size := range len(replies) + 1 {
		var sent bytes.Buffer
		conn := struct {
			io.Reader
			io.Writer
		}{strings.NewReader(replies[:size]), &sent}
		if err := Connect(conn, "host:258", url.UserPassword("u", "pw")); (err == nil) != (size == len(replies)) {
			t.Errorf("with %d bytes of the replies: %v", size, err)
		}
		if want := "\x05\x02\x00\x02" + "\x01\x01u\x02pw" + "\x05\x01\x00\x03\x04host\x01\x02"; size == len(replies) && sent.String() != want {
			t.Errorf("sent %q", &sent)
		}
	}
}
