// Package pkix has the structures that certificates, revocation lists and OCSP share (RFC 5280),
// in the shapes that encoding/asn1 needs.
package pkix

import (
	"encoding/asn1"
	"math/big"
	"time"
)

// An AlgorithmIdentifier names an algorithm, with its parameters if it has any.
type AlgorithmIdentifier struct {
	Algorithm  asn1.ObjectIdentifier
	Parameters asn1.RawValue `asn1:"optional"`
}

// An Extension is a further field of a certificate or list. A reader must not ignore a critical one.
type Extension struct {
	Id       asn1.ObjectIdentifier
	Critical bool `asn1:"optional"`
	Value    []byte
}

// An AttributeTypeAndValueSET is an attribute of a certificate request (RFC 2986).
type AttributeTypeAndValueSET struct {
	Type  asn1.ObjectIdentifier
	Value [][]AttributeTypeAndValue `asn1:"set"`
}

// A CertificateList is a signed list of revoked certificates.
//
// Deprecated: Use x509.RevocationList.
type CertificateList struct {
	TBSCertList        TBSCertificateList
	SignatureAlgorithm AlgorithmIdentifier
	SignatureValue     asn1.BitString
}

// HasExpired reports whether the next list is due by now.
func (certList *CertificateList) HasExpired(now time.Time) bool {
	return now.Compare(certList.TBSCertList.NextUpdate) >= 0
}

// A TBSCertificateList is the part of a [CertificateList] that is signed.
//
// Deprecated: Use x509.RevocationList.
type TBSCertificateList struct {
	Raw                 asn1.RawContent
	Version             int `asn1:"optional,default:0"`
	Signature           AlgorithmIdentifier
	Issuer              RDNSequence
	ThisUpdate          time.Time
	NextUpdate          time.Time            `asn1:"optional"`
	RevokedCertificates []RevokedCertificate `asn1:"optional"`
	Extensions          []Extension          `asn1:"tag:0,optional,explicit"`
}

// A RevokedCertificate is an entry of a revocation list.
type RevokedCertificate struct {
	SerialNumber   *big.Int
	RevocationTime time.Time
	Extensions     []Extension `asn1:"optional"`
}
