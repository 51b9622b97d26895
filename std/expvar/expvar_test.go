package expvar_test

import (
	"encoding/json"
	"expvar"
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"
)

func ExampleMap() {
	var stats expvar.Map
	stats.Add("hits", 2)
	stats.Add("hits", 1)
	stats.AddFloat("load", 0.5)
	stats.Set("<name>", new(expvar.String))
	fmt.Println(&stats)
	// Output: {"\u003cname\u003e": "", "hits": 3, "load": 0.5}
}

var visits = expvar.NewInt("visits")

func TestHandler(t *testing.T) {
	visits.Set(7)
	w := httptest.NewRecorder()
	http.DefaultServeMux.ServeHTTP(w, httptest.NewRequest("GET", "/debug/vars", nil))
	var vars struct {
		Visits   int
		Cmdline  []string
		Memstats struct{ Sys uint64 }
	}
	if err := json.Unmarshal(w.Body.Bytes(), &vars); err != nil || vars.Visits != 7 || vars.Cmdline == nil || vars.Memstats.Sys == 0 {
		t.Errorf("got %+v, %v", vars, err)
	}
}
