package x509

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/internal/trial"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509/pkix"
	"fmt"
	"math/big"
	"net"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"
)

var testTime = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)

func testKey(name string) ed25519.PrivateKey {
	seed := sha256.Sum256([]byte(name))
	return ed25519.NewKeyFromSeed(seed[:])
}

// templates returns a leaf, an intermediate and a root that make a good chain.
func templates() (all [3]*Certificate) {
	for i, name := range []string{"leaf", "middle", "root"} {
		all[i] = &Certificate{
			SerialNumber: big.NewInt(1), Subject: pkix.Name{CommonName: name}, NotBefore: testTime, NotAfter: testTime,
			BasicConstraintsValid: true, IsCA: i > 0,
		}
	}
	all[0].DNSNames, all[0].EmailAddresses = []string{"*.shop.test"}, []string{`"a"@shop.test`}
	all[0].IPAddresses, all[0].URIs = []net.IP{{10, 0, 0, 1}}, []*url.URL{{Scheme: "https", Host: "shop.test:1"}}
	return all
}

func issue(template, parent *Certificate) *Certificate {
	public, private := testKey(template.Subject.CommonName).Public(), testKey(parent.Subject.CommonName)
	return trial.Must(ParseCertificate(trial.Must(CreateCertificate(nil, template, parent, public, private))))
}

func poolOf(certificates ...*Certificate) *CertPool {
	pool := NewCertPool()
	for _, c := range certificates {
		pool.AddCert(c)
	}
	return pool
}

func TestVerdicts(t *testing.T) {
	network := func(text string) []*net.IPNet {
		_, n, _ := net.ParseCIDR(text)
		return []*net.IPNet{n}
	}
	one, two := trial.Must(ParseOID("1.2.1")), trial.Must(ParseOID("1.2.2"))
	demand := pkix.Extension{Id: arcPolicyConstraints.id(), Value: trial.Hex("3003800100")}
	oneToTwo := pkix.Extension{Id: arcPolicyMappings.id(), Value: trial.Hex("300a300806022a0106022a02")}
	type c = *Certificate
	for i, test := range []struct {
		want   string // in the error
		change func(leaf, middle, root c)
	}{
		{"", func(_, _, _ c) {}},
		{"is after", func(leaf, _, _ c) { leaf.NotAfter = testTime.Add(-time.Second) }},
		{"is before", func(_, middle, _ c) { middle.NotBefore = testTime.Add(time.Second) }},
		{"is after", func(_, _, root c) { root.NotAfter = testTime.Add(-time.Second) }},
		{"not www.shop.test", func(leaf, _, _ c) { leaf.DNSNames = []string{"*.test", "w*.shop.test"} }},
		{"cannot sign", func(_, middle, _ c) { middle.IsCA = false }},
		{"cannot sign", func(_, middle, _ c) { middle.BasicConstraintsValid = false }},
		{"cannot sign", func(_, middle, _ c) { middle.KeyUsage = KeyUsageCRLSign }},
		{"too many intermediates", func(_, _, root c) { root.MaxPathLenZero = true }},
		{"", func(_, middle, root c) { root.MaxPathLen, middle.MaxPathLenZero = 1, true }},
		{"incompatible", func(_, middle, _ c) { middle.ExtKeyUsage = []ExtKeyUsage{ExtKeyUsageClientAuth} }},
		{"critical", func(_, middle, _ c) { middle.ExtraExtensions = []pkix.Extension{{Id: []int{1, 2}, Critical: true}} }},
		{"", func(_, _, root c) {
			root.PermittedDNSDomains, root.PermittedIPRanges = []string{"SHOP.test"}, network("10.0.0.0/8")
		}},
		{"not permitted", func(_, _, root c) { root.PermittedDNSDomains = []string{"hop.test", "www.shop.test"} }},
		{"excluded", func(_, middle, _ c) { middle.ExcludedDNSDomains = []string{"bank.shop.test"} }},
		{"excluded", func(_, middle, _ c) { middle.ExcludedEmailAddresses = []string{"a@Shop.test"} }},
		{"not permitted", func(_, middle, _ c) { middle.PermittedURIDomains = []string{".shop.test"} }},
		{"not permitted", func(_, middle, _ c) { middle.PermittedIPRanges = network("::/0") }},
		{"not permitted", func(_, middle, root c) { middle.DNSNames, root.PermittedDNSDomains = []string{"x"}, []string{"test"} }},
		{"too many names", func(leaf, _, root c) {
			leaf.EmailAddresses, root.ExcludedURIDomains = slices.Repeat([]string{"a@b"}, 600), slices.Repeat([]string{"c"}, 600)
		}},
		{"invalid policies", func(_, middle, _ c) { middle.ExtraExtensions = []pkix.Extension{demand} }},
		{"", func(leaf, middle, _ c) {
			leaf.Policies, middle.Policies, middle.ExtraExtensions = []OID{two}, []OID{one}, []pkix.Extension{demand, oneToTwo}
		}},
		{"invalid policies", func(leaf, middle, _ c) {
			leaf.Policies, middle.Policies, middle.ExtraExtensions = []OID{one}, []OID{one}, []pkix.Extension{demand, oneToTwo}
		}},
	} {
		all := templates()
		test.change(all[0], all[1], all[2])
		chains, err := issue(all[0], all[1]).Verify(VerifyOptions{
			DNSName: "www.shop.test", CurrentTime: testTime, CertificatePolicies: []OID{one},
			Intermediates: poolOf(issue(all[1], all[2])), Roots: poolOf(issue(all[2], all[2])),
		})
		if (err == nil) != (test.want == "") || (err == nil) != (len(chains) == 1) || !strings.Contains(fmt.Sprint(err), test.want) {
			t.Errorf("case %d: %d chains and %v, want %q", i, len(chains), err, test.want)
		}
	}
}

func TestTangledIssuersEndTheSearch(t *testing.T) {
	all, pool := templates(), NewCertPool()
	for i := range 30 {
		all[1].DNSNames = []string{fmt.Sprint("n", i)}
		pool.AddCert(issue(all[1], all[1]))
	}
	if _, err := issue(all[0], all[1]).Verify(VerifyOptions{CurrentTime: testTime, Intermediates: pool, Roots: NewCertPool()}); err != errTooManyChecks {
		t.Errorf("got %v", err)
	}
}

// No damage may cause a panic, or change what is signed without notice.
func TestMutations(t *testing.T) {
	all, key, random := templates(), testKey("middle"), trial.Seeded(1)
	all[0].ExcludedEmailAddresses, all[0].CRLDistributionPoints, all[0].OCSPServer = []string{"a@b"}, []string{"c"}, []string{"d"}
	all[1].KeyUsage = KeyUsageCertSign | KeyUsageCRLSign
	leaf, issuer := issue(all[0], all[1]), issue(all[1], all[2])
	entries := []RevocationListEntry{{SerialNumber: big.NewInt(5), RevocationTime: testTime, ReasonCode: 1}}
	list := trial.Must(CreateRevocationList(nil, &RevocationList{Number: big.NewInt(1), RevokedCertificateEntries: entries}, issuer, key))
	request := trial.Must(CreateCertificateRequest(nil, &CertificateRequest{DNSNames: leaf.DNSNames}, key))
	for range 1500 {
		if c, err := ParseCertificate(random.Mutate(leaf.Raw)); err == nil && c.CheckSignatureFrom(issuer) == nil {
			t.Fatalf("the certificate %x passed", c.Raw)
		}
		if l, err := ParseRevocationList(random.Mutate(list)); err == nil && l.CheckSignatureFrom(issuer) == nil {
			t.Fatalf("the list %x passed", l.Raw)
		}
		if r, err := ParseCertificateRequest(random.Mutate(request)); err == nil && r.CheckSignature() == nil {
			t.Fatalf("the request %x passed", r.Raw)
		}
	}
}

func TestDamagedKeys(t *testing.T) {
	random := trial.Seeded(2)
	for _, key := range []crypto.Signer{testKey(""), trial.Must(ecdsa.GenerateKey(elliptic.P256(), nil)), trial.Must(rsa.GenerateKey(nil, 1024))} {
		private, public := trial.Must(MarshalPKCS8PrivateKey(key)), trial.Must(MarshalPKIXPublicKey(key.Public()))
		for range 300 {
			if parsed, err := ParsePKCS8PrivateKey(random.Mutate(private)); err == nil {
				trial.Must(MarshalPKCS8PrivateKey(parsed))
			}
			if parsed, err := ParsePKIXPublicKey(random.Mutate(public)); err == nil {
				trial.Must(MarshalPKIXPublicKey(parsed))
			}
		}
		if _, err := ParsePKIXPublicKey(private); err == nil || !strings.Contains(err.Error(), "use ParsePKCS8PrivateKey") {
			t.Errorf("the wrong format gives %v", err)
		}
	}
}
