// Package slogtest checks that an implementation of slog.Handler follows the rules of that interface.
//
// The caller parses the handler's output into a map for each record, with a nested map[string]any for each group.
// The handler must be enabled for slog.LevelInfo, and must use the standard keys for time, level and message.
package slogtest

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"reflect"
	"strings"
	"testing"
	"time"
)

// A scenario logs one record and says what must come of it.
type scenario struct {
	name, rule string
	log        func(*slog.Logger)
	adjust     func(*slog.Record) // applied on the way to the handler
	// want is a list of expectations: "G.a" is present, "G.a=b" has that value, "!G.a" is absent.
	want string
}

// info returns a scenario's function that logs through a chain of groups (strings) and attributes (slices).
func info(chain []any, args ...any) func(*slog.Logger) {
	return func(l *slog.Logger) {
		for _, link := range chain {
			if group, ok := link.(string); ok {
				l = l.WithGroup(group)
			} else {
				l = l.With(link.([]any)...)
			}
		}
		l.Info("message", args...)
	}
}

func list(items ...any) []any { return items }

// A deferred value must be resolved to be seen.
type deferred struct{ result string }

func (d *deferred) LogValue() slog.Value { return slog.StringValue(d.result) }

func scenarios() []scenario {
	late := &deferred{"replaced"}
	mixed := slog.Group("G", "a", "v1", "b", late)
	return []scenario{
		{"built-ins", "use slog.TimeKey, slog.LevelKey and slog.MessageKey", info(nil), nil, "time level msg=message"},
		{"attrs", "write the record's attributes", info(nil, "k", "v"), nil, "k=v"},
		{"empty-attr", "ignore a zero Attr", info(nil, "a", "b", "", nil, "c", "d"), nil, "a=b ! c=d"},
		{"zero-time", "ignore a zero Record.Time", info(nil, "k", "v"), func(r *slog.Record) { r.Time = time.Time{} }, "!time"},
		{"WithAttrs", "write the attributes from WithAttrs", info(list(list("a", "b")), "k", "v"), nil, "a=b k=v"},
		{"groups", "write groups", info(nil, "a", "b", slog.Group("G", "c", "d"), "e", "f"), nil, "a=b G.c=d e=f"},
		{"empty-group", "ignore an empty group", info(nil, "a", "b", slog.Group("G"), "e", "f"), nil, "a=b !G e=f"},
		{"inline-group", "inline a group without a key", info(nil, "a", "b", slog.Group("", "c", "d"), "e", "f"), nil, "a=b c=d e=f"},
		{"WithGroup", "honour WithGroup", info(list("G"), "a", "b"), nil, "time level msg=message !a G.a=b"},
		{"multi-With", "keep the order of WithGroup and WithAttrs",
			info(list(list("a", "b"), "G", list("c", "d"), "H"), "e", "f"), nil, "time level msg=message a=b G.c=d G.H.e=f"},
		{"empty-group-record", "leave out a group that gets no attributes",
			info(list(list("a", "b"), "G", list("c", "d"), "H")), nil, "time level msg=message a=b G.c=d !G.H"},
		{"nested-empty-group-record", "leave out nested groups that get no attributes",
			info(list(list("a", "b"), "G", list("c", "d"), "H", "I")), nil, "time level msg=message a=b G.c=d !G.H !G.I"},
		{"resolve", "resolve values", info(nil, "k", late), nil, "k=replaced"},
		{"resolve-groups", "resolve values in groups", info(nil, mixed), nil, "G.a=v1 G.b=replaced"},
		{"resolve-WithAttrs", "resolve values from WithAttrs", info(list(list("k", late))), nil, "k=replaced"},
		{"resolve-WithAttrs-groups", "resolve values in groups from WithAttrs", info(list(list(mixed))), nil, "G.a=v1 G.b=replaced"},
		{"empty-PC", "leave out slog.SourceKey if Record.PC is zero", info(nil), func(r *slog.Record) { r.PC = 0 }, "!source"},
	}
}

type adjustingHandler struct {
	slog.Handler
	adjust func(*slog.Record)
}

func (h adjustingHandler) Handle(ctx context.Context, r slog.Record) error {
	h.adjust(&r)
	return h.Handler.Handle(ctx, r)
}

func (s *scenario) play(h slog.Handler) {
	if s.adjust != nil {
		h = adjustingHandler{h, s.adjust}
	}
	s.log(slog.New(h))
}

func (s *scenario) check(result map[string]any) (failures []error) {
	for expectation := range strings.FieldsSeq(s.want) {
		if problem := unmet(expectation, result); problem != "" {
			failures = append(failures, fmt.Errorf("%s: a Handler should %s (%s)", problem, s.rule, s.name))
		}
	}
	return failures
}

func unmet(expectation string, result map[string]any) (problem string) {
	expectation, absent := strings.CutPrefix(expectation, "!")
	path, want, hasValue := strings.Cut(expectation, "=")
	keys := strings.Split(path, ".")
	last := len(keys) - 1
	for _, name := range keys[:last] {
		member, present := result[name]
		if !present {
			return fmt.Sprintf("missing group %q", name)
		}
		if result, present = member.(map[string]any); !present {
			return fmt.Sprintf("value for group %q is not map[string]any", name)
		}
	}
	switch got, present := result[keys[last]]; {
	case absent && present:
		return fmt.Sprintf("unexpected key %q", keys[last])
	case !absent && !present:
		return fmt.Sprintf("missing key %q", keys[last])
	case hasValue && !reflect.DeepEqual(got, want):
		return fmt.Sprintf("%q: got %#v, want %#v", keys[last], got, want)
	}
	return ""
}

// TestHandler logs a series of records to h, and then calls results for one map per record.
// It returns all the ways in which they are wrong, joined.
func TestHandler(h slog.Handler, results func() []map[string]any) error {
	all := scenarios()
	for _, s := range all {
		s.play(h)
	}
	got := results()
	if len(got) != len(all) {
		return fmt.Errorf("got %d results, want %d", len(got), len(all))
	}
	var failures []error
	for i, s := range all {
		failures = append(failures, s.check(got[i])...)
	}
	return errors.Join(failures...)
}

// Run is like [TestHandler], but has a subtest for each record, with a handler of its own from newHandler.
func Run(t *testing.T, newHandler func(*testing.T) slog.Handler, result func(*testing.T) map[string]any) {
	for _, s := range scenarios() {
		t.Run(s.name, func(t *testing.T) {
			s.play(newHandler(t))
			for _, failure := range s.check(result(t)) {
				t.Error(failure)
			}
		})
	}
}
