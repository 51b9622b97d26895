package rpc

import (
	"bufio"
	"errors"
	"fmt"
	"html"
	"io"
	"net"
	"net/http"
	"slices"
	"strings"
)

// The paths of [HandleHTTP].
const (
	DefaultRPCPath   = "/_goRPC_"
	DefaultDebugPath = "/debug/rpc"
)

// switchedStatus answers a CONNECT, after which the connection carries gobs.
const switchedStatus = "200 Connected to Go RPC"

// DialHTTP is [DialHTTPPath] for [DefaultRPCPath].
func DialHTTP(network, address string) (*Client, error) {
	return DialHTTPPath(network, address, DefaultRPCPath)
}

// DialHTTPPath connects to a server that is a handler of an HTTP server.
func DialHTTPPath(network, address, path string) (*Client, error) {
	conn, err := net.Dial(network, address)
	if err != nil {
		return nil, err
	}
	if err := switchToRPC(conn, path); err != nil {
		conn.Close()
		return nil, &net.OpError{Op: "dial-http", Net: network + " " + address, Err: err}
	}
	return NewClient(conn), nil
}

func switchToRPC(conn net.Conn, path string) error {
	if strings.ContainsAny(path, " \r\n") {
		return fmt.Errorf("invalid path %q", path)
	}
	fmt.Fprintf(conn, "CONNECT %s HTTP/1.0\n\n", path)
	response, err := http.ReadResponse(bufio.NewReader(conn), &http.Request{Method: http.MethodConnect})
	if err == nil && response.Status != switchedStatus {
		err = errors.New("unexpected HTTP response: " + response.Status)
	}
	return err
}

// ServeHTTP takes over the connection of a CONNECT request, and serves calls on it.
func (server *Server) ServeHTTP(w http.ResponseWriter, req *http.Request) {
	if req.Method != http.MethodConnect {
		http.Error(w, "405 must CONNECT", http.StatusMethodNotAllowed)
	} else if conn, _, err := http.NewResponseController(w).Hijack(); err != nil {
		logError("rpc hijacking %s: %v", req.RemoteAddr, err)
	} else {
		io.WriteString(conn, "HTTP/1.0 "+switchedStatus+"\n\n")
		server.ServeConn(conn)
	}
}

// HandleHTTP adds the server to [http.DefaultServeMux] at rpcPath, and a page with its methods at debugPath.
func (server *Server) HandleHTTP(rpcPath, debugPath string) {
	http.Handle(rpcPath, server)
	http.HandleFunc(debugPath, server.listMethods)
}

// HandleHTTP is [Server.HandleHTTP] on [DefaultServer], with the default paths.
func HandleHTTP() { DefaultServer.HandleHTTP(DefaultRPCPath, DefaultDebugPath) }

func (server *Server) listMethods(w http.ResponseWriter, _ *http.Request) {
	var rows []string
	for object, methods := range server.services.Range {
		for name, m := range methods.(service) {
			signature := fmt.Sprintf("%s.%s(%v, %v) error", object, name, m.args, m.reply)
			rows = append(rows, fmt.Sprintf("<tr><td>%s<td>%d\n", html.EscapeString(signature), m.calls.Load()))
		}
	}
	slices.Sort(rows)
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	fmt.Fprintf(w, "<!DOCTYPE html>\n<title>Services</title>\n<table>\n<tr><th>Method<th>Calls\n%s</table>\n", strings.Join(rows, ""))
}
