package template

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// ParseFiles returns a new set with a template for each file, under its base name. The result is the first.
func ParseFiles(filenames ...string) (*Template, error) {
	return (*Template)(nil).ParseFiles(filenames...)
}

// ParseGlob is [ParseFiles] for the files that match a pattern. There must be some.
func ParseGlob(pattern string) (*Template, error) { return (*Template)(nil).ParseGlob(pattern) }

// ParseFS is [ParseGlob] for several patterns in a file system.
func ParseFS(fs fs.FS, patterns ...string) (*Template, error) {
	return (*Template)(nil).ParseFS(fs, patterns...)
}

// ParseFiles adds a template for each file to t's set, under the file's base name, and returns t.
func (t *Template) ParseFiles(filenames ...string) (*Template, error) {
	return t.load(filenames, os.ReadFile, filepath.Base)
}

// ParseGlob is [Template.ParseFiles] for the files that match a pattern. There must be some.
func (t *Template) ParseGlob(pattern string) (*Template, error) {
	files, err := t.expand([]string{pattern}, filepath.Glob, "html/template")
	if err != nil {
		return nil, err
	}
	return t.ParseFiles(files...)
}

// ParseFS is [Template.ParseGlob] for several patterns in a file system.
func (t *Template) ParseFS(fsys fs.FS, patterns ...string) (*Template, error) {
	files, err := t.expand(patterns, func(pattern string) ([]string, error) { return fs.Glob(fsys, pattern) }, "template")
	if err != nil {
		return nil, err
	}
	return t.load(files, func(name string) ([]byte, error) { return fs.ReadFile(fsys, name) }, path.Base)
}

func (t *Template) expand(patterns []string, glob func(string) ([]string, error), speaker string) (files []string, err error) {
	if t != nil {
		err = t.checkUnused()
	}
	for i := 0; i < len(patterns) && err == nil; i++ {
		var matches []string
		if matches, err = glob(patterns[i]); err == nil && matches == nil {
			err = fmt.Errorf("%s: pattern matches no files: %#q", speaker, patterns[i])
		}
		files = append(files, matches...)
	}
	return files, err
}

func (t *Template) load(files []string, read func(string) ([]byte, error), base func(string) string) (*Template, error) {
	if len(files) == 0 {
		return nil, errors.New("html/template: no files named in call to ParseFiles")
	} else if t == nil {
		t = New(base(files[0]))
	} else if err := t.checkUnused(); err != nil {
		return nil, err
	}
	for _, file := range files {
		content, err := read(file)
		if member := t; err == nil {
			if base(file) != t.Name() {
				member = t.New(base(file))
			}
			_, err = member.Parse(string(content))
		}
		if err != nil {
			return nil, err
		}
	}
	return t, nil
}
