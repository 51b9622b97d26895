package x509

import (
	"encoding/asn1"
	"math/bits"
	"slices"
	"strconv"
)

// A KeyUsage is a set of operations that a key is meant for.
type KeyUsage int

// The operations of RFC 5280, section 4.2.1.3.
const (
	KeyUsageDigitalSignature KeyUsage = 1 << iota
	KeyUsageContentCommitment
	KeyUsageKeyEncipherment
	KeyUsageDataEncipherment
	KeyUsageKeyAgreement
	KeyUsageCertSign
	KeyUsageCRLSign
	KeyUsageEncipherOnly
	KeyUsageDecipherOnly
)

var keyUsageNames = [...]string{
	"digitalSignature", "contentCommitment", "keyEncipherment", "dataEncipherment", "keyAgreement",
	"keyCertSign", "cRLSign", "encipherOnly", "decipherOnly",
}

// String names a single operation. Any other set appears as a number.
func (i KeyUsage) String() string {
	if bit := bits.TrailingZeros(uint(i)); bit < len(keyUsageNames) && i == 1<<bit {
		return keyUsageNames[bit]
	}
	return "KeyUsage(" + strconv.Itoa(int(i)) + ")"
}

// An ExtKeyUsage is a purpose that a certificate is meant for.
type ExtKeyUsage int

// The purposes that this package knows.
const (
	ExtKeyUsageAny ExtKeyUsage = iota
	ExtKeyUsageServerAuth
	ExtKeyUsageClientAuth
	ExtKeyUsageCodeSigning
	ExtKeyUsageEmailProtection
	ExtKeyUsageIPSECEndSystem
	ExtKeyUsageIPSECTunnel
	ExtKeyUsageIPSECUser
	ExtKeyUsageTimeStamping
	ExtKeyUsageOCSPSigning
	ExtKeyUsageMicrosoftServerGatedCrypto
	ExtKeyUsageNetscapeServerGatedCrypto
	ExtKeyUsageMicrosoftCommercialCodeSigning
	ExtKeyUsageMicrosoftKernelCodeSigning
)

type objectID = asn1.ObjectIdentifier

type purpose struct {
	name string
	id   objectID
}

// purposes is indexed by ExtKeyUsage.
var purposes = []purpose{
	{"anyExtendedKeyUsage", objectID{2, 5, 29, 37, 0}},
	{"serverAuth", objectID{1, 3, 6, 1, 5, 5, 7, 3, 1}},
	{"clientAuth", objectID{1, 3, 6, 1, 5, 5, 7, 3, 2}},
	{"codeSigning", objectID{1, 3, 6, 1, 5, 5, 7, 3, 3}},
	{"emailProtection", objectID{1, 3, 6, 1, 5, 5, 7, 3, 4}},
	{"ipsecEndSystem", objectID{1, 3, 6, 1, 5, 5, 7, 3, 5}},
	{"ipsecTunnel", objectID{1, 3, 6, 1, 5, 5, 7, 3, 6}},
	{"ipsecUser", objectID{1, 3, 6, 1, 5, 5, 7, 3, 7}},
	{"timeStamping", objectID{1, 3, 6, 1, 5, 5, 7, 3, 8}},
	{"OCSPSigning", objectID{1, 3, 6, 1, 5, 5, 7, 3, 9}},
	{"msSGC", objectID{1, 3, 6, 1, 4, 1, 311, 10, 3, 3}},
	{"nsSGC", objectID{2, 16, 840, 1, 113730, 4, 1}},
	{"msCodeCom", objectID{1, 3, 6, 1, 4, 1, 311, 2, 1, 22}},
	{"msKernelCode", objectID{1, 3, 6, 1, 4, 1, 311, 61, 1, 1}},
}

func (eku ExtKeyUsage) known() bool { return eku >= 0 && int(eku) < len(purposes) }

// String returns the customary name, such as "serverAuth".
func (i ExtKeyUsage) String() string {
	if !i.known() {
		return "ExtKeyUsage(" + strconv.Itoa(int(i)) + ")"
	}
	return purposes[i].name
}

// OID returns the purpose's identifier. It panics for an unknown one.
func (eku ExtKeyUsage) OID() OID {
	if !eku.known() {
		panic("x509: unknown ExtKeyUsage " + strconv.Itoa(int(eku)))
	}
	id, _ := OIDFromASN1OID(purposes[eku].id)
	return id
}

// servesAny reports whether one of the wanted purposes is allowed by every certificate that lists any.
func servesAny(chain []*Certificate, wanted []ExtKeyUsage) bool {
	return slices.ContainsFunc(wanted, func(usage ExtKeyUsage) bool {
		forbids := func(c *Certificate) bool {
			lists := len(c.ExtKeyUsage)+len(c.UnknownExtKeyUsage) > 0
			return lists && !slices.Contains(c.ExtKeyUsage, usage) && !slices.Contains(c.ExtKeyUsage, ExtKeyUsageAny)
		}
		return usage == ExtKeyUsageAny || !slices.ContainsFunc(chain, forbids)
	})
}
