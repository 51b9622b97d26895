package testing

import (
	"errors"
	"fmt"
	"internal/fuzzing"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
)

// fuzzable has a value of each type that a fuzz function may take.
var fuzzable = [...]any{
	[]byte(nil), "", false, float32(0), float64(0),
	int(0), int8(0), int16(0), int32(0), int64(0), uint(0), uint8(0), uint16(0), uint32(0), uint64(0),
}

func canFuzz(typ reflect.Type) bool { return typ != nil && fuzzableType(typ.String()) == typ }

func fuzzableType(name string) reflect.Type {
	name = strings.ReplaceAll(strings.ReplaceAll(name, "byte", "uint8"), "rune", "int32")
	for _, sample := range fuzzable {
		if typ := reflect.TypeOf(sample); typ.String() == name {
			return typ
		}
	}
	return nil
}

func readCorpus(dir string) (inputs []fuzzInput, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, entry := range entries {
		if entry.IsDir() {
			continue
		}
		file := filepath.Join(dir, entry.Name())
		text, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		values, err := parseCorpusFile(string(text))
		if err != nil {
			return nil, fmt.Errorf("%s:%w", file, err)
		}
		inputs = append(inputs, fuzzInput{entry.Name(), values})
	}
	return inputs, nil
}

// parseCorpusFile's errors start with a line number.
func parseCorpusFile(text string) (values []any, err error) {
	lines := strings.Split(strings.TrimPrefix(text, "\uFEFF"), "\n")
	if strings.TrimSpace(lines[0]) != fuzzing.Heading {
		return nil, fmt.Errorf("1: a corpus file must start with %q", fuzzing.Heading)
	}
	for i, line := range lines[1:] {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		value, err := parseCorpusValue(line)
		if err != nil {
			return nil, fmt.Errorf("%d: malformed value: %w", i+2, err)
		}
		values = append(values, value)
	}
	return values, nil
}

func parseCorpusValue(line string) (any, error) {
	name, rest, _ := strings.Cut(line, "(")
	literal, closed := strings.CutSuffix(rest, ")")
	literal = strings.TrimSpace(literal)
	typ := fuzzableType(name)
	switch {
	case closed && name == "math.Float64frombits":
		bits, err := strconv.ParseUint(literal, 0, 64)
		return math.Float64frombits(bits), err
	case closed && name == "math.Float32frombits":
		bits, err := strconv.ParseUint(literal, 0, 32)
		return math.Float32frombits(uint32(bits)), err
	case !closed || typ == nil:
		return nil, errors.New(`want a conversion to a basic type, such as string("text")`)
	}
	value, err := parseLiteral(literal, typ)
	if err != nil {
		return nil, err
	}
	return reflect.ValueOf(value).Convert(typ).Interface(), nil
}

func parseLiteral(literal string, typ reflect.Type) (any, error) {
	switch typ.Kind() {
	case reflect.String, reflect.Slice:
		return strconv.Unquote(literal)
	case reflect.Bool:
		return strconv.ParseBool(literal)
	case reflect.Float32, reflect.Float64:
		return strconv.ParseFloat(literal, typ.Bits())
	}
	if quoted, ok := strings.CutPrefix(literal, "'"); ok {
		r, _, rest, err := strconv.UnquoteChar(quoted, '\'')
		if err != nil || rest != "'" {
			return nil, strconv.ErrSyntax
		}
		literal = strconv.Itoa(int(r))
	}
	if reflect.Zero(typ).CanInt() {
		return strconv.ParseInt(literal, 0, typ.Bits())
	}
	return strconv.ParseUint(literal, 0, typ.Bits())
}
