package net

import (
	"cmp"
	"context"
	"internal/godebug"
	"internal/nettrace"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strconv"
	"strings"
)

// A Resolver looks up names and numbers. A nil *Resolver is the same as the zero value.
type Resolver struct {
	// PreferGo uses this package's DNS client even on a system that has a resolver of its own.
	PreferGo bool

	// StrictErrors fails a lookup if any of its queries fails temporarily. Otherwise the
	// answers to the other queries, for the other version of IP or another search domain, serve.
	StrictErrors bool

	// Dial connects to a DNS server's numeric address, over "udp" or "tcp". Setting it implies PreferGo.
	// Messages go as datagrams if the result is a [PacketConn], and else each after its length, as over TCP.
	Dial func(ctx context.Context, network, address string) (Conn, error)
}

// DefaultResolver serves this package's functions, and each [Dialer] without its own.
var DefaultResolver = &Resolver{}

// An MX is a mail server of a domain.
type MX struct {
	Host string
	Pref uint16 // lower is better
}

// An NS is a name server of a domain.
type NS struct {
	Host string
}

// An SRV is a server of a service (RFC 2782).
type SRV struct {
	Target   string
	Port     uint16
	Priority uint16 // lower is better
	Weight   uint16 // its share among servers of one priority
}

func (r *Resolver) strict() bool { return r != nil && r.StrictErrors }

func (r *Resolver) asksSystem() bool {
	return hasSystemResolver && (r == nil || !r.PreferGo && r.Dial == nil) &&
		!slices.Contains(strings.Split(godebug.Value("netdns"), "+"), "go")
}

// addresses returns a host's addresses, the best first. It may leave out those not of the given version of IP.
func (r *Resolver) addresses(ctx context.Context, version int, host string) (addrs []netip.Addr, err error) {
	if ip, err := netip.ParseAddr(host); err == nil {
		return []netip.Addr{ip}, nil
	}
	if trace, ok := ctx.Value(nettrace.Key{}).(*nettrace.Trace); ok && trace != nil {
		if trace.DNSStart != nil {
			trace.DNSStart(host)
		}
		if trace.DNSDone != nil {
			defer func() { trace.DNSDone(addrs, err) }()
		}
	}
	entry, err := r.host(ctx, version, host)
	return entry.addrs, err
}

// host tries each source of names in turn.
func (r *Resolver) host(ctx context.Context, version int, name string) (entry hostEntry, err error) {
	if name == "" || strings.Contains(name, "\x00") {
		return entry, noSuchHost(name, "")
	}
	if err := contextError(ctx); err != nil {
		return entry, lookupFailure(err, name, "")
	}
	if r.asksSystem() {
		if entry, err = askSystem(ctx, name, func() (hostEntry, error) { return systemHost(version, name) }); err == nil && entry.addrs == nil {
			err = noSuchHost(name, "")
		}
		return entry, err
	}
	err = noSuchHost(name, "")
	for _, from := range sourceOrder() {
		if from == fromDNS {
			entry, err = r.hostInDNS(ctx, version, name)
		} else {
			entry = hosts().byName[hostKey(name)]
			entry.addrs = slices.Clone(entry.addrs)
		}
		if entry.addrs != nil {
			sortByPreference(entry.addrs, routeSource)
			return entry, nil
		}
	}
	return hostEntry{}, err
}

func (r *Resolver) hostInDNS(ctx context.Context, version int, name string) (entry hostEntry, err error) {
	kinds := []recordType{typeA, typeAAAA}
	if version == 6 {
		kinds = kinds[1:]
	} else if version == 4 || systemDNSConfig().noIPv6 {
		kinds = kinds[:1]
	}
	records, err := r.search(ctx, name, kinds...)
	for _, rec := range records {
		entry = hostEntry{cmp.Or(entry.canonical, rec.owner), append(entry.addrs, rec.addr)}
	}
	return entry, err
}

// systemLookups limits the threads that wait in the system's resolver.
var systemLookups = make(chan struct{}, 500)

// askSystem makes a call that cannot be interrupted, and abandons it if ctx ends.
func askSystem[T any](ctx context.Context, name string, call func() (T, error)) (none T, _ error) {
	type result struct {
		value T
		err   error
	}
	done := make(chan result, 1)
	select {
	case systemLookups <- struct{}{}:
		go func() {
			value, err := call()
			<-systemLookups
			done <- result{value, err}
		}()
	case <-ctx.Done():
	}
	select {
	case r := <-done:
		return r.value, r.err
	case <-ctx.Done():
		return none, lookupFailure(contextError(ctx), name, "")
	}
}

func convertAll[From, To any](all []From, convert func(From) To) (converted []To) {
	for _, one := range all {
		converted = append(converted, convert(one))
	}
	return converted
}

// LookupHost returns a host's addresses as text. A literal address is returned as it is.
func (r *Resolver) LookupHost(ctx context.Context, host string) (addrs []string, err error) {
	if isLiteralIP(host) {
		return []string{host}, nil
	}
	ips, err := r.addresses(ctx, 0, host)
	return convertAll(ips, func(ip netip.Addr) string { return ip.Unmap().String() }), err
}

// LookupIPAddr returns a host's addresses, the best first.
func (r *Resolver) LookupIPAddr(ctx context.Context, host string) ([]IPAddr, error) {
	ips, err := r.addresses(ctx, 0, host)
	return convertAll(ips, func(ip netip.Addr) IPAddr { return IPAddr{longIP(ip), ip.Zone()} }), err
}

// LookupIP returns a host's addresses for "ip", "ip4" or "ip6", the best first.
func (r *Resolver) LookupIP(ctx context.Context, network, host string) ([]IP, error) {
	ips, err := r.LookupNetIP(ctx, network, host)
	return convertAll(ips, longIP), err
}

// LookupNetIP is LookupIP with the type netip.Addr.
func (r *Resolver) LookupNetIP(ctx context.Context, network, host string) ([]netip.Addr, error) {
	n, err := parseNetworkOf(overIP, network, false)
	if err != nil {
		return nil, err
	}
	ips, err := r.addresses(ctx, n.version, host)
	if err != nil {
		return nil, err
	}
	if ips = slices.DeleteFunc(ips, func(ip netip.Addr) bool { return !n.admits(ip) }); len(ips) == 0 {
		return nil, &AddrError{errWrongAddresses.Error(), host}
	}
	return ips, nil
}

// LookupPort returns the port of a service, given by name or number. The network is one of TCP or UDP, or "ip" for either.
func (r *Resolver) LookupPort(ctx context.Context, network, service string) (port int, err error) {
	unsigned := service
	if service != "" && (service[0] == '+' || service[0] == '-') {
		unsigned = service[1:]
	}
	if port, ok := decimal(unsigned); ok || unsigned == "" {
		if port > 0xffff || port > 0 && service[0] == '-' {
			return 0, &AddrError{"invalid port", service}
		}
		return port, nil
	}
	transports := []string{"tcp", "udp"}
	if n, _ := parseNetwork(network, false); n.transport == overTCP || n.transport == overUDP {
		transports = []string{n.name[:3]}
	} else if network != "" && network != "ip" {
		return 0, &AddrError{"unknown network", network}
	}
	for _, name := range transports {
		if port, ok := services()[lowerASCII(service)+"/"+name]; ok && port <= 0xffff {
			return port, nil
		}
	}
	if len(transports) > 1 {
		transports[0] = "ip"
	}
	return 0, &DNSError{Err: "unknown port", Name: transports[0] + "/" + service, IsNotFound: true}
}

// LookupCNAME returns the name that host's aliases lead to, which is host itself if it has addresses of its own.
func (r *Resolver) LookupCNAME(ctx context.Context, host string) (string, error) {
	entry, err := r.host(ctx, 0, host)
	if failure, ok := err.(*DNSError); ok && failure.IsNotFound {
		if aliases, _ := r.search(ctx, host, typeCNAME); aliases != nil { // of a name without addresses
			entry.canonical, err = aliases[0].text, nil
		}
	}
	if err != nil {
		return "", err
	}
	if !isHostName(entry.canonical) {
		return "", invalidNames(host)
	}
	return rooted(entry.canonical), nil
}

func invalidNames(name string) error {
	return &DNSError{Err: "DNS response contained records which contain invalid names", Name: name}
}

// namingRecords returns records that name hosts. Those with malformed names are
// left out, lest they reach a page or a command, and cause an error beside the rest.
func (r *Resolver) namingRecords(ctx context.Context, name string, kind recordType) ([]record, error) {
	all, err := r.search(ctx, name, kind)
	valid := slices.DeleteFunc(all, func(rec record) bool {
		return !isHostName(rec.text) && (kind != typeMX || !isLiteralIP(strings.TrimSuffix(rec.text, ".")))
	})
	if len(valid) < len(all) {
		err = invalidNames(name)
	}
	return valid, err
}

// LookupMX returns a domain's mail servers, the best first. Malformed names are left out, and cause an error beside the rest.
func (r *Resolver) LookupMX(ctx context.Context, name string) ([]*MX, error) {
	records, err := r.namingRecords(ctx, name, typeMX)
	rand.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
	servers := convertAll(records, func(rec record) *MX { return &MX{rec.text, rec.numbers[0]} })
	slices.SortStableFunc(servers, func(a, b *MX) int { return cmp.Compare(a.Pref, b.Pref) })
	return servers, err
}

// LookupNS returns a domain's name servers. Malformed names are left out, and cause an error beside the rest.
func (r *Resolver) LookupNS(ctx context.Context, name string) ([]*NS, error) {
	records, err := r.namingRecords(ctx, name, typeNS)
	return convertAll(records, func(rec record) *NS { return &NS{rec.text} }), err
}

// LookupSRV looks up _service._proto.name, or just name if the first two are empty. It returns the name that owns
// the records, and the servers in the order to try them: by priority, then at random by weight.
// Malformed names are left out, and cause an error beside the rest.
func (r *Resolver) LookupSRV(ctx context.Context, service, proto, name string) (string, []*SRV, error) {
	if service != "" || proto != "" {
		name = "_" + service + "._" + proto + "." + name
	}
	records, err := r.namingRecords(ctx, name, typeSRV)
	if len(records) == 0 {
		return "", nil, err
	}
	if !isHostName(records[0].owner) {
		return "", nil, invalidNames(name)
	}
	// In a race where each takes an exponential time at the rate of its weight, the chance to win is the share of the weight.
	finish := map[*SRV]float64{}
	servers := convertAll(records, func(rec record) *SRV {
		server := &SRV{rec.text, rec.numbers[2], rec.numbers[0], rec.numbers[1]}
		finish[server] = rand.ExpFloat64() / (float64(server.Weight) + 1e-9)
		return server
	})
	slices.SortFunc(servers, func(a, b *SRV) int {
		return cmp.Or(cmp.Compare(a.Priority, b.Priority), cmp.Compare(finish[a], finish[b]))
	})
	return records[0].owner, servers, err
}

// LookupTXT returns a name's text records, each with its strings joined.
func (r *Resolver) LookupTXT(ctx context.Context, name string) ([]string, error) {
	records, err := r.search(ctx, name, typeTXT)
	return convertAll(records, func(rec record) string { return rec.text }), err
}

// LookupAddr returns the names of an address. Malformed names are left out, and cause an error beside the rest.
func (r *Resolver) LookupAddr(ctx context.Context, addr string) ([]string, error) {
	ip, err := netip.ParseAddr(addr)
	if err != nil {
		return nil, &DNSError{Err: "unrecognized address", Name: addr}
	}
	ip, err = ip.Unmap(), noSuchHost(addr, "")
	for _, from := range sourceOrder() {
		var names []string
		if from == fromDNS {
			var records []record
			records, err = r.namingRecords(ctx, reverseName(ip), typePTR)
			if names = convertAll(records, func(rec record) string { return rec.text }); names != nil {
				return names, err
			}
		} else if names = hosts().byAddr[ip]; names != nil {
			return slices.Clone(names), nil
		}
	}
	return nil, err
}

func reverseName(ip netip.Addr) string {
	name := "ip6.arpa."
	if ip.Is4() {
		name = "in-addr.arpa."
	}
	for _, b := range ip.AsSlice() {
		if ip.Is4() {
			name = strconv.Itoa(int(b)) + "." + name
		} else {
			digits := hexadecimal([]byte{b}, "")
			name = digits[1:] + "." + digits[:1] + "." + name
		}
	}
	return name
}

// LookupHost is [Resolver.LookupHost] on [DefaultResolver].
func LookupHost(host string) (addrs []string, err error) {
	return DefaultResolver.LookupHost(context.Background(), host)
}

// LookupIP is [Resolver.LookupIP] on [DefaultResolver], for both versions of IP.
func LookupIP(host string) ([]IP, error) {
	return DefaultResolver.LookupIP(context.Background(), "ip", host)
}

// LookupPort is [Resolver.LookupPort] on [DefaultResolver].
func LookupPort(network, service string) (port int, err error) {
	return DefaultResolver.LookupPort(context.Background(), network, service)
}

// LookupCNAME is [Resolver.LookupCNAME] on [DefaultResolver].
func LookupCNAME(host string) (cname string, err error) {
	return DefaultResolver.LookupCNAME(context.Background(), host)
}

// LookupMX is [Resolver.LookupMX] on [DefaultResolver].
func LookupMX(name string) ([]*MX, error) {
	return DefaultResolver.LookupMX(context.Background(), name)
}

// LookupNS is [Resolver.LookupNS] on [DefaultResolver].
func LookupNS(name string) ([]*NS, error) {
	return DefaultResolver.LookupNS(context.Background(), name)
}

// LookupSRV is [Resolver.LookupSRV] on [DefaultResolver].
func LookupSRV(service, proto, name string) (cname string, addrs []*SRV, err error) {
	return DefaultResolver.LookupSRV(context.Background(), service, proto, name)
}

// LookupTXT is [Resolver.LookupTXT] on [DefaultResolver].
func LookupTXT(name string) ([]string, error) {
	return DefaultResolver.LookupTXT(context.Background(), name)
}

// LookupAddr is [Resolver.LookupAddr] on [DefaultResolver].
func LookupAddr(addr string) (names []string, err error) {
	return DefaultResolver.LookupAddr(context.Background(), addr)
}
