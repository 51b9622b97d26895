package debug

import (
	"errors"
	"runtime"
	"strconv"
	"strings"
)

// BuildInfo describes how a program was built.
type BuildInfo struct {
	// GoVersion is the release of Go that the toolchain implements, such as "go1.26.8".
	GoVersion string `json:",omitempty"`

	// Path is the import path of the main package.
	Path string `json:",omitempty"`

	// Main is the module that contains the main package.
	Main Module `json:""`

	// Deps are the other modules that contributed packages.
	Deps []*Module `json:",omitempty"`

	// Settings are the flags and variables that affected the build.
	Settings []BuildSetting `json:",omitempty"`
}

// A Module is one version of a module.
type Module struct {
	Path    string  `json:",omitempty"`
	Version string  `json:",omitempty"`
	Sum     string  `json:",omitempty"` // as in go.sum
	Replace *Module `json:",omitempty"` // what was built in its place
}

// A BuildSetting is a flag, such as "-tags", or a variable, such as "GOOS", with its value.
type BuildSetting struct {
	Key   string `json:",omitempty"`
	Value string `json:",omitempty"`
}

// buildDescription is set by the linker, in the form that [BuildInfo.String] returns.
var buildDescription string

// ReadBuildInfo describes the running program. ok is false if its build left no valid description.
func ReadBuildInfo() (info *BuildInfo, ok bool) {
	info, err := ParseBuildInfo(buildDescription)
	if err != nil || buildDescription == "" {
		return nil, false
	}
	info.GoVersion = runtime.Version()
	return info, true
}

// String returns lines of tab-separated columns, the first of which says what a line is about.
func (bi *BuildInfo) String() string {
	var text []byte
	line := func(columns ...string) { text = append(append(text, strings.Join(columns, "\t")...), '\n') }
	if bi.GoVersion != "" {
		line("go", bi.GoVersion)
	}
	if bi.Path != "" {
		line("path", bi.Path)
	}
	module := func(role string, m *Module) {
		replacements := 0
		for ; m.Replace != nil; role, m = "=>", m.Replace {
			line(role, m.Path, m.Version)
			replacements++
		}
		line(role, m.Path, m.Version, m.Sum)
		text = append(text, strings.Repeat("\n", replacements)...)
	}
	if bi.Main != (Module{}) {
		module("mod", &bi.Main)
	}
	for _, dependency := range bi.Deps {
		module("dep", dependency)
	}
	for _, s := range bi.Settings {
		line("build", quoteIf(s.Key, isAwkwardKey(s.Key))+"="+quoteIf(s.Value, isAwkward(s.Value)))
	}
	return string(text)
}

func isAwkward(text string) bool   { return strings.ContainsAny(text, " \t\r\n\"`") }
func isAwkwardKey(key string) bool { return key == "" || isAwkward(key) || strings.Contains(key, "=") }

func quoteIf(text string, needed bool) string {
	if needed {
		return strconv.Quote(text)
	}
	return text
}

// ParseBuildInfo reads what [BuildInfo.String] returns, except for GoVersion. It skips lines that it does not know.
func ParseBuildInfo(data string) (bi *BuildInfo, err error) {
	bi = new(BuildInfo)
	var replaceable *Module
	lines := strings.Split(data, "\n")
	for i, line := range lines[:len(lines)-1] {
		switch role, rest, _ := strings.Cut(line, "\t"); role {
		case "path":
			bi.Path = rest
		case "mod":
			replaceable = &bi.Main
			err = replaceable.parse(rest, 2)
		case "dep":
			replaceable = new(Module)
			bi.Deps = append(bi.Deps, replaceable)
			err = replaceable.parse(rest, 2)
		case "=>":
			if replaceable == nil {
				err = errors.New("replacement with no module on previous line")
				break
			}
			replaceable.Replace = new(Module)
			err, replaceable = replaceable.Replace.parse(rest, 3), nil
		case "build":
			var setting BuildSetting
			err = setting.parse(rest)
			bi.Settings = append(bi.Settings, setting)
		}
		if err != nil {
			return nil, errors.New("could not parse Go build info: line " + strconv.Itoa(i+1) + ": " + err.Error())
		}
	}
	return bi, nil
}

func (m *Module) parse(text string, leastColumns int) error {
	columns := strings.Split(text, "\t")
	if len(columns) < leastColumns || len(columns) > 3 {
		return errors.New("a module has a path, a version and a sum, but there are " + strconv.Itoa(len(columns)) + " columns")
	}
	columns = append(columns, "")
	*m = Module{Path: columns[0], Version: columns[1], Sum: columns[2]}
	return nil
}

func (s *BuildSetting) parse(text string) (err error) {
	key, _, _ := strings.Cut(text, "=")
	if quoted, err := strconv.QuotedPrefix(text); err == nil {
		key = quoted
	}
	value, found := strings.CutPrefix(text[len(key):], "=")
	if !found {
		return errors.New("build line missing '=' after key")
	}
	if s.Key, err = unquoteIf(key, isAwkwardKey(key)); err == nil {
		s.Value, err = unquoteIf(value, isAwkward(value))
	}
	return err
}

func unquoteIf(text string, needed bool) (string, error) {
	if !needed {
		return text, nil
	}
	plain, err := strconv.Unquote(text)
	if err != nil {
		return "", errors.New(strconv.Quote(text) + " in a build line must be quoted")
	}
	return plain, nil
}
