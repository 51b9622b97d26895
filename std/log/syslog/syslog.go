//go:build unix

package syslog

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"net"
	"os"
	"strings"
	"sync"
	"time"
)

// A Priority is a severity and a facility, combined with |.
type Priority int

// The severities, the gravest first.
const (
	LOG_EMERG Priority = iota
	LOG_ALERT
	LOG_CRIT
	LOG_ERR
	LOG_WARNING
	LOG_NOTICE
	LOG_INFO
	LOG_DEBUG
)

// The facilities, which say what kind of program speaks (RFC 5424, section 6.2.1).
const (
	LOG_KERN     Priority = 0 << 3
	LOG_USER     Priority = 1 << 3
	LOG_MAIL     Priority = 2 << 3
	LOG_DAEMON   Priority = 3 << 3
	LOG_AUTH     Priority = 4 << 3
	LOG_SYSLOG   Priority = 5 << 3
	LOG_LPR      Priority = 6 << 3
	LOG_NEWS     Priority = 7 << 3
	LOG_UUCP     Priority = 8 << 3
	LOG_CRON     Priority = 9 << 3
	LOG_AUTHPRIV Priority = 10 << 3
	LOG_FTP      Priority = 11 << 3
	LOG_LOCAL0   Priority = 16 << 3
	LOG_LOCAL1   Priority = 17 << 3
	LOG_LOCAL2   Priority = 18 << 3
	LOG_LOCAL3   Priority = 19 << 3
	LOG_LOCAL4   Priority = 20 << 3
	LOG_LOCAL5   Priority = 21 << 3
	LOG_LOCAL6   Priority = 22 << 3
	LOG_LOCAL7   Priority = 23 << 3
)

// A Writer is a connection to a log. If a message cannot be sent, it connects again and tries once more.
type Writer struct {
	network, address string
	priority         Priority
	tag              string

	lock sync.Mutex
	conn net.Conn // nil when closed
	host string   // our name; empty for a log on this machine
}

// New is [Dial] for this machine's log.
func New(priority Priority, tag string) (*Writer, error) { return Dial("", "", priority, tag) }

// Dial connects to a log as [net.Dial] would, or to this machine's if network is empty.
// Each message starts with tag, or if that is empty with the program's name.
func Dial(network, raddr string, priority Priority, tag string) (*Writer, error) {
	if priority < 0 || priority > LOG_LOCAL7|LOG_DEBUG {
		return nil, errors.New("log/syslog: invalid priority")
	}
	w := &Writer{network: network, address: raddr, priority: priority, tag: cmp.Or(tag, os.Args[0])}
	if err := w.connect(); err != nil {
		return nil, err
	}
	return w, nil
}

// NewLogger returns a logger, with the flags of package log, that writes to this machine's log.
func NewLogger(p Priority, logFlag int) (*log.Logger, error) {
	w, err := New(p, "")
	if err != nil {
		return nil, err
	}
	return log.New(w, "", logFlag), nil
}

func (w *Writer) connect() (err error) {
	if w.network == "" {
		w.conn, err = dialOwnLog()
	} else if w.conn, err = net.Dial(w.network, w.address); err == nil && !strings.HasPrefix(w.network, "unix") {
		name, _ := os.Hostname()
		w.host = cmp.Or(name, w.conn.LocalAddr().String())
	}
	return err
}

func dialOwnLog() (net.Conn, error) {
	for _, path := range [...]string{"/dev/log", "/var/run/syslog", "/var/run/log"} {
		for _, network := range [...]string{"unixgram", "unix"} {
			if conn, err := net.Dial(network, path); err == nil {
				return conn, nil
			}
		}
	}
	return nil, errors.New("Unix syslog delivery error")
}

// Close closes the connection. A later message opens another.
func (w *Writer) Close() error {
	w.lock.Lock()
	defer w.lock.Unlock()
	return w.disconnect()
}

func (w *Writer) disconnect() (err error) {
	if w.conn != nil {
		err, w.conn = w.conn.Close(), nil
	}
	return err
}

func (w *Writer) send(severity Priority, text string) error {
	w.lock.Lock()
	defer w.lock.Unlock()
	if w.conn != nil && w.transmit(severity, text) == nil {
		return nil
	}
	w.disconnect()
	if err := w.connect(); err != nil {
		return err
	}
	return w.transmit(severity, text)
}

func (w *Writer) transmit(severity Priority, text string) error {
	origin := time.Now().Format(time.Stamp)
	if w.host != "" {
		origin = time.Now().Format(time.RFC3339) + " " + w.host
	}
	_, err := fmt.Fprintf(w.conn, "<%d>%s %s[%d]: %s\n", w.priority&^LOG_DEBUG|severity, origin, w.tag, os.Getpid(), strings.TrimSuffix(text, "\n"))
	return err
}

// Write sends b as one message, with the writer's own severity.
func (w *Writer) Write(b []byte) (int, error) {
	if err := w.send(w.priority&LOG_DEBUG, string(b)); err != nil {
		return 0, err
	}
	return len(b), nil
}

// Emerg sends m with the severity LOG_EMERG.
func (w *Writer) Emerg(m string) error { return w.send(LOG_EMERG, m) }

// Alert sends m with the severity LOG_ALERT.
func (w *Writer) Alert(m string) error { return w.send(LOG_ALERT, m) }

// Crit sends m with the severity LOG_CRIT.
func (w *Writer) Crit(m string) error { return w.send(LOG_CRIT, m) }

// Err sends m with the severity LOG_ERR.
func (w *Writer) Err(m string) error { return w.send(LOG_ERR, m) }

// Warning sends m with the severity LOG_WARNING.
func (w *Writer) Warning(m string) error { return w.send(LOG_WARNING, m) }

// Notice sends m with the severity LOG_NOTICE.
func (w *Writer) Notice(m string) error { return w.send(LOG_NOTICE, m) }

// Info sends m with the severity LOG_INFO.
func (w *Writer) Info(m string) error { return w.send(LOG_INFO, m) }

// Debug sends m with the severity LOG_DEBUG.
func (w *Writer) Debug(m string) error { return w.send(LOG_DEBUG, m) }
