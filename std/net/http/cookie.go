package http

import (
	"errors"
	"fmt"
	"log"
	"net/netip"
	"net/url"
	"strconv"
	"strings"
	"time"

	"net/http/internal/syntax"
)

// A Cookie is a name and a value, with the attributes that a Set-Cookie field can give them (RFC 6265).
type Cookie struct {
	Name   string
	Value  string
	Quoted bool // the value stands in double quotes

	Path       string
	Domain     string
	Expires    time.Time
	RawExpires string // as received

	// MaxAge is the lifetime in seconds. Zero sets none, and a negative number removes the cookie.
	MaxAge      int
	Secure      bool
	HttpOnly    bool
	SameSite    SameSite
	Partitioned bool
	Raw         string   // the whole field, as received
	Unparsed    []string // attributes that were not understood
}

// SameSite says whether a browser sends a cookie with requests that other sites cause.
type SameSite int

// The values of the SameSite attribute. The default mode writes no attribute.
const (
	SameSiteDefaultMode SameSite = iota + 1
	SameSiteLaxMode
	SameSiteStrictMode
	SameSiteNoneMode
)

var sameSiteNames = [...]string{SameSiteLaxMode: "Lax", SameSiteStrictMode: "Strict", SameSiteNoneMode: "None"}

// A CookieJar keeps a [Client]'s cookies, and must be safe for concurrent use. Package cookiejar has one.
type CookieJar interface {
	// SetCookies is given the cookies of a response from u.
	SetCookies(u *url.URL, cookies []*Cookie)

	// Cookies returns those to send to u.
	Cookies(u *url.URL) []*Cookie
}

// SetCookie adds a Set-Cookie field to a response, unless the cookie's name is invalid.
func SetCookie(w ResponseWriter, cookie *Cookie) {
	if line := cookie.String(); line != "" {
		w.Header().Add("Set-Cookie", line)
	}
}

// AddCookie appends the cookie's name and value to the request's one Cookie field.
func (r *Request) AddCookie(c *Cookie) {
	line := strings.NewReplacer("\r", "-", "\n", "-").Replace(c.Name) + "=" + c.wireValue()
	if earlier := r.Header.first("Cookie"); earlier != "" {
		line = earlier + "; " + line
	}
	r.Header.Set("Cookie", line)
}

// earliestCookieYear is the first that RFC 6265 lets a browser parse.
const earliestCookieYear = 1601

// String returns the cookie as the value of a Set-Cookie field, or "" if c is nil or its name is invalid.
// It drops and logs what else is invalid.
func (c *Cookie) String() string {
	if c == nil || !syntax.IsToken(c.Name) {
		return ""
	}
	parts := append(make([]string, 0, 10), c.Name+"="+c.wireValue())
	add := func(wanted bool, attribute string) {
		if wanted {
			parts = append(parts, attribute)
		}
	}
	add(c.Path != "", "Path="+dropInvalid("Path", c.Path, notInCookiePath))
	if isCookieDomain(c.Domain) {
		parts = append(parts, "Domain="+strings.TrimPrefix(c.Domain, "."))
	} else if c.Domain != "" {
		log.Printf("net/http: invalid Cookie.Domain %q; dropping domain attribute", c.Domain)
	}
	if c.Expires.Year() >= earliestCookieYear {
		parts = append(parts, "Expires="+c.Expires.UTC().Format(TimeFormat))
	}
	add(c.MaxAge != 0, "Max-Age="+strconv.Itoa(max(c.MaxAge, 0)))
	add(c.HttpOnly, "HttpOnly")
	add(c.Secure, "Secure")
	if SameSiteLaxMode <= c.SameSite && c.SameSite <= SameSiteNoneMode {
		parts = append(parts, "SameSite="+sameSiteNames[c.SameSite])
	}
	add(c.Partitioned, "Partitioned")
	return strings.Join(parts, "; ")
}

// Valid returns what is wrong with the cookie, or nil.
func (c *Cookie) Valid() error {
	if c == nil {
		return errors.New("http: nil Cookie")
	}
	badValue, badPath := strings.IndexFunc(c.Value, notInCookieValue), strings.IndexFunc(c.Path, notInCookiePath)
	switch {
	case !syntax.IsToken(c.Name):
		return errors.New("http: invalid Cookie.Name")
	case !c.Expires.IsZero() && c.Expires.Year() < earliestCookieYear:
		return errors.New("http: invalid Cookie.Expires")
	case badValue >= 0:
		return fmt.Errorf("http: invalid byte %q in Cookie.Value", c.Value[badValue])
	case badPath >= 0:
		return fmt.Errorf("http: invalid byte %q in Cookie.Path", c.Path[badPath])
	case c.Domain != "" && !isCookieDomain(c.Domain):
		return errors.New("http: invalid Cookie.Domain")
	case c.Partitioned && !c.Secure:
		return errors.New("http: partitioned cookies must be set with Secure")
	}
	return nil
}

func notInCookiePath(r rune) bool { return r < ' ' || r > '~' || r == ';' }

// notInCookieValue allows spaces and commas, which the RFC does not but sites rely on.
func notInCookieValue(r rune) bool { return notInCookiePath(r) || r == '"' || r == '\\' }

func (c *Cookie) wireValue() string {
	value := dropInvalid("Value", c.Value, notInCookieValue)
	if c.Quoted || strings.ContainsAny(value, " ,") {
		return `"` + value + `"`
	}
	return value
}

func dropInvalid(part, text string, invalid func(rune) bool) string {
	first := strings.IndexFunc(text, invalid)
	if first < 0 {
		return text
	}
	log.Printf("net/http: invalid byte %q in Cookie.%s; dropping invalid bytes", text[first], part)
	return strings.Join(strings.FieldsFunc(text, invalid), "")
}

// isCookieDomain accepts an IPv4 address, or a host name that may begin and end with a dot.
func isCookieDomain(domain string) bool {
	if ip, err := netip.ParseAddr(domain); err == nil {
		return ip.Is4()
	}
	const letters = "abcdefghijklmnopqrstuvwxyz"
	name := syntax.Lower(strings.TrimSuffix(strings.TrimPrefix(domain, "."), "."))
	for label := range strings.SplitSeq(name, ".") {
		if label == "" || len(label) > 63 || strings.Trim(label, "-") != label {
			return false
		}
	}
	return len(domain) <= 255 && strings.ContainsAny(name, letters) && strings.Trim(name, letters+"0123456789-.") == ""
}
