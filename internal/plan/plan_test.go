package plan

import (
	"encoding/json"
	"math/rand"
	"reflect"
	"strings"
	"testing"
)

const sample = `{"os": "linux", "arch": "amd64", "jobs": 2, "later": [{"a": null}, 1.5, "x"],
	"packages": [
		{"path": "a", "goFiles": ["ä \"b\".go", "\ud83d\ude00\n"], "standard": true, "imports": {}},
		{"path": "b", "imports": {"vendor/a": "a"}}],
	"links": [{"main": "b", "output": "c:\\out", "omitSymbols": true}]}`

func TestParse(t *testing.T) {
	got, err := Parse([]byte(sample))
	want := &Plan{OS: "linux", Arch: "amd64", Jobs: 2,
		Packages: []*Package{
			{Path: "a", GoFiles: []string{`ä "b".go`, "😀\n"}, Standard: true, Imports: map[string]string{}},
			{Path: "b", Imports: map[string]string{"vendor/a": "a"}},
		},
		Links: []*Link{{Main: "b", Output: `c:\out`, OmitSymbols: true}},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestMalformedPlans(t *testing.T) {
	for text, want := range map[string]string{
		`{"jobs": "2"}`:  "a whole number at byte",
		`{"os": "\x"}`:   "an escape sequence",
		`{"os": "a"} {}`: "the end",
		`{"packages": [{"path": "a", "imports": {"a": "a"}}]}`: "a does not come after",
		`{"links": [{"main": "m"}]}`:                           "no package m",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	for length := range len(sample) {
		if _, err := Parse([]byte(sample[:length])); err == nil {
			t.Errorf("accepted the first %d bytes", length)
		}
	}
}

func TestEventsAreJSON(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 200 {
		text := make([]rune, random.Intn(12))
		for i := range text {
			text[i] = rune(random.Intn(0x80 << (4 * random.Intn(3))))
		}
		line := Diagnostic{Line: 3, Message: string(text)}.Event("p")
		var event struct {
			Event, Message string
			Line           int
		}
		if err := json.Unmarshal([]byte(line), &event); err != nil || event.Message != string(text) || event.Event != "error" || event.Line != 3 {
			t.Fatalf("%q gave %s (%v)", string(text), line, err)
		}
	}
}
