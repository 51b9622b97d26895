package http

import (
	"net/url"
	"testing"
)

func TestProxyExceptions(t *testing.T) {
	settings := proxySettings{http: "proxy:3128", except: "one.test, .two.test,three.test:81,10.0.0.0/8,[fd00::1]:80"}
	for host, direct := range map[string]bool{
		"localhost": true, "127.0.0.2": true, "ONE.test": true, "a.one.test": true, "a.two.test": true,
		"three.test:81": true, "10.1.2.3": true, "[fd00::1]": true,
		"none.test": false, "two.test": false, "three.test": false, "11.1.2.3": false,
	} {
		proxy, err := settings.choose(&url.URL{Scheme: "http", Host: host})
		if err != nil || direct != (proxy == nil) || !direct && proxy.String() != "http://proxy:3128" {
			t.Errorf("%s: %v, %v", host, proxy, err)
		}
	}
}
