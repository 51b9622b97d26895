package regexp_test

import (
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"
)

func TestResults(t *testing.T) {
	re := regexp.MustCompile
	for _, test := range []struct {
		got  any
		want string
	}{
		{re(`x*`).FindAllStringIndex("xxéx", -1), "[[0 2] [4 5]]"},
		{re(`(a)|(b)`).FindSubmatchIndex([]byte("b")), "[0 1 -1 -1 0 1]"},
		{re(`\w+`).FindAllString("a bb ccc", 2), "[a bb]"},
		{re(`a|ab`).FindString("ab") + " " + regexp.MustCompilePOSIX(`a|ab`).FindString("ab"), "a ab"},
		{re(`\bb(.)`).FindReaderSubmatchIndex(strings.NewReader("ab bé")), "[3 6 4 6]"},
		{re(`(?i)straße k`).MatchString("STRAẞE \u212a"), "true"},
		{re(`(a*)*b`).MatchString(strings.Repeat("a", 100_000)), "false"},
		{re(`,`).Split("a,b,,c", 3), "[a b ,c]"},
		{re(``).Split("abc", -1), "[a b c]"},
		{re(`(?P<n>\d)`).ReplaceAllString("a1", "$n${1}x$1x$$$"), "a11x$$"},
		{re(`b*`).ReplaceAllLiteralString("abc", "$"), "$a$c$"},
		{regexp.QuoteMeta("1+1=é?"), `1\+1=é\?`},
	} {
		if got := fmt.Sprint(test.got); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}

func TestUseKeepsExpressionsEqual(t *testing.T) {
	used, fresh := regexp.MustCompile(`\d+x`), regexp.MustCompile(`\d+x`)
	used.MatchString(strings.Repeat("1", 10_000))
	if !reflect.DeepEqual(used, fresh) || reflect.DeepEqual(used, regexp.MustCompile(`y`)) {
		t.Error("equality does not follow the pattern")
	}
}

func BenchmarkSearch(b *testing.B) {
	re, text := regexp.MustCompile(`(\w+)@(\w+)\.example`), strings.Repeat("some plain words ", 4000)+"me@here.example"
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		re.FindStringSubmatch(text)
	}
}

func Example() {
	setting := regexp.MustCompile(`(?P<key>\w+)=(?P<value>\d+)`)
	fmt.Println(setting.FindAllStringSubmatch("width=80 height=24", -1))
	fmt.Println(setting.ReplaceAllString("width=80", "$key is $value"))
	// Output:
	// [[width=80 width 80] [height=24 height 24]]
	// width is 80
}
