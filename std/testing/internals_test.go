package testing

import (
	"fmt"
	"internal/fuzzing"
	"regexp"
	"strings"
	"time"
)

func TestSelection(t *T) {
	var got strings.Builder
	only, _ := parseFilter("run", "A/x y|B[/|]", regexp.MatchString)
	except, _ := parseFilter("skip", "A/x_y/slow", regexp.MatchString)
	for _, name := range []string{"A", "A/x_y", "A/z", "A/x_y/slow", "B|", "C"} {
		fmt.Fprint(&got, selection{only, except}.fit(name), " ")
	}
	expect(t, got.String(), `1 2 0 0 2 0`)
}

func TestUniqueNames(t *T) {
	var got strings.Builder
	names := nameSet{}
	for _, name := range []string{"a", "a#01", "a", "", "", "b c\x00"} {
		fmt.Fprint(&got, names.unique("T", name), " ")
	}
	expect(t, got.String(), `T/a T/a#01 T/a#02 T/#00 T/#01 T/b_c\x00`)
}

func TestCorpus(t *T) {
	var got strings.Builder
	for _, text := range []string{
		"[]byte(\"a\\x00\")\r\nbyte('\\xff')\nrune('é')\nfloat32(+Inf)\nmath.Float64frombits(0x3ff0000000000000)\nbool(true)",
		"int8(128)", "\nuintptr(1)",
	} {
		values, err := parseCorpusFile(fuzzing.Heading + "\n" + text)
		fmt.Fprintln(&got, values, err)
	}
	expect(t, got.String(), `[[97 0] 255 233 +Inf 1 true] <nil>
[] 2: malformed value: strconv.ParseInt: parsing "128": value out of range
[] 3: malformed value: want a conversion to a basic type, such as string("text")`)
}

func TestIterationCounts(t *T) {
	var got strings.Builder
	fmt.Fprintln(&got, nextCount(1, time.Nanosecond), nextCount(100, 600*time.Millisecond), nextCount(5, 2*time.Second))
	expect(t, got.String(), `100 200 0`)
}

func expect(t *T, got, want string) {
	t.Helper()
	if got = strings.TrimSpace(got); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
