//go:build !windows

package filepath

import (
	"io/fs"
	"os"
	"path"
	"strings"
)

// The separators of the elements of a path, and of the paths in a list such as PATH.
const (
	Separator     = '/'
	ListSeparator = ':'
)

// Clean returns the shortest path that means the same as name, going by its text; see [path.Clean].
func Clean(name string) string { return path.Clean(name) }

// IsAbs reports whether name is independent of the working directory.
func IsAbs(name string) bool { return path.IsAbs(name) }

// Join puts separators between the elements that are not empty, and cleans the result. If there are none, it returns "".
func Join(elem ...string) string { return path.Join(elem...) }

// Split cuts name just after its last separator. If it has none, dir is empty.
func Split(name string) (dir, file string) { return path.Split(name) }

// Dir returns the first result of [Split], cleaned.
func Dir(name string) string { return path.Dir(name) }

// Base returns the last element of name, ignoring separators at the end. That of "" is ".".
func Base(name string) string { return path.Base(name) }

// Ext returns the last element of name from its last dot on, or "" if it has no dot.
func Ext(name string) string { return path.Ext(name) }

// VolumeName returns the drive or share that starts a path on Windows, and "" elsewhere.
func VolumeName(name string) string { return "" }

// ToSlash replaces each separator with a slash.
func ToSlash(name string) string { return name }

// FromSlash replaces each slash with a separator.
func FromSlash(name string) string { return name }

// Match reports whether all of name matches a shell pattern; see [path.Match]. The only error is [ErrBadPattern].
func Match(pattern, name string) (matched bool, err error) {
	if matched, err = path.Match(pattern, name); err != nil {
		return false, ErrBadPattern
	}
	return matched, nil
}

func hasWildcards(pattern string) bool { return strings.ContainsAny(pattern, `*?[\`) }

// SplitList returns the paths in a list such as PATH. An empty list has none.
func SplitList(list string) []string {
	if list == "" {
		return []string{}
	}
	return strings.Split(list, string(ListSeparator))
}

// IsLocal reports whether name, going by its text, is relative, not empty, and stays within the directory where it starts.
func IsLocal(name string) bool {
	first, _, _ := strings.Cut(Clean(name), "/")
	return name != "" && first != "" && first != ".."
}

// Localize converts a path that satisfies [fs.ValidPath]. It fails if the system cannot express it.
func Localize(name string) (string, error) {
	if strings.Contains(name, "\x00") || !fs.ValidPath(name) {
		return "", errInvalidPath
	}
	return name, nil
}

// HasPrefix reports whether the text of p starts with prefix.
//
// Deprecated: It ignores the boundaries of elements, and case.
func HasPrefix(p, prefix string) bool { return strings.HasPrefix(p, prefix) }

func isSameName(a, b string) bool { return a == b }

func spellAsStored(name string) (string, error) { return name, nil }

func absolute(name string) (string, error) {
	dir, err := "", error(nil)
	if !IsAbs(name) {
		if dir, err = os.Getwd(); err != nil {
			return "", err
		}
	}
	return Join(dir, name), nil
}
