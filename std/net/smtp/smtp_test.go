package smtp

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"net"
	"net/textproto"
	"strings"
	"testing"
)

// serve plays a server on loopback. In the script, "C: " starts a line to expect, and "TLS" a handshake. Other lines are sent.
func serve(t *testing.T, script ...string) (address string) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	done := make(chan struct{})
	t.Cleanup(func() { <-done })
	go func() {
		defer close(done)
		defer listener.Close()
		conn, _ := listener.Accept()
		defer conn.Close()
		text := textproto.NewConn(conn)
		for _, step := range script {
			if want, expects := strings.CutPrefix(step, "C: "); expects {
				if got, err := text.ReadLine(); got != want {
					t.Errorf("got %q, %v; want %q", got, err, want)
					return
				}
			} else if step == "TLS" {
				public, private, _ := ed25519.GenerateKey(rand.Reader)
				der, _ := x509.CreateCertificate(rand.Reader, new(x509.Certificate), new(x509.Certificate), public, private)
				text = textproto.NewConn(tls.Server(conn, &tls.Config{Certificates: []tls.Certificate{{Certificate: [][]byte{der}, PrivateKey: private}}}))
			} else {
				text.PrintfLine("%s", step)
			}
		}
	}()
	return listener.Addr().String()
}

func TestSendMail(t *testing.T) {
	address := serve(t, "220 hi", "C: EHLO localhost", "250-hi", "250-8bitmime", "250 AUTH PLAIN",
		"C: AUTH PLAIN AHUAcA==", "235 ok", "C: MAIL FROM:<a@a> BODY=8BITMIME", "250 ok", "C: RCPT TO:<b%s@b>", "251 ok",
		"C: DATA", "354 go", "C: one", "C: ..", "C: .", "250 ok", "C: QUIT", "221 bye")
	if err := SendMail(address, PlainAuth("", "u", "p", "127.0.0.1"), "a@a", []string{"b%s@b"}, []byte("one\n.")); err != nil {
		t.Error(err)
	}
	if err := SendMail(address, nil, "a@a>\r\nRSET", nil, nil); err == nil || !strings.Contains(err.Error(), "CR or LF") {
		t.Errorf("with a command in the sender: %v", err)
	}
}

func TestStartTLSAndChallenge(t *testing.T) {
	c, err := Dial(serve(t, "220 hi", "C: EHLO localhost", "250-hi", "250 STARTTLS", "C: STARTTLS", "220 go\r\n250 injected", "TLS",
		"C: EHLO localhost", "250-hi", "250 AUTH CRAM-MD5", "C: AUTH CRAM-MD5", // the example of RFC 2195
		"334 PDE4OTYuNjk3MTcwOTUyQHBvc3RvZmZpY2UucmVzdG9uLm1jaS5uZXQ+", "C: dGltIGI5MTNhNjAyYzdlZGE3YTQ5NWI0ZTZlNzMzNGQzODkw", "235 ok"))
	if err != nil {
		t.Fatal(err)
	}
	defer c.Close()
	if err := errors.Join(c.StartTLS(&tls.Config{InsecureSkipVerify: true}), c.Auth(CRAMMD5Auth("tim", "tanstaaftanstaaf"))); err != nil {
		t.Error(err)
	}
	if state, _ := c.TLSConnectionState(); !state.HandshakeComplete {
		t.Error("the connection is not encrypted")
	}
}

func TestPasswordIsNotSentInTheClear(t *testing.T) {
	if _, _, err := PlainAuth("", "u", "p", "mail.test").Start(&ServerInfo{Name: "mail.test"}); err == nil {
		t.Error("it would be")
	}
}
