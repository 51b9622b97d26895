package x509

import (
	"fmt"
	"internal/der"
	"net"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// subtrees points to the permitted or the excluded names of a certificate (RFC 5280, section 4.2.1.10).
type subtrees struct {
	domains, emails, uris *[]string
	ranges                *[]*net.IPNet
}

// subtrees returns the permitted ones, and then the excluded.
func (c *Certificate) subtrees() [2]subtrees {
	return [2]subtrees{
		{&c.PermittedDNSDomains, &c.PermittedEmailAddresses, &c.PermittedURIDomains, &c.PermittedIPRanges},
		{&c.ExcludedDNSDomains, &c.ExcludedEmailAddresses, &c.ExcludedURIDomains, &c.ExcludedIPRanges},
	}
}

func (s subtrees) count() int {
	return len(*s.domains) + len(*s.emails) + len(*s.uris) + len(*s.ranges)
}

// readNameConstraints reports whether it knew every kind of name.
func (c *Certificate) readNameConstraints(r *der.Reader) bool {
	const what = "NameConstraints extension"
	fields, total, allKnown := r.Enter(der.Sequence, what), 0, true
	for i, s := range c.subtrees() {
		if tag := der.Wrapper | der.Tag(i); fields.At(tag) {
			for list := fields.Enter(tag, what); !list.Empty(); total++ {
				allKnown = s.read(list.Enter(der.Sequence, what)) && allKnown
			}
		}
	}
	if !fields.Empty() || !r.Empty() {
		r.Fail("invalid " + what)
	}
	if total == 0 {
		r.Fail("empty name constraints extension")
	}
	return allKnown
}

func (s subtrees) read(r *der.Reader) (known bool) {
	tag, contents, _ := r.Any("name constraint")
	text := string(contents)
	add := func(list *[]string, kind string, valid bool) {
		if !valid {
			r.Fail(fmt.Sprintf("failed to parse %s constraint %q", kind, text))
		}
		*list = append(*list, text)
	}
	namesDomain := isDomain(strings.TrimPrefix(text, "."))
	switch tag {
	case tagDomain:
		add(s.domains, "dnsName", namesDomain)
	case tagEmail:
		_, _, isMailbox := splitMailbox(text)
		add(s.emails, "rfc822Name", isMailbox || namesDomain && !strings.Contains(text, "@"))
	case tagURI:
		add(s.uris, "URI", namesDomain && net.ParseIP(text) == nil)
	case tagIP:
		half := len(contents) / 2
		network := &net.IPNet{IP: contents[:half:half], Mask: contents[half:]}
		if len(contents) != 2*net.IPv4len && len(contents) != 2*net.IPv6len {
			r.Fail(fmt.Sprint("IP constraint contained value of length ", len(contents)))
		} else if _, bits := network.Mask.Size(); bits == 0 {
			r.Fail(fmt.Sprintf("IP constraint contained invalid mask %x", contents[half:]))
		}
		*s.ranges = append(*s.ranges, network)
	default:
		return false
	}
	return true
}

func (c *Certificate) encodeNameConstraints(w *writer) []byte {
	texts := func(list *[]string, tag der.Tag) []byte {
		return each(*list, func(name string) []byte { return sequence(w.ascii(tag)(name)) })
	}
	var both []byte
	for i, s := range c.subtrees() {
		ranges := each(*s.ranges, func(n *net.IPNet) []byte {
			address := n.IP.Mask(n.Mask)
			if len(address) == 0 {
				w.fail(fmt.Errorf("x509: IP constraint %v has a mask of another length", n))
			}
			if len(address) < len(n.Mask) {
				address = address.To16()
			}
			return sequence(der.Element(tagIP, address, n.Mask))
		})
		all := der.Optional(der.Wrapper|der.Tag(i), texts(s.domains, tagDomain), ranges, texts(s.emails, tagEmail), texts(s.uris, tagURI))
		both = append(both, all...)
	}
	return der.Optional(der.Sequence, both)
}

// within reports whether domain is the constraint or below it. After a leading dot it must be below.
func within(domain, constraint string) bool {
	cut := len(domain) - len(constraint)
	if cut < 0 || !strings.EqualFold(domain[cut:], constraint) {
		return false
	}
	return constraint == "" || constraint[0] == '.' || cut == 0 || domain[cut-1] == '.'
}

// mayBeWithin is within, but also true for a wildcard that can stand for the constraint itself.
func mayBeWithin(domain, constraint string) bool {
	_, parent, _ := strings.Cut(constraint, ".")
	return within(domain, constraint) || strings.HasPrefix(domain, "*.") && strings.EqualFold(domain[2:], parent)
}

func inRange(ip net.IP, network *net.IPNet) bool {
	if len(ip) != len(network.IP) || len(ip) != len(network.Mask) {
		return false
	}
	var differences byte
	for i, mask := range network.Mask {
		differences |= (ip[i] ^ network.IP[i]) & mask
	}
	return differences == 0
}

// judge checks one name. Its test is told whether a constraint is of the excluding sort.
func judge[C any](kind, name string, permitted, excluded []C, matches func(constraint C, excluding bool) bool) error {
	if at := slices.IndexFunc(excluded, func(c C) bool { return matches(c, true) }); at >= 0 {
		return fmt.Errorf("%s %q is excluded by constraint %q", kind, name, fmt.Sprint(excluded[at]))
	}
	if len(permitted) > 0 && !slices.ContainsFunc(permitted, func(c C) bool { return matches(c, false) }) {
		return fmt.Errorf("%s %q is not permitted by any constraint", kind, name)
	}
	return nil
}

func (c *Certificate) admitDomain(domain string) error {
	if !isDomain(domain) {
		return fmt.Errorf("x509: cannot parse dnsName %q", domain)
	}
	return judge("DNS name", domain, c.PermittedDNSDomains, c.ExcludedDNSDomains, func(constraint string, excluding bool) bool {
		return within(domain, constraint) || excluding && mayBeWithin(domain, constraint)
	})
}

func (c *Certificate) admitEmail(address string) error {
	local, domain, ok := splitMailbox(address)
	if !ok {
		return fmt.Errorf("x509: cannot parse rfc822Name %q", address)
	}
	return judge("email address", address, c.PermittedEmailAddresses, c.ExcludedEmailAddresses, func(constraint string, _ bool) bool {
		if !strings.Contains(constraint, "@") {
			return within(domain, constraint)
		}
		wantLocal, wantDomain, _ := splitMailbox(constraint)
		return local == wantLocal && strings.EqualFold(domain, wantDomain)
	})
}

func (c *Certificate) admitURI(uri *url.URL) error {
	if len(c.PermittedURIDomains)+len(c.ExcludedURIDomains) == 0 {
		return nil
	}
	host := uri.Hostname()
	_, notAddress := netip.ParseAddr(host)
	switch {
	case host == "":
		return fmt.Errorf("URI with empty host (%q) cannot be matched against constraints", uri)
	case notAddress == nil:
		return fmt.Errorf("URI with IP (%q) cannot be matched against constraints", uri)
	case !isDomain(host):
		return fmt.Errorf("x509: cannot parse the host of URI %q", uri)
	}
	return judge("URI", uri.String(), c.PermittedURIDomains, c.ExcludedURIDomains, func(constraint string, _ bool) bool {
		return within(host, constraint)
	})
}

func (c *Certificate) admitIP(ip net.IP) error {
	return judge("IP address", ip.String(), c.PermittedIPRanges, c.ExcludedIPRanges, func(network *net.IPNet, _ bool) bool {
		return inRange(ip, network)
	})
}

// firstError applies check to a list until it fails, unless err is already set.
func firstError[T any](err error, list []T, check func(T) error) error {
	for i := 0; i < len(list) && err == nil; i++ {
		err = check(list[i])
	}
	return err
}

// constrain checks the names of the certificates below c, in at most budget comparisons.
func (c *Certificate) constrain(below []*Certificate, budget int) error {
	if _, constrained := findExtension(c.Extensions, arcNameConstraints.id()); !constrained {
		return nil
	}
	constraints := c.subtrees()[0].count() + c.subtrees()[1].count()
	for _, subject := range below {
		names := subject.altNames()
		if budget -= names.count() * constraints; budget < 0 {
			return CertificateInvalidError{c, TooManyConstraints, ""}
		}
		err := firstError(nil, names.domains, c.admitDomain)
		err = firstError(err, names.emails, c.admitEmail)
		err = firstError(err, names.uris, c.admitURI)
		if err = firstError(err, names.ips, c.admitIP); err != nil {
			return CertificateInvalidError{c, CANotAuthorizedForThisName, err.Error()}
		}
	}
	return nil
}
