//go:build tsgo

package xml_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"internal/mutation"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
)

type shelf struct {
	XMLName xml.Name `xml:"urn:home shelf"`
	Room    string   `xml:"room,attr"`
	Note    string   `xml:",comment"`
	Titles  []string `xml:"books>title"`
	Height  *int     `xml:"height"`
	Label   string   `xml:",cdata"`
}

const shelfText = `<shelf xmlns="urn:home" room="a&amp;b"><!--oak--><books><title>1 &lt; 2</title><title>é</title></books>` +
	`<height>3</height><![CDATA[x]]]]><![CDATA[>]]></shelf>`

func Example() {
	var point struct {
		X int `xml:"x,attr"`
		Y int `xml:"y"`
	}
	err := xml.Unmarshal([]byte(`<point x="1"><y> 2 </y></point>`), &point)
	fmt.Println(point, err)
	// Output: {1 2} <nil>
}

func TestRoundTrip(t *testing.T) {
	want := shelf{xml.Name{Space: "urn:home", Local: "shelf"}, "a&b", "oak", []string{"1 < 2", "é"}, new(3), "x]]>"}
	if text, err := xml.Marshal(want); string(text) != shelfText {
		t.Errorf("wrote %s, %v", text, err)
	}
	var got shelf
	if err := xml.Unmarshal([]byte(shelfText), &got); !reflect.DeepEqual(got, want) {
		t.Errorf("read %+v, %v", got, err)
	}
}

func TestDepthLimits(t *testing.T) {
	type chain struct{ A *chain }
	var c chain
	if err := xml.Unmarshal(bytes.Repeat([]byte("<A>"), 20_000), &c); fmt.Sprint(err) != "exceeded max depth" {
		t.Errorf("decoding: %v", err)
	}
	c.A = &c
	if _, err := xml.Marshal(c); err == nil || !strings.Contains(err.Error(), "cyclic") {
		t.Errorf("encoding: %v", err)
	}
}

func TestDamagedInputReadsAlikeFromAnySource(t *testing.T) {
	for data := range mutation.Of([]byte(xml.Header+`<!DOCTYPE a [<!-- c --><!b "'">]>`+shelfText), 3000) {
		var whole, single, plain shelf
		want := fmt.Sprint(xml.Unmarshal(data, &whole))
		first := fmt.Sprint(xml.NewDecoder(bytes.NewReader(data)).Decode(&single))
		second := fmt.Sprint(xml.NewDecoder(iotest.DataErrReader(bytes.NewReader(data))).Decode(&plain))
		if first != want || second != want || !reflect.DeepEqual(whole, single) || !reflect.DeepEqual(whole, plain) {
			t.Fatalf("%q: %s, %s, %s", data, want, first, second)
		}
	}
}
