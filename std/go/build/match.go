package build

import (
	"bytes"
	"errors"
	"fmt"
	"go/build/constraint"
	"path"
	"slices"
	"strings"
)

// Each list has a space on both sides of every name.
const (
	unixSystems   = " aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris "
	systems       = unixSystems + "js nacl plan9 wasip1 windows zos "
	architectures = " 386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32" +
		" mips64p32le ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm "
)

func among(list, name string) bool { return strings.Contains(list, " "+name+" ") }

// baseSystems has the systems that also take the files of another.
var baseSystems = map[string]string{"android": "linux", "illumos": "solaris", "ios": "darwin"}

// A matcher applies constraints, and notes the tags that they mention.
type matcher struct {
	*Context
	mentioned map[string]bool
}

func (m matcher) has(tag string) bool {
	m.mentioned[tag] = true
	switch {
	case tag == "":
		return false
	case tag == m.GOOS, tag == m.GOARCH, tag == m.Compiler, tag == baseSystems[m.GOOS]:
		return true
	case tag == "cgo" && m.CgoEnabled, tag == "unix" && among(unixSystems, m.GOOS):
		return true
	}
	return slices.Contains(m.BuildTags, tag) || slices.Contains(m.ToolTags, tag) || slices.Contains(m.ReleaseTags, tag)
}

func (m matcher) nameMatches(name string) bool {
	stem, _, _ := strings.Cut(name, ".")
	suffixes := strings.Split(strings.TrimSuffix(stem, "_test"), "_")[1:]
	n := len(suffixes)
	if n == 0 || !among(systems+architectures, suffixes[n-1]) {
		return true
	}
	last := m.has(suffixes[n-1])
	if n > 1 && among(systems, suffixes[n-2]) && among(architectures, suffixes[n-1]) {
		return m.has(suffixes[n-2]) && last
	}
	return last
}

// MatchFile reports whether ImportDir would count the file of that name in dir as part of the package.
func (ctxt *Context) MatchFile(dir, name string) (match bool, err error) {
	source, err := matcher{ctxt, map[string]bool{}}.open(dir, name)
	return source != nil && err == nil, err
}

// A sourceFile is a file that belongs to the build.
type sourceFile struct {
	name, path string
	text       []byte
	binaryOnly bool
}

func isHidden(name string) bool { return strings.HasPrefix(name, "_") || strings.HasPrefix(name, ".") }

// open returns nil for a file that does not belong.
func (m matcher) open(dir, name string) (*sourceFile, error) {
	extension := path.Ext(name)
	if isHidden(name) || new(Package).listFor(extension) == nil || !m.nameMatches(name) && !m.UseAllFiles {
		return nil, nil
	}
	file := &sourceFile{name: name, path: m.join(dir, name)}
	if extension == ".syso" {
		return file, nil
	}
	var err error
	if file.text, err = m.readFile(file.path); err != nil {
		return nil, err
	}
	h := readHeader(file.text)
	file.binaryOnly = h.binaryOnly && extension == ".go" && !strings.HasSuffix(name, "_test.go")
	if h.garbled {
		return nil, fmt.Errorf("read %s: syntax error", file.path)
	}
	holds, err := m.satisfies(h)
	if err != nil {
		return nil, fmt.Errorf("%s: %v", name, err)
	}
	if !holds && !m.UseAllFiles {
		return nil, nil
	}
	return file, nil
}

func (m matcher) satisfies(h header) (bool, error) {
	if len(h.goBuild) > 1 {
		return false, errors.New("multiple //go:build comments")
	}
	if len(h.goBuild) == 1 {
		x, err := constraint.Parse(h.goBuild[0])
		if err != nil {
			return false, fmt.Errorf("parsing //go:build line: %v", err)
		}
		return x.Eval(m.has), nil
	}
	holds := true
	for _, line := range h.plusBuild {
		if x, err := constraint.Parse(line); err == nil && !x.Eval(m.has) {
			holds = false
		}
	}
	return holds, nil
}

// A header is what the comments at the top of a file say.
type header struct {
	goBuild, plusBuild []string
	binaryOnly         bool
	garbled            bool // the first token is a slash, which no language that is built allows
}

func readHeader(text []byte) (h header) {
	rest := bytes.TrimPrefix(text, []byte("\uFEFF"))
	var unconfirmed []string // the old form counts only above an empty line, and above any /* comment */
	sawBlock := false
	for {
		trimmed := bytes.TrimLeft(rest, " \t\r\n;")
		if !sawBlock && bytes.Contains(rest[:len(rest)-len(trimmed)], []byte("\n")) {
			h.plusBuild, unconfirmed = append(h.plusBuild, unconfirmed...), nil
		}
		if block, ok := bytes.CutPrefix(trimmed, []byte("/*")); ok {
			_, rest, _ = bytes.Cut(block, []byte("*/"))
			sawBlock = true
			continue
		}
		if !bytes.HasPrefix(trimmed, []byte("//")) {
			h.garbled = bytes.HasPrefix(trimmed, []byte("/"))
			return h
		}
		trimmed, rest, _ = bytes.Cut(trimmed, []byte("\n"))
		switch line := string(bytes.TrimSpace(trimmed)); {
		case constraint.IsGoBuild(line):
			h.goBuild = append(h.goBuild, line)
		case constraint.IsPlusBuild(line):
			unconfirmed = append(unconfirmed, line)
		case line == "//go:binary-only-package":
			h.binaryOnly = true
		}
	}
}

// listFor returns the list for source files with an extension, or nil if they are not source.
func (p *Package) listFor(extension string) *[]string {
	switch extension {
	case ".go":
		return &p.GoFiles
	case ".s", ".S", ".sx":
		return &p.SFiles
	case ".h", ".hh", ".hpp", ".hxx":
		return &p.HFiles
	case ".syso":
		return &p.SysoFiles
	case ".c":
		return &p.CFiles
	case ".cc", ".cpp", ".cxx":
		return &p.CXXFiles
	case ".f", ".F", ".for", ".f90":
		return &p.FFiles
	case ".m":
		return &p.MFiles
	case ".swig":
		return &p.SwigFiles
	case ".swigcxx":
		return &p.SwigCXXFiles
	}
	return nil
}
