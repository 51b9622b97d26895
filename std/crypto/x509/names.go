package x509

import (
	"fmt"
	"internal/der"
	"net"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// The kinds of GeneralName that this package knows.
const (
	tagEmail  = der.Context | 1
	tagDomain = der.Context | 2
	tagURI    = der.Context | 6
	tagIP     = der.Context | 7
)

// altNames are a subject's alternative names.
type altNames struct {
	domains, emails []string
	ips             []net.IP
	uris            []*url.URL
}

func (c *Certificate) altNames() altNames {
	return altNames{c.DNSNames, c.EmailAddresses, c.IPAddresses, c.URIs}
}

func (n altNames) count() int { return len(n.domains) + len(n.emails) + len(n.ips) + len(n.uris) }

func readAltNames(r *der.Reader) (n altNames) {
	const what = "subject alternative names"
	for r = r.Enter(der.Sequence, what); !r.Empty(); {
		tag, contents, _ := r.Any(what)
		text := func(kind string) string {
			if !der.Conforms(der.IA5String, string(contents), "") {
				r.Fail("SAN " + kind + " is malformed")
			}
			return string(contents)
		}
		switch tag {
		case tagDomain:
			n.domains = append(n.domains, text("dNSName"))
		case tagEmail:
			n.emails = append(n.emails, text("rfc822Name"))
		case tagURI:
			uri, err := url.Parse(text("uniformResourceIdentifier"))
			if err != nil || !isDomain(uri.Host) {
				r.Fail("cannot parse URI " + strconv.Quote(string(contents)))
			}
			n.uris = append(n.uris, uri)
		case tagIP:
			if len(contents) != net.IPv4len && len(contents) != net.IPv6len {
				r.Fail("cannot parse IP address of length " + strconv.Itoa(len(contents)))
			}
			n.ips = append(n.ips, contents)
		}
	}
	return n
}

// ascii returns an encoder of names of one kind.
func (w *writer) ascii(tag der.Tag) func(name string) []byte {
	return func(name string) []byte {
		if !der.Conforms(der.IA5String, name, "") {
			w.fail(fmt.Errorf("x509: %q cannot be encoded as an IA5String", name))
		}
		return der.Element(tag, []byte(name))
	}
}

func (n altNames) encode(w *writer) []byte {
	ips := each(n.ips, func(ip net.IP) []byte {
		if short := ip.To4(); short != nil {
			ip = short
		}
		return der.Element(tagIP, ip)
	})
	uris := each(n.uris, func(uri *url.URL) []byte { return w.ascii(tagURI)(uri.String()) })
	return der.Optional(der.Sequence, each(n.domains, w.ascii(tagDomain)), each(n.emails, w.ascii(tagEmail)), ips, uris)
}

// isDomain reports whether name is empty, or labels of visible ASCII with dots between.
func isDomain(name string) bool {
	invisible := func(c rune) bool { return c <= ' ' || c > '~' }
	return name == "" || !strings.Contains("."+name+".", "..") && !strings.ContainsFunc(name, invisible)
}

// splitMailbox returns the parts of an address, the first without its quoting (RFC 5321, section 4.1.2).
func splitMailbox(address string) (local, domain string, ok bool) {
	rest, quoted := strings.CutPrefix(address, `"`)
	end := byte('@')
	if quoted {
		end = '"'
	}
	var plain []byte
	for ; len(rest) > 1 && rest[0] != end; rest = rest[1:] {
		escaped := rest[0] == '\\'
		if escaped {
			rest = rest[1:]
		}
		c := rest[0]
		if special := c <= ' ' || strings.IndexByte("\"(),:;<>[]\x7f", c) >= 0; special && !quoted && !escaped {
			return "", "", false
		}
		if c == 0 || c == '\r' || c == '\n' || c >= 0x80 {
			return "", "", false
		}
		plain = append(plain, c)
	}
	if quoted {
		domain, ok = strings.CutPrefix(rest, `"@`)
	} else {
		domain, ok = strings.CutPrefix(rest, "@")
		ok = ok && !strings.Contains("."+string(plain)+".", "..")
	}
	return string(plain), domain, ok && isDomain(domain) && !strings.Contains(domain, "@")
}

// foldCase lowers ASCII letters alone, so that no other character can pass for one.
func foldCase(name string) string {
	folded := []byte(name)
	for i, c := range folded {
		if 'A' <= c && c <= 'Z' {
			folded[i] = c | 0x20
		}
	}
	return string(folded)
}

// isHostname reports whether a name in lower case has the usual syntax. Underscores are common enough to pass.
func isHostname(name string) bool {
	for label := range strings.SplitSeq(name, ".") {
		if label == "" || label[0] == '-' || strings.Trim(label, "abcdefghijklmnopqrstuvwxyz0123456789-_") != "" {
			return false
		}
	}
	return true
}

// coversHost reports whether a name in a certificate stands for host. Only a well-formed
// host may end in a dot, or match a wildcard, which must be the whole first label.
func coversHost(pattern, host string) bool {
	pattern, host = foldCase(pattern), foldCase(host)
	if pattern == host {
		return host != "" && host != "."
	}
	host = strings.TrimSuffix(host, ".")
	_, parent, hasParent := strings.Cut(host, ".")
	return isHostname(host) && (pattern == host || hasParent && pattern == "*."+parent)
}

// VerifyHostname returns nil if c is for the host h, or else a [HostnameError]. An IP address, which may be in
// square brackets, must be among IPAddresses, and any other name match DNSNames. The common name does not count.
func (c *Certificate) VerifyHostname(h string) error {
	address := h
	if len(h) > 2 && h[0] == '[' && h[len(h)-1] == ']' {
		address = h[1 : len(h)-1]
	}
	if ip := net.ParseIP(address); ip != nil {
		if !slices.ContainsFunc(c.IPAddresses, ip.Equal) {
			return HostnameError{c, address}
		}
	} else if !slices.ContainsFunc(c.DNSNames, func(pattern string) bool { return coversHost(pattern, h) }) {
		return HostnameError{c, h}
	}
	return nil
}
