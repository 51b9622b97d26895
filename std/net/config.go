package net

import (
	"io"
	"iter"
	"net/netip"
	"os"
	"slices"
	"strings"
	"sync"
	"time"
)

// maxConfigSize is how much is read of a settings file. Hosts files that block advertisements are large.
const maxConfigSize = 64 << 20

// readConfig returns a settings file's text, or nothing if it cannot be read.
func readConfig(path string) string {
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer f.Close()
	text, _ := io.ReadAll(io.LimitReader(f, maxConfigSize))
	return strings.TrimPrefix(string(text), "\uFEFF")
}

// configLines yields the words of each line that has any before its comment.
func configLines(text string) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for line := range strings.Lines(text) {
			line, _, _ = strings.Cut(line, "#")
			if fields := strings.Fields(line); len(fields) > 0 && !yield(fields) {
				return
			}
		}
	}
}

// configLifetime is how long settings are used before they are looked at again.
const configLifetime = 5 * time.Second

// A watchedFile holds a parsed file, and notices changes.
type watchedFile[T any] struct {
	lock     sync.Mutex
	path     string
	checked  time.Time
	modified time.Time
	size     int64
	value    T
}

func (w *watchedFile[T]) get(path string, parse func(text string) T) T {
	w.lock.Lock()
	defer w.lock.Unlock()
	if age := time.Since(w.checked); path == w.path && age >= 0 && age < configLifetime {
		return w.value
	}
	var modified time.Time
	var size int64
	if info, err := os.Stat(path); err == nil {
		modified, size = info.ModTime(), info.Size()
	}
	if path != w.path || !modified.Equal(w.modified) || size != w.size {
		w.value = parse(readConfig(path))
	}
	w.path, w.checked, w.modified, w.size = path, time.Now(), modified, size
	return w.value
}

// A hostsTable is the content of a hosts file.
type hostsTable struct {
	byName map[string]hostEntry // the key is in lower case, without a final dot
	byAddr map[netip.Addr][]string
}

type hostEntry struct {
	canonical string
	addrs     []netip.Addr
}

var hostsFile watchedFile[hostsTable]

func hosts() hostsTable { return hostsFile.get(hostsPath(), parseHosts) }

func hostKey(name string) string { return lowerASCII(strings.TrimSuffix(name, ".")) }

func parseHosts(text string) hostsTable {
	table := hostsTable{map[string]hostEntry{}, map[netip.Addr][]string{}}
	for fields := range configLines(text) {
		ip, err := netip.ParseAddr(fields[0])
		if err != nil {
			continue
		}
		ip = ip.Unmap()
		for _, name := range fields[1:] {
			entry, ok := table.byName[hostKey(name)]
			if !ok {
				entry.canonical = rootedIfDotted(fields[1])
			}
			entry.addrs = append(entry.addrs, ip)
			table.byName[hostKey(name)] = entry
			table.byAddr[ip] = append(table.byAddr[ip], rootedIfDotted(name))
		}
	}
	return table
}

func lowerASCII(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return 'A' <= r && r <= 'Z' }) {
		return s
	}
	lower := []byte(s)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return string(lower)
}

func rooted(name string) string { return strings.TrimSuffix(name, ".") + "." }

// rootedIfDotted leaves names like "localhost" alone, which are not the DNS's.
func rootedIfDotted(name string) string {
	if strings.Contains(name, ".") {
		return rooted(name)
	}
	return name
}

// A source is a place where names are looked up.
type source uint8

const (
	fromHostsFile source = iota
	fromDNS
)

// parseSources reads the order of sources from nsswitch.conf. Modules of the C library other than
// "files" are left out, except that "resolve" (systemd's, which also serves DNS) counts as DNS.
func parseSources(text string) (order []source) {
	for fields := range configLines(strings.ReplaceAll(text, ":", " ")) {
		if fields[0] != "hosts" {
			continue
		}
		for _, name := range fields[1:] {
			if name == "files" && !slices.Contains(order, fromHostsFile) {
				order = append(order, fromHostsFile)
			} else if (name == "dns" || name == "resolve") && !slices.Contains(order, fromDNS) {
				if name == "resolve" && order == nil {
					order = append(order, fromHostsFile) // systemd reads that first
				}
				order = append(order, fromDNS)
			}
		}
	}
	if order == nil {
		return []source{fromHostsFile, fromDNS}
	}
	return order
}

// A dnsConfig says whom to ask, and how.
type dnsConfig struct {
	servers  []string // with ports
	search   []string // rooted domains to try after a short name
	dots     int      // a name with fewer dots tries the search list first
	timeout  time.Duration
	attempts int

	rotate     bool // start with each server in turn
	oneAtATime bool // do not ask for both versions of IP at once
	onlyTCP    bool
	trustAD    bool
	noIPv6     bool
}

// parseResolvConf reads resolv.conf(5), with the C library's defaults and limits.
func parseResolvConf(text string) *dnsConfig {
	const maxServers = 3
	config := &dnsConfig{dots: 1, timeout: 5 * time.Second, attempts: 2}
	hasSearch := false
	if domains, ok := os.LookupEnv("LOCALDOMAIN"); ok {
		text += "\nsearch " + domains
	}
	for fields := range configLines(text + "\noptions " + os.Getenv("RES_OPTIONS")) {
		switch values := fields[1:]; fields[0] {
		case "nameserver":
			if len(values) > 0 && len(config.servers) < maxServers && isLiteralIP(values[0]) {
				config.servers = append(config.servers, JoinHostPort(values[0], "53"))
			}
		case "domain", "search":
			config.search, hasSearch = nil, true
			for _, domain := range values {
				if domain != "." {
					config.search = append(config.search, rooted(domain))
				}
			}
		case "options":
			for _, option := range values {
				config.setOption(option)
			}
		}
	}
	if config.servers == nil {
		config.servers = []string{"127.0.0.1:53", "[::1]:53"}
	}
	if !hasSearch {
		own, _ := os.Hostname()
		if _, domain, _ := strings.Cut(own, "."); domain != "" {
			config.search = []string{rooted(domain)}
		}
	}
	return config
}

func (config *dnsConfig) setOption(option string) {
	name, value, _ := strings.Cut(option, ":")
	switch n, _ := decimal(value); name {
	case "ndots":
		config.dots = min(n, 15)
	case "timeout":
		config.timeout = time.Duration(min(max(n, 1), 30)) * time.Second
	case "attempts":
		config.attempts = min(max(n, 1), 5)
	case "rotate":
		config.rotate = true
	case "single-request", "single-request-reopen":
		config.oneAtATime = true
	case "use-vc", "usevc", "tcp":
		config.onlyTCP = true
	case "trust-ad":
		config.trustAD = true
	case "no-aaaa":
		config.noIPv6 = true
	}
}

func isLiteralIP(s string) bool {
	_, err := netip.ParseAddr(s)
	return err == nil
}

// parseNumbers reads services(5) or protocols(5) into a map from "name/tcp" or "name" to the number.
func parseNumbers(text string) map[string]int {
	numbers := map[string]int{}
	for fields := range configLines(text) {
		if len(fields) < 2 {
			continue
		}
		digits, _, _ := strings.Cut(fields[1], "/")
		number, ok := decimal(digits)
		for i, name := range fields {
			key := lowerASCII(name) + fields[1][len(digits):]
			if _, taken := numbers[key]; ok && i != 1 && !taken {
				numbers[key] = number
			}
		}
	}
	return numbers
}

// These are known even where the files are missing, as in a container with one program.
const (
	commonServices = `
		ftp 21/tcp
		ssh 22/tcp
		telnet 23/tcp
		smtp 25/tcp
		domain 53/tcp
		domain 53/udp
		gopher 70/tcp
		http 80/tcp
		pop3 110/tcp
		ntp 123/udp
		imap 143/tcp imap2
		imap3 220/tcp
		https 443/tcp
		submissions 465/tcp
		submission 587/tcp
		ftps 990/tcp
		imaps 993/tcp
		pop3s 995/tcp`
	commonProtocols = `
		icmp 1
		igmp 2
		tcp 6
		udp 17
		ipv6-icmp 58`
)

var services = sync.OnceValue(func() map[string]int {
	return parseNumbers(readConfig(servicesPath()) + commonServices)
})

var protocols = sync.OnceValue(func() map[string]int {
	return parseNumbers(readConfig(protocolsPath()) + commonProtocols)
})

func protocolNumber(name string) (int, error) {
	number, ok := decimal(name)
	if !ok {
		number, ok = protocols()[lowerASCII(name)]
	}
	if !ok {
		return 0, &AddrError{"unknown IP protocol specified", name}
	}
	return number, nil
}
