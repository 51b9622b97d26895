package cookiejar_test

import (
	"fmt"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"testing"
)

func ExampleJar() {
	jar, _ := cookiejar.New(nil)
	site := &url.URL{Scheme: "https", Host: "shop.example"}
	jar.SetCookies(site, []*http.Cookie{{Name: "cart", Value: "3"}})
	fmt.Println(jar.Cookies(site))
	// Output: [cart=3]
}

type coUK struct{}

func (coUK) PublicSuffix(string) string { return "co.uk" }
func (coUK) String() string             { return "only co.uk" }

func TestScopes(t *testing.T) {
	jar, _ := cookiejar.New(&cookiejar.Options{PublicSuffixList: coUK{}})
	origin, _ := url.Parse("https://www.a.co.uk/dir/page")
	jar.SetCookies(origin, (&http.Response{Header: http.Header{"Set-Cookie": {
		"wide=1; Domain=.A.co.uk; Path=/", "host=1", "safe=1; Secure; Path=/", "gone=1", "gone=; Max-Age=0",
		"suffix=1; Domain=co.uk; Path=/", "foreign=1; Domain=b.co.uk; Path=/",
	}}}).Cookies())
	for address, want := range map[string]string{
		"https://www.a.co.uk/dir/x":  "[host=1 wide=1 safe=1]",
		"http://www.a.co.uk/dirty":   "[wide=1]",
		"https://x.www.a.co.uk/dir/": "[wide=1]",
		"https://b.co.uk/":           "[]",
		"ftp://www.a.co.uk/":         "[]",
	} {
		if u, _ := url.Parse(address); fmt.Sprint(jar.Cookies(u)) != want {
			t.Errorf("%s: got %v, want %s", address, jar.Cookies(u), want)
		}
	}
}
