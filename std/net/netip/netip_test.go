package netip_test

import (
	"fmt"
	"math/rand/v2"
	"net/netip"
	"strings"
	"testing"
)

func TestParseAddr(t *testing.T) {
	for text, want := range map[string]string{
		"192.0.2.1":            "192.0.2.1",
		"2001:DB8:0:0:1:0:0:1": "2001:db8::1:0:0:1",
		"1:0:2:3:4:5:6::":      "1:0:2:3:4:5:6:0",
		"::ffff:c000:201%lan":  "::ffff:192.0.2.1%lan",
		"1.2.3":                "IPv4 address too short",
		"1.2.3.04":             "IPv4 field has octet with leading zero",
		"1::2::3":              `multiple :: in address (at ":3")`,
		"::1%":                 "zone must be a non-empty string",
	} {
		ip, err := netip.ParseAddr(text)
		if err == nil && ip.String() != want || err != nil && !strings.HasSuffix(err.Error(), "): "+want) {
			t.Errorf("%s: got %v, %v; want %s", text, ip, err, want)
		}
	}
}

func TestClasses(t *testing.T) {
	for _, test := range []struct {
		is      func(netip.Addr) bool
		yes, no string
	}{
		{netip.Addr.IsLoopback, "::ffff:127.9.9.9", "::2"},
		{netip.Addr.IsPrivate, "172.31.0.1", "172.32.0.1"},
		{netip.Addr.IsMulticast, "239.0.0.1", "240.0.0.1"},
		{netip.Addr.IsLinkLocalUnicast, "febf::1", "fec0::1"},
		{netip.Addr.IsLinkLocalMulticast, "224.0.0.9", "224.0.1.9"},
		{netip.Addr.IsGlobalUnicast, "10.0.0.1", "255.255.255.255"},
	} {
		if !test.is(netip.MustParseAddr(test.yes)) || test.is(netip.MustParseAddr(test.no)) {
			t.Errorf("%s and %s are not told apart", test.yes, test.no)
		}
	}
}

func TestRandomAddresses(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		bytes := make([]byte, 4+12*random.IntN(2))
		for range random.IntN(8) {
			bytes[random.IntN(len(bytes))] = byte(random.Uint32())
		}
		ip, _ := netip.AddrFromSlice(bytes)
		network, _ := ip.Prefix(random.IntN(ip.BitLen() + 1))
		if netip.MustParsePrefix(network.String()) != network || !network.Contains(ip) || network.Contains(network.Addr().Prev()) {
			t.Fatalf("network %v of %v", network, ip)
		}
		if next := ip.Next(); next.Prev() != ip || !ip.Less(next) {
			t.Fatalf("%v is followed by %v", ip, next)
		}
		endpoint, decoded := netip.AddrPortFrom(ip.WithZone("z"), uint16(random.Uint32())), netip.AddrPort{}
		encoded, _ := endpoint.MarshalBinary()
		if decoded.UnmarshalBinary(encoded) != nil || decoded != endpoint || netip.MustParseAddrPort(endpoint.String()) != endpoint {
			t.Fatalf("%v became %v", endpoint, decoded)
		}
	}
}

func ExamplePrefix_Contains() {
	network := netip.MustParsePrefix("192.0.2.77/26")
	fmt.Println(network.Masked(), network.Contains(netip.MustParseAddr("192.0.2.127")))
	// Output: 192.0.2.64/26 true
}
