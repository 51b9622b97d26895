package smtp

import (
	"crypto/hmac"
	"crypto/md5"
	"errors"
	"fmt"
)

// An Auth is a mechanism of authentication. An error from either method closes the connection.
type Auth interface {
	// Start returns the mechanism's name, and what to send with it, if anything.
	Start(server *ServerInfo) (proto string, toServer []byte, err error)

	// Next answers a challenge. If more is false, the server is satisfied, and the answer should be nil.
	Next(fromServer []byte, more bool) (toServer []byte, err error)
}

// A ServerInfo is what an [Auth] knows of the server.
type ServerInfo struct {
	Name string
	TLS  bool     // the connection is encrypted
	Auth []string // the mechanisms that it offers
}

type plain struct{ credentials, host string }

// PlainAuth returns the mechanism PLAIN (RFC 4616). The identity to act as is usually empty, which means
// the user's own. The password is sent only to host, and only over TLS unless that is this machine.
func PlainAuth(identity, username, password, host string) Auth {
	return &plain{identity + "\x00" + username + "\x00" + password, host}
}

func (a *plain) Start(server *ServerInfo) (string, []byte, error) {
	switch name := server.Name; {
	case !server.TLS && name != "localhost" && name != "127.0.0.1" && name != "::1":
		return "", nil, errors.New("unencrypted connection")
	case name != a.host:
		return "", nil, errors.New("wrong host name")
	}
	return "PLAIN", []byte(a.credentials), nil
}

func (a *plain) Next(_ []byte, more bool) (_ []byte, err error) {
	if more {
		err = errors.New("unexpected server challenge")
	}
	return nil, err
}

type cramMD5 struct {
	user string
	key  []byte
}

// CRAMMD5Auth returns the mechanism CRAM-MD5 (RFC 2195).
func CRAMMD5Auth(username, secret string) Auth { return &cramMD5{username, []byte(secret)} }

func (a *cramMD5) Start(*ServerInfo) (string, []byte, error) { return "CRAM-MD5", nil, nil }

func (a *cramMD5) Next(challenge []byte, more bool) ([]byte, error) {
	if !more {
		return nil, nil
	}
	mac := hmac.New(md5.New, a.key)
	mac.Write(challenge)
	return fmt.Appendf(nil, "%s %x", a.user, mac.Sum(nil)), nil
}
