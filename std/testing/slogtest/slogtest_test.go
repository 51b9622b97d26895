package slogtest_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"testing/slogtest"
)

func decodeAll(out *bytes.Buffer) (records []map[string]any) {
	for line := range bytes.Lines(out.Bytes()) {
		var record map[string]any
		json.Unmarshal(line, &record)
		records = append(records, record)
	}
	return records
}

type flattening struct{ slog.Handler }

func (h flattening) WithGroup(string) slog.Handler { return h }

func TestFindsAFault(t *testing.T) {
	var out bytes.Buffer
	err := slogtest.TestHandler(flattening{slog.NewJSONHandler(&out, nil)}, func() []map[string]any { return decodeAll(&out) })
	if err == nil || !strings.Contains(err.Error(), `missing group "G": a Handler should honour WithGroup`) {
		t.Errorf("got %v", err)
	}
}

func TestRun(t *testing.T) {
	var out bytes.Buffer
	slogtest.Run(t,
		func(*testing.T) slog.Handler { out.Reset(); return slog.NewJSONHandler(&out, nil) },
		func(*testing.T) map[string]any { return decodeAll(&out)[0] })
}

func ExampleTestHandler() {
	var out bytes.Buffer
	fmt.Println(slogtest.TestHandler(slog.NewJSONHandler(&out, nil), func() []map[string]any { return decodeAll(&out) }))
	// Output: <nil>
}
