package tls

import (
	"fmt"
	"net"
	"strconv"
)

// An AlertError is the code with which one side tells the other why it gives up.
type AlertError uint8

const (
	alertCloseNotify           AlertError = 0
	alertUnexpectedMessage     AlertError = 10
	alertBadRecordMAC          AlertError = 20
	alertRecordOverflow        AlertError = 22
	alertHandshakeFailure      AlertError = 40
	alertBadCertificate        AlertError = 42
	alertUnsupportedKey        AlertError = 43
	alertCertificateExpired    AlertError = 45
	alertIllegalParameter      AlertError = 47
	alertUnknownCA             AlertError = 48
	alertDecodeError           AlertError = 50
	alertDecryptError          AlertError = 51
	alertProtocolVersion       AlertError = 70
	alertInternalError         AlertError = 80
	alertInappropriateFallback AlertError = 86
	alertUserCanceled          AlertError = 90
	alertNoRenegotiation       AlertError = 100
	alertMissingExtension      AlertError = 109
	alertUnsupportedExtension  AlertError = 110
	alertUnrecognizedName      AlertError = 112
	alertCertificateRequired   AlertError = 116
	alertNoApplicationProtocol AlertError = 120
	alertECHRequired           AlertError = 121
)

var alertNames = [...]string{
	0: "close notify", 10: "unexpected message", 20: "bad record MAC", 21: "decryption failed", 22: "record overflow",
	30: "decompression failure", 40: "handshake failure", 42: "bad certificate", 43: "unsupported certificate",
	44: "revoked certificate", 45: "expired certificate", 46: "unknown certificate", 47: "illegal parameter",
	48: "unknown certificate authority", 49: "access denied", 50: "error decoding message", 51: "error decrypting message",
	60: "export restriction", 70: "protocol version not supported", 71: "insufficient security level", 80: "internal error",
	86: "inappropriate fallback", 90: "user canceled", 100: "no renegotiation", 109: "missing extension",
	110: "unsupported extension", 111: "certificate unobtainable", 112: "unrecognized name",
	113: "bad certificate status response", 114: "bad certificate hash value", 115: "unknown PSK identity",
	116: "certificate required", 120: "no application protocol", 121: "encrypted client hello required",
}

// Error returns a text such as "tls: bad certificate".
func (e AlertError) Error() string {
	if int(e) < len(alertNames) && alertNames[e] != "" {
		return "tls: " + alertNames[e]
	}
	return "tls: alert(" + strconv.Itoa(int(e)) + ")"
}

// A failure is an error of which the peer has yet to be told. Conn.report does that, and unwraps it.
type failure struct {
	alert AlertError
	err   error
}

func (f *failure) Error() string   { return f.err.Error() }
func (f *failure) Unwrap() []error { return []error{f.err, f.alert} }

func fail(alert AlertError, format string, args ...any) error {
	return &failure{alert, fmt.Errorf("tls: "+format, args...)}
}

// withAlert gives an alert to an error that has none yet. Nil stays nil.
func withAlert(alert AlertError, err error) error {
	if _, has := err.(*failure); has || err == nil {
		return err
	}
	return &failure{alert, err}
}

// plainAlert is a failure that says no more than its alert.
func plainAlert(alert AlertError) error {
	return &failure{alert, &net.OpError{Op: "local error", Err: alert}}
}

// A RecordHeaderError reports bytes that cannot start a record.
type RecordHeaderError struct {
	Msg          string
	RecordHeader [5]byte

	// Conn is the underlying connection if these were the first bytes and nothing
	// has been sent, so that a server can still answer in another protocol.
	Conn net.Conn
}

// Error returns the message.
func (e RecordHeaderError) Error() string { return "tls: " + e.Msg }

// A lastingError is an error of the transport after which the stream of records cannot go on.
type lastingError struct{ err net.Error }

func (e *lastingError) Error() string   { return e.err.Error() }
func (e *lastingError) Unwrap() error   { return e.err }
func (e *lastingError) Timeout() bool   { return e.err.Timeout() }
func (e *lastingError) Temporary() bool { return false }

func lasting(err error) error {
	if e, ok := err.(net.Error); ok && e.Temporary() {
		return &lastingError{e}
	}
	return err
}
