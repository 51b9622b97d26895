package fs

import (
	"path"
	"strings"
)

// A SubFS has its own way to do [Sub].
type SubFS interface {
	FS
	Sub(dir string) (FS, error)
}

// Sub returns the file system whose root is dir. It does not check that dir
// exists, and symbolic links may still lead out of it.
func Sub(fsys FS, dir string) (FS, error) {
	own, hasOwn := fsys.(SubFS)
	switch {
	case !ValidPath(dir):
		return nil, &PathError{"sub", dir, ErrInvalid}
	case dir == ".":
		return fsys, nil
	case hasOwn:
		return own.Sub(dir)
	}
	return &subtree{fsys, dir}, nil
}

type subtree struct {
	parent FS
	root   string
}

// relative turns a name in the parent into one in the subtree, if it lies there.
func (s *subtree) relative(name string) string {
	if name == s.root {
		return "."
	}
	return strings.TrimPrefix(name, s.root+"/")
}

// inParent applies an operation to the parent's name for a file.
func inParent[T any](s *subtree, op, name string, operation func(FS, string) (T, error)) (result T, err error) {
	if !ValidPath(name) {
		return result, &PathError{op, name, ErrInvalid}
	}
	result, err = operation(s.parent, path.Join(s.root, name))
	if failure, ok := err.(*PathError); ok {
		failure.Path = s.relative(failure.Path)
	}
	return result, err
}

func (s *subtree) Open(name string) (File, error) { return inParent(s, "open", name, FS.Open) }

func (s *subtree) ReadDir(name string) ([]DirEntry, error) { return inParent(s, "read", name, ReadDir) }

func (s *subtree) ReadFile(name string) ([]byte, error) { return inParent(s, "read", name, ReadFile) }

func (s *subtree) ReadLink(name string) (string, error) {
	return inParent(s, "readlink", name, ReadLink)
}

func (s *subtree) Lstat(name string) (FileInfo, error) { return inParent(s, "lstat", name, Lstat) }

func (s *subtree) Sub(dir string) (FS, error) {
	if dir == "." {
		return s, nil
	}
	return inParent(s, "sub", dir, func(parent FS, root string) (FS, error) { return &subtree{parent, root}, nil })
}

func (s *subtree) Glob(pattern string) ([]string, error) {
	if pattern == "." {
		return []string{"."}, nil
	}
	var literalRoot []byte
	for _, c := range []byte(s.root) {
		if strings.IndexByte(`*?[\`, c) >= 0 {
			literalRoot = append(literalRoot, '\\')
		}
		literalRoot = append(literalRoot, c)
	}
	matches, err := Glob(s.parent, string(literalRoot)+"/"+pattern)
	for i := range matches {
		matches[i] = s.relative(matches[i])
	}
	return matches, err
}
