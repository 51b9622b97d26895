// Package cookiejar keeps a client's cookies in memory, by the rules of RFC 6265.
package cookiejar

import (
	"cmp"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"net/http/internal/syntax"
)

// A PublicSuffixList knows the domains under which anyone can register a name, such as "co.uk".
// It must be safe for concurrent use.
type PublicSuffixList interface {
	// PublicSuffix returns that part of a domain.
	PublicSuffix(domain string) string

	// String says where the list comes from.
	String() string
}

// Options configure a [Jar].
type Options struct {
	// PublicSuffixList keeps sites from setting cookies for a whole suffix. Without it,
	// one.co.uk can set cookies for other.co.uk.
	PublicSuffixList PublicSuffixList
}

// A Jar is an [http.CookieJar]. It ignores URLs with schemes other than http and https.
type Jar struct {
	suffixes PublicSuffixList

	mu      sync.Mutex
	domains map[string][]stored
	created uint64
}

type stored struct {
	name, value, path string
	quoted, secure    bool
	hostOnly          bool
	expires           time.Time // or zero
	rank              uint64    // in the order of creation
}

// New returns an empty jar. The options may be nil, and the error always is.
func New(o *Options) (*Jar, error) {
	return &Jar{suffixes: cmp.Or(o, new(Options)).PublicSuffixList}, nil
}

func hostOf(u *url.URL) (host string, ok bool) {
	host, err := syntax.HostToASCII(strings.TrimSuffix(u.Hostname(), "."))
	return syntax.Lower(host), err == nil && (u.Scheme == "http" || u.Scheme == "https")
}

func isAddress(host string) bool {
	_, err := netip.ParseAddr(host)
	return err == nil || strings.ContainsAny(host, ":%")
}

// sharedDomains returns the host and those of its parents that it shares cookies with.
func (j *Jar) sharedDomains(host string) []string {
	domains := []string{host}
	if isAddress(host) {
		return domains
	}
	suffix := host[strings.LastIndexByte(host, '.')+1:]
	if j.suffixes != nil {
		if suffix = j.suffixes.PublicSuffix(host); suffix != "" && !strings.HasSuffix("."+host, "."+suffix) {
			return domains // the list is broken
		}
	}
	for {
		if _, host, _ = strings.Cut(host, "."); len(host) <= len(suffix) {
			return domains
		}
		domains = append(domains, host)
	}
}

func (c *stored) expired(now time.Time) bool { return !c.expires.IsZero() && !c.expires.After(now) }

// SetCookies stores the cookies that a response from u is entitled to set.
func (j *Jar) SetCookies(u *url.URL, cookies []*http.Cookie) {
	host, ok := hostOf(u)
	if !ok {
		return
	}
	allowed, now := j.sharedDomains(host), time.Now()
	for _, cookie := range cookies {
		domain := syntax.Lower(strings.TrimPrefix(cookie.Domain, "."))
		if cookie.Domain != "" && !slices.Contains(allowed, domain) {
			continue
		}
		c := stored{name: cookie.Name, value: cookie.Value, path: cookie.Path, quoted: cookie.Quoted, secure: cookie.Secure}
		c.hostOnly = domain == "" // a suffix or an address has nothing below it to share with anyway
		if !strings.HasPrefix(c.path, "/") {
			c.path = defaultPath(u.Path)
		}
		if c.expires = cookie.Expires; cookie.MaxAge != 0 {
			const century = 100 * 365 * 24 * 3600
			c.expires = now.Add(time.Duration(max(min(int64(cookie.MaxAge), century), 0)) * time.Second)
		}
		j.store(cmp.Or(domain, host), c, now)
	}
}

func defaultPath(path string) string {
	if slash := strings.LastIndexByte(path, '/'); slash > 0 && path[0] == '/' {
		return path[:slash]
	}
	return "/"
}

func (j *Jar) store(domain string, c stored, now time.Time) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.domains == nil {
		j.domains = map[string][]stored{}
	}
	all := j.domains[domain]
	if i := slices.IndexFunc(all, func(old stored) bool { return old.name == c.name && old.path == c.path }); i >= 0 {
		c.rank = all[i].rank
		all[i] = c
	} else {
		j.created++
		c.rank = j.created
		j.domains[domain] = append(all, c)
	}
	j.unexpired(domain, now)
}

func (j *Jar) unexpired(domain string, now time.Time) []stored {
	all := slices.DeleteFunc(j.domains[domain], func(c stored) bool { return c.expired(now) })
	if len(all) == 0 {
		delete(j.domains, domain)
	} else {
		j.domains[domain] = all
	}
	return all
}

// Cookies returns the names and values to send to u: those with longer paths first, and then the older ones.
// Secure cookies go only over https or to the local machine.
func (j *Jar) Cookies(u *url.URL) (cookies []*http.Cookie) {
	host, ok := hostOf(u)
	if !ok {
		return nil
	}
	ip, _ := netip.ParseAddr(host)
	secure := u.Scheme == "https" || ip.IsLoopback() || strings.HasSuffix("."+host, ".localhost")
	domains, path, now := j.sharedDomains(host), cmp.Or(u.Path, "/"), time.Now()
	var chosen []stored
	j.mu.Lock()
	for _, domain := range domains {
		for _, c := range j.unexpired(domain, now) {
			if (domain == host || !c.hostOnly) && (secure || !c.secure) && isWithin(path, c.path) {
				chosen = append(chosen, c)
			}
		}
	}
	j.mu.Unlock()
	slices.SortFunc(chosen, func(a, b stored) int { return cmp.Or(len(b.path)-len(a.path), cmp.Compare(a.rank, b.rank)) })
	for _, c := range chosen {
		cookies = append(cookies, &http.Cookie{Name: c.name, Value: c.value, Quoted: c.quoted})
	}
	return cookies
}

func isWithin(path, scope string) bool {
	below, ok := strings.CutPrefix(path, scope)
	return ok && (below == "" || below[0] == '/' || strings.HasSuffix(scope, "/"))
}
