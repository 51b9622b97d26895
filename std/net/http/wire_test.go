package http_test

import (
	"bufio"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

var statusLine = regexp.MustCompile(`HTTP/1\.\d (\d+)`)

// statuses sends bytes, and returns the statuses of all the responses.
func statuses(t *testing.T, f *fixture, wire string) (list string) {
	conn, err := net.Dial("tcp", f.Listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	io.WriteString(conn, wire)
	conn.(*net.TCPConn).CloseWrite()
	answer, _ := io.ReadAll(conn)
	for _, match := range statusLine.FindAllSubmatch(answer, -1) {
		list += " " + string(match[1])
	}
	return strings.TrimSpace(list)
}

func TestServerFramingAndRefusals(t *testing.T) {
	f := start(t, "h1", func(_ http.ResponseWriter, r *http.Request) { r.Context().Err() })
	const post, next = "POST / HTTP/1.1\r\nHost: a\r\n", "GET / HTTP/1.1\r\nHost: a\r\n\r\n"
	for wire, want := range map[string]string{
		post + "Content-Length: 2\r\n\r\nab\r\n":                                          "200 200",
		post + "Content-Length: 1\r\nContent-Length: 1\r\n\r\na":                          "200 200",
		post + "Transfer-Encoding: chunked\r\n\r\n1\r\na\r\n0\r\nA: b\r\n\r\n":            "200 200",
		post + "Transfer-Encoding: chunked\r\n\r\n1\na\r\n0\r\n\r\n":                      "200",
		post + "Connection: close\r\n\r\n":                                                "200",
		post + "Content-Length: 1\r\nContent-Length: 2\r\n\r\nab":                         "400",
		post + "Content-Length: +1\r\n\r\na":                                              "400",
		post + "Content-Length : 1\r\n\r\na":                                              "400",
		post + "Content-Length: 5\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n":         "400",
		post + "Transfer-Encoding: gzip, chunked\r\n\r\n0\r\n\r\n":                        "501",
		post + "Host: b\r\n\r\n":                                                          "400",
		post + "A: b\rc\r\n\r\n":                                                          "400",
		post + "Expect: more\r\n\r\n":                                                     "417",
		post + strings.Repeat("A: b\r\n", 3000) + "\r\n":                                  "431",
		"POST / HTTP/1.0\r\nConnection: keep-alive\r\nTransfer-Encoding: chunked\r\n\r\n": "400",
		"GET / HTTP/1.0\r\nConnection: keep-alive\r\n\r\n":                                "200 200",
		"GET / HTTP/1.1\r\n\r\n":                                                          "400",
		"GET / HTTP/3.0\r\n\r\n":                                                          "505",
	} {
		if got := statuses(t, f, wire+next); got != want {
			t.Errorf("%.100q: got %q, want %q", wire, got, want)
		}
	}
}

// Whatever a parser accepts must come out of its writer in a form that it accepts again.
func TestMutatedMessages(t *testing.T) {
	const rest = "Host: a\r\nCookie: a=\"b\"; c\r\nSet-Cookie: a=b; Max-Age=1\r\nRange: bytes=1-2,-3\r\nIf-None-Match: W/\"a\"\r\n" +
		"Trailer: T\r\nFolded: a\r\n b\r\nTransfer-Encoding: chunked\r\n\r\n2;x\r\nab\r\n0\r\nT: v\r\n\r\n"
	random := rand.New(rand.NewPCG(5, 5))
	mutated := func(s string) *bufio.Reader {
		const troublesome = "\r\n\t :;,-\"%0\x00\xff"
		at := random.IntN(len(s) - 2)
		s = s[:at] + string(troublesome[random.IntN(len(troublesome))]) + s[at+random.IntN(3):]
		return bufio.NewReaderSize(strings.NewReader(s), 16+random.IntN(300))
	}
	for range 3000 {
		if response, err := http.ReadResponse(mutated("HTTP/1.1 200 OK\r\n"+rest), nil); err == nil {
			response.Cookies()
			response.Write(io.Discard)
		}
		r, err := http.ReadRequest(mutated("POST /a?b=c HTTP/1.1\r\n" + rest))
		if err != nil {
			continue
		}
		r.Cookies()
		http.ServeContent(httptest.NewRecorder(), r, "", time.Time{}, strings.NewReader("content"))
		var written strings.Builder
		if r.Write(&written) == nil {
			if _, err := http.ReadRequest(bufio.NewReader(strings.NewReader(written.String()))); err != nil {
				t.Fatalf("%q: %v", &written, err)
			}
		}
	}
}

func TestFileServer(t *testing.T) {
	files := http.FileServerFS(fstest.MapFS{"d/a.txt": {Data: []byte("0123456789"), ModTime: time.Unix(1e9, 0)}, "d/<b>": {}})
	for _, c := range []struct {
		path, name, value string
		status            int
		part              string
	}{
		{"/d/a.txt", "Range", "bytes=2-4", 206, "234"},
		{"/d/a.txt", "Range", "bytes=0-0,-1", 206, "bytes 9-9/10"},
		{"/d/a.txt", "Range", "bytes=0-,0-", 200, "0123456789"},
		{"/d/a.txt", "Range", "bytes=10-", 416, ""},
		{"/d/a.txt", "If-Modified-Since", "Sun, 09 Sep 2001 01:46:40 GMT", 304, ""},
		{"/d/a.txt", "If-Match", `"other"`, 412, ""},
		{"/d/", "A", "", 200, `<a href="%3Cb%3E">&lt;b&gt;</a>`},
		{"/d", "A", "", 301, ""},
		{"/../a.txt", "A", "", 404, ""},
	} {
		w, r := httptest.NewRecorder(), httptest.NewRequest("GET", c.path, nil)
		r.Header.Set(c.name, c.value)
		if files.ServeHTTP(w, r); w.Code != c.status || !strings.Contains(w.Body.String(), c.part) {
			t.Errorf("%v: got %d %q", c, w.Code, w.Body)
		}
	}
}
