package route

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

type request struct{ method, path string }

func allRequests() (all []request) {
	paths := []string{""}
	for i := 0; strings.Count(paths[i], "/") < 4; i++ {
		paths = append(paths, paths[i]+"/a", paths[i]+"/b", paths[i]+"/other")
	}
	for _, method := range []string{"GET", "HEAD", "POST", "PUT"} {
		for _, path := range paths {
			all = append(all, request{method, path + "/"})
			if path != "" {
				all = append(all, request{method, path})
			}
		}
	}
	return all
}

// Patterns must conflict just if neither's requests are a strict subset of the other's, and otherwise the smaller must win.
func TestPrecedenceAgainstSets(t *testing.T) {
	random, requests := rand.New(rand.NewPCG(4, 4)), allRequests()
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	for range 300 {
		var both Table[int]
		var alone [2]Table[int]
		var texts []string
		var rival *Entry[int]
		for i := range alone {
			path := pick("", "/a", "/{x}") + pick("", "/b", "/{y}") + pick("/", "/{$}", "/a", "/{z}", "/{z...}")
			texts = append(texts, pick("", "GET ", "HEAD ", "POST ")+path)
			p, err := Parse(texts[i])
			if err != nil {
				t.Fatal(err)
			}
			alone[i].Add(p, i)
			rival, _ = both.Add(p, i)
		}
		matches := func(i int, r request) bool { return alone[i].Find(r.method, "", r.path) != nil }
		only := func(i int) bool {
			return slices.ContainsFunc(requests, func(r request) bool { return matches(i, r) && !matches(1-i, r) })
		}
		shared := slices.IndexFunc(requests, func(r request) bool { return matches(0, r) && matches(1, r) })
		if want := shared >= 0 && only(0) == only(1); want != (rival != nil) {
			t.Fatalf("%q: conflict is %v", texts, !want)
		}
		if shared >= 0 && rival == nil && only(both.Find(requests[shared].method, "", requests[shared].path).Value) {
			t.Fatalf("%q: the more general one won", texts)
		}
	}
}

func TestBadPatterns(t *testing.T) {
	for _, text := range []string{"", "a", "G@T /", "/{", "/a{b}", "/{1}", "/{a}/{a...}", "/{$}/a", "/{a...}/b", "GET /a/../b"} {
		if _, err := Parse(text); err == nil {
			t.Errorf("accepted %q", text)
		}
	}
}
