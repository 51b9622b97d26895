// A peer for other implementations of HTTP:
//
//	serve              prints the URL of a plain server, that of a TLS server, and its certificate in one line
//	call URL PROTOCOL  makes requests to a server that answers as this one does; PROTOCOL is h1, h2 or h2c
//	self               calls its own servers
package main

import (
	"crypto/tls"
	"encoding/base64"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
)

// echo returns the body and the Sample field, and the body's size as a trailer.
func echo(w http.ResponseWriter, r *http.Request) {
	if pusher, ok := w.(http.Pusher); ok && r.URL.Path == "/push" {
		pusher.Push("/pushed", nil)
	}
	body, _ := io.ReadAll(r.Body)
	w.Header().Set("Sample", r.Header.Get("Sample"))
	w.Header().Set("Trailer", "Size")
	w.Write(body)
	w.Header().Set("Size", fmt.Sprint(len(body)))
}

func start() (plain, secure *httptest.Server) {
	plain, secure = httptest.NewUnstartedServer(http.HandlerFunc(echo)), httptest.NewUnstartedServer(http.HandlerFunc(echo))
	plain.Config.Protocols = new(http.Protocols)
	plain.Config.Protocols.SetHTTP1(true)
	plain.Config.Protocols.SetUnencryptedHTTP2(true)
	plain.Start()
	secure.TLS = &tls.Config{NextProtos: []string{"h2", "http/1.1"}}
	secure.StartTLS()
	return plain, secure
}

// sample has each byte that a field can hold, and enough letters that it is sent compressed.
func sample() string {
	text := []byte(strings.Repeat("a", 2000))
	for c := ' '; c <= 0xff; c++ {
		if c != 0x7f {
			text = append(text, byte(c))
		}
	}
	return string(text)
}

func call(url, protocol string, trust *tls.Config) {
	transport := &http.Transport{TLSClientConfig: trust, Protocols: new(http.Protocols)}
	transport.Protocols.SetHTTP1(protocol == "h1")
	transport.Protocols.SetHTTP2(protocol == "h2")
	transport.Protocols.SetUnencryptedHTTP2(protocol == "h2c")
	exchange := func(size int) string {
		body := strings.Repeat("x", size)
		request, _ := http.NewRequest("POST", url, strings.NewReader(body))
		request.Header.Set("Sample", sample())
		response, err := transport.RoundTrip(request)
		if err != nil {
			log.Fatal(err)
		}
		got, err := io.ReadAll(response.Body)
		if string(got) != body || response.Header.Get("Sample") != sample() || response.Trailer.Get("Size") != fmt.Sprint(size) {
			log.Fatalf("wrong answer to %d bytes: %d bytes, %v, trailer %v", size, len(got), err, response.Trailer)
		}
		return response.Proto
	}
	fmt.Println(exchange(1))
	var calls sync.WaitGroup
	for _, size := range []int{10, 5000, 70000, 2 << 20} {
		calls.Go(func() { exchange(size) })
	}
	calls.Wait()
}

func main() {
	if os.Args[1] == "call" {
		call(os.Args[2], os.Args[3], &tls.Config{InsecureSkipVerify: true})
		return
	}
	plain, secure := start()
	if os.Args[1] == "serve" {
		fmt.Println(plain.URL, secure.URL, base64.StdEncoding.EncodeToString(secure.Certificate().Raw))
		io.Copy(io.Discard, os.Stdin)
		return
	}
	trust := secure.Client().Transport.(*http.Transport).TLSClientConfig
	call(secure.URL, "h1", trust)
	call(secure.URL, "h2", trust)
}
