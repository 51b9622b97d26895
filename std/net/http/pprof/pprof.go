// Package pprof serves the profiles of package runtime/pprof. Importing it registers its handlers with
// [http.DefaultServeMux], under /debug/pprof/:
//
//	import _ "net/http/pprof"
//
// A profile takes these parameters: debug=1 for text, gc=1 to collect garbage before a heap profile,
// and seconds=N for the change over that time.
package pprof

import (
	"bytes"
	"context"
	"fmt"
	"html"
	"io"
	"net/http"
	"net/url"
	"os"
	"runtime"
	"runtime/pprof"
	"runtime/trace"
	"strconv"
	"strings"
	"time"
)

const prefix = "/debug/pprof/"

func init() {
	http.HandleFunc("GET "+prefix, Index)
	http.HandleFunc("GET "+prefix+"cmdline", Cmdline)
	http.HandleFunc("GET "+prefix+"profile", Profile)
	http.HandleFunc("GET "+prefix+"symbol", Symbol)
	http.HandleFunc("GET "+prefix+"trace", Trace)
}

func setType(w http.ResponseWriter, contentType string) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("X-Content-Type-Options", "nosniff")
}

const plainText = "text/plain; charset=utf-8"

func download(w http.ResponseWriter, name string, data []byte) {
	setType(w, "application/octet-stream")
	w.Header().Set("Content-Disposition", fmt.Sprintf("attachment; filename=%q", name))
	w.Write(data)
}

// fail marks the text as one for the pprof tool to show.
func fail(w http.ResponseWriter, status int, text string) {
	w.Header().Set("X-Go-Pprof", "1")
	http.Error(w, text, status)
}

// wait waits unless the client leaves, and keeps the server's WriteTimeout from counting that time.
func wait(w http.ResponseWriter, r *http.Request, seconds float64) {
	duration := time.Duration(seconds * float64(time.Second))
	if server, _ := r.Context().Value(http.ServerContextKey).(*http.Server); server != nil && server.WriteTimeout > 0 {
		http.NewResponseController(w).SetWriteDeadline(time.Now().Add(duration + server.WriteTimeout))
	}
	ctx, cancel := context.WithTimeout(r.Context(), duration)
	defer cancel()
	<-ctx.Done()
}

func number(r *http.Request, name string) int {
	n, _ := strconv.Atoi(r.FormValue(name))
	return n
}

// Cmdline answers with the program's arguments, separated by zero bytes.
func Cmdline(w http.ResponseWriter, r *http.Request) {
	setType(w, plainText)
	io.WriteString(w, strings.Join(os.Args, "\x00"))
}

// Profile answers with a profile of the CPU over the next 30 seconds, or as many as the parameter seconds says.
func Profile(w http.ResponseWriter, r *http.Request) {
	seconds := number(r, "seconds")
	if seconds <= 0 {
		seconds = 30
	}
	var profile bytes.Buffer
	if err := pprof.StartCPUProfile(&profile); err != nil {
		fail(w, http.StatusInternalServerError, "Could not enable CPU profiling: "+err.Error())
		return
	}
	wait(w, r, float64(seconds))
	pprof.StopCPUProfile()
	download(w, "profile", profile.Bytes())
}

// Trace answers with a trace of the execution over the next second, or as many as the parameter seconds says.
func Trace(w http.ResponseWriter, r *http.Request) {
	seconds, _ := strconv.ParseFloat(r.FormValue("seconds"), 64)
	if !(seconds > 0) {
		seconds = 1
	}
	var events bytes.Buffer
	if err := trace.Start(&events); err != nil {
		fail(w, http.StatusInternalServerError, "Could not enable tracing: "+err.Error())
		return
	}
	wait(w, r, seconds)
	trace.Stop()
	download(w, "trace", events.Bytes())
}

// Symbol names the functions at the addresses in the query or the posted body, which are separated by plus signs.
func Symbol(w http.ResponseWriter, r *http.Request) {
	addresses := r.URL.RawQuery
	if r.Method == http.MethodPost {
		body, _ := io.ReadAll(io.LimitReader(r.Body, 10<<20))
		addresses = string(body)
	}
	setType(w, plainText)
	io.WriteString(w, "num_symbols: 1\n") // the tool only asks whether there are any
	for address := range strings.SplitSeq(addresses, "+") {
		pc, _ := strconv.ParseUint(address, 0, 64)
		if function := runtime.FuncForPC(uintptr(pc)); function != nil {
			fmt.Fprintf(w, "%#x %s\n", pc, function.Name())
		}
	}
}

// Handler returns a handler that answers with the profile of this name.
func Handler(name string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		profile := pprof.Lookup(name)
		if name == "heap" && number(r, "gc") > 0 {
			runtime.GC()
		}
		switch debug := number(r, "debug"); {
		case profile == nil:
			fail(w, http.StatusNotFound, "Unknown profile")
		case r.FormValue("seconds") != "":
			serveDelta(w, r, profile)
		case debug != 0:
			setType(w, plainText)
			profile.WriteTo(w, debug)
		default:
			download(w, name, snapshot(profile))
		}
	})
}

func snapshot(profile *pprof.Profile) []byte {
	var encoded bytes.Buffer
	profile.WriteTo(&encoded, 0)
	return encoded.Bytes()
}

func serveDelta(w http.ResponseWriter, r *http.Request, profile *pprof.Profile) {
	seconds := number(r, "seconds")
	if seconds <= 0 || number(r, "debug") != 0 {
		fail(w, http.StatusBadRequest, "seconds must be a positive integer, and cannot be combined with debug")
		return
	}
	before := snapshot(profile)
	wait(w, r, float64(seconds))
	delta, err := subtract(snapshot(profile), before, time.Duration(seconds)*time.Second)
	if err != nil {
		fail(w, http.StatusInternalServerError, "failed to compute delta: "+err.Error())
		return
	}
	download(w, profile.Name()+"-delta", delta)
}

// Index answers /debug/pprof/NAME with that profile, and any other path with a page that lists them.
func Index(w http.ResponseWriter, r *http.Request) {
	if name, _ := strings.CutPrefix(r.URL.Path, prefix); name != "" && name != r.URL.Path {
		Handler(name).ServeHTTP(w, r)
		return
	}
	setType(w, "text/html; charset=utf-8")
	io.WriteString(w, "<!doctype html>\n<title>/debug/pprof/</title>\n<p>Types of profiles available:</p>\n<ul>\n")
	for _, profile := range pprof.Profiles() {
		link := url.URL{Path: profile.Name(), RawQuery: "debug=1"}
		href, name := html.EscapeString(link.String()), html.EscapeString(profile.Name())
		fmt.Fprintf(w, "<li><a href=\"%s\">%s</a> (%d)\n", href, name, profile.Count())
	}
	io.WriteString(w, `<li><a href="profile">profile</a> (the CPU, for 30 seconds)
<li><a href="trace">trace</a> (the execution, for a second)
<li><a href="cmdline">cmdline</a>
<li><a href="goroutine?debug=2">full goroutine stack dump</a>
</ul>
`)
}
