// Package socks asks a SOCKS5 proxy for a connection (RFC 1928), with a user name and password if needed (RFC 1929).
package socks

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"net/url"
	"strconv"
)

const (
	version        = 5
	commandConnect = 1

	methodNone     = 0
	methodPassword = 2

	addressIPv4 = 1
	addressName = 3
	addressIPv6 = 4
)

var refusals = [...]string{
	1: "general SOCKS server failure", 2: "connection not allowed by ruleset", 3: "network unreachable",
	4: "host unreachable", 5: "connection refused", 6: "TTL expired", 7: "command not supported",
	8: "address type not supported",
}

// Connect has the proxy at the other end of conn join it to target, a host and port. The proxy looks up names.
// The user may be nil.
func Connect(conn io.ReadWriter, target string, user *url.Userinfo) error {
	request, err := appendAddress([]byte{version, commandConnect, 0}, target)
	if err != nil {
		return err
	}
	if err := greet(conn, user); err != nil {
		return err
	}
	reply, err := exchange(conn, request, 4)
	switch {
	case err != nil:
		return err
	case reply[0] != version:
		return fmt.Errorf("unexpected protocol version %d", reply[0])
	case int(reply[1]) >= len(refusals):
		return fmt.Errorf("unknown error code %d", reply[1])
	case reply[1] != 0:
		return errors.New(refusals[reply[1]])
	}
	return skipAddress(conn, reply[3])
}

func greet(conn io.ReadWriter, user *url.Userinfo) error {
	greeting := []byte{version, 1, methodNone}
	if user != nil {
		greeting = []byte{version, 2, methodNone, methodPassword}
	}
	reply, err := exchange(conn, greeting, 2)
	switch {
	case err != nil:
		return err
	case reply[0] != version:
		return fmt.Errorf("unexpected protocol version %d", reply[0])
	case reply[1] == methodNone:
		return nil
	case reply[1] != methodPassword || user == nil:
		return errors.New("no acceptable authentication methods")
	}
	name := user.Username()
	password, _ := user.Password()
	if name == "" || max(len(name), len(password)) > 255 {
		return errors.New("invalid username/password")
	}
	reply, err = exchange(conn, appendCounted(appendCounted([]byte{1}, name), password), 2)
	if err == nil && reply[1] != 0 {
		err = errors.New("username/password authentication failed")
	}
	return err
}

func exchange(conn io.ReadWriter, message []byte, replySize int) ([]byte, error) {
	if _, err := conn.Write(message); err != nil {
		return nil, err
	}
	return read(conn, replySize)
}

func read(conn io.Reader, size int) ([]byte, error) {
	data := make([]byte, size)
	_, err := io.ReadFull(conn, data)
	return data, err
}

func appendCounted(out []byte, s string) []byte { return append(append(out, byte(len(s))), s...) }

func appendAddress(out []byte, target string) ([]byte, error) {
	host, portText, err := net.SplitHostPort(target)
	if err != nil {
		return nil, err
	}
	port, err := strconv.ParseUint(portText, 10, 16)
	if err != nil || port == 0 {
		return nil, errors.New("port number out of range " + portText)
	}
	switch ip, _ := netip.ParseAddr(host); {
	case ip.Unmap().Is4():
		out = append(append(out, addressIPv4), ip.Unmap().AsSlice()...)
	case ip.Is6():
		out = append(append(out, addressIPv6), ip.AsSlice()...)
	case len(host) > 255:
		return nil, errors.New("host name too long")
	default:
		out = appendCounted(append(out, addressName), host)
	}
	return binary.BigEndian.AppendUint16(out, uint16(port)), nil
}

// skipAddress reads past the address and port that end a reply.
func skipAddress(conn io.Reader, kind byte) error {
	var size int
	switch kind {
	case addressIPv4:
		size = 4
	case addressIPv6:
		size = 16
	case addressName:
		count, err := read(conn, 1)
		if err != nil {
			return err
		}
		size = int(count[0])
	default:
		return fmt.Errorf("unknown address type %d", kind)
	}
	_, err := read(conn, size+2)
	return err
}
