package time_test

import (
	"math/rand"
	"strings"
	"testing"
	"time"
)

// ruleOnly returns a location that has no transitions, only a POSIX rule.
func ruleOnly(t *testing.T, rule string) *time.Location {
	block := "TZif2" + strings.Repeat("\x00", 15+16) + "\x00\x00\x00\x01\x00\x00\x00\x01" + strings.Repeat("\x00", 7)
	loc, err := time.LoadLocationFromTZData("Test", []byte(block+block+"\n"+rule+"\n"))
	if err != nil {
		t.Fatal(err)
	}
	return loc
}

func TestZoneRules(t *testing.T) {
	for _, test := range []struct{ rule, start, end string }{
		{"CET-1CEST,M3.5.0,M10.5.0/3", "2040-03-25 03:00 CEST", "2040-10-28 02:00 CET"},
		{"AEST-10AEDT,M10.1.0,M4.1.0/3", "2040-04-01 02:00 AEST", "2040-10-07 03:00 AEDT"},
		{"<-03>3<-02>,J60/-1,300", "2040-03-01 00:00 -02", "2040-10-27 01:00 -03"},
	} {
		start, end := time.Date(2040, time.July, 1, 0, 0, 0, 0, ruleOnly(t, test.rule)).ZoneBounds()
		const layout = "2006-01-02 15:04 MST"
		if start.Format(layout) != test.start || end.Format(layout) != test.end {
			t.Errorf("%s: July lies between %v and %v", test.rule, start, end)
		}
	}
}

func TestCalendarDayByDay(t *testing.T) {
	date := time.Date(1599, time.December, 31, 12, 0, 0, 0, time.UTC)
	for year := 1600; year <= 2400; year++ {
		for month, days := range []int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31} {
			if month == 1 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
				days++
			}
			for day := range days {
				date = date.Add(24 * time.Hour)
				if y, m, d := date.Date(); y != year || int(m) != month+1 || d != day+1 {
					t.Fatalf("%d-%d-%d is shown as %v", year, month+1, day+1, date)
				}
			}
		}
	}
}

func TestEarliestDateWraps(t *testing.T) {
	if got := time.Unix(-1<<63, 0).UTC().Year(); got != 292277026596 {
		t.Errorf("the year is %d", got)
	}
}

func TestFormat(t *testing.T) {
	moment := time.Date(2021, time.January, 3, 0, 4, 5, 120e6, time.FixedZone("IST", 19800))
	for layout, want := range map[string]string{
		time.RFC3339Nano:          "2021-01-03T00:04:05.12+05:30",
		time.UnixDate:             "Sun Jan  3 00:04:05 IST 2021",
		"Monday January 2 3pm 06": "Sunday January 3 12am 21",
		"002|__2|05,0000|-070000": "003|  3|05,1200|+053000",
		"Janet _2006":             "Janet _2021",
	} {
		if got := moment.Format(layout); got != want {
			t.Errorf("Format(%q) = %q, want %q", layout, got, want)
		}
	}
	if year, week := moment.ISOWeek(); year != 2020 || week != 53 {
		t.Errorf("ISOWeek = %d, %d", year, week)
	}
}

func TestParseErrors(t *testing.T) {
	for value, want := range map[string]string{
		"2021-02-29T00:00:00Z":  "day out of range",
		"2021-13-01T00:00:00Z":  "month out of range",
		"2021-01-01T00:00:00Zx": `extra text: "x"`,
		"2021-01-01 00:00:00Z":  `cannot parse " 00:00:00Z" as "T"`,
	} {
		if _, err := time.Parse(time.RFC3339, value); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("Parse(%q): %v, want %s", value, err, want)
		}
	}
}

func TestRoundTrips(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 2000 {
		moment := time.Unix(random.Int63n(1<<36)-1<<35, random.Int63n(1e9)).In(time.FixedZone("", 900*(random.Intn(96)-48)))
		var fromText, fromBinary time.Time
		text, _ := moment.MarshalJSON()
		binary, _ := moment.MarshalBinary()
		if fromText.UnmarshalJSON(text) != nil || fromBinary.UnmarshalBinary(binary) != nil || !fromText.Equal(moment) || !fromBinary.Equal(moment) {
			t.Fatalf("%v came back as %v and %v", moment, fromText, fromBinary)
		}
		d := time.Duration(random.Uint64()) >> random.Intn(64)
		if parsed, err := time.ParseDuration(d.String()); parsed != d || moment.Add(d).Sub(moment) != d {
			t.Fatalf("%d is parsed as %d (%v), and added as %d", d, parsed, err, moment.Add(d).Sub(moment))
		}
	}
}

func TestMonotonicReading(t *testing.T) {
	now := time.Now()
	has := func(t time.Time) bool { return strings.Contains(t.String(), " m=") }
	if !has(now) || !has(now.Add(time.Hour)) || has(now.Round(0)) || has(now.UTC()) || !now.Round(0).Equal(now) {
		t.Errorf("wrong readings derived from %v", now)
	}
}

func TestTimers(t *testing.T) {
	timer := time.NewTimer(time.Hour)
	if !timer.Reset(0) {
		t.Error("a new timer was not pending")
	}
	<-timer.C
	if timer.Stop() {
		t.Error("a received timer was still pending")
	}
	ticker, done := time.NewTicker(time.Millisecond), make(chan bool)
	defer ticker.Stop()
	if first, second := <-ticker.C, <-ticker.C; !second.After(first) {
		t.Errorf("ticks at %v and then %v", first, second)
	}
	time.AfterFunc(0, func() { close(done) })
	<-done
}
