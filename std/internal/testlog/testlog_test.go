//go:build tsgo

package testlog_test

import (
	"internal/testlog"
	"os"
	"slices"
	"testing"
)

func TestAccessesAreRecorded(t *testing.T) {
	var got []string
	record := func(access, name string) { got = append(got, access+" "+name) }
	former := testlog.Recorder.Swap(&record)
	defer testlog.Recorder.Store(former)
	os.Getenv("COLOUR")
	os.Stat("absent")
	os.ReadFile("absent")
	testlog.Recorder.Store(nil)
	os.Getenv("UNSEEN")
	if want := []string{"getenv COLOUR", "stat absent", "open absent"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
