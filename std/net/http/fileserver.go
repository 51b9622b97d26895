package http

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const indexPage = "/index.html"

// FileServer returns a handler that serves the files of root by the request's path, as [ServeContent] does.
// For a folder it serves its index.html, or else a list. A path that ends in index.html is redirected to the folder.
func FileServer(root FileSystem) Handler { return &fileServer{root} }

// FileServerFS is [FileServer] for an [fs.FS], whose files must be able to seek.
func FileServerFS(root fs.FS) Handler { return FileServer(FS(root)) }

type fileServer struct{ root FileSystem }

func (s *fileServer) ServeHTTP(w ResponseWriter, r *Request) {
	if !strings.HasPrefix(r.URL.Path, "/") {
		r.URL.Path = "/" + r.URL.Path
	}
	s.serve(w, r, path.Clean(r.URL.Path), true)
}

// ServeFile serves the named file or folder as [FileServer] would. It does not check name in any way, but it refuses
// a request whose path has a ".." segment, in case name was made from that.
func ServeFile(w ResponseWriter, r *Request, name string) {
	folder, file := filepath.Split(name)
	serveNamed(w, r, Dir(folder), file)
}

// ServeFileFS is [ServeFile] for a file of fsys.
func ServeFileFS(w ResponseWriter, r *Request, fsys fs.FS, name string) {
	serveNamed(w, r, FS(fsys), name)
}

func serveNamed(w ResponseWriter, r *Request, root FileSystem, name string) {
	if slices.Contains(strings.Split(strings.ReplaceAll(r.URL.Path, `\`, "/"), "/"), "..") {
		contentError(w, "invalid URL path", StatusBadRequest)
		return
	}
	(&fileServer{root}).serve(w, r, name, false)
}

// serve serves a file. If byPath is set, name came from the request's path, which must end as befits the file.
func (s *fileServer) serve(w ResponseWriter, r *Request, name string, byPath bool) {
	asked := r.URL.Path
	if strings.HasSuffix(asked, indexPage) {
		redirectNearby(w, r, "./")
		return
	}
	file, info, err := s.open(name)
	if err != nil {
		fileError(w, err)
		return
	}
	defer file.Close()
	base, slashed := path.Base(asked), strings.HasSuffix(asked, "/")
	switch {
	case info.IsDir() && !slashed:
		redirectNearby(w, r, relativeLink(base+"/"))
	case info.IsDir():
		s.serveFolder(w, r, name, file, info)
	case byPath && slashed && (base == "/" || base == "."):
		contentError(w, "http: attempting to traverse a non-directory", StatusInternalServerError)
	case byPath && slashed:
		redirectNearby(w, r, relativeLink("../"+base))
	default:
		resource{info.Name(), info.ModTime(), info.Size(), file}.serve(w, r)
	}
}

func (s *fileServer) open(name string) (File, fs.FileInfo, error) {
	file, err := s.root.Open(name)
	if err != nil {
		return nil, nil, err
	}
	info, err := file.Stat()
	if err != nil {
		file.Close()
	}
	return file, info, err
}

func (s *fileServer) serveFolder(w ResponseWriter, r *Request, name string, folder File, info fs.FileInfo) {
	if index, indexInfo, err := s.open(path.Join(name, indexPage[1:])); err == nil {
		defer index.Close()
		if !indexInfo.IsDir() {
			resource{indexInfo.Name(), indexInfo.ModTime(), indexInfo.Size(), index}.serve(w, r)
			return
		}
	}
	if answeredByConditions(w, r, info.ModTime()) {
		return
	}
	names, err := listNames(folder)
	if err != nil {
		serverOf(r).logf("http: error reading directory: %v", err)
		contentError(w, "Error reading directory", StatusInternalServerError)
		return
	}
	w.Header()["Content-Type"] = []string{htmlText}
	io.WriteString(w, "<!doctype html>\n<meta name=\"viewport\" content=\"width=device-width\">\n<pre>\n")
	for _, name := range names {
		fmt.Fprintf(w, "<a href=\"%s\">%s</a>\n", relativeLink(name), escapeHTML(name))
	}
	io.WriteString(w, "</pre>\n")
}

// listNames returns the sorted names in a folder, with a slash after those of folders.
func listNames(folder File) (names []string, err error) {
	var entries []fs.DirEntry
	if quick, ok := folder.(fs.ReadDirFile); ok {
		entries, err = quick.ReadDir(-1)
	} else {
		var infos []fs.FileInfo
		infos, err = folder.Readdir(-1)
		for _, info := range infos {
			entries = append(entries, fs.FileInfoToDirEntry(info))
		}
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() {
			name += "/"
		}
		names = append(names, name)
	}
	return names, err
}

func relativeLink(path string) string { return (&url.URL{Path: path}).String() }

// redirectNearby keeps the location relative, since a handler further out may have stripped a prefix.
func redirectNearby(w ResponseWriter, r *Request, location string) {
	if r.URL.RawQuery != "" {
		location += "?" + r.URL.RawQuery
	}
	w.Header()["Location"] = []string{location}
	w.WriteHeader(StatusMovedPermanently)
}

// fileError tells the client only the kind of failure.
func fileError(w ResponseWriter, err error) {
	switch {
	case errors.Is(err, fs.ErrNotExist) || errors.Is(err, errUnsafePath) || errors.Is(err, fs.ErrInvalid):
		contentError(w, "404 page not found", StatusNotFound)
	case errors.Is(err, fs.ErrPermission):
		contentError(w, "403 Forbidden", StatusForbidden)
	default:
		contentError(w, "500 Internal Server Error", StatusInternalServerError)
	}
}

// NewFileTransport returns a [RoundTripper] that answers as a [FileServer] does, whatever the host.
// Register it for the scheme "file" with [Transport.RegisterProtocol].
func NewFileTransport(fs FileSystem) RoundTripper { return handlerTransport{FileServer(fs)} }

// NewFileTransportFS is [NewFileTransport] for an [fs.FS].
func NewFileTransportFS(fsys fs.FS) RoundTripper { return NewFileTransport(FS(fsys)) }

type handlerTransport struct{ handler Handler }

func (t handlerTransport) RoundTrip(r *Request) (*Response, error) {
	r.closeBody()
	body, sink := io.Pipe()
	w := &pipedResponse{PipeWriter: sink, begun: make(chan struct{})}
	w.response = Response{Proto: "HTTP/1.0", ProtoMajor: 1, Header: Header{}, Close: true, Body: body, Request: r}
	go func() {
		defer sink.Close()
		t.handler.ServeHTTP(w, r.withOwnURL())
		w.begin(0)
	}()
	<-w.begun
	return &w.response, nil
}

// A pipedResponse turns what a handler writes into a Response.
type pipedResponse struct {
	*io.PipeWriter
	response Response
	begun    chan struct{}
	isBegun  bool
}

func (w *pipedResponse) Header() Header { return w.response.Header }

func (w *pipedResponse) WriteHeader(status int) {
	if w.response.StatusCode == 0 {
		w.response.StatusCode, w.response.Status = status, fmt.Sprint(status, " ", StatusText(status))
	}
}

func (w *pipedResponse) begin(length int64) {
	if !w.isBegun {
		w.WriteHeader(StatusOK)
		w.response.ContentLength, w.isBegun = length, true
		close(w.begun)
	}
}

func (w *pipedResponse) Write(p []byte) (int, error) {
	w.begin(-1)
	return w.PipeWriter.Write(p)
}
