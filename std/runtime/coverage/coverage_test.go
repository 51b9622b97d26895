package coverage_test

import (
	"bytes"
	"fmt"
	"os"
	"runtime/coverage"
	"testing"
)

func TestNothingIsWrittenWithoutData(t *testing.T) {
	var out bytes.Buffer
	dir := t.TempDir()
	results := []error{coverage.WriteMeta(&out), coverage.WriteCounters(&out), coverage.WriteMetaDir(dir), coverage.WriteCountersDir(dir)}
	for i, err := range results {
		if err == nil {
			t.Errorf("call %d succeeded", i)
		}
	}
	if files, _ := os.ReadDir(dir); len(files)+out.Len() > 0 {
		t.Errorf("wrote %v and %q", files, &out)
	}
}

func ExampleClearCounters() {
	if err := coverage.ClearCounters(); err != nil {
		fmt.Println("this program has no counters")
	}
	// Output: this program has no counters
}
