package http

import (
	"errors"
	"internal/godebug"
	"net/textproto"
	"strconv"
	"strings"
	"time"

	"net/http/internal/syntax"
)

var errNoCookieText = errors.New("http: blank cookie")

// tooManyCookies applies the limit on one message: 3000, or GODEBUG=httpcookiemaxnum, where 0 means none.
func tooManyCookies(count int) bool {
	limit := 3000
	if setting := godebug.Value("httpcookiemaxnum"); setting != "" {
		if n, err := strconv.Atoi(setting); err == nil {
			limit = n
		}
	}
	return limit != 0 && count > limit
}

func parseCookiePair(text string) (*Cookie, error) {
	name, value, hasValue := strings.Cut(textproto.TrimString(text), "=")
	if !hasValue {
		return nil, errors.New("http: '=' not found in cookie")
	}
	return newCookie(name, value)
}

func newCookie(name, value string) (*Cookie, error) {
	name = textproto.TrimString(name)
	quoted := len(value) >= 2 && value[0] == '"' && value[len(value)-1] == '"'
	if quoted {
		value = value[1 : len(value)-1]
	}
	switch {
	case !syntax.IsToken(name):
		return nil, errors.New("http: invalid cookie name")
	case strings.ContainsFunc(value, notInCookieValue):
		return nil, errors.New("http: invalid cookie value")
	}
	return &Cookie{Name: name, Value: value, Quoted: quoted}, nil
}

// ParseCookie parses the value of a Cookie field. It fails if any cookie is invalid.
func ParseCookie(line string) (cookies []*Cookie, _ error) {
	switch {
	case tooManyCookies(strings.Count(line, ";") + 1):
		return nil, errors.New("http: number of cookies exceeded limit")
	case textproto.TrimString(line) == "":
		return nil, errNoCookieText
	}
	for pair := range strings.SplitSeq(line, ";") {
		cookie, err := parseCookiePair(pair)
		if err != nil {
			return nil, err
		}
		cookies = append(cookies, cookie)
	}
	return cookies, nil
}

// ParseSetCookie parses the value of a Set-Cookie field.
func ParseSetCookie(line string) (*Cookie, error) {
	if textproto.TrimString(line) == "" {
		return nil, errNoCookieText
	}
	pair, attributes, _ := strings.Cut(line, ";")
	cookie, err := parseCookiePair(pair)
	if err != nil {
		return nil, err
	}
	cookie.Raw = line
	for attribute := range strings.SplitSeq(attributes, ";") {
		if attribute = textproto.TrimString(attribute); attribute != "" && !cookie.setAttribute(attribute) {
			cookie.Unparsed = append(cookie.Unparsed, attribute)
		}
	}
	return cookie, nil
}

func (c *Cookie) setAttribute(attribute string) (understood bool) {
	name, value, _ := strings.Cut(attribute, "=")
	if strings.ContainsFunc(value, notInCookieValue) {
		return false
	}
	switch syntax.Lower(name) {
	case "domain":
		c.Domain = value
	case "path":
		c.Path = value
	case "expires":
		return c.setExpiry(value)
	case "max-age":
		seconds, err := strconv.Atoi(value)
		if err != nil || seconds != 0 && value[0] == '0' {
			return false
		}
		if c.MaxAge = seconds; seconds <= 0 {
			c.MaxAge = -1
		}
	case "httponly":
		c.HttpOnly = true
	case "partitioned":
		c.Partitioned = true
	case "secure":
		c.Secure = true
	case "samesite":
		c.SameSite = SameSiteNoneMode
		for c.SameSite > SameSiteDefaultMode && !syntax.EqualFold(value, sameSiteNames[c.SameSite]) {
			c.SameSite--
		}
	default:
		return false
	}
	return true
}

func (c *Cookie) setExpiry(text string) (understood bool) {
	c.RawExpires, c.Expires = text, time.Time{}
	for _, layout := range [...]string{time.RFC1123, "Mon, 02-Jan-2006 15:04:05 MST"} {
		if t, err := time.Parse(layout, text); err == nil {
			c.Expires = t.UTC()
			return true
		}
	}
	return false
}

// Cookies returns the valid cookies of the response's Set-Cookie fields.
func (r *Response) Cookies() []*Cookie {
	cookies, lines := []*Cookie{}, r.Header["Set-Cookie"]
	if tooManyCookies(len(lines)) {
		return cookies
	}
	for _, line := range lines {
		if cookie, err := ParseSetCookie(line); err == nil {
			cookies = append(cookies, cookie)
		}
	}
	return cookies
}

// Cookies returns the valid cookies of the request.
func (r *Request) Cookies() []*Cookie {
	return r.cookiesWhere(func(string) bool { return true })
}

// CookiesNamed returns those with a given name.
func (r *Request) CookiesNamed(name string) []*Cookie {
	return r.cookiesWhere(func(other string) bool { return other == name })
}

// Cookie returns the first with a given name, or [ErrNoCookie].
func (r *Request) Cookie(name string) (*Cookie, error) {
	if cookies := r.CookiesNamed(name); len(cookies) > 0 {
		return cookies[0], nil
	}
	return nil, ErrNoCookie
}

func (r *Request) cookiesWhere(wanted func(name string) bool) []*Cookie {
	cookies, all := []*Cookie{}, strings.Join(r.Header["Cookie"], ";")
	if all == "" || tooManyCookies(strings.Count(all, ";")+1) {
		return cookies
	}
	for pair := range strings.SplitSeq(all, ";") {
		name, value, _ := strings.Cut(textproto.TrimString(pair), "=")
		if !wanted(textproto.TrimString(name)) {
			continue
		}
		if cookie, err := newCookie(name, value); err == nil {
			cookies = append(cookies, cookie)
		}
	}
	return cookies
}
