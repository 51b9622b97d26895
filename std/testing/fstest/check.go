package fstest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"testing/iotest"
)

// TestFS walks a file system and checks that its files behave, and that all the ways to list, describe
// and read them agree. It must hold at least the expected paths; with none given, it must be empty.
// Links are not followed, and nothing may change meanwhile. The error wraps each fault found.
func TestFS(fsys fs.FS, expected ...string) error {
	faults := check(fsys, expected)
	if i := slices.IndexFunc(expected, func(name string) bool { return strings.Contains(name, "/") }); i >= 0 && faults == nil {
		dir, _, _ := strings.Cut(expected[i], "/")
		faults = checkSub(fsys, dir, expected)
	}
	if faults != nil {
		return fmt.Errorf("TestFS found errors:\n%w", errors.Join(faults...))
	}
	return nil
}

func checkSub(fsys fs.FS, dir string, expected []string) (faults []error) {
	sub, err := fs.Sub(fsys, dir)
	if err != nil {
		return []error{err}
	}
	var below []string
	for _, name := range expected {
		if rest, ok := strings.CutPrefix(name, dir+"/"); ok {
			below = append(below, rest)
		}
	}
	for _, fault := range check(sub, below) {
		faults = append(faults, fmt.Errorf("in Sub(%s): %w", dir, fault))
	}
	return faults
}

type checker struct {
	fsys   fs.FS
	found  []string
	faults []error
}

func check(fsys fs.FS, expected []string) []error {
	c := &checker{fsys: fsys}
	c.directory(".")
	if len(expected) == 0 && len(c.found) > 0 {
		c.fault(".", "want an empty file system, found %q", c.found[:min(len(c.found), 10)])
	}
	for _, name := range expected {
		if !slices.Contains(c.found, name) {
			c.fault(name, "expected but not found")
		}
	}
	return c.faults
}

func (c *checker) fault(name, format string, operands ...any) {
	c.faults = append(c.faults, fmt.Errorf("%s: %w", name, fmt.Errorf(format, operands...)))
}

// succeeded records err, if there is one.
func (c *checker) succeeded(name, operation string, err error) bool {
	if err != nil {
		c.fault(name, "%s: %w", operation, err)
	}
	return err == nil
}

// with opens a file for the time of use.
func (c *checker) with(name string, use func(fs.File)) {
	if file, err := c.fsys.Open(name); c.succeeded(name, "Open", err) {
		use(file)
		c.succeeded(name, "Close", file.Close())
		file.Close() // a second call may fail, but must not crash
	}
}

func (c *checker) directory(dir string) {
	faultsBefore := len(c.faults)
	entries := c.list(dir, -1)
	if len(c.faults) > faultsBefore {
		return
	}
	c.sameEntries(dir, "ReadDir in pieces", c.list(dir, 2), entries)
	sorted, err := fs.ReadDir(c.fsys, dir)
	if c.succeeded(dir, "fs.ReadDir", err) {
		c.sameEntries(dir, "fs.ReadDir", sorted, entries)
		if !slices.IsSortedFunc(sorted, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) }) {
			c.fault(dir, "fs.ReadDir: the list is not sorted")
		}
	}
	c.refusesVariants(dir)
	var names []string
	for _, entry := range entries {
		if base := entry.Name(); base == "." || !fs.ValidPath(base) || strings.ContainsAny(base, `/\`) {
			c.fault(dir, "ReadDir: an entry has the invalid name %q", base)
			continue
		}
		name := path.Join(dir, entry.Name())
		names, c.found = append(names, name), append(c.found, name)
		c.description(name, entry)
		if entry.IsDir() {
			c.directory(name)
		} else if entry.Type() != fs.ModeSymlink {
			c.file(name)
		}
	}
	c.glob(dir, names)
}

// list reads a directory count entries at a time, and checks what happens at its end.
func (c *checker) list(dir string, count int) (entries []fs.DirEntry) {
	c.with(dir, func(file fs.File) {
		lister, ok := file.(fs.ReadDirFile)
		if !ok {
			c.fault(dir, "Open returned a %T, which has no ReadDir", file)
			return
		}
		for more := true; more; {
			piece, err := lister.ReadDir(count)
			if count > 0 && (len(piece) > count || len(piece) == 0 && err == nil) {
				c.fault(dir, "ReadDir(%d) returned %d entries", count, len(piece))
				return
			}
			entries, more = append(entries, piece...), count > 0 && err == nil
			if (count <= 0 || err != io.EOF) && !c.succeeded(dir, "ReadDir", err) {
				return
			}
		}
		if rest, err := lister.ReadDir(-1); len(rest) > 0 || err != nil {
			c.fault(dir, "ReadDir(-1) at the end returned %d entries and %v; want 0 and nil", len(rest), err)
		}
		if rest, err := lister.ReadDir(1); len(rest) > 0 || err != io.EOF {
			c.fault(dir, "ReadDir(1) at the end returned %d entries and %v; want 0 and EOF", len(rest), err)
		}
	})
	return entries
}

func outline(name string, isDir bool, mode fs.FileMode) string {
	return fmt.Sprintf("%s IsDir=%t Type=%v", name, isDir, mode.Type())
}

func details(info fs.FileInfo) string {
	return fmt.Sprintf("%s IsDir=%t Mode=%v Size=%d ModTime=%v", info.Name(), info.IsDir(), info.Mode(), info.Size(), info.ModTime())
}

func (c *checker) sameEntries(dir, operation string, got, want []fs.DirEntry) {
	outlines := func(entries []fs.DirEntry) (lines []string) {
		for _, entry := range entries {
			lines = append(lines, outline(entry.Name(), entry.IsDir(), entry.Type()))
		}
		slices.Sort(lines)
		return lines
	}
	if !slices.Equal(outlines(got), outlines(want)) {
		c.fault(dir, "%s gave %q\n\tbut ReadDir(-1) gave %q", operation, outlines(got), outlines(want))
	}
}

// description compares the ways to describe a file. Stat follows a link and Lstat does not.
func (c *checker) description(name string, entry fs.DirEntry) {
	listed, err := entry.Info()
	if !c.succeeded(name, "Info", err) {
		return
	}
	if got, want := outline(listed.Name(), listed.IsDir(), listed.Mode()), outline(entry.Name(), entry.IsDir(), entry.Type()); got != want {
		c.fault(name, "Info gave %s\n\tbut the entry is %s", got, want)
	}
	agree := func(operation string, info fs.FileInfo, err error, want fs.FileInfo) {
		if c.succeeded(name, operation, err) && details(info) != details(want) {
			c.fault(name, "%s gave %s\n\twant %s", operation, details(info), details(want))
		}
	}
	if linked, ok := c.fsys.(fs.ReadLinkFS); ok {
		info, err := linked.Lstat(name)
		agree("Lstat", info, err, listed)
	}
	c.with(name, func(file fs.File) {
		opened, err := file.Stat()
		if !c.succeeded(name, "File.Stat", err) {
			return
		}
		if entry.Type() != fs.ModeSymlink {
			agree("File.Stat", opened, nil, listed)
		}
		info, err := fs.Stat(c.fsys, name)
		agree("fs.Stat", info, err, opened)
	})
}

func (c *checker) file(name string) {
	var content []byte
	var err error
	c.with(name, func(file fs.File) { content, err = io.ReadAll(file) })
	if !c.succeeded(name, "reading", err) {
		return
	}
	for _, operation := range []string{"fs.ReadFile", "fs.ReadFile, after a change to its last result,"} {
		again, err := fs.ReadFile(c.fsys, name)
		if c.succeeded(name, operation, err) && !bytes.Equal(again, content) {
			c.fault(name, "%s gave %q\n\twant %q", operation, again, content)
		}
		for i := range again {
			again[i] ^= 0xff
		}
	}
	c.with(name, func(file fs.File) { c.succeeded(name, "iotest.TestReader", iotest.TestReader(file, content)) })
	c.refusesVariants(name)
}

// refusesVariants tries the spellings of a path that an operating system would accept, but fs.ValidPath does not.
func (c *checker) refusesVariants(name string) {
	variants := []string{"/" + name, name + "/", name + "/.", "./" + name, name + "/../" + path.Base(name)}
	if strings.Contains(name, "/") {
		for _, separator := range []string{"//", "/./", `\`} {
			variants = append(variants, strings.ReplaceAll(name, "/", separator))
		}
	}
	for _, variant := range variants {
		if file, err := c.fsys.Open(variant); err == nil {
			file.Close()
			c.fault(name, "Open(%q) succeeded", variant)
		} else if _, err := fs.ReadFile(c.fsys, variant); err == nil {
			c.fault(name, "fs.ReadFile(%q) succeeded", variant)
		}
	}
}

func (c *checker) glob(dir string, names []string) {
	globber, ok := c.fsys.(fs.GlobFS)
	if !ok {
		return
	}
	prefix := strings.NewReplacer(`\`, `\\`, "*", `\*`, "?", `\?`, "[", `\[`).Replace(strings.TrimPrefix(dir+"/", "./"))
	if _, err := globber.Glob(prefix + "missing/[]"); err == nil {
		c.fault(dir, "Glob accepted a malformed pattern")
	}
	for _, pattern := range []string{prefix + "*", prefix + "[a-m]*"} {
		want := slices.DeleteFunc(slices.Sorted(slices.Values(names)), func(name string) bool {
			matches, _ := path.Match(pattern, name)
			return !matches
		})
		if got, err := globber.Glob(pattern); c.succeeded(dir, "Glob", err) && !slices.Equal(got, want) {
			c.fault(dir, "Glob(%q) gave %q\n\twant %q", pattern, got, want)
		}
	}
}
