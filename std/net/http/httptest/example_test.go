package httptest_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
)

func ExampleNewRecorder() {
	w := httptest.NewRecorder()
	http.Redirect(w, httptest.NewRequest("POST", "/shop/cart", nil), "done", http.StatusSeeOther)
	w.Header().Set("Location", "too late")
	fmt.Println(w.Result().Status, w.Result().Header.Get("Location"))
	// Output: 303 See Other /shop/done
}

func ExampleServer_StartTLS() {
	server := httptest.NewUnstartedServer(http.NotFoundHandler())
	server.EnableHTTP2 = true
	server.StartTLS()
	defer server.Close()

	response, err := server.Client().Head(server.URL)
	fmt.Println(response.Proto, response.Status, err)
	// Output: HTTP/2.0 404 Not Found <nil>
}
