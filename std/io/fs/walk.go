package fs

import (
	"errors"
	"path"
	"strings"
)

// The results with which a [WalkDirFunc] steers a walk. No function returns them as errors.
var (
	SkipDir = errors.New("skip this directory")
	SkipAll = errors.New("skip everything and stop the walk")
)

// A WalkDirFunc is called by [WalkDir] for each file, with a path that starts with the walk's root.
//
// A directory is visited before it is read, and once more with the error if reading fails.
// If the root cannot be described, d is nil and err says why.
//
// [SkipDir] skips the directory, or for another file the rest of its parent. [SkipAll]
// ends the walk. Any other error ends it too, and is the walk's result.
type WalkDirFunc func(path string, d DirEntry, err error) error

// WalkDir calls fn for root and everything below it, depth first and in order of name.
// It follows a symbolic link only at root.
func WalkDir(fsys FS, root string, fn WalkDirFunc) error {
	info, err := Stat(fsys, root)
	if err == nil {
		err = fn.visit(fsys, root, describedEntry{info})
	} else {
		err = fn(root, nil, err)
	}
	if err != SkipAll && err != SkipDir {
		return err
	}
	return nil
}

func (fn WalkDirFunc) visit(fsys FS, name string, entry DirEntry) error {
	err := fn(name, entry, nil)
	if !entry.IsDir() {
		return err
	}
	var children []DirEntry
	if err == nil {
		if children, err = ReadDir(fsys, name); err != nil {
			err = fn(name, entry, err)
		}
	}
	for i := 0; i < len(children) && err == nil; i++ {
		err = fn.visit(fsys, path.Join(name, children[i].Name()), children[i])
	}
	if err != SkipDir {
		return err
	}
	return nil
}

// A GlobFS has its own way to do [Glob].
type GlobFS interface {
	FS
	Glob(pattern string) ([]string, error)
}

// Glob returns the names of the files that match a pattern, element by element as in [path.Match],
// or nil if there are none. It skips what it cannot read; the only error is [path.ErrBadPattern].
func Glob(fsys FS, pattern string) (matches []string, err error) {
	const maxDepth = 10000
	if own, ok := fsys.(GlobFS); ok {
		return own.Glob(pattern)
	}
	if _, err := path.Match(pattern, ""); err != nil || strings.Count(pattern, "/") > maxDepth {
		return nil, path.ErrBadPattern
	}
	wildcard := strings.IndexAny(pattern, `*?[\`)
	if wildcard < 0 {
		if _, err := Stat(fsys, pattern); err == nil {
			matches = []string{pattern}
		}
		return matches, nil
	}

	matches = []string{"."}
	if slash := strings.LastIndexByte(pattern[:wildcard], '/'); slash >= 0 {
		matches[0], pattern = pattern[:slash], pattern[slash+1:]
	}
	for part := range strings.SplitSeq(pattern, "/") {
		dirs := matches
		matches = nil
		for _, dir := range dirs {
			entries, _ := ReadDir(fsys, dir)
			for _, entry := range entries {
				if matched, err := path.Match(part, entry.Name()); err != nil {
					return nil, err
				} else if matched {
					matches = append(matches, path.Join(dir, entry.Name()))
				}
			}
		}
	}
	return matches, nil
}
