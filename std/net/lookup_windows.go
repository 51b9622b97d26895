package net

import (
	"cmp"
	"internal/windows"
	"os"
	"sync"
	"syscall"
	"time"
	"unsafe"
)

const hasSystemResolver, hasSystemRecords = true, true

func etcFile(name string) string {
	return cmp.Or(os.Getenv("SystemRoot"), `C:\Windows`) + `\System32\drivers\etc\` + name
}

func hostsPath() string     { return etcFile("hosts") }
func servicesPath() string  { return etcFile("services") }
func protocolsPath() string { return etcFile("protocol") }

func sourceOrder() []source { return []source{fromHostsFile, fromDNS} }

var adapterConfig struct {
	sync.Mutex
	config *dnsConfig
	read   time.Time
}

// systemDNSConfig names the DNS servers of the adapters that are up.
func systemDNSConfig() *dnsConfig {
	cache := &adapterConfig
	cache.Lock()
	defer cache.Unlock()
	if cache.config != nil && time.Since(cache.read) < configLifetime {
		return cache.config
	}
	const site = 5
	var text string
	all, _ := adapters(0)
	for _, a := range all {
		for ip := range a.servers.all() {
			if a.isUp() && scope(ip) != site { // those are placeholders
				text += "nameserver " + ip.String() + "\n"
			}
		}
	}
	cache.config, cache.read = parseResolvConf(text), time.Now()
	return cache.config
}

func systemLookupError(call string, err error, name string) error {
	const hostNotFound, tryAgain, noData, noSuchName, noRecords syscall.Errno = 11001, 11002, 11004, 9003, 9501
	if err == hostNotFound || err == noData || err == noSuchName || err == noRecords {
		return noSuchHost(name, "")
	}
	return &DNSError{Err: callError(call, err).Error(), Name: name, IsTemporary: err == tryAgain}
}

func systemHost(version int, name string) (entry hostEntry, err error) {
	var list *syscall.AddrinfoW
	hints := syscall.AddrinfoW{Flags: syscall.AI_CANONNAME, Family: familyOfVersion(version), Socktype: syscall.SOCK_STREAM}
	text, err := syscall.UTF16PtrFromString(name)
	if err == nil {
		err = syscall.GetAddrInfoW(text, nil, &hints, &list)
	}
	if err != nil {
		return entry, systemLookupError("getaddrinfow", err, name)
	}
	defer syscall.FreeAddrInfoW(list)
	for info := list; info != nil; info = info.Next {
		if info.Canonname != nil {
			entry.canonical = windows.StringAt(info.Canonname)
		}
		if ip := rawIP(int(info.Family), unsafe.Pointer(info.Addr)); ip.IsValid() {
			entry.addrs = append(entry.addrs, ip)
		}
	}
	entry.canonical = cmp.Or(entry.canonical, name)
	return entry, nil
}

func systemRecords(name string, kind recordType) (records []record, err error) {
	const sectionMask, answerSection, freeList = 3, 1, 1
	var list *syscall.DNSRecord
	if err := syscall.DnsQuery(name, uint16(kind), 0, nil, &list, nil); err != nil {
		return nil, systemLookupError("dnsquery", err, name)
	}
	defer syscall.DnsRecordListFree(list, freeList)
	for r := list; r != nil; r = r.Next {
		if recordType(r.Type) == kind && r.Dw&sectionMask <= answerSection { // this host's own records come as questions
			records = append(records, convertRecord(r))
		}
	}
	if records == nil {
		return nil, noSuchHost(name, "")
	}
	return records, nil
}

func convertRecord(r *syscall.DNSRecord) record {
	rec, data := record{owner: rooted(windows.StringAt(r.Name)), kind: recordType(r.Type)}, unsafe.Pointer(&r.Data)
	switch rec.kind {
	case typeTXT:
		txt := (*syscall.DNSTXTData)(data)
		for _, text := range unsafe.Slice(&txt.StringArray[0], txt.StringCount) {
			rec.text += windows.StringAt(text)
		}
		return rec
	case typeMX:
		rec.numbers[0] = (*syscall.DNSMXData)(data).Preference
	case typeSRV:
		srv := (*syscall.DNSSRVData)(data)
		rec.numbers = [3]uint16{srv.Priority, srv.Weight, srv.Port}
	}
	rec.text = rooted(windows.StringAt((*syscall.DNSPTRData)(data).Host)) // all the others start with a name
	return rec
}
