// Package filepath works on paths in the form that the operating system uses.
// For paths that always have slashes, see package path.
package filepath

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"
)

const separator = string(Separator)

// ErrBadPattern is the error for a pattern that is not well formed.
var ErrBadPattern = errors.New("syntax error in pattern")

var errInvalidPath = errors.New("invalid path")

// Abs returns path cleaned and, unless it is absolute already, joined to the working directory.
func Abs(path string) (string, error) { return absolute(path) }

// dissect returns the parts of a path, once it is clean.
func dissect(path string) (volume string, rooted bool, elements []string) {
	path = Clean(path)
	volume = VolumeName(path)
	rest, rooted := strings.CutPrefix(path[len(volume):], separator)
	if rest != "" && rest != "." {
		elements = strings.Split(rest, separator)
	}
	return volume, rooted || IsAbs(path), elements
}

// Rel returns the clean path that, joined to basepath, has the text of targpath.
// It fails if that depends on the working directory.
func Rel(basepath, targpath string) (string, error) {
	fromVolume, fromRoot, from := dissect(basepath)
	toVolume, toRoot, to := dissect(targpath)
	for len(from) > 0 && len(to) > 0 && isSameName(from[0], to[0]) {
		from, to = from[1:], to[1:]
	}
	if !isSameName(fromVolume, toVolume) || fromRoot != toRoot || slices.Contains(from, "..") {
		return "", errors.New("Rel: can't make " + targpath + " relative to " + basepath)
	}
	return Clean("." + separator + strings.Repeat(".."+separator, len(from)) + strings.Join(to, separator)), nil
}

// EvalSymlinks returns a clean path without symbolic links to the same file.
// It is relative if path and all the links on the way are.
func EvalSymlinks(path string) (string, error) {
	const maxLinks = 255
	resolved, links := ".", 0 // having no links, resolved can lose an element to ".." by its text
	for rest := FromSlash(path); rest != ""; {
		if volume := VolumeName(rest); volume != "" {
			resolved, rest = volume, rest[len(volume):]
		}
		if strings.HasPrefix(rest, separator) {
			resolved = VolumeName(resolved) + separator
		}
		element, after, more := strings.Cut(rest, separator)
		next := Join(resolved, element)
		if rest = strings.TrimLeft(after, separator); element == "" || element == "." || element == ".." {
			resolved = next
			continue
		}
		info, err := os.Lstat(next)
		switch {
		case err != nil:
			return "", err
		case info.Mode().Type() == fs.ModeSymlink:
			if links++; links > maxLinks {
				return "", errors.New("EvalSymlinks: too many links")
			}
			target, err := os.Readlink(next)
			if err != nil {
				return "", err
			}
			if more {
				target += separator + rest
			}
			rest = target
		case more && info.Mode()&(fs.ModeDir|fs.ModeIrregular) == 0: // a junction is irregular
			return "", syscall.ENOTDIR
		default:
			resolved = next
		}
	}
	return spellAsStored(resolved)
}

// Glob returns the names of the files that match a pattern, element by element as in [Match], or nil
// if there are none. It skips what it cannot read; the only error is [ErrBadPattern].
func Glob(pattern string) (matches []string, err error) {
	const maxDepth = 10000
	if _, err := Match(pattern, ""); err != nil {
		return nil, err
	}
	volume := len(VolumeName(pattern))
	if !hasWildcards(pattern[volume:]) {
		if _, err := os.Lstat(pattern); err == nil {
			matches = []string{pattern}
		}
		return matches, nil
	}
	literal, _ := Split(pattern[:volume+strings.IndexFunc(pattern[volume:], func(r rune) bool { return hasWildcards(string(r)) })])
	parts := strings.Split(FromSlash(pattern[len(literal):]), separator)
	if len(parts) > maxDepth {
		return nil, ErrBadPattern
	}
	matches = []string{literal}
	for _, part := range parts {
		dirs := matches
		matches = nil
		for _, dir := range dirs {
			names, _ := sortedNames(dir)
			for _, name := range names {
				if matched, err := Match(part, name); err != nil {
					return nil, err
				} else if matched {
					matches = append(matches, Join(dir, name))
				}
			}
		}
	}
	return matches, nil
}

// sortedNames lists a directory; "" is the current one. It never opens another kind of file, which might block.
func sortedNames(dir string) ([]string, error) {
	if dir == "" {
		dir = "."
	}
	entries, err := os.ReadDir(dir)
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names, err
}
