package gateway

import (
	"strings"
	"testing"
)

func TestResponse(t *testing.T) {
	var out strings.Builder
	w := NewResponse(&out)
	w.WriteHeader(404)
	w.Write([]byte("<p>gone"))
	if w.Flush(); out.String() != "Status: 404 Not Found\r\nContent-Type: text/html; charset=utf-8\r\n\r\n<p>gone" {
		t.Errorf("got %q", &out)
	}
}
