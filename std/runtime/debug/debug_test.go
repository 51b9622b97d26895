package debug_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"reflect"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"
)

func TestBuildInfoRoundTrip(t *testing.T) {
	info := &debug.BuildInfo{
		Path:     "example/cmd",
		Main:     debug.Module{Path: "example", Version: "(devel)"},
		Deps:     []*debug.Module{{Path: "old", Version: "v1.0.0", Replace: &debug.Module{Path: "new", Version: "v2.0.0", Sum: "h1:x"}}},
		Settings: []debug.BuildSetting{{Key: "-ldflags", Value: "-s -w"}, {Key: "a=b", Value: ""}},
	}
	const want = "path\texample/cmd\nmod\texample\t(devel)\t\ndep\told\tv1.0.0\n=>\tnew\tv2.0.0\th1:x\n\n" +
		"build\t-ldflags=\"-s -w\"\nbuild\t\"a=b\"=\n"
	parsed, err := debug.ParseBuildInfo(want)
	if info.String() != want || err != nil || !reflect.DeepEqual(parsed, info) {
		t.Errorf("printed %q, parsed %v, %v", info, parsed, err)
	}
	for _, bad := range []string{"mod\tx\n", "=>\ta\tb\tc\n", "build\tkey\n", "build\tk=a b\n", "build\t=v\n"} {
		if _, err := debug.ParseBuildInfo(bad); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}

func TestStack(t *testing.T) {
	if trace := string(debug.Stack()); !strings.Contains(trace, "debug_test.TestStack(") || !strings.Contains(trace, "debug_test.go:") {
		t.Error(trace)
	}
}

var sink []byte

func TestMemoryLimitAloneCollects(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(32 << 20))
	for range 400 {
		sink = make([]byte, 1<<20)
	}
	stats := debug.GCStats{PauseQuantiles: make([]time.Duration, 3)}
	debug.ReadGCStats(&stats)
	if stats.NumGC < 5 || stats.PauseQuantiles[0] > stats.PauseQuantiles[2] {
		t.Errorf("%d collections, quantiles %v", stats.NumGC, stats.PauseQuantiles)
	}
	debug.FreeOSMemory()
	var m runtime.MemStats
	if runtime.ReadMemStats(&m); m.HeapIdle-m.HeapReleased > 1<<20 {
		t.Errorf("%d idle bytes, but only %d released", m.HeapIdle, m.HeapReleased)
	}
}

func TestHeapDumpHoldsObjects(t *testing.T) {
	f, err := os.Create(t.TempDir() + "/dump")
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	sink = bytes.Repeat([]byte("dump"), 8)
	debug.WriteHeapDump(f.Fd())
	record := binary.AppendUvarint([]byte{1}, uint64(reflect.ValueOf(sink).Pointer()))
	record = append(append(append(record, 32), sink...), 0)
	if dump, _ := os.ReadFile(f.Name()); !bytes.HasPrefix(dump, []byte("go1.7 heap dump\n")) || !bytes.Contains(dump, record) {
		t.Errorf("a dump of %d bytes lacks its header or the object", len(dump))
	}
}

func ExampleSetGCPercent() {
	previous := debug.SetGCPercent(400)
	fmt.Println(debug.SetGCPercent(previous))
	// Output: 400
}
