// Package build finds Go packages, and sorts their files by the build constraints.
//
// A file's constraints are its //go:build line and the suffixes _OS, _ARCH or _OS_ARCH of its name.
// Standard packages are sought below GOROOT, in src or, in tsgo's own layout, in std. Others are sought
// by running "tsgo list" when modules are in use, and otherwise below the src folders of GOPATH.
package build

import (
	"cmp"
	"errors"
	"go/internal/installed"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// A Context describes a build: its target, its tags, and where and how it reads files.
type Context struct {
	GOARCH string
	GOOS   string
	GOROOT string
	GOPATH string // a list of folders, in the form of PATH

	// Dir stands in for the working directory when the main module is sought.
	// If it is set, the folders given to Import and ImportDir must be absolute.
	Dir string

	CgoEnabled  bool   // include the files that import "C"
	UseAllFiles bool   // disregard constraints
	Compiler    string // "gc" or "gccgo"; it counts as a tag

	// These tags are set, besides GOOS and GOARCH. The first list is for the user.
	// The last of ReleaseTags is the current release.
	BuildTags   []string
	ToolTags    []string
	ReleaseTags []string

	// InstallSuffix is added to the name of the folder of compiled packages, as in linux_amd64_race.
	InstallSuffix string

	// Each of these that is not nil replaces the use of the real file system.
	JoinPath      func(elem ...string) string
	SplitPathList func(list string) []string
	IsAbsPath     func(path string) bool
	IsDir         func(path string) bool
	HasSubdir     func(root, dir string) (rel string, ok bool) // rel has forward slashes
	ReadDir       func(dir string) ([]fs.FileInfo, error)      // sorted by name
	OpenFile      func(path string) (io.ReadCloser, error)
}

// Default is the context that the environment variables GOOS, GOARCH, GOROOT, GOPATH and CGO_ENABLED describe.
// Where they are silent, it is that of the running program's own build.
var Default Context = fromEnvironment()

// ToolDir is where a Go release keeps its compiler and linker. tsgo has no such folder.
var ToolDir = filepath.Join(Default.GOROOT, "pkg", "tool", runtime.GOOS+"_"+runtime.GOARCH)

const currentMinor = 26

var baselineTags = map[string]string{"amd64": "amd64.v1", "arm64": "arm64.v8.0", "riscv64": "riscv64.rva20u64"}

func fromEnvironment() Context {
	c := Context{
		GOARCH:     cmp.Or(os.Getenv("GOARCH"), runtime.GOARCH),
		GOOS:       cmp.Or(os.Getenv("GOOS"), runtime.GOOS),
		GOROOT:     cmp.Or(os.Getenv("GOROOT"), installed.Root),
		GOPATH:     os.Getenv("GOPATH"),
		CgoEnabled: os.Getenv("CGO_ENABLED") == "1",
		Compiler:   runtime.Compiler,
		ToolTags:   []string{"tsgo"},
	}
	if c.GOROOT != "" {
		c.GOROOT = filepath.Clean(c.GOROOT)
	}
	if home, err := os.UserHomeDir(); c.GOPATH == "" && err == nil && filepath.Join(home, "go") != c.GOROOT {
		c.GOPATH = filepath.Join(home, "go")
	}
	if tag, ok := baselineTags[c.GOARCH]; ok {
		c.ToolTags = append(c.ToolTags, tag)
	}
	for minor := range currentMinor {
		c.ReleaseTags = append(c.ReleaseTags, "go1."+strconv.Itoa(minor+1))
	}
	return c
}

// ArchChar returns "?" and an error: architectures no longer have letters.
func ArchChar(goarch string) (string, error) {
	return "?", errors.New("architecture letter no longer used")
}

// IsLocalImport reports whether the first element of path is "." or "..".
func IsLocalImport(path string) bool {
	first, _, _ := strings.Cut(path, "/")
	return first == "." || first == ".."
}

// SrcDirs returns those source folders of GOROOT and GOPATH that exist.
func (ctxt *Context) SrcDirs() []string {
	var dirs []string
	for _, t := range ctxt.trees() {
		if ctxt.isDir(t.src) {
			dirs = append(dirs, t.src)
		}
	}
	return dirs
}

// A tree is GOROOT or an entry of GOPATH.
type tree struct {
	root, src string
	standard  bool
}

// trees lists the places to search, in order.
func (ctxt *Context) trees() (trees []tree) {
	if root := ctxt.GOROOT; root != "" && ctxt.Compiler != "gccgo" {
		src := ctxt.join(root, "src")
		if std := ctxt.join(root, "std"); !ctxt.isDir(src) && ctxt.isDir(std) {
			src = std
		}
		trees = append(trees, tree{root, src, true})
	}
	split := filepath.SplitList
	if ctxt.SplitPathList != nil {
		split = ctxt.SplitPathList
	}
	for _, root := range split(ctxt.GOPATH) {
		if root != "" && root != ctxt.GOROOT && root[0] != '~' {
			trees = append(trees, tree{root, ctxt.join(root, "src"), false})
		}
	}
	return trees
}

func (ctxt *Context) usesRealFiles() bool {
	return ctxt.JoinPath == nil && ctxt.SplitPathList == nil && ctxt.IsAbsPath == nil && ctxt.IsDir == nil &&
		ctxt.HasSubdir == nil && ctxt.ReadDir == nil && ctxt.OpenFile == nil
}

func (ctxt *Context) join(elements ...string) string {
	if ctxt.JoinPath == nil {
		return filepath.Join(elements...)
	}
	return ctxt.JoinPath(elements...)
}

func (ctxt *Context) isAbs(path string) bool {
	if ctxt.IsAbsPath == nil {
		return filepath.IsAbs(path)
	}
	return ctxt.IsAbsPath(path)
}

func (ctxt *Context) isDir(path string) bool {
	if ctxt.IsDir == nil {
		info, err := os.Stat(path)
		return err == nil && info.IsDir()
	}
	return ctxt.IsDir(path)
}

// below returns the path from root down to dir, following symbolic links if need be.
func (ctxt *Context) below(root, dir string) (string, bool) {
	if ctxt.HasSubdir != nil {
		return ctxt.HasSubdir(root, dir)
	}
	for _, dir := range spellings(dir) {
		for _, root := range spellings(root) {
			if rel, err := filepath.Rel(root, dir); err == nil && rel != "." && filepath.IsLocal(rel) {
				return filepath.ToSlash(rel), true
			}
		}
	}
	return "", false
}

func spellings(path string) []string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil && resolved != path {
		return []string{path, resolved}
	}
	return []string{path}
}

// fileNames lists what is in dir, but for folders and links to them.
func (ctxt *Context) fileNames(dir string) (names []string, err error) {
	var entries []fs.DirEntry
	if ctxt.ReadDir == nil {
		entries, err = os.ReadDir(dir)
	} else {
		var infos []fs.FileInfo
		infos, err = ctxt.ReadDir(dir)
		for _, info := range infos {
			entries = append(entries, fs.FileInfoToDirEntry(info))
		}
	}
	for _, entry := range entries {
		if !entry.IsDir() && !(entry.Type() == fs.ModeSymlink && ctxt.isDir(ctxt.join(dir, entry.Name()))) {
			names = append(names, entry.Name())
		}
	}
	return names, err
}

func (ctxt *Context) readFile(path string) ([]byte, error) {
	if ctxt.OpenFile == nil {
		return os.ReadFile(path)
	}
	file, err := ctxt.OpenFile(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(file)
}
