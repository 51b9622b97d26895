package pkix_test

import (
	"crypto/x509/pkix"
	"fmt"
	"testing"
)

func ExampleName_String() {
	fmt.Println(pkix.Name{CommonName: "shop", Organization: []string{"Nuts, Bolts"}, Country: []string{"NZ"}})
	// Output: CN=shop,O=Nuts\, Bolts,C=NZ
}

func TestExtraNamesDisplaceFields(t *testing.T) {
	levels := pkix.Name{CommonName: "old", Locality: []string{"a", "b"}, ExtraNames: []pkix.AttributeTypeAndValue{{Type: []int{2, 5, 4, 3}, Value: "new"}}}.ToRDNSequence()
	var name pkix.Name
	if name.FillFromRDNSequence(&levels); name.String() != "CN=new,L=a+L=b" || len(name.Names) != 3 {
		t.Errorf("got %#v", name)
	}
}
