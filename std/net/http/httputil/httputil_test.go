package httputil_test

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"strings"
	"testing"
)

func proxyTo(backend http.HandlerFunc) (front *httptest.Server, stop func()) {
	back := httptest.NewServer(backend)
	target, _ := url.Parse(back.URL + "/base?key=1")
	front = httptest.NewServer(&httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		r.SetURL(target)
		r.SetXForwarded()
	}})
	return front, func() { front.Close(); back.Close() }
}

func ExampleProxyRequest() {
	front, stop := proxyTo(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprintln(w, r.URL, r.Header["X-Forwarded-For"], r.Header["Private"])
	})
	defer stop()

	request, _ := http.NewRequest("GET", front.URL+"/page?q=2", nil)
	request.Header = http.Header{"X-Forwarded-For": {"forged"}, "Connection": {"Private"}, "Private": {"x"}}
	response, err := front.Client().Do(request)
	if err != nil {
		panic(err)
	}
	defer response.Body.Close()
	io.Copy(os.Stdout, response.Body)
	// Output: /base/page?key=1&q=2 [127.0.0.1] []
}

func TestProxySwitchesProtocols(t *testing.T) {
	front, stop := proxyTo(func(w http.ResponseWriter, r *http.Request) {
		conn, _, _ := w.(http.Hijacker).Hijack()
		defer conn.Close()
		io.WriteString(conn, "HTTP/1.1 101 Go\r\nConnection: upgrade\r\nUpgrade: echo\r\n\r\n")
		io.CopyN(conn, conn, 4)
	})
	defer stop()
	request, _ := http.NewRequest("GET", front.URL, nil)
	request.Header = http.Header{"Connection": {"upgrade"}, "Upgrade": {"echo"}}
	response, err := front.Client().Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	io.WriteString(response.Body.(io.Writer), "ping")
	if got, err := io.ReadAll(response.Body); string(got) != "ping" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDumpKeepsBody(t *testing.T) {
	r, _ := http.NewRequest("PUT", "https://host.test/a", strings.NewReader("data"))
	const head = "PUT /a HTTP/1.1\r\nHost: host.test\r\nUser-Agent: Go-http-client/1.1\r\nContent-Length: 4\r\nAccept-Encoding: gzip\r\n\r\n"
	for _, want := range []string{head, head + "data", head + "data"} {
		if got, err := httputil.DumpRequestOut(r, want != head); string(got) != want {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

func TestPersistentConns(t *testing.T) {
	near, far := net.Pipe()
	client, server := httputil.NewClientConn(near, nil), httputil.NewServerConn(far, nil)
	defer client.Close()
	go func() {
		r, _ := server.Read()
		server.Write(r, &http.Response{StatusCode: 204, ProtoMajor: 1, ProtoMinor: 1, Close: true})
	}()
	r, _ := http.NewRequest("GET", "http://host.test/", nil)
	if response, err := client.Do(r); err != httputil.ErrPersistEOF || response.StatusCode != 204 || client.Pending() != 0 {
		t.Errorf("got %v, %v", response, err)
	}
}
