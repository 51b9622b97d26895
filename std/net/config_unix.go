//go:build unix

package net

import "errors"

// etc is the folder of the system's settings. Tests have their own.
var etc = "/etc/"

var (
	resolvConf watchedFile[*dnsConfig]
	nsswitch   watchedFile[[]source]
)

func hostsPath() string     { return etc + "hosts" }
func servicesPath() string  { return etc + "services" }
func protocolsPath() string { return etc + "protocols" }

func systemDNSConfig() *dnsConfig { return resolvConf.get(etc+"resolv.conf", parseResolvConf) }

func sourceOrder() []source { return nsswitch.get(etc+"nsswitch.conf", parseSources) }

// Records other than addresses always come from this package's own client.
const hasSystemRecords = false

func systemRecords(name string, kind recordType) ([]record, error) { return nil, errors.ErrUnsupported }
