// Package smtp sends mail (RFC 5321), with the extensions STARTTLS, AUTH, 8BITMIME and SMTPUTF8.
package smtp

import (
	"crypto/tls"
	"encoding/base64"
	"errors"
	"io"
	"net"
	"net/textproto"
	"strings"
)

// A Client is a connection to a mail server.
type Client struct {
	Text *textproto.Conn // for commands of other extensions

	conn       net.Conn
	host       string
	ownName    string
	greeted    bool
	greetErr   error
	extensions map[string]string // by name in upper case
}

// Dial connects to a server, whose address has a port.
func Dial(addr string) (*Client, error) {
	conn, err := net.Dial("tcp", addr)
	if err != nil {
		return nil, err
	}
	host, _, _ := net.SplitHostPort(addr)
	return NewClient(conn, host)
}

// NewClient waits for a server's greeting on conn. Authentication checks the name host.
func NewClient(conn net.Conn, host string) (*Client, error) {
	c := &Client{Text: textproto.NewConn(conn), conn: conn, host: host, ownName: "localhost"}
	if _, _, err := c.Text.ReadResponse(220); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Close closes the connection without a word.
func (c *Client) Close() error { return c.Text.Close() }

// checkLine keeps an argument from adding a command.
func checkLine(line string) error {
	if strings.ContainsAny(line, "\r\n") {
		return errors.New("smtp: A line must not contain CR or LF")
	}
	return nil
}

func (c *Client) exchange(expect int, line string) (code int, message string, err error) {
	id, err := c.Text.Cmd("%s", line)
	if err != nil {
		return 0, "", err
	}
	c.Text.StartResponse(id)
	defer c.Text.EndResponse(id)
	return c.Text.ReadResponse(expect)
}

// command sends a line, after the client's greeting if that is still due.
func (c *Client) command(expect int, line string) error {
	err := checkLine(line)
	if err == nil {
		err = c.greet()
	}
	if err == nil {
		_, _, err = c.exchange(expect, line)
	}
	return err
}

func (c *Client) greet() error {
	if !c.greeted {
		if c.greeted = true; c.askExtensions() != nil {
			_, _, c.greetErr = c.exchange(250, "HELO "+c.ownName)
		}
	}
	return c.greetErr
}

func (c *Client) askExtensions() error {
	c.extensions = map[string]string{}
	_, message, err := c.exchange(250, "EHLO "+c.ownName)
	if err != nil {
		return err
	}
	for _, line := range strings.Split(message, "\n")[1:] {
		name, parameters, _ := strings.Cut(line, " ")
		c.extensions[strings.ToUpper(name)] = parameters
	}
	return nil
}

// Hello greets the server under a name other than "localhost". It has to be the first call.
func (c *Client) Hello(localName string) error {
	if err := checkLine(localName); err != nil {
		return err
	}
	if c.greeted {
		return errors.New("smtp: Hello called after other methods")
	}
	c.ownName = localName
	return c.greet()
}

// Extension reports whether the server has an extension, named in any case, and returns its parameters.
func (c *Client) Extension(ext string) (bool, string) {
	c.greet()
	parameters, ok := c.extensions[strings.ToUpper(ext)]
	return ok, parameters
}

// StartTLS encrypts the rest of the conversation.
func (c *Client) StartTLS(config *tls.Config) error {
	if err := c.command(220, "STARTTLS"); err != nil {
		return err
	}
	c.conn = tls.Client(c.conn, config)
	c.Text = textproto.NewConn(c.conn) // and whatever was buffered in the clear is dropped
	return c.askExtensions()
}

// TLSConnectionState describes the encryption, if there is any.
func (c *Client) TLSConnectionState() (state tls.ConnectionState, ok bool) {
	if secured, ok := c.conn.(*tls.Conn); ok {
		return secured.ConnectionState(), true
	}
	return state, false
}

// Auth authenticates the client. If that fails, the connection is closed.
func (c *Client) Auth(a Auth) error {
	if err := c.greet(); err != nil {
		return err
	}
	_, secured := c.conn.(*tls.Conn)
	mechanism, first, err := a.Start(&ServerInfo{c.host, secured, strings.Fields(c.extensions["AUTH"])})
	if err == nil {
		if err = c.authenticate(a, strings.TrimSpace("AUTH "+mechanism+" "+base64.StdEncoding.EncodeToString(first))); err != nil {
			c.exchange(501, "*")
		}
	}
	if err != nil {
		c.Quit()
		c.Close()
	}
	return err
}

func (c *Client) authenticate(a Auth, line string) error {
	const challenged, accepted = 334, 235
	for {
		code, message, err := c.exchange(0, line)
		data := []byte(message)
		if err == nil && code == challenged {
			data, err = base64.StdEncoding.DecodeString(message)
		} else if err == nil && code != accepted {
			err = &textproto.Error{Code: code, Msg: message}
		}
		if err == nil {
			data, err = a.Next(data, code == challenged)
		}
		if err != nil || data == nil {
			return err
		}
		line = base64.StdEncoding.EncodeToString(data)
	}
}

// Verify asks whether an address exists. Many servers refuse to say.
func (c *Client) Verify(addr string) error { return c.command(250, "VRFY "+addr) }

// Mail starts a message from a sender. It announces 8-bit text and UTF-8 if the server takes them.
func (c *Client) Mail(from string) error {
	if err := checkLine(from); err != nil {
		return err
	}
	line := "MAIL FROM:<" + from + ">"
	if ok, _ := c.Extension("8BITMIME"); ok {
		line += " BODY=8BITMIME"
	}
	if ok, _ := c.Extension("SMTPUTF8"); ok {
		line += " SMTPUTF8"
	}
	return c.command(250, line)
}

// Rcpt adds a recipient, after Mail.
func (c *Client) Rcpt(to string) error { return c.command(25, "RCPT TO:<"+to+">") }

// Data returns a writer for the header and body, after Rcpt. Closing it tells whether the server took the message.
func (c *Client) Data() (io.WriteCloser, error) {
	if err := c.command(354, "DATA"); err != nil {
		return nil, err
	}
	return &messageWriter{c.Text.DotWriter(), c.Text}, nil
}

type messageWriter struct {
	io.WriteCloser
	text *textproto.Conn
}

func (w *messageWriter) Close() error {
	err := w.WriteCloser.Close()
	if err == nil {
		_, _, err = w.text.ReadResponse(250)
	}
	return err
}

// Reset abandons the message that was started.
func (c *Client) Reset() error { return c.command(250, "RSET") }

// Noop checks that the server still answers.
func (c *Client) Noop() error { return c.command(250, "NOOP") }

// Quit takes leave of the server, and closes the connection.
func (c *Client) Quit() error {
	c.greet() // one may leave even if that fails
	if _, _, err := c.exchange(221, "QUIT"); err != nil {
		return err
	}
	return c.Close()
}

// SendMail delivers msg, a header and a body, to the server at addr for the recipients in to, whatever the
// header says. It uses TLS if the server offers that, and authenticates unless a is nil.
func SendMail(addr string, a Auth, from string, to []string, msg []byte) error {
	if err := checkLine(from + strings.Join(to, "")); err != nil {
		return err
	}
	c, err := Dial(addr)
	if err != nil {
		return err
	}
	defer c.Close()
	if err = c.secure(a); err == nil {
		err = c.Mail(from)
	}
	for i := 0; i < len(to) && err == nil; i++ {
		err = c.Rcpt(to[i])
	}
	if err != nil {
		return err
	}
	body, err := c.Data()
	if err != nil {
		return err
	}
	body.Write(msg) // Close reports an error of this too
	if err := body.Close(); err != nil {
		return err
	}
	return c.Quit()
}

func (c *Client) secure(a Auth) error {
	err := c.greet()
	if offered, _ := c.Extension("STARTTLS"); offered {
		err = c.StartTLS(&tls.Config{ServerName: c.host})
	}
	if err != nil || a == nil {
		return err
	}
	if offered, _ := c.Extension("AUTH"); !offered {
		return errors.New("smtp: server doesn't support AUTH")
	}
	return c.Auth(a)
}
