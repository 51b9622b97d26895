package http_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
)

func ExampleServeMux() {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /books/{title}", func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprintln(w, "reading", r.PathValue("title"))
	})
	server := httptest.NewServer(mux)
	defer server.Close()

	for _, path := range []string{"/books/War%20and%20Peace", "/films"} {
		response, err := server.Client().Get(server.URL + path)
		if err != nil {
			panic(err)
		}
		io.Copy(os.Stdout, response.Body)
		response.Body.Close()
	}
	// Output:
	// reading War and Peace
	// 404 page not found
}

func ExampleParseSetCookie() {
	cookie, _ := http.ParseSetCookie("theme=dark; max-age=60; samesite=lax; secure")
	fmt.Println(cookie)
	// Output: theme=dark; Max-Age=60; Secure; SameSite=Lax
}

func ExampleCrossOriginProtection() {
	r := httptest.NewRequest("POST", "/transfer", nil)
	r.Header.Set("Sec-Fetch-Site", "cross-site")
	fmt.Println(http.NewCrossOriginProtection().Check(r))
	// Output: cross-origin request detected from Sec-Fetch-Site header
}
