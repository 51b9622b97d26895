package list

import (
	"strings"
	"time"
)

// These types have the field names of the go command. Some that tsgo never fills
// in are here too, so that templates which mention them still run.

// A Context describes the build.
type Context struct {
	GOOS, GOARCH, GOROOT, GOPATH, Compiler, InstallSuffix string
	CgoEnabled, UseAllFiles                               bool
	BuildTags, ToolTags, ReleaseTags                      []string
}

// A Package describes a package.
type Package struct {
	Dir, ImportPath, Name, Doc, Root, ForTest, Target, Export string
	Goroot, Standard, DepOnly, Incomplete, Stale              bool

	ImportComment, BuildID, DefaultGODEBUG, StaleReason string

	Module     *Module
	ImportMap  map[string]string
	Error      *Fault
	DepsErrors []*Fault

	Match, Imports, Deps, TestImports, XTestImports                  []string
	GoFiles, CompiledGoFiles, TestGoFiles, XTestGoFiles              []string
	IgnoredGoFiles, IgnoredOtherFiles, HFiles, SFiles                []string
	CgoFiles, CFiles, CXXFiles, SysoFiles, EmbedPatterns, EmbedFiles []string
	InvalidGoFiles, MFiles, FFiles, SwigFiles, SwigCXXFiles          []string
	TestEmbedPatterns, TestEmbedFiles                                []string
	XTestEmbedPatterns, XTestEmbedFiles                              []string
}

// A Fault is an error in a package or module.
type Fault struct {
	ImportStack []string
	Pos, Err    string
}

func (f *Fault) Error() string { return strings.TrimPrefix(f.Pos+": ", ": ") + f.Err }

// A Module describes a version of a module.
type Module struct {
	Path, Version, Query, Dir, GoMod, GoVersion, Deprecated, Sum, GoModSum string

	Versions, Retracted []string
	Replace, Update     *Module
	Time                *time.Time
	Main, Indirect      bool
	Error               *Fault

	Text string // the line that "list -m" prints
}

func (m *Module) String() string { return m.Text }
