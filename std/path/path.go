// Package path works on slash-separated paths, such as those of URLs, as text alone.
// For the operating system's paths, see path/filepath.
package path

import "strings"

// Clean returns the shortest path that means the same as path, going by its text: it has no
// empty or "." elements, no ".." after a name or the root, and no slash at the end unless it is
// the root. In place of an empty result it returns ".".
func Clean(path string) string {
	var space [128]byte
	out := space[:0]
	if IsAbs(path) {
		out = append(out, '/')
	}
	root, names := len(out), 0 // names counts the elements that ".." could remove
	for rest := path; rest != ""; {
		var element string
		element, rest, _ = strings.Cut(rest, "/")
		switch {
		case element == "" || element == ".":
			continue
		case element != "..":
			names++
		case names > 0:
			end := len(out) - 1
			for end > root && out[end] != '/' {
				end--
			}
			out, names = out[:end], names-1
			continue
		case root > 0:
			continue
		}
		if len(out) > root {
			out = append(out, '/')
		}
		out = append(out, element...)
	}
	if len(out) == 0 {
		return "."
	}
	if prefix := path[:len(out)]; string(out) == prefix {
		return prefix
	}
	return string(out)
}

// IsAbs reports whether path starts with a slash.
func IsAbs(path string) bool { return strings.HasPrefix(path, "/") }

// Join puts slashes between the elements that are not empty, and cleans the result. If there are none, it returns "".
func Join(elem ...string) string {
	for len(elem) > 0 && elem[0] == "" {
		elem = elem[1:]
	}
	if len(elem) == 0 {
		return ""
	}
	return Clean(strings.Join(elem, "/"))
}

// Split cuts path just after its last slash. If it has none, dir is empty.
func Split(path string) (dir, file string) {
	cut := strings.LastIndexByte(path, '/') + 1
	return path[:cut], path[cut:]
}

// Dir returns the first result of [Split], cleaned.
func Dir(path string) string {
	return Clean(path[:strings.LastIndexByte(path, '/')+1])
}

// Base returns the last element of path, ignoring slashes at the end. That of "" is ".", and that of the root is "/".
func Base(path string) string {
	end := len(path)
	for end > 0 && path[end-1] == '/' {
		end--
	}
	if end == 0 {
		return Clean(path)
	}
	_, file := Split(path[:end])
	return file
}

// Ext returns the last element of path from its last dot on, or "" if it has no dot.
func Ext(path string) string {
	_, file := Split(path)
	if dot := strings.LastIndexByte(file, '.'); dot >= 0 {
		return file[dot:]
	}
	return ""
}
