// Package url parses, builds and resolves URLs, following RFC 3986 except where common practice differs.
package url

import "strings"

// A URL is a parsed URI reference, in one of two forms:
//
//	[scheme:][//[userinfo@]host][/]path[?query][#fragment]
//	scheme:opaque[?query][#fragment]
type URL struct {
	Scheme      string
	Opaque      string    // still escaped
	User        *Userinfo // nil if there is none
	Host        string    // with any port, and the brackets of an IPv6 address
	Path        string    // unescaped, so "/" and "%2F" look alike; see EscapedPath
	Fragment    string    // unescaped, without the "#"
	RawQuery    string    // still escaped, without the "?"
	RawPath     string    // how Path was written, if not in the usual way
	RawFragment string    // how Fragment was written, if not in the usual way
	ForceQuery  bool      // write a "?" even if RawQuery is empty
	OmitHost    bool      // write no "//" if Host is empty
}

// A Userinfo is an immutable user name with an optional password.
type Userinfo struct {
	username    string
	password    string
	passwordSet bool
}

// User returns a Userinfo without a password.
func User(username string) *Userinfo { return &Userinfo{username: username} }

// UserPassword returns a Userinfo with a password, which the URL will show in clear text.
func UserPassword(username, password string) *Userinfo { return &Userinfo{username, password, true} }

// Username returns the user name, or "" if u is nil.
func (u *Userinfo) Username() string {
	if u != nil {
		return u.username
	}
	return ""
}

// Password returns the password, and whether there is one.
func (u *Userinfo) Password() (string, bool) {
	if u != nil {
		return u.password, u.passwordSet
	}
	return "", false
}

// String returns "name" or "name:password", escaped.
func (u *Userinfo) String() string { return string(u.appendTo(make([]byte, 0, 64))) }

func (u *Userinfo) appendTo(b []byte) []byte {
	b = inUserinfo.appendEscaped(b, u.Username())
	if password, set := u.Password(); set {
		b = inUserinfo.appendEscaped(append(b, ':'), password)
	}
	return b
}

// EscapedPath returns RawPath if that is a valid way to write Path, and otherwise escapes Path.
func (u *URL) EscapedPath() string {
	if u.Path == "*" && u.RawPath == "" {
		return "*"
	}
	return inPath.encode(u.Path, u.RawPath)
}

// EscapedFragment returns RawFragment if that is a valid way to write Fragment, and otherwise escapes Fragment.
func (u *URL) EscapedFragment() string { return inFragment.encode(u.Fragment, u.RawFragment) }

// String puts the URL together again. If Opaque is set, it stands for the user, host and path.
func (u *URL) String() string { return string(u.appendTo(make([]byte, 0, 256))) }

func (u *URL) appendTo(b []byte) []byte {
	if u.Scheme != "" {
		b = append(append(b, u.Scheme...), ':')
	}
	if u.Opaque != "" {
		b = append(b, u.Opaque...)
	} else {
		b = u.appendHierarchy(b)
	}
	b = u.appendQuery(b)
	if u.Fragment != "" {
		b = append(append(b, '#'), u.EscapedFragment()...)
	}
	return b
}

func (u *URL) appendHierarchy(b []byte) []byte {
	path, hasAuthority := u.EscapedPath(), u.Host != "" || u.User != nil
	if hasAuthority || u.Scheme != "" && u.Path != "" && !u.OmitHost {
		b = append(b, "//"...)
	}
	if u.User != nil {
		b = append(u.User.appendTo(b), '@')
	}
	b = inHost.appendEscaped(b, u.Host)
	if u.Host != "" && path != "" && path[0] != '/' {
		b = append(b, '/')
	} else if u.Scheme == "" && !hasAuthority && looksLikeScheme(path) {
		b = append(b, "./"...) // RFC 3986, section 4.2
	}
	return append(b, path...)
}

// looksLikeScheme reports whether the first segment of a path has a colon.
func looksLikeScheme(path string) bool {
	i := strings.IndexAny(path, ":/")
	return i >= 0 && path[i] == ':'
}

func (u *URL) appendQuery(b []byte) []byte {
	if u.RawQuery != "" || u.ForceQuery {
		b = append(append(b, '?'), u.RawQuery...)
	}
	return b
}

// Redacted is like [URL.String], but writes any password as "xxxxx". It returns "" for nil.
func (u *URL) Redacted() string {
	if u == nil {
		return ""
	}
	safe := *u
	if _, set := u.User.Password(); set {
		safe.User = UserPassword(u.User.username, "xxxxx")
	}
	return safe.String()
}

// RequestURI returns what follows the method in an HTTP request for u: the path or opaque part, and the query.
func (u *URL) RequestURI() string {
	target := u.Opaque
	if strings.HasPrefix(target, "//") {
		target = u.Scheme + ":" + target
	} else if target == "" {
		if target = u.EscapedPath(); target == "" {
			target = "/"
		}
	}
	return target + string(u.appendQuery(make([]byte, 0, 128)))
}

// IsAbs reports whether u has a scheme.
func (u *URL) IsAbs() bool { return u.Scheme != "" }

// Hostname returns Host without its port, and without the brackets of an IPv6 address.
func (u *URL) Hostname() string {
	name, _ := cutPort(u.Host)
	if len(name) >= 2 && name[0] == '[' && name[len(name)-1] == ']' {
		return name[1 : len(name)-1]
	}
	return name
}

// Port returns the digits of the port in Host, or "" if there is no valid one.
func (u *URL) Port() string {
	_, port := cutPort(u.Host)
	return port
}

func cutPort(host string) (name, port string) {
	if colon := strings.LastIndexByte(host, ':'); colon >= 0 && isPort(host[colon:]) {
		return host[:colon], host[colon+1:]
	}
	return host, ""
}

// isPort reports whether s is a colon and any number of digits.
func isPort(s string) bool { return strings.TrimRight(s, "0123456789") == ":" }

// AppendBinary appends the text of u to b.
func (u *URL) AppendBinary(b []byte) ([]byte, error) { return u.appendTo(b), nil }

// MarshalBinary returns the text of u.
func (u *URL) MarshalBinary() (text []byte, err error) { return u.AppendBinary(nil) }

// UnmarshalBinary sets u as [Parse] would.
func (u *URL) UnmarshalBinary(text []byte) error {
	parsed, err := Parse(string(text))
	if err == nil {
		*u = *parsed
	}
	return err
}
