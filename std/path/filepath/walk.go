package filepath

import (
	"io/fs"
	"os"
)

// The results with which a walk's function skips a directory, or ends the walk; see [fs.WalkDirFunc].
var (
	SkipDir error = fs.SkipDir
	SkipAll error = fs.SkipAll
)

// WalkDir is [fs.WalkDir] on the operating system's files. It follows no symbolic link, not even at root.
func WalkDir(root string, fn fs.WalkDirFunc) error {
	var visit func(path string, entry fs.DirEntry) error
	visit = func(path string, entry fs.DirEntry) error {
		err := fn(path, entry, nil)
		if !entry.IsDir() {
			return err
		}
		var children []fs.DirEntry
		if err == nil {
			if children, err = os.ReadDir(path); err != nil {
				err = fn(path, entry, err)
			}
		}
		for i := 0; i < len(children) && err == nil; i++ {
			err = visit(Join(path, children[i].Name()), children[i])
		}
		return unless(err, SkipDir)
	}

	info, err := os.Lstat(root)
	if err != nil {
		return walkResult(fn(root, nil, err))
	}
	return walkResult(visit(root, fs.FileInfoToDirEntry(info)))
}

// A WalkFunc is an [fs.WalkDirFunc] for [Walk]. It is called just once for a directory, after an attempt
// to read it. If a file cannot be described, info is nil and err says why.
type WalkFunc func(path string, info fs.FileInfo, err error) error

// Walk is like [WalkDir], but slower, since it calls [os.Lstat] on every file.
func Walk(root string, fn WalkFunc) error { return walkResult(fn.visit(root)) }

func (fn WalkFunc) visit(path string) error {
	info, err := os.Lstat(path)
	if err != nil {
		return unless(fn(path, nil, err), SkipDir)
	}
	if !info.IsDir() {
		return fn(path, info, nil)
	}
	names, readErr := sortedNames(path)
	err = fn(path, info, readErr)
	for i := 0; i < len(names) && err == nil && readErr == nil; i++ {
		err = fn.visit(Join(path, names[i]))
	}
	return unless(err, SkipDir)
}

func walkResult(err error) error { return unless(unless(err, SkipDir), SkipAll) }

func unless(err, expected error) error {
	if err == expected {
		return nil
	}
	return err
}
