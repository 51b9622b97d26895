package url

import (
	"errors"
	"fmt"
	"internal/godebug"
	"net/netip"
	"strconv"
	"strings"
)

// An Error is the failure of an operation on a URL.
type Error struct {
	Op  string
	URL string
	Err error
}

// Error names the operation, the URL and the cause.
func (e *Error) Error() string { return fmt.Sprintf("%s %q: %s", e.Op, e.URL, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Timeout reports whether the cause says that it is a timeout.
func (e *Error) Timeout() bool {
	cause, ok := e.Err.(interface{ Timeout() bool })
	return ok && cause.Timeout()
}

// Temporary reports whether the cause says that it is temporary.
func (e *Error) Temporary() bool {
	cause, ok := e.Err.(interface{ Temporary() bool })
	return ok && cause.Temporary()
}

// Parse parses an absolute or relative URL. Note that "host/path", without a scheme, is just a path.
func Parse(rawURL string) (*URL, error) {
	u := new(URL)
	body, fragment, _ := strings.Cut(rawURL, "#")
	err := u.parse(body, false)
	if err != nil {
		return nil, &Error{"parse", body, err}
	}
	if u.Fragment, u.RawFragment, err = inFragment.decode(fragment); err != nil {
		return nil, &Error{"parse", rawURL, err}
	}
	return u, nil
}

// ParseRequestURI parses the target of an HTTP request: an absolute URL or an absolute path, without a fragment.
func ParseRequestURI(rawURL string) (*URL, error) {
	u := new(URL)
	if err := u.parse(rawURL, true); err != nil {
		return nil, &Error{"parse", rawURL, err}
	}
	return u, nil
}

func (u *URL) parse(s string, request bool) (err error) {
	switch {
	case strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r == 0x7f }):
		return errors.New("net/url: invalid control character in URL")
	case s == "" && request:
		return errors.New("empty url")
	case s == "*":
		u.Path = s
		return nil
	case strings.HasPrefix(s, ":"):
		return errors.New("missing protocol scheme")
	}
	u.Scheme, s = cutScheme(s)
	s, u.RawQuery, u.ForceQuery = strings.Cut(s, "?")
	u.ForceQuery = u.ForceQuery && u.RawQuery == ""

	slashes := len(s) - len(strings.TrimLeft(s, "/"))
	switch {
	case slashes == 0 && u.IsAbs():
		u.Opaque = s
		return nil
	case slashes == 0 && request:
		return errors.New("invalid URI for request")
	case looksLikeScheme(s):
		return errors.New("first path segment in URL cannot contain colon")
	case slashes >= 2 && u.IsAbs(), slashes == 2 && !request:
		authority, _, _ := strings.Cut(s[2:], "/")
		if err := u.parseAuthority(authority); err != nil {
			return err
		}
		s = s[2+len(authority):]
	default:
		u.OmitHost = u.IsAbs()
	}
	u.Path, u.RawPath, err = inPath.decode(s)
	return err
}

func cutScheme(s string) (scheme, rest string) {
	end := 0
	for end < len(s) && (isLetter(s[end]) || end > 0 && (isDigit(s[end]) || isOneOf(s[end], "+-."))) {
		end++
	}
	if end == len(s) || s[end] != ':' {
		return "", s
	}
	return strings.ToLower(s[:end]), s[end+1:]
}

func (u *URL) parseAuthority(s string) (err error) {
	at := strings.LastIndexByte(s, '@')
	if host := s[at+1:]; strings.Contains(host, "[") {
		u.Host, err = parseAddressLiteral(host)
	} else {
		u.Host, err = parseHostName(host, u.Scheme)
	}
	if err == nil && at >= 0 {
		u.User, err = parseUserinfo(s[:at])
	}
	return err
}

func parseUserinfo(s string) (*Userinfo, error) {
	for i := range len(s) {
		if !inUserinfo.allows(s[i]) && !isOneOf(s[i], "!'()*:%@") {
			return nil, errors.New("net/url: invalid userinfo")
		}
	}
	var user Userinfo
	var err error
	user.username, user.password, user.passwordSet = strings.Cut(s, ":")
	if user.username, err = inUserinfo.unescape(user.username); err == nil {
		user.password, err = inUserinfo.unescape(user.password)
	}
	return &user, err
}

func checkPort(s string) error {
	if s != "" && !isPort(s) {
		return errors.New("invalid port " + strconv.Quote(s) + " after host")
	}
	return nil
}

func parseHostName(host, scheme string) (string, error) {
	if first, last := strings.IndexByte(host, ':'), strings.LastIndexByte(host, ':'); first >= 0 {
		// Databases list several hosts, each with a port. HTTP has no such excuse.
		if first != last && (scheme == "http" || scheme == "https") && godebug.Value("urlstrictcolons") != "0" {
			last = first
		}
		if err := checkPort(host[last:]); err != nil {
			return "", err
		}
	}
	return inHost.unescape(host)
}

// parseAddressLiteral parses "[address%25zone]:port".
func parseAddressLiteral(host string) (string, error) {
	if strings.LastIndexByte(host, '[') > 0 {
		return "", errors.New("invalid IP-literal")
	}
	end := strings.LastIndexByte(host, ']')
	if end < 0 {
		return "", errors.New("missing ']' in host")
	}
	if err := checkPort(host[end+1:]); err != nil {
		return "", err
	}
	escaped, _, _ := strings.Cut(host[1:end], "%25")
	address, err := inHost.unescape(escaped)
	if err != nil {
		return "", err
	}
	zone, err := inZone.unescape(host[1+len(escaped) : end])
	if err != nil {
		return "", err
	}
	if ip, err := netip.ParseAddr(address + zone); err != nil {
		return "", fmt.Errorf("invalid host: %w", err)
	} else if ip.Is4() {
		return "", errors.New("invalid IP-literal")
	}
	return "[" + address + zone + host[end:], nil
}
