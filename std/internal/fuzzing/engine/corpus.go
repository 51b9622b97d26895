package engine

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"internal/fuzzing"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"unicode/utf8"
)

// encode returns a corpus file.
func encode(values []any) []byte {
	text := []byte(fuzzing.Heading + "\n")
	for _, value := range values {
		text = append(append(text, encodeValue(value)...), '\n')
	}
	return text
}

func encodeValue(value any) string {
	switch v := value.(type) {
	case []byte:
		return fmt.Sprintf("[]byte(%q)", v)
	case string:
		return fmt.Sprintf("string(%q)", v)
	case byte:
		return fmt.Sprintf("byte(%q)", v)
	case rune:
		if utf8.ValidRune(v) {
			return fmt.Sprintf("rune(%q)", v)
		}
	case float32:
		if v != v {
			return fmt.Sprintf("math.Float32frombits(%#x)", math.Float32bits(v))
		}
	case float64:
		if v != v {
			return fmt.Sprintf("math.Float64frombits(%#x)", math.Float64bits(v))
		}
	}
	return fmt.Sprintf("%T(%[1]v)", value)
}

// store writes an input, whole or not at all, under a name that its content decides.
func store(dir string, values []any) (string, error) {
	text := encode(values)
	sum := sha256.Sum256(text)
	name := fmt.Sprintf("%x", sum[:8])
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	// It starts outside dir, where a leftover would be read as an input.
	temporary := filepath.Join(filepath.Dir(dir), fmt.Sprintf(".%s.%d", name, os.Getpid()))
	defer os.Remove(temporary)
	if err := os.WriteFile(temporary, text, 0o666); err != nil {
		return "", err
	}
	file := filepath.Join(dir, name)
	return file, os.Rename(temporary, file)
}

// cachedInputs passes over what is damaged, or was written when the target had other parameters.
func cachedInputs(job *fuzzing.Job) (inputs []fuzzing.Input) {
	entries, _ := os.ReadDir(job.CacheDir)
	for _, entry := range entries {
		text, readErr := os.ReadFile(filepath.Join(job.CacheDir, entry.Name()))
		values, parseErr := job.Parse(string(text))
		sameType := func(a, b any) bool { return reflect.TypeOf(a) == reflect.TypeOf(b) }
		if errors.Join(readErr, parseErr) == nil && slices.EqualFunc(values, job.Zero, sameType) {
			inputs = append(inputs, fuzzing.Input{Values: values})
		}
	}
	return inputs
}

// bytesOf returns a copy of a string or a []byte.
func bytesOf(value any) (data []byte, ok bool) {
	switch v := value.(type) {
	case []byte:
		return append([]byte{}, v...), true
	case string:
		return []byte(v), true
	}
	return nil, false
}

// like returns data with the type of model.
func like(model any, data []byte) any {
	if _, ok := model.(string); ok {
		return string(data)
	}
	return data
}
