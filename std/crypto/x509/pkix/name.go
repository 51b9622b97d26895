package pkix

import (
	"encoding/asn1"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
)

// An AttributeTypeAndValue is one fact in a name.
type AttributeTypeAndValue struct {
	Type  asn1.ObjectIdentifier
	Value any
}

// A RelativeDistinguishedNameSET is one level of a name.
type RelativeDistinguishedNameSET []AttributeTypeAndValue

// An RDNSequence is a distinguished name exactly as it is encoded, the widest level first.
type RDNSequence []RelativeDistinguishedNameSET

// A Name is a distinguished name sorted into its usual attributes. Their order and grouping are lost.
type Name struct {
	Country, Organization, OrganizationalUnit []string
	Locality, Province                        []string
	StreetAddress, PostalCode                 []string
	SerialNumber, CommonName                  string

	// Names holds every attribute of a parsed name. Encoding ignores it.
	Names []AttributeTypeAndValue
	// ExtraNames are encoded as they are, and displace the fields of their types. Parsing leaves it empty.
	ExtraNames []AttributeTypeAndValue
}

// A knownAttribute is one with a field in Name, which is either a list or a single string.
type knownAttribute struct {
	arc    int // after 2.5.4
	label  string
	list   *[]string
	single *string
}

// attributes lists the fields of n in the order of their encoding.
func (n *Name) attributes() [9]knownAttribute {
	return [...]knownAttribute{
		{6, "C", &n.Country, nil},
		{8, "ST", &n.Province, nil},
		{7, "L", &n.Locality, nil},
		{9, "STREET", &n.StreetAddress, nil},
		{17, "POSTALCODE", &n.PostalCode, nil},
		{10, "O", &n.Organization, nil},
		{11, "OU", &n.OrganizationalUnit, nil},
		{3, "CN", nil, &n.CommonName},
		{5, "SERIALNUMBER", nil, &n.SerialNumber},
	}
}

func (a knownAttribute) id() asn1.ObjectIdentifier { return asn1.ObjectIdentifier{2, 5, 4, a.arc} }

func (n *Name) find(id asn1.ObjectIdentifier) (knownAttribute, bool) {
	for _, known := range n.attributes() {
		if id.Equal(known.id()) {
			return known, true
		}
	}
	return knownAttribute{}, false
}

// FillFromRDNSequence adds the attributes of rdns to n.
func (n *Name) FillFromRDNSequence(rdns *RDNSequence) {
	for _, attribute := range slices.Concat(*rdns...) {
		n.Names = append(n.Names, attribute)
		text, isText := attribute.Value.(string)
		if known, ok := n.find(attribute.Type); ok && isText {
			if known.list != nil {
				*known.list = append(*known.list, text)
			} else {
				*known.single = text
			}
		}
	}
}

// ToRDNSequence returns a level for each field that is set, and then one for each of ExtraNames.
func (n Name) ToRDNSequence() (ret RDNSequence) {
	for _, known := range n.attributes() {
		var level RelativeDistinguishedNameSET
		if known.list != nil {
			for _, text := range *known.list {
				level = append(level, AttributeTypeAndValue{known.id(), text})
			}
		} else if *known.single != "" {
			level = append(level, AttributeTypeAndValue{known.id(), *known.single})
		}
		displaces := func(extra AttributeTypeAndValue) bool { return extra.Type.Equal(known.id()) }
		if len(level) > 0 && !slices.ContainsFunc(n.ExtraNames, displaces) {
			ret = append(ret, level)
		}
	}
	for _, extra := range n.ExtraNames {
		ret = append(ret, RelativeDistinguishedNameSET{extra})
	}
	return ret
}

// String writes n much as RFC 2253 does. If ExtraNames is nil, the unusual attributes in Names come last.
func (n Name) String() string {
	var unusual RDNSequence
	for _, attribute := range n.Names {
		if _, known := n.find(attribute.Type); !known && n.ExtraNames == nil {
			unusual = append(unusual, RelativeDistinguishedNameSET{attribute})
		}
	}
	return append(unusual, n.ToRDNSequence()...).String()
}

// String writes r much as RFC 2253 does, the narrowest level first.
func (r RDNSequence) String() string {
	var levels []string
	for _, level := range slices.Backward(r) {
		var facts []string
		for _, attribute := range level {
			facts = append(facts, describe(attribute))
		}
		levels = append(levels, strings.Join(facts, "+"))
	}
	return strings.Join(levels, ",")
}

func describe(attribute AttributeTypeAndValue) string {
	known, ok := new(Name).find(attribute.Type)
	if !ok {
		known.label = attribute.Type.String()
		if encoded, err := asn1.Marshal(attribute.Value); err == nil {
			return known.label + "=#" + hex.EncodeToString(encoded)
		}
	}
	var text strings.Builder
	value := fmt.Sprint(attribute.Value)
	for i, c := range value {
		if strings.ContainsRune(`,+"\<>;`, c) || c == '#' && i == 0 || c == ' ' && (i == 0 || i == len(value)-1) {
			text.WriteByte('\\')
		}
		text.WriteRune(c)
	}
	return known.label + "=" + text.String()
}
