package httptrace_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httptrace"
)

func ExampleWithClientTrace() {
	server := httptest.NewServer(http.NotFoundHandler())
	defer server.Close()

	ctx := httptrace.WithClientTrace(context.Background(), &httptrace.ClientTrace{
		ConnectStart: func(network, _ string) { fmt.Println("dialing", network) },
	})
	ctx = httptrace.WithClientTrace(ctx, &httptrace.ClientTrace{
		GotConn: func(info httptrace.GotConnInfo) { fmt.Println("reused:", info.Reused) },
	})
	request, _ := http.NewRequestWithContext(ctx, "HEAD", server.URL, nil)
	server.Client().Do(request)
	server.Client().Do(request)
	// Output:
	// dialing tcp
	// reused: false
	// reused: true
}
