package http

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"os"
	"strings"
	"sync"

	"net/http/internal/syntax"
)

// ProxyURL returns a function for Transport.Proxy that sends everything to one proxy.
func ProxyURL(fixedURL *url.URL) func(*Request) (*url.URL, error) {
	return func(*Request) (*url.URL, error) { return fixedURL, nil }
}

// ProxyFromEnvironment is a function for Transport.Proxy that goes by HTTP_PROXY, HTTPS_PROXY and NO_PROXY, or else
// the same names in lower case, as they are at its first call. A proxy is a URL or just "host:port".
//
// NO_PROXY lists what is reached directly, separated by commas: "*", addresses, networks such as 10.0.0.0/8,
// domains with their subdomains, and with a leading dot subdomains alone. An address or domain may have a port.
// Loopback addresses and localhost are always reached directly.
func ProxyFromEnvironment(req *Request) (*url.URL, error) {
	return environmentProxies().choose(req.URL)
}

type proxySettings struct {
	http, https, except string
	underCGI            bool
}

var environmentProxies = sync.OnceValue(func() *proxySettings {
	get := func(name string) string { return cmp.Or(os.Getenv(name), os.Getenv(syntax.Lower(name))) }
	return &proxySettings{get("HTTP_PROXY"), get("HTTPS_PROXY"), get("NO_PROXY"), os.Getenv("REQUEST_METHOD") != ""}
})

func (s *proxySettings) choose(target *url.URL) (*url.URL, error) {
	var setting string
	switch target.Scheme {
	case "https":
		setting = s.https
	case "http":
		if setting = s.http; setting != "" && s.underCGI { // there, a client's Proxy field sets the variable
			return nil, errors.New("refusing to use HTTP_PROXY value in CGI environment")
		}
	}
	if setting == "" || s.isDirect(target) {
		return nil, nil
	}
	if !strings.Contains(setting, "://") {
		setting = "http://" + setting
	}
	proxy, err := url.Parse(setting)
	if err != nil {
		return nil, fmt.Errorf("invalid proxy address: %w", errors.Unwrap(err))
	}
	return proxy, nil
}

func (s *proxySettings) isDirect(target *url.URL) bool {
	host, port, _ := net.SplitHostPort(syntax.Lower(hostAndPort(target)))
	ip, _ := netip.ParseAddr(host)
	if ip = ip.WithZone("").Unmap(); host == "localhost" || ip.IsLoopback() {
		return true
	}
	for rule := range syntax.Elements(syntax.Lower(s.except)) {
		if network, err := netip.ParsePrefix(rule); rule == "*" || err == nil && network.Contains(ip) {
			return true
		}
		if name, onlyPort, err := net.SplitHostPort(rule); err == nil {
			if rule = name; onlyPort != port {
				continue
			}
		}
		if address, err := netip.ParseAddr(rule); err == nil && address.Unmap() == ip {
			return true
		}
		domain, _ := syntax.HostToASCII(strings.TrimPrefix(rule, "*"))
		if domain != "" && !ip.IsValid() && (host == domain || strings.HasSuffix(host, "."+strings.TrimPrefix(domain, "."))) {
			return true
		}
	}
	return false
}
