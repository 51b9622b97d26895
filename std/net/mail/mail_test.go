package mail

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

var lists = map[string]string{
	`Ada (née Byron) King <ada@a.test>, "b c"@b.test (Bee)`:   `["Ada King" <ada@a.test> "Bee" <"b c"@b.test>]`,
	`Team: a@a.test, B <b@[IPv6:::1]>;, nobody:;`:             `[<a@a.test> "B" <b@[IPv6:::1]>]`,
	`=?utf-8?q?Zo=C3=AB?= =?iso-8859-1?b?IOk=?= <z@z.test>,,`: `[=?utf-8?q?Zo=C3=AB_=C3=A9?= <z@z.test>]`,
	`a@a.test b@b.test`: "mail: expected comma",
	`A <a..b@a.test>`:   "mail: misplaced dot in atom",
	`A <a@a.test`:       "mail: unclosed angle-addr",
	`a@a.test ((open)`:  "mail: misformatted parenthetical comment",
}

func TestAddressLists(t *testing.T) {
	for text, want := range lists {
		if got, err := ParseAddressList(text); err == nil && fmt.Sprint(got) != want || err != nil && err.Error() != want {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
}

func TestMutatedListsFormatToThemselves(t *testing.T) {
	random, seeds := rand.New(rand.NewPCG(1, 2)), slices.Sorted(maps.Keys(lists))
	for range 20000 {
		text := []byte(seeds[random.IntN(len(seeds))])
		text[random.IntN(len(text))] = "\"\\()<>@,:;. \n\xff"[random.IntN(14)]
		found, _ := ParseAddressList(string(text[:len(text)-random.IntN(3)]))
		for _, a := range found {
			if again, err := ParseAddress(a.String()); err != nil || *again != *a {
				t.Fatalf("%q gave %#v, and that %#v, %v", text, a, again, err)
			}
		}
	}
}

func TestAddressStaysOnItsLine(t *testing.T) {
	if got := (&Address{"a\r\nBcc: x", "b\r\n@c\r\n"}).String(); strings.ContainsAny(got, "\r\n") {
		t.Errorf("got %q", got)
	}
}

func TestDates(t *testing.T) {
	want := time.Date(2003, 7, 1, 8, 52, 0, 0, time.UTC)
	for _, text := range []string{"Tue, 1 Jul 2003 10:52:00 +0200", " 01 Jul 03 08:52 GMT (a (nested) remark)", "Tue,1 Jul\r\n 2003 08:52:00 UT"} {
		if got, err := ParseDate(text); !got.Equal(want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "1 Jul 2003 08:52", "32 Jul 2003 08:52 GMT", "1 Jul 2003 08:52 GMT (open"} {
		if got, err := ParseDate(text); err == nil {
			t.Errorf("%q: got %v", text, got)
		}
	}
}
