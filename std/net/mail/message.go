// Package mail reads mail messages (RFC 5322, with the UTF-8 of RFC 6532).
//
// It does not read obsolete routes in addresses, nor comments inside an address, and does not normalise Unicode.
package mail

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"strings"
	"time"
)

// ErrHeaderNotPresent means that a field that was asked for is missing.
var ErrHeaderNotPresent = errors.New("mail: header not in message")

// A Message is a parsed header, and the rest.
type Message struct {
	Header Header
	Body   io.Reader
}

// A Header maps canonical keys, as [textproto.CanonicalMIMEHeaderKey] makes them, to their values.
type Header map[string][]string

// ReadMessage reads a header from r, however large, and leaves the body to be read.
func ReadMessage(r io.Reader) (msg *Message, err error) {
	// Real mail breaks the rules for characters that ReadMIMEHeader enforces.
	lines := textproto.NewReader(bufio.NewReader(r))
	msg = &Message{Header{}, lines.R}
	if first, _ := lines.R.Peek(1); string(first) == " " || string(first) == "\t" {
		line, _ := lines.ReadLine()
		return nil, fmt.Errorf("malformed initial line: %q", line)
	}
	for {
		line, err := lines.ReadContinuedLine()
		switch key, value, ok := strings.Cut(line, ":"); {
		case err != nil && (err != io.EOF || len(msg.Header) == 0):
			return nil, err
		case line == "":
			return msg, nil
		case !ok:
			return nil, fmt.Errorf("malformed header line: %q", line)
		case key != "":
			textproto.MIMEHeader(msg.Header).Add(key, strings.TrimLeft(value, " \t"))
		}
	}
}

// Get returns the first value of a key in any case, or "".
func (h Header) Get(key string) string { return textproto.MIMEHeader(h).Get(key) }

// Date parses the Date field.
func (h Header) Date() (time.Time, error) {
	if h.Get("Date") == "" {
		return time.Time{}, ErrHeaderNotPresent
	}
	return ParseDate(h.Get("Date"))
}

// AddressList parses a field such as To.
func (h Header) AddressList(key string) ([]*Address, error) {
	if h.Get(key) == "" {
		return nil, ErrHeaderNotPresent
	}
	return ParseAddressList(h.Get(key))
}

// ParseDate reads a date such as "Fri, 21 Nov 1997 09:55:06 -0600". The weekday and the
// seconds may be missing, the year may have two digits, the zone may be a name, and comments may follow.
func ParseDate(date string) (time.Time, error) {
	date = strings.ReplaceAll(date, "\r\n", "")
	if strings.Contains(date, "\r") {
		return time.Time{}, errors.New("mail: header has a CR without LF")
	}
	text, _, _ := strings.Cut(date, "(")
	comments := scanner{rest: date[len(text):]}
	weekday, dayOnward, hasWeekday := strings.Cut(text, ",")
	if !hasWeekday {
		dayOnward = text
	}

	// The day, month, year, time and zone show which layout they have.
	if fields := strings.Fields(dayOnward); len(fields) == 5 && comments.skipComments() == nil {
		layout := []string{"2", "Jan", "2006", "15:04:05", "-0700"}
		if len(fields[2]) == 2 {
			layout[2] = "06"
		}
		if strings.Count(fields[3], ":") == 1 {
			layout[3] = "15:04"
		}
		if zone := fields[4]; zone == "UT" {
			layout[4] = zone
		} else if zone[0] != '+' && zone[0] != '-' {
			layout[4] = "MST"
		}
		if hasWeekday {
			layout, fields = append(layout, "Mon"), append(fields, strings.TrimSpace(weekday))
		}
		if t, err := time.Parse(strings.Join(layout, " "), strings.Join(fields, " ")); err == nil {
			return t, nil
		}
	}
	return time.Time{}, errors.New("mail: header could not be parsed")
}
