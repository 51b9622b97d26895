package zip

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"time"
)

// A node is a file or directory in the view of an archive as an fs.FS.
type node struct {
	name     string
	file     *File            // nil for a directory that is only implied
	children map[string]*node // nil for a file
	repeated bool             // the archive has the name twice, or as a file and a directory
}

// localName turns any name into one inside the root, which is "".
func localName(name string) string { return path.Clean("/" + strings.ReplaceAll(name, `\`, "/"))[1:] }

func (r *Reader) buildTree() {
	r.root = &node{name: ".", children: map[string]*node{}}
	for _, f := range r.File {
		name := localName(f.Name)
		if name == "" {
			if !f.namesDirectory() && strings.HasPrefix(f.Name, ".") { // a file that claims to be the root
				r.root.child(".", false).repeated = true
			}
			continue
		}
		n := r.root
		for more := true; more; {
			var element string
			element, name, more = strings.Cut(name, "/")
			n = n.child(element, more || f.namesDirectory())
		}
		if n.file != nil {
			n.repeated = true
		} else {
			n.file = f
		}
	}
}

// child finds or adds an entry of n.
func (n *node) child(name string, isDir bool) *node {
	child := n.children[name]
	if child == nil {
		child = &node{name: name}
		n.children[name] = child
	} else if isDir != (child.children != nil) {
		child.repeated = true
	}
	if isDir && child.children == nil {
		child.children = map[string]*node{}
	}
	return child
}

// Open implements [fs.FS]. Names in the archive that are absolute or lead outside count as inside its root.
func (r *Reader) Open(name string) (fs.File, error) {
	r.treeOnce.Do(r.buildTree)
	if !fs.ValidPath(name) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	n := r.root
	for element := range strings.SplitSeq(name, "/") {
		if element == "." {
			break
		}
		if n = n.children[element]; n == nil {
			return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
		}
	}
	if n.children != nil {
		return &openDirectory{node: n, path: name}, nil
	}
	contents, err := n.file.Open()
	if err != nil {
		return nil, err
	}
	return openFile{contents, n}, nil
}

// A nodeInfo is an fs.FileInfo and an fs.DirEntry.
type nodeInfo interface {
	fs.FileInfo
	fs.DirEntry
}

func (n *node) info(path string) (nodeInfo, error) {
	switch {
	case n.repeated:
		return nil, errors.New(path + ": duplicate entries in zip file")
	case n.children != nil:
		return directoryInfo{n}, nil
	}
	return fileInfo{headerInfo{&n.file.FileHeader}, n.name}, nil
}

// A fileInfo has the name in the tree, which differs from the header's if that has backslashes.
type fileInfo struct {
	headerInfo
	name string
}

func (i fileInfo) Name() string               { return i.name }
func (i fileInfo) Info() (fs.FileInfo, error) { return i, nil }

type directoryInfo struct{ node *node }

func (d directoryInfo) Name() string               { return d.node.name }
func (d directoryInfo) IsDir() bool                { return true }
func (d directoryInfo) Type() fs.FileMode          { return fs.ModeDir }
func (d directoryInfo) Mode() fs.FileMode          { return fs.ModeDir | 0o555 }
func (d directoryInfo) Size() int64                { return 0 }
func (d directoryInfo) Sys() any                   { return nil }
func (d directoryInfo) Info() (fs.FileInfo, error) { return d, nil }
func (d directoryInfo) String() string             { return fs.FormatDirEntry(d) }

func (d directoryInfo) ModTime() (modified time.Time) {
	if d.node.file != nil {
		modified = d.node.file.Modified.UTC()
	}
	return modified
}

type openFile struct {
	io.ReadCloser
	node *node
}

func (f openFile) Stat() (fs.FileInfo, error) {
	return fileInfo{headerInfo{&f.node.file.FileHeader}, f.node.name}, nil
}

type openDirectory struct {
	node   *node
	path   string
	listed bool
	unread []string
}

func (d *openDirectory) Stat() (fs.FileInfo, error) { return d.node.info(d.path) }
func (d *openDirectory) Close() error               { return nil }

func (d *openDirectory) Read([]byte) (int, error) {
	return 0, &fs.PathError{Op: "read", Path: d.path, Err: errors.New("is a directory")}
}

func (d *openDirectory) ReadDir(count int) (entries []fs.DirEntry, err error) {
	if !d.listed {
		d.listed, d.unread = true, slices.Sorted(maps.Keys(d.node.children))
	}
	names := d.unread
	if count > 0 {
		if names = names[:min(count, len(names))]; len(names) == 0 {
			return nil, io.EOF
		}
	}
	for _, name := range names {
		entry, err := d.node.children[name].info(path.Join(d.path, name))
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	d.unread = d.unread[len(names):]
	return entries, nil
}
