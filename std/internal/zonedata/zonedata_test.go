package zonedata

import (
	"os"
	"strings"
	"testing"
	"time"
)

func TestLookup(t *testing.T) {
	loc, err := time.LoadLocationFromTZData("link", Compile("US/Pacific"))
	if err != nil {
		t.Fatal(err)
	}
	if got := time.Date(2100, time.March, 14, 10, 0, 0, 0, time.UTC).In(loc).Format(time.UnixDate); got != "Sun Mar 14 03:00:00 PDT 2100" {
		t.Errorf("got %s", got)
	}
	if Compile("Europe") != nil || Compile("Europe/Paris 0:9:21") != nil {
		t.Error("part of a line passed for a name")
	}
}

// TestAgainstSystem compares every zone with what zic made of the same source, around every transition.
func TestAgainstSystem(t *testing.T) {
	const dir = "/usr/share/zoneinfo/"
	source, err := os.ReadFile(dir + "tzdata.zi")
	if err != nil {
		t.Skip("the system has no time zone database")
	}
	// Another version of the database still agrees on the past of well-recorded zones.
	prefix, endYear := "Z ", 2100
	if string(source) != database[1:] {
		prefix, endYear = "Z America/New_York ", 2020
	}
	for line := range strings.Lines(database) {
		if !strings.HasPrefix(line, prefix) {
			continue
		}
		name := strings.Fields(line)[1]
		data, _ := os.ReadFile(dir + name)
		theirs, err := time.LoadLocationFromTZData(name, data)
		if err != nil {
			continue // packaged apart
		}
		ours, err := time.LoadLocationFromTZData(name, Compile(name))
		if err != nil {
			t.Fatal(name, err)
		}
		for at := time.Date(1800, 1, 1, 0, 0, 0, 0, theirs); !at.IsZero() && at.Year() < endYear; _, at = at.ZoneBounds() {
			for _, want := range []time.Time{at.Add(-1), at} {
				if got := want.In(ours); got.String() != want.String() || got.IsDST() != want.IsDST() {
					t.Fatalf("%s: got %v, want %v", name, got, want)
				}
			}
		}
	}
}
