package pprof

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"runtime/pprof"
	"testing"
	"time"
)

func TestDelta(t *testing.T) {
	profile := pprof.NewProfile(fmt.Sprint("things", time.Now().UnixNano()))
	var before []byte
	for i := range 5 {
		if profile.Add(i, 1); i == 1 {
			before = snapshot(profile)
		}
	}
	encoded, err := subtract(snapshot(profile), before, time.Second)
	if err != nil {
		t.Fatal(err)
	}
	delta, _ := newIndex(encoded)
	if samples := delta.profile.only(profileSample); len(samples) != 1 || parse(samples[0].data).number(sampleValues) != 3 {
		t.Errorf("samples: %v", samples)
	}
}

func Example() {
	for _, name := range []string{"goroutine", "trace?seconds=0.01", "nothing"} {
		w := httptest.NewRecorder()
		http.DefaultServeMux.ServeHTTP(w, httptest.NewRequest("GET", "/debug/pprof/"+name, nil))
		fmt.Println(w.Code, w.Header().Get("Content-Type"))
	}
	// Output:
	// 200 application/octet-stream
	// 200 application/octet-stream
	// 404 text/plain; charset=utf-8
}
