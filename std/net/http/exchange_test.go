package http_test

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

type fixture struct {
	*httptest.Server
	client    *http.Client
	transport *http.Transport
	conns     atomic.Int32
}

// overEach runs a test over HTTP/1, and over HTTP/2 with and without TLS.
func overEach(t *testing.T, handler http.HandlerFunc, test func(*testing.T, *fixture)) {
	for _, protocol := range []string{"h1", "h2", "h2c"} {
		t.Run(protocol, func(t *testing.T) { test(t, start(t, protocol, handler)) })
	}
}

func start(t *testing.T, protocol string, handler http.HandlerFunc) *fixture {
	f := &fixture{Server: httptest.NewUnstartedServer(handler)}
	f.Config.ErrorLog, f.Config.MaxHeaderBytes = log.New(io.Discard, "", 0), 8<<10
	f.Config.ConnState = func(_ net.Conn, state http.ConnState) {
		if state == http.StateNew {
			f.conns.Add(1)
		}
	}
	if protocol == "h2c" {
		f.Config.Protocols = new(http.Protocols)
		f.Config.Protocols.SetUnencryptedHTTP2(true)
	}
	if f.EnableHTTP2 = protocol == "h2"; f.EnableHTTP2 {
		f.StartTLS()
	} else {
		f.Start()
	}
	t.Cleanup(f.Close)
	f.client, f.transport = f.Client(), f.Client().Transport.(*http.Transport)
	f.transport.Protocols = f.Config.Protocols
	return f
}

// text returns the body, or the error.
func text(response *http.Response, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return "error: " + err.Error()
	}
	return string(body)
}

func check[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %.200v, want %.200v", fmt.Sprint(got), fmt.Sprint(want))
	}
}

func echo(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	w.Write(body)
}

func TestConcurrentEchoes(t *testing.T) {
	overEach(t, echo, func(t *testing.T, f *fixture) {
		f.transport.MaxConnsPerHost = 2
		var clients sync.WaitGroup
		for i := range 22 {
			clients.Go(func() {
				sent := strings.Repeat(string(rune('a'+i)), 1<<i-1)
				check(t, text(f.client.Post(f.URL, "", strings.NewReader(sent))), sent)
				check(t, text(f.client.Post(f.URL, "", io.MultiReader(strings.NewReader(sent)))), sent)
			})
		}
		clients.Wait()
	})
}

func TestTrailers(t *testing.T) {
	overEach(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Trailer", "Seen")
		echo(w, r)
		w.Header().Set("Seen", r.Trailer.Get("Sum"))
		w.Header().Set(http.TrailerPrefix+"Late", "yes")
	}, func(t *testing.T, f *fixture) {
		r, _ := http.NewRequest("POST", f.URL, io.MultiReader(strings.NewReader("body")))
		r.Trailer = http.Header{"Sum": {"42"}}
		response, err := f.client.Do(r)
		check(t, text(response, err), "body")
		check(t, fmt.Sprint(response.Trailer), "map[Late:[yes] Seen:[42]]")
	})
}

func TestRedirectGzipAndReuse(t *testing.T) {
	overEach(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/" {
			http.Redirect(w, r, "next", http.StatusTemporaryRedirect)
			return
		}
		w.Header().Set("Content-Encoding", "gzip")
		out := gzip.NewWriter(w)
		io.Copy(out, r.Body)
		out.Close()
	}, func(t *testing.T, f *fixture) {
		for range 3 {
			check(t, text(f.client.Post(f.URL, "", strings.NewReader("again"))), "again")
		}
		check(t, f.conns.Load(), 1)
	})
}

func TestCancellationReachesHandler(t *testing.T) {
	ended := make(chan error)
	overEach(t, func(w http.ResponseWriter, r *http.Request) {
		w.(http.Flusher).Flush()
		<-r.Context().Done()
		ended <- r.Context().Err()
	}, func(t *testing.T, f *fixture) {
		ctx, cancel := context.WithCancelCause(t.Context())
		r, _ := http.NewRequestWithContext(ctx, "GET", f.URL, nil)
		response, err := f.client.Do(r)
		cancel(errors.New("enough"))
		check(t, text(response, err), "error: enough")
		check(t, <-ended, context.Canceled)
	})
}

func TestClientTimeout(t *testing.T) {
	overEach(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }, func(t *testing.T, f *fixture) {
		f.client.Timeout = 20 * time.Millisecond
		_, err := f.client.Get(f.URL)
		check(t, errors.Is(err, context.DeadlineExceeded) && err.(*url.Error).Timeout(), true)
	})
}

func TestPanicBreaksOffOneResponse(t *testing.T) {
	overEach(t, func(w http.ResponseWriter, r *http.Request) {
		io.WriteString(w, "fine")
		if w.(http.Flusher).Flush(); r.URL.Path == "/bad" {
			panic("bad")
		}
	}, func(t *testing.T, f *fixture) {
		check(t, strings.HasPrefix(text(f.client.Get(f.URL+"/bad")), "error"), true)
		check(t, text(f.client.Get(f.URL)), "fine")
	})
}

func TestShutdownWaitsForResponse(t *testing.T) {
	proceed := make(chan bool)
	overEach(t, func(w http.ResponseWriter, r *http.Request) {
		w.(http.Flusher).Flush()
		<-proceed
		io.WriteString(w, "complete")
	}, func(t *testing.T, f *fixture) {
		response, err := f.client.Get(f.URL)
		var released atomic.Bool
		f.Config.RegisterOnShutdown(func() { released.Store(true); proceed <- true })
		check(t, f.Config.Shutdown(t.Context()), nil)
		check(t, released.Load(), true)
		check(t, text(response, err), "complete")
	})
}

func TestExpectContinue(t *testing.T) {
	overEach(t, echo, func(t *testing.T, f *fixture) {
		f.transport.ExpectContinueTimeout = time.Hour
		r, _ := http.NewRequest("PUT", f.URL, strings.NewReader("wanted"))
		r.Header.Set("Expect", "100-continue")
		check(t, text(f.client.Do(r)), "wanted")
	})
}

func TestTunnelThroughProxy(t *testing.T) {
	backend := start(t, "h2", func(w http.ResponseWriter, r *http.Request) { io.WriteString(w, r.Proto) })
	proxy := start(t, "h1", func(w http.ResponseWriter, r *http.Request) {
		check(t, r.Method+" "+r.Header.Get("Proxy-Authorization"), "CONNECT Basic dTpw")
		far, _ := net.Dial("tcp", backend.Listener.Addr().String())
		near, buffers, _ := w.(http.Hijacker).Hijack()
		io.WriteString(near, "HTTP/1.1 200 OK\r\n\r\n")
		go func() { io.Copy(far, buffers.Reader); far.Close() }()
		io.Copy(near, far)
		near.Close()
	})
	via, _ := url.Parse("http://u:p@" + proxy.Listener.Addr().String())
	backend.transport.Proxy = http.ProxyURL(via)
	check(t, text(backend.client.Get(backend.URL)), "HTTP/2.0")
	check(t, proxy.conns.Load(), 1)
}

func TestRetryOnlyIfIdempotent(t *testing.T) {
	var count atomic.Int32
	f := start(t, "h1", func(w http.ResponseWriter, r *http.Request) {
		if count.Add(1)%2 == 0 {
			panic(http.ErrAbortHandler)
		}
	})
	check(t, text(f.client.Get(f.URL))+text(f.client.Get(f.URL)), "")
	_, err := f.client.Post(f.URL, "", strings.NewReader("once"))
	check(t, err != nil && count.Load() == 4, true)
}

func TestClientConnCountsRequests(t *testing.T) {
	overEach(t, echo, func(t *testing.T, f *fixture) {
		u, _ := url.Parse(f.URL)
		conn, err := f.transport.NewClientConn(t.Context(), u.Scheme, u.Host)
		check(t, err, nil)
		check(t, conn.Reserve(), nil)
		check(t, conn.InFlight(), 1)
		r, _ := http.NewRequest("POST", f.URL, strings.NewReader("direct"))
		check(t, text(conn.RoundTrip(r)), "direct")
		conn.Close()
		check(t, conn.Err() != nil && conn.Available() == 0, true)
	})
}

func TestConnIsIdleOnceBodyIsRead(t *testing.T) {
	overEach(t, echo, func(t *testing.T, f *fixture) {
		for range 5 {
			check(t, text(f.client.Post(f.URL, "", nil)), "")
			f.client.CloseIdleConnections()
		}
		check(t, f.conns.Load(), 5)
	})
}
