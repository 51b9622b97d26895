package objfile

import (
	"strconv"
	"strings"
)

// Names lists the constants of a type by rising value, as "value:name" with spaces between.
type Names string

func (n Names) all(yield func(uint64, string) bool) {
	for entry := range strings.FieldsSeq(string(n)) {
		digits, name, _ := strings.Cut(entry, ":")
		if value, _ := strconv.ParseUint(digits, 10, 64); !yield(value, name) {
			return
		}
	}
}

// Exact returns prefix and the name of v. If it has none, it returns the number in the place of '#' in unknown.
func (n Names) Exact(v int64, prefix, unknown string) string {
	for value, name := range n.all {
		if value == uint64(v) {
			return prefix + name
		}
	}
	return strings.Replace(unknown, "#", strconv.FormatInt(v, 10), 1)
}

// Nearest names v, if need be by its distance from a lesser constant.
func (n Names) Nearest(v uint32, prefix string) string {
	base, distance := "", uint64(v)
	for value, name := range n.all {
		if value == uint64(v) {
			return prefix + name
		} else if value > uint64(v) {
			break
		}
		base, distance = prefix+name+"+", uint64(v)-value
	}
	return base + strconv.FormatUint(distance, 10)
}

// Flags names v as a sum.
func (n Names) Flags(v uint32, prefix string) string {
	var parts []string
	rest := uint64(v)
	for value, name := range n.all {
		if rest&value == value {
			parts, rest = append(parts, prefix+name), rest&^value
		}
	}
	if rest != 0 || parts == nil {
		parts = append(parts, "0x"+strconv.FormatUint(rest, 16))
	}
	return strings.Join(parts, "+")
}
