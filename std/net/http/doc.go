// Package http has clients and servers for HTTP/1.1 and HTTP/2.
//
// A server passes each request to a [Handler], often a [ServeMux]:
//
//	http.HandleFunc("GET /hello/{name}", func(w http.ResponseWriter, r *http.Request) {
//		fmt.Fprintln(w, "Hello,", r.PathValue("name"))
//	})
//	log.Fatal(http.ListenAndServe("localhost:8080", nil))
//
// A [Client] follows redirects and keeps cookies, and its [Transport] keeps connections. Make them once and share
// them. Always close the body of a response:
//
//	response, err := http.Get(address)
//	if err != nil {
//		return err
//	}
//	defer response.Body.Close()
//
// Over TLS, a [Server] and [DefaultTransport] offer HTTP/2. Their Protocols fields choose otherwise, and so do
// the settings GODEBUG=http2server=0 and GODEBUG=http2client=0.
package http
