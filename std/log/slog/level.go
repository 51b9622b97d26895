package slog

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync/atomic"
)

// A Level is the importance of a record: the higher, the more severe. Any int is valid.
type Level int

// The named levels leave room for others between them.
const (
	LevelDebug Level = -4
	LevelInfo  Level = 0
	LevelWarn  Level = 4
	LevelError Level = 8
)

// levelNames has the named levels in order, levelStep apart.
var levelNames = [...]string{"DEBUG", "INFO", "WARN", "ERROR"}

const levelStep = LevelInfo - LevelDebug

// A Leveler provides a level: a fixed [Level], or a [LevelVar] that may change.
type Leveler interface {
	Level() Level
}

// Level returns l.
func (l Level) Level() Level { return l }

// String returns the name of the nearest named level below, and any distance from it, as in "WARN" or "INFO+2".
func (l Level) String() string {
	index := (min(max(l, LevelDebug), LevelError) - LevelDebug) / levelStep
	if offset := l - (LevelDebug + index*levelStep); offset != 0 {
		return fmt.Sprintf("%s%+d", levelNames[index], int(offset))
	}
	return levelNames[index]
}

// AppendText appends the result of [Level.String].
func (l Level) AppendText(b []byte) ([]byte, error) { return append(b, l.String()...), nil }

// MarshalText returns the result of [Level.String].
func (l Level) MarshalText() ([]byte, error) { return l.AppendText(nil) }

// MarshalJSON returns the result of [Level.String] in quotes.
func (l Level) MarshalJSON() ([]byte, error) { return strconv.AppendQuote(nil, l.String()), nil }

// UnmarshalText accepts the name of a level in any case, with an optional signed offset.
func (l *Level) UnmarshalText(data []byte) error {
	level, err := parseLevel(string(data))
	if err != nil {
		return fmt.Errorf("slog: level string %q: %w", data, err)
	}
	*l = level
	return nil
}

// UnmarshalJSON accepts what [Level.UnmarshalText] does, in quotes.
func (l *Level) UnmarshalJSON(data []byte) error {
	text, err := strconv.Unquote(string(data))
	if err != nil {
		return err
	}
	return l.UnmarshalText([]byte(text))
}

func parseLevel(text string) (level Level, err error) {
	offset := 0
	if sign := strings.IndexAny(text, "+-"); sign >= 0 {
		if offset, err = strconv.Atoi(text[sign:]); err != nil {
			return 0, err
		}
		text = text[:sign]
	}
	for i, name := range levelNames {
		if strings.EqualFold(text, name) {
			return LevelDebug + Level(i)*levelStep + Level(offset), nil
		}
	}
	return 0, errors.New("unknown name")
}

// A LevelVar is a level that goroutines may change and read at once. Its zero value is [LevelInfo].
type LevelVar struct {
	level atomic.Int64
}

// Level returns the current level.
func (v *LevelVar) Level() Level { return Level(v.level.Load()) }

// Set changes the level.
func (v *LevelVar) Set(l Level) { v.level.Store(int64(l)) }

// String returns a text like "LevelVar(INFO)".
func (v *LevelVar) String() string { return "LevelVar(" + v.Level().String() + ")" }

// AppendText appends the text of the current level.
func (v *LevelVar) AppendText(b []byte) ([]byte, error) { return v.Level().AppendText(b) }

// MarshalText returns the text of the current level.
func (v *LevelVar) MarshalText() ([]byte, error) { return v.AppendText(nil) }

// UnmarshalText sets the level as [Level.UnmarshalText] would.
func (v *LevelVar) UnmarshalText(data []byte) error {
	var level Level
	err := level.UnmarshalText(data)
	if err == nil {
		v.Set(level)
	}
	return err
}
