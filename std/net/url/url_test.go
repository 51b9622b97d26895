package url_test

import (
	"fmt"
	"math/rand/v2"
	"net/url"
	"reflect"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]url.URL{
		"https://ann:p%40ss@host:8/a%2Fb?x=1#top": {
			Scheme: "https", User: url.UserPassword("ann", "p@ss"), Host: "host:8",
			Path: "/a/b", RawPath: "/a%2Fb", RawQuery: "x=1", Fragment: "top",
		},
		"mailto:ann@host":     {Scheme: "mailto", Opaque: "ann@host"},
		"file:/etc?":          {Scheme: "file", Path: "/etc", OmitHost: true, ForceQuery: true},
		"//[fe80::1%25en0]:1": {Host: "[fe80::1%en0]:1"},
		"a%20b/c:d":           {Path: "a b/c:d"},
	} {
		got, err := url.Parse(text)
		if err != nil || !reflect.DeepEqual(*got, want) || got.String() != text {
			t.Errorf("%s: got %#v, %v", text, got, err)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		":a":             "missing protocol scheme",
		"1a:b":           "first path segment in URL cannot contain colon",
		"/%zz":           `invalid URL escape "%zz"`,
		"http://a b":     `invalid character " " in host name`,
		"http://a:1:2":   `invalid port ":1:2" after host`,
		"//[192.0.2.1]/": "invalid IP-literal",
		"/\n":            "net/url: invalid control character in URL",
	} {
		if _, err := url.Parse(text); err == nil || err.(*url.Error).Err.Error() != want {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestResolveAndJoin(t *testing.T) {
	base, _ := url.Parse("s://h/one/two/three?q")
	for ref, want := range map[string]string{
		"": "s://h/one/two/three?q", "#f": "s://h/one/two/three?q#f", "x?y": "s://h/one/two/x?y",
		"..": "s://h/one/", "../../../x": "s://h/x", "//other/./x": "s://other/x",
	} {
		if got, err := base.Parse(ref); err != nil || got.String() != want {
			t.Errorf("%q: got %v, %v", ref, got, err)
		}
	}
	if got := base.JoinPath("../a%2Fb", "/c/").String(); got != "s://h/one/two/a%2Fb/c/?q" {
		t.Error(got)
	}
}

func TestQueryLimit(t *testing.T) {
	query := strings.Repeat("a&", 10000)
	if values, err := url.ParseQuery(query); err == nil || len(values) > 0 {
		t.Error("accepted too many parameters")
	}
	t.Setenv("GODEBUG", "urlmaxqueryparams=0")
	if values, err := url.ParseQuery(query); err != nil || len(values["a"]) != 10000 {
		t.Error("the limit was not lifted:", err)
	}
}

func TestAnyTextSurvivesARoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := func() string {
		b := make([]byte, 1+random.IntN(6))
		for i := range b {
			b[i] = byte(random.IntN(160))
		}
		return string(b)
	}
	for range 2000 {
		query := url.Values{text(): {text(), text()}}
		want := &url.URL{
			Scheme: "s", User: url.UserPassword(text(), text()), Host: "h",
			Path: "/" + text(), RawQuery: query.Encode(), Fragment: text(),
		}
		if got, err := url.Parse(want.String()); err != nil || !reflect.DeepEqual(got, want) || !reflect.DeepEqual(got.Query(), query) {
			t.Fatalf("%v became %#v, %v", want, got, err)
		}
	}
}

func ExampleValues_Encode() {
	u := url.URL{Scheme: "https", Host: "example.com", Path: "/find me"}
	u.RawQuery = url.Values{"q": {"salt & pepper"}, "page": {"2"}}.Encode()
	fmt.Println(&u)
	// Output: https://example.com/find%20me?page=2&q=salt+%26+pepper
}
