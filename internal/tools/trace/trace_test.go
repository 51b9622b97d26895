package trace

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

// In this trace a tick is a millisecond. Goroutine 1 starts goroutine 2, and waits for it.
const sample = `Trace Go1.26
EventBatch gen=1 m=18446744073709551615 time=100 size=4
Sync
Frequency freq=1000
EventBatch gen=1 m=2 time=103 size=10
ProcStart dt=0 p=1 p_seq=1
GoStart dt=0 g=2 g_seq=1
GoDestroy dt=7
EventBatch gen=1 m=1 time=100 size=31
ProcStatus dt=0 p=0 pstatus=1
GoStatus dt=0 g=1 m=1 gstatus=2
GoCreate dt=1 new_g=2 new_stack=1 stack=0
UserRegionBegin dt=1 task=0 name_string=3 stack=0
GoBlock dt=2 reason_string=2 stack=0
UserLog dt=0 task=0 key_string=0 value_string=3 stack=0
ProcStop dt=0
EventBatch gen=1 m=18446744073709551615 time=100 size=8
Stacks
Stack id=1 nframes=1
	pc=9 func=1 file=0 line=4
EventBatch gen=1 m=18446744073709551615 time=100 size=26
Strings
String id=1
	data="main.work"
String id=2
	data="sync"
String id=3
	data="\x1b\"\xff"
EndOfGeneration
`

func converted(in, form string) (string, error) {
	var out strings.Builder
	err := convert(strings.NewReader(in), form, &out)
	return out.String(), err
}

func mustConvert(t *testing.T, in, form string) string {
	t.Helper()
	out, err := converted(in, form)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestRoundTrip(t *testing.T) {
	edited := strings.ReplaceAll(strings.Replace(sample, "size=4\n", "size=0\n\n# a note\n", 1), "\n", "\r\n")
	for _, text := range []string{sample, byteOrderMark + edited} {
		if again := mustConvert(t, mustConvert(t, text, "wire"), "text"); again != sample {
			t.Errorf("got\n%s", again)
		}
	}
}

func TestSummary(t *testing.T) {
	summary := strings.Join(strings.Fields(mustConvert(t, sample, "summary")), " ")
	for _, want := range []string{"covers 10ms", "1 7.000 7.000 main.work", "1 6.000 6.000 blocked: sync", `8.000 \x1b\"\xff`} {
		if !strings.Contains(summary, want) {
			t.Errorf("%s is not in %s", want, summary)
		}
	}
}

func TestEveryTruncationIsReported(t *testing.T) {
	wire := mustConvert(t, sample, "wire")
	for length := wireHeaderSize; length < len(wire); length++ {
		_, err := converted(wire[:length], "text")
		if want := fmt.Sprintf("offset %d: %v", length, errCutOff); fmt.Sprint(err) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for in, want := range map[string]string{
		"":                          "offset 0: this is not an execution trace",
		"go 1.21 trace\x00\x00\x00": "offset 0: this is a trace of Go 1.21",
		"go 1.26 trace\x00\x00\x00\x01\x01\x01\x01\x01\x7f": "offset 21: 127 is no kind of event",
		"Trace Go1.26\nSync\n":                              "line 2, offset 13: Sync needs an EventBatch",
		"Trace Go1.26\nFrequency freq=-1\n":                 `line 2, offset 13: "freq=-1" should be`,
	} {
		if _, err := converted(in, "summary"); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %s", in, err, want)
		}
	}
}

func TestDamageGivesAnErrorOrValidJSON(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, whole := range []string{sample, mustConvert(t, sample, "wire")} {
		for range 1500 {
			damaged := []byte(whole)
			damaged[random.IntN(len(damaged))] = byte(random.IntN(64))
			if out, err := converted(string(damaged), "timeline"); err == nil && !json.Valid([]byte(out)) {
				t.Fatalf("%q gives %s", damaged, out)
			}
			convert(strings.NewReader(string(damaged)), "summary", io.Discard)
		}
	}
}
