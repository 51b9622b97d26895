package slog

import (
	"io"
	"slices"
	"strconv"
	"sync"
)

// An output is the state of a built-in handler.
type output struct {
	options HandlerOptions
	json    bool
	writer  io.Writer
	lock    *sync.Mutex // shared with derived handlers

	formatted []byte   // the attributes from WithAttrs
	groups    []string // from WithGroup
	opened    int      // how many of them formatted has opened
}

func newOutput(w io.Writer, options *HandlerOptions, json bool) output {
	o := output{json: json, writer: w, lock: new(sync.Mutex)}
	if options != nil {
		o.options = *options
	}
	return o
}

func (o *output) enabled(level Level) bool {
	if o.options.Level == nil {
		return level >= LevelInfo
	}
	return level >= o.options.Level.Level()
}

func (o output) withGroup(name string) output {
	if name != "" {
		o.groups = append(slices.Clip(o.groups), name)
	}
	return o
}

func (o output) withAttrs(attrs []Attr) output {
	l := o.newLine()
	defer l.release()
	l.resume(&o)
	for _, attr := range attrs {
		l.attr(attr)
	}
	o.formatted, o.opened = slices.Clone(l.text), l.opened
	return o
}

func (o *output) write(r *Record) error {
	l := o.newLine()
	defer l.release()
	if o.json {
		l.text = append(l.text, '{')
	}
	l.fields(r, o.options.AddSource)
	l.attrs(o, r)
	if o.json {
		l.closeTo(0)
		l.text = append(l.text, '}')
	}
	l.text = append(l.text, '\n')
	o.lock.Lock()
	defer o.lock.Unlock()
	_, err := o.writer.Write(l.text)
	return err
}

// A line is a record being formatted. A group is opened only by its first member, so empty ones leave no trace.
type line struct {
	text    []byte
	json    bool
	replace func([]string, Attr) Attr
	builtIn bool // the fields of the record are being written, which count as outside any group
	groups  []string
	opened  int
}

var lines = sync.Pool{New: func() any { return &line{text: make([]byte, 0, 1024)} }}

const longestPooledLine = 16 << 10

func (o *output) newLine() *line {
	l := lines.Get().(*line)
	*l = line{text: l.text[:0], json: o.json, replace: o.options.ReplaceAttr, groups: l.groups[:0]}
	return l
}

func (l *line) release() {
	if l.replace = nil; cap(l.text) <= longestPooledLine {
		lines.Put(l)
	}
}

func (l *line) fields(r *Record, withSource bool) {
	l.builtIn = true
	if !r.Time.IsZero() {
		l.attr(Time(TimeKey, r.Time))
	}
	if l.replace == nil {
		l.attr(String(LevelKey, r.Level.String()))
	} else {
		l.attr(Any(LevelKey, r.Level))
	}
	if withSource {
		source := r.Source()
		if source == nil {
			source = &Source{}
		}
		l.attr(Any(SourceKey, source))
	}
	l.attr(String(MessageKey, r.Message))
	l.builtIn = false
}

// resume adds what the handler has collected, and enters its groups.
func (l *line) resume(o *output) {
	if len(o.formatted) > 0 {
		l.separate()
		l.text = append(l.text, o.formatted...)
	}
	l.groups, l.opened = append(l.groups, o.groups...), o.opened
}

func (l *line) attrs(o *output, r *Record) {
	l.resume(o)
	for i := range r.count {
		l.attr(r.attr(i))
	}
}

func (l *line) attr(a Attr) {
	a.Value = a.Value.Resolve()
	if l.replace != nil && a.Value.Kind() != KindGroup {
		groups := l.groups
		if l.builtIn {
			groups = nil
		}
		a = l.replace(groups, a)
		a.Value = a.Value.Resolve()
	}
	if source, ok := a.Value.tag.(*Source); ok {
		a.Value = l.sourceValue(source)
	}
	switch {
	case a.isZero():
	case a.Value.Kind() == KindGroup:
		l.group(a.Key, a.Value.Group())
	default:
		l.key(a.Key)
		l.value(a.Value)
	}
}

func (l *line) sourceValue(s *Source) Value {
	if s == nil || *s == (Source{}) {
		return GroupValue()
	}
	if !l.json {
		return StringValue(s.File + ":" + strconv.Itoa(s.Line))
	}
	parts := []Attr{String("function", s.Function), String("file", s.File), Int("line", s.Line)}
	return GroupValue(slices.DeleteFunc(parts, func(a Attr) bool { return a.Value.bits == 0 })...)
}

func (l *line) group(name string, members []Attr) {
	depth := len(l.groups)
	if name != "" {
		l.groups = append(l.groups, name)
	}
	for _, member := range members {
		l.attr(member)
	}
	l.closeTo(depth)
}

func (l *line) closeTo(depth int) {
	for ; l.opened > depth; l.opened-- {
		l.text = append(l.text, '}')
	}
	l.groups = l.groups[:depth]
}

func (l *line) separate() {
	switch n := len(l.text); {
	case n == 0:
	case !l.json:
		l.text = append(l.text, ' ')
	case l.text[n-1] != '{':
		l.text = append(l.text, ',')
	}
}

func (l *line) key(key string) {
	l.separate()
	if !l.json {
		l.text = append(appendTextKey(l.text, l.groups, key), '=')
		return
	}
	for ; l.opened < len(l.groups); l.opened++ {
		l.text = append(appendJSONString(l.text, l.groups[l.opened]), ":{"...)
	}
	l.text = append(appendJSONString(l.text, key), ':')
}
