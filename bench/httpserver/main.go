// Httpserver serves a small JSON API on the loopback interface, with and without TLS, and prints the two URLs.
package main

import (
	"crypto/tls"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
)

type user struct {
	ID    string   `json:"id"`
	Name  string   `json:"name"`
	Roles []string `json:"roles"`
}

func main() {
	log.SetOutput(io.Discard) // wrk ends connections in the middle of handshakes
	http.HandleFunc("GET /users/{id}", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		json.NewEncoder(w).Encode(user{r.PathValue("id"), r.FormValue("name"), []string{"reader", "writer"}})
	})
	// Package httptest only lends its listeners and certificate: its servers also track each connection.
	lender := httptest.NewTLSServer(nil)
	plain, secure := httptest.NewUnstartedServer(nil).Listener, httptest.NewUnstartedServer(nil).Listener
	fmt.Printf("http://%v https://%v\n", plain.Addr(), secure.Addr())
	go http.Serve(plain, nil)
	http.Serve(tls.NewListener(secure, lender.TLS), nil)
}
