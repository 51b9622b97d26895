// Package httputil has a reverse proxy, and tools to look at messages and to use the chunked coding.
package httputil

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"

	"net/http/internal/chunked"
)

// ErrLineTooLong reports a chunk whose size line is too long.
var ErrLineTooLong = chunked.ErrLineTooLong

// NewChunkedReader decodes the chunks of r, up to the last one. Package http does that by itself for its bodies.
func NewChunkedReader(r io.Reader) io.Reader {
	buffered, ok := r.(*bufio.Reader)
	if !ok {
		buffered = bufio.NewReader(r)
	}
	return chunked.NewReader(buffered)
}

// NewChunkedWriter makes a chunk of each write. Close writes the last chunk, but not the trailer or the empty line after it.
func NewChunkedWriter(w io.Writer) io.WriteCloser { return chunked.NewWriter(w) }

// duplicate reads and closes a body, puts an equal one in its place, and returns another.
func duplicate(body *io.ReadCloser) (io.ReadCloser, error) {
	if *body == nil || *body == http.NoBody {
		return *body, nil
	}
	content, err := io.ReadAll(*body)
	if err = cmp.Or(err, (*body).Close()); err != nil {
		return nil, err
	}
	*body = io.NopCloser(bytes.NewReader(content))
	return io.NopCloser(bytes.NewReader(content)), nil
}

// DumpRequest returns a request that a server received, in the format of HTTP/1, with its fields sorted.
// To include the body it reads it, and leaves a copy in req.
func DumpRequest(req *http.Request, body bool) ([]byte, error) {
	var out bytes.Buffer
	target := req.RequestURI
	if target == "" {
		target = req.URL.RequestURI()
	}
	fmt.Fprintf(&out, "%s %s HTTP/%d.%d\r\n", cmp.Or(req.Method, http.MethodGet), target, req.ProtoMajor, req.ProtoMinor)
	host := req.Host
	if host == "" && req.URL != nil {
		host = req.URL.Host
	}
	if host != "" && !strings.HasPrefix(req.RequestURI, "http://") && !strings.HasPrefix(req.RequestURI, "https://") {
		out.WriteString("Host: " + host + "\r\n")
	}
	coding := strings.Join(req.TransferEncoding, ",")
	if coding != "" {
		out.WriteString("Transfer-Encoding: " + coding + "\r\n")
	}
	req.Header.WriteSubset(&out, map[string]bool{"Host": true, "Trailer": true, "Transfer-Encoding": true})
	if out.WriteString("\r\n"); !body || req.Body == nil {
		return out.Bytes(), nil
	}
	content, err := duplicate(&req.Body)
	switch {
	case err != nil:
		return nil, err
	case strings.HasPrefix(coding, "chunked"):
		io.Copy(chunked.NewWriter(&out), content)
		out.WriteString(chunked.Last + "\r\n")
	default:
		io.Copy(&out, content)
	}
	return out.Bytes(), nil
}

// DumpRequestOut is like [DumpRequest] for a client's request, as an [http.Transport] would send it.
func DumpRequestOut(req *http.Request, body bool) (_ []byte, err error) {
	sent := req.WithContext(context.Background())
	if req.URL != nil && req.URL.Scheme == "https" {
		sent.URL = new(*req.URL)
		sent.URL.Scheme = "http"
	}
	if body {
		sent.Body, err = duplicate(&req.Body)
	} else if req.Body != nil && req.Body != http.NoBody {
		sent.Body = io.NopCloser(endless{})
	}
	if err = cmp.Or(err, req.Context().Err()); err != nil {
		return nil, err
	}
	client, server := net.Pipe()
	defer client.Close()
	transport := &http.Transport{DialContext: func(context.Context, string, string) (net.Conn, error) { return client, nil }}
	defer transport.CloseIdleConnections()
	recorded := make(chan []byte, 1)
	go func() {
		defer server.Close()
		var wire bytes.Buffer
		received, err := http.ReadRequest(bufio.NewReader(io.TeeReader(server, &wire)))
		if err == nil && body {
			_, err = io.Copy(io.Discard, received.Body)
		}
		if recorded <- wire.Bytes(); err == nil {
			io.WriteString(server, "HTTP/1.1 204 No Content\r\nConnection: close\r\n\r\n")
		}
	}()
	if _, err := transport.RoundTrip(sent); err != nil {
		return nil, err
	}
	return headUnless(body, <-recorded), nil
}

// endless stands in for a body of any length.
type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func headUnless(whole bool, message []byte) []byte {
	if end := bytes.Index(message, []byte("\r\n\r\n")); !whole && end >= 0 {
		return message[:end+4]
	}
	return message
}

var errBodyOmitted = errors.New("httputil: body omitted")

type omitted struct{}

func (omitted) Read([]byte) (int, error) { return 0, errBodyOmitted }

// DumpResponse is like [DumpRequest] for a response.
func DumpResponse(resp *http.Response, body bool) (_ []byte, err error) {
	written := *resp
	switch {
	case body && resp.Body != nil:
		written.Body, err = duplicate(&resp.Body)
		written.Trailer = resp.Trailer
	case body || resp.ContentLength == 0:
		written.Body = http.NoBody
	default:
		written.Body = io.NopCloser(omitted{})
	}
	var out bytes.Buffer
	if err == nil {
		err = written.Write(&out)
	}
	if err != nil && err != errBodyOmitted {
		return nil, err
	}
	return out.Bytes(), nil
}
