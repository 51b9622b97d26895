// Package expvar publishes a program's counters and other variables as JSON. Importing it registers a handler for
// /debug/vars with [http.DefaultServeMux], and two variables: cmdline for [os.Args], and memstats for [runtime.MemStats].
//
// All its types are safe for concurrent use, and their zero values are ready.
package expvar

import (
	"log"
	"net/http"
	"os"
	"runtime"
)

// A Var is a variable that can be published.
type Var interface {
	// String returns its value as JSON.
	String() string
}

var published Map

func init() {
	http.Handle("GET /debug/vars", Handler())
	Publish("cmdline", Func(func() any { return os.Args }))
	Publish("memstats", Func(func() any {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats
	}))
}

// Publish gives a variable a name. It panics if the name is taken.
func Publish(name string, v Var) {
	if _, taken := published.vars.LoadOrStore(name, v); taken {
		log.Panicln("Reuse of exported var name:", name)
	}
}

func publishNew[T any, P interface {
	*T
	Var
}](name string) P {
	v := P(new(T))
	Publish(name, v)
	return v
}

// NewInt publishes a new [Int].
func NewInt(name string) *Int { return publishNew[Int](name) }

// NewFloat publishes a new [Float].
func NewFloat(name string) *Float { return publishNew[Float](name) }

// NewString publishes a new [String].
func NewString(name string) *String { return publishNew[String](name) }

// NewMap publishes a new [Map].
func NewMap(name string) *Map { return publishNew[Map](name) }

// Get returns the published variable of this name, or nil.
func Get(name string) Var { return published.Get(name) }

// Do calls f with each published variable, in the order of their names.
func Do(f func(KeyValue)) { published.Do(f) }

// Handler returns a handler that answers with all published variables, for use at another path or on another mux.
func Handler() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json; charset=utf-8")
		w.Write([]byte("{\n" + published.members(",\n") + "\n}\n"))
	})
}
