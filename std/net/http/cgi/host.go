package cgi

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/textproto"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A Handler answers each request by running a program.
type Handler struct {
	Path string // of the program
	Root string // the part of a URL's path that names the program; empty for "/"
	Dir  string // where it runs; empty for the folder of Path

	Env        []string    // more variables, as "name=value"
	InheritEnv []string    // names of this process's variables to pass on
	Logger     *log.Logger // nil means package log
	Args       []string
	Stderr     io.Writer // nil means os.Stderr

	// PathLocationHandler, if not nil, answers in the program's place when that gives a Location that is just a path.
	PathLocationHandler http.Handler
}

const maxHeadSize = 1 << 20

// alwaysInherited is what programs need in order to start, on one system or another.
var alwaysInherited = [...]string{"PATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "SystemRoot", "COMSPEC", "PATHEXT", "WINDIR"}

// ServeHTTP runs the program. It refuses a chunked body, since CGI needs the length first.
func (h *Handler) ServeHTTP(rw http.ResponseWriter, req *http.Request) {
	if slices.Contains(req.TransferEncoding, "chunked") {
		rw.WriteHeader(http.StatusBadRequest)
		io.WriteString(rw, "Chunked request bodies are not supported by CGI.")
		return
	}
	command := &exec.Cmd{Path: h.Path, Dir: h.Dir, Args: append([]string{h.Path}, h.Args...)}
	command.Env, command.Stderr = h.environment(req), h.Stderr
	if h.Dir == "" {
		command.Dir, command.Path = filepath.Dir(h.Path), "."+string(filepath.Separator)+filepath.Base(h.Path)
	}
	if h.Stderr == nil {
		command.Stderr = os.Stderr
	}
	if req.ContentLength != 0 {
		command.Stdin = req.Body
	}
	output, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		h.logError(err)
		rw.WriteHeader(http.StatusInternalServerError)
		return
	}
	if err := h.relay(rw, req, output); err != nil {
		h.logError(err)
		command.Process.Kill()
	}
	output.Close()
	command.Wait()
}

func (h *Handler) logError(err error) { cmp.Or(h.Logger, log.Default()).Printf("CGI error: %v", err) }

func (h *Handler) environment(r *http.Request) []string {
	env := []string{"PATH=/bin:/usr/bin:/usr/local/bin"} // later entries win
	set := func(name, value string) { env = append(env, name+"="+value) }
	for name, values := range r.Header {
		name, separator := strings.ToUpper(strings.NewReplacer("-", "_", "=", "_").Replace(name)), ", "
		if name == "COOKIE" {
			separator = "; "
		}
		if name != "PROXY" { // the program would take HTTP_PROXY for its own proxy
			set("HTTP_"+name, strings.Join(values, separator))
		}
	}
	root, port := strings.TrimRight(h.Root, "/"), "80"
	if r.TLS != nil {
		set("HTTPS", "on")
		port = "443"
	}
	server, client := r.Host, r.RemoteAddr
	if name, given, err := net.SplitHostPort(server); err == nil {
		server, port = name, given
	}
	if ip, clientPort, err := net.SplitHostPort(client); err == nil {
		client = ip
		set("REMOTE_PORT", clientPort)
	}
	env = append(env, "GATEWAY_INTERFACE=CGI/1.1", "HTTP_HOST="+r.Host, "PATH_INFO="+strings.TrimPrefix(r.URL.Path, root),
		"QUERY_STRING="+r.URL.RawQuery, "REMOTE_ADDR="+client, "REMOTE_HOST="+client, "REQUEST_METHOD="+r.Method,
		"REQUEST_URI="+r.URL.RequestURI(), "SCRIPT_FILENAME="+h.Path, "SCRIPT_NAME="+root, "SERVER_NAME="+server,
		"SERVER_PORT="+port, "SERVER_PROTOCOL=HTTP/1.1", "SERVER_SOFTWARE=go")
	if r.ContentLength > 0 {
		set("CONTENT_LENGTH", strconv.FormatInt(r.ContentLength, 10))
	}
	if contentType := r.Header.Get("Content-Type"); contentType != "" {
		set("CONTENT_TYPE", contentType)
	}
	for _, name := range slices.Concat(alwaysInherited[:], h.InheritEnv) {
		if value := os.Getenv(name); value != "" {
			set(name, value)
		}
	}
	return append(env, h.Env...)
}

func (h *Handler) relay(w http.ResponseWriter, r *http.Request, output io.Reader) error {
	limited := &io.LimitedReader{R: output, N: maxHeadSize}
	in := bufio.NewReader(limited)
	status, header, err := readHead(in)
	if err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		return err
	}
	if location := header.Get("Location"); strings.HasPrefix(location, "/") && h.PathLocationHandler != nil {
		target, err := r.URL.Parse(location)
		if err != nil {
			w.WriteHeader(http.StatusInternalServerError)
			return err
		}
		local := &http.Request{Method: http.MethodGet, URL: target, Host: target.Host, Header: http.Header{}, Body: http.NoBody}
		local.Proto, local.ProtoMajor, local.ProtoMinor, local.RemoteAddr, local.TLS = "HTTP/1.1", 1, 1, r.RemoteAddr, r.TLS
		h.PathLocationHandler.ServeHTTP(w, local.WithContext(r.Context()))
		return nil
	}
	for name, values := range header {
		w.Header()[name] = append(w.Header()[name], values...)
	}
	w.WriteHeader(status)
	limited.N = 1<<63 - 1
	_, err = io.Copy(w, in)
	return err
}

func readHead(in *bufio.Reader) (status int, header textproto.MIMEHeader, err error) {
	if header, err = textproto.NewReader(in).ReadMIMEHeader(); err != nil {
		return 0, nil, fmt.Errorf("cgi: reading headers: %w", err)
	}
	switch line := header.Get("Status"); {
	case line != "":
		header.Del("Status")
		code, _, _ := strings.Cut(line, " ")
		if status, _ = strconv.Atoi(code); status < 200 || status > 999 {
			err = fmt.Errorf("cgi: bogus status: %q", line)
		}
	case header.Get("Location") != "":
		status = http.StatusFound
	case header.Get("Content-Type") != "":
		status = http.StatusOK
	default:
		err = errors.New("cgi: missing required Content-Type in headers")
	}
	return status, header, err
}
