package filepath

import (
	"cmp"
	"internal/windows"
	"io/fs"
	"path"
	"strings"
	"syscall"
)

// The separators of the elements of a path, and of the paths in a list such as PATH.
const (
	Separator     = '\\'
	ListSeparator = ';'
)

// Clean returns the shortest path that means the same as name, going by its text, with backslashes
// for slashes; see [path.Clean]. The volume stays as it is.
func Clean(name string) string { return windows.Clean(name) }

// IsAbs reports whether name is independent of the working directory and of its drive.
func IsAbs(name string) bool { return windows.IsAbs(name) }

// Join puts separators between the elements that are not empty, and cleans the result. If there are none, it returns "".
// Nothing follows a bare drive, and the result names a share or a device only if the first element does.
func Join(elem ...string) string {
	joined := ""
	for _, element := range elem {
		switch {
		case joined == "" || element == "" || joined[len(joined)-1] == ':':
		case windows.IsSeparator(joined[len(joined)-1]):
			element = strings.TrimLeft(element, windows.Separators)
			if len(joined) == 1 && windows.VolumeLength(joined+element) != 0 {
				element = `.\` + element
			}
		default:
			joined += `\`
		}
		joined += element
	}
	if joined == "" {
		return ""
	}
	return Clean(joined)
}

// Split cuts name just after its last separator, or after its volume. If it has neither, dir is empty.
func Split(name string) (dir, file string) {
	at := max(strings.LastIndexAny(name, windows.Separators)+1, windows.VolumeLength(name))
	return name[:at], name[at:]
}

// Dir returns the first result of [Split], cleaned.
func Dir(name string) string {
	volume := VolumeName(name)
	dir, _ := Split(name)
	if dir = dir[len(volume):]; dir == "" && len(volume) > 2 {
		return volume
	}
	return volume + Clean(dir)
}

// Base returns the last element of name, ignoring separators at the end. That of "" is ".".
func Base(name string) string { return windows.Base(name) }

// Ext returns the last element of name from its last dot on, or "" if it has no dot.
func Ext(name string) string { return path.Ext(name[strings.LastIndexByte(name, Separator)+1:]) }

// VolumeName returns the drive or share that starts a path, such as C: or \\host\share.
func VolumeName(name string) string { return FromSlash(name[:windows.VolumeLength(name)]) }

// ToSlash replaces each separator with a slash.
func ToSlash(name string) string { return windows.ToSlash(name) }

// FromSlash replaces each slash with a separator.
func FromSlash(name string) string { return windows.FromSlash(name) }

// Match reports whether all of name matches a shell pattern; see [path.Match]. A backslash is
// the separator, and escapes nothing. The only error is [ErrBadPattern].
func Match(pattern, name string) (matched bool, err error) {
	if matched, err = path.Match(swapSlashes(pattern, `\\`), swapSlashes(name, `\`)); err != nil {
		return false, ErrBadPattern
	}
	return matched, nil
}

// swapSlashes turns backslashes into slashes, and slashes into the given text.
func swapSlashes(s, forSlash string) string {
	parts := strings.Split(s, "/")
	for i := range parts {
		parts[i] = ToSlash(parts[i])
	}
	return strings.Join(parts, forSlash)
}

func hasWildcards(pattern string) bool { return strings.ContainsAny(pattern, "*?[") }

// SplitList returns the paths in a list such as PATH, without the quotation marks that may protect separators.
// An empty list has none.
func SplitList(list string) []string {
	paths := []string{}
	if list == "" {
		return paths
	}
	start, quoted := 0, false
	for i := range len(list) + 1 {
		if i == len(list) || list[i] == ListSeparator && !quoted {
			paths, start = append(paths, strings.ReplaceAll(list[start:i], `"`, "")), i+1
		} else if list[i] == '"' {
			quoted = !quoted
		}
	}
	return paths
}

// IsLocal reports whether name, going by its text, is relative, not empty, and stays within
// the directory where it starts. The names of devices, such as NUL, are not local.
func IsLocal(name string) bool {
	first, _, _ := strings.Cut(path.Clean(ToSlash(name)), "/")
	return name != "" && first != "" && first != ".." && !windows.HasSpecialElement(name)
}

// Localize converts a path that satisfies [fs.ValidPath]. It fails if the system cannot express it.
func Localize(name string) (string, error) {
	if strings.ContainsAny(name, "\\\x00") || !fs.ValidPath(name) || windows.HasSpecialElement(name) {
		return "", errInvalidPath
	}
	return FromSlash(name), nil
}

// HasPrefix reports whether the text of p starts with prefix, ignoring case.
//
// Deprecated: It ignores the boundaries of elements.
func HasPrefix(p, prefix string) bool {
	return strings.HasPrefix(strings.ToLower(p), strings.ToLower(prefix))
}

func isSameName(a, b string) bool { return strings.EqualFold(a, b) }

func absolute(name string) (string, error) {
	full, err := syscall.FullPath(cmp.Or(name, "."))
	if err != nil {
		return "", err
	}
	return Clean(full), nil
}

// spellAsStored returns a clean path that exists with the case, and the long names, that its elements have on disk.
func spellAsStored(name string) (string, error) {
	dir, file := Split(name)
	switch {
	case file == "" && len(VolumeName(dir)) == 2:
		return strings.ToUpper(dir), nil
	case file == "" || file == "." || file == "..":
		return name, nil
	}
	var found syscall.Win32finddata
	search, err := syscall.FindFirstFile(syscall.StringToUTF16Ptr(windows.Extended(name)), &found)
	if err != nil {
		return "", err
	}
	syscall.FindClose(search)
	if dir != "" {
		dir, err = spellAsStored(Clean(dir))
	}
	return Join(dir, syscall.UTF16ToString(found.FileName[:])), err
}
