package cgi_test

import (
	"fmt"
	"net/http"
	"net/http/cgi"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
)

// The test program is its own CGI program.
func TestMain(m *testing.M) {
	if os.Getenv("GATEWAY_INTERFACE") == "" {
		os.Exit(m.Run())
	}
	cgi.Serve(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.WriteHeader(http.StatusCreated)
		fmt.Fprintf(w, "%s %s %s %q", r.URL, os.Getenv("PATH_INFO"), r.FormValue("a"), os.Getenv("HTTP_PROXY"))
	}))
}

func TestBothSides(t *testing.T) {
	program, _ := os.Executable()
	w, r := httptest.NewRecorder(), httptest.NewRequest("POST", "/app/x?q", strings.NewReader("a=b"))
	r.Header = http.Header{"Content-Type": {"application/x-www-form-urlencoded"}, "Proxy": {"forged"}}
	(&cgi.Handler{Path: program, Root: "/app"}).ServeHTTP(w, r)
	if w.Code != http.StatusCreated || w.Body.String() != `http://example.com/app/x?q /x b ""` {
		t.Errorf("got %d %q", w.Code, w.Body)
	}
}

func ExampleRequestFromMap() {
	r, _ := cgi.RequestFromMap(map[string]string{
		"SERVER_PROTOCOL": "HTTP/1.1", "REQUEST_METHOD": "GET", "HTTP_HOST": "shop.example", "REQUEST_URI": "/cart", "HTTPS": "on",
	})
	fmt.Println(r.Method, r.URL)
	// Output: GET https://shop.example/cart
}
