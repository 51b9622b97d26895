package slog_test

import (
	"bytes"
	"context"
	"errors"
	"log"
	"log/slog"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"
)

type secret string

func (secret) LogValue() slog.Value { return slog.StringValue("***") }

type broken struct{}

func (broken) MarshalText() ([]byte, error) { panic("boom") }

func TestHandlers(t *testing.T) {
	moment := time.Date(2026, 1, 2, 3, 4, 5, 6e6, time.UTC)
	for _, test := range []struct {
		args       []any
		text, json string
	}{
		{[]any{"a b", "c=d", "e", ""}, ` "g.a b"="c=d" g.e=""`, `,"g":{"a b":"c=d","e":""}`},
		{[]any{"t", moment, "d", time.Second}, ` g.t=2026-01-02T03:04:05.006Z g.d=1s`, `,"g":{"t":"2026-01-02T03:04:05.006Z","d":1000000000}`},
		{[]any{"s", "<\x01\xff\n"}, ` g.s="<\x01\xff\n"`, `,"g":{"s":"<\u0001\ufffd\n"}`},
		{[]any{"f", 1e21, "n", math.NaN()}, ` g.f=1e+21 g.n=NaN`, `,"g":{"f":1e+21,"n":"!ERROR:json: unsupported value: NaN"}`},
		{[]any{"p", secret("x"), "e", errors.New("no")}, ` g.p=*** g.e=no`, `,"g":{"p":"***","e":"no"}`},
		{[]any{"b", broken{}, 7}, ` g.b="!PANIC: boom" g.!BADKEY=7`, `,"g":{"b":"!PANIC: boom","!BADKEY":7}`},
		{[]any{slog.Group("h", slog.Attr{})}, ``, ``},
	} {
		var out bytes.Buffer
		both := slog.NewMultiHandler(slog.NewTextHandler(&out, nil), slog.NewJSONHandler(&out, nil))
		record := slog.NewRecord(time.Time{}, slog.LevelWarn+1, "m", 0)
		record.Add(test.args...)
		both.WithAttrs([]slog.Attr{slog.Int("w", 1)}).WithGroup("g").Handle(context.Background(), record)
		want := "level=WARN+1 msg=m w=1" + test.text + "\n" + `{"level":"WARN+1","msg":"m","w":1` + test.json + "}\n"
		if out.String() != want {
			t.Errorf("got\n%swant\n%s", &out, want)
		}
	}
}

func TestLevelText(t *testing.T) {
	for want := slog.Level(-10); want < 15; want++ {
		var got slog.Level
		if err := got.UnmarshalText([]byte(strings.ToLower(want.String()))); err != nil || got != want {
			t.Errorf("%v became %v, %v", want, got, err)
		}
	}
}

func TestValuesKeepWhatTheyHold(t *testing.T) {
	for _, want := range []any{nil, true, "text", int64(-1), uint64(1), 1.5, time.Minute, slog.KindBool, time.Time{}, time.Unix(1<<40, 1).UTC()} {
		if got := slog.AnyValue(want).Any(); got != want {
			t.Errorf("%v became %v", want, got)
		}
	}
}

func TestBridgesKeepThePlace(t *testing.T) {
	var out bytes.Buffer
	log.SetOutput(&out)
	log.SetFlags(log.Lshortfile)
	defer log.SetOutput(os.Stderr)
	slog.Info("to log", "k", 1)
	slog.NewLogLogger(slog.NewTextHandler(&out, &slog.HandlerOptions{AddSource: true}), slog.LevelError).Print("from log")
	want := `^slog_test.go:\d+: INFO to log k=1\ntime=\S+ level=ERROR source=.*slog_test.go:\d+"? msg="from log"\n$`
	if !regexp.MustCompile(want).Match(out.Bytes()) {
		t.Error(&out)
	}
}

func ExampleLogger_With() {
	timeless := func(groups []string, a slog.Attr) slog.Attr {
		if a.Key == slog.TimeKey && len(groups) == 0 {
			return slog.Attr{}
		}
		return a
	}
	logger := slog.New(slog.NewTextHandler(os.Stdout, &slog.HandlerOptions{ReplaceAttr: timeless}))
	logger.With("job", 7).Info("done", slog.Group("files", "read", 3))
	// Output: level=INFO msg=done job=7 files.read=3
}
