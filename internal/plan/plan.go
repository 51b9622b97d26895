// Package plan reads the plan that the driver writes, and formats the events that
// answer it. docs/plan.md describes both.
package plan

import "errors"

// A Plan is the work of one run.
type Plan struct {
	OS, Arch string
	Jobs     int
	Cache    string
	Prebuilt []string
	Includes []string
	Packages []*Package
	Links    []*Link
	Exports  string
}

// A Package is a package to compile, unless the cache has it.
type Package struct {
	Path, Name        string
	Dir, RecordedDir  string
	GoFiles, AsmFiles []string
	Overlay           map[string]string // from a name within Dir to the file that is read instead
	Embeds            map[string][]string
	Imports           map[string]string
	GoVersion         string
	Standard          bool
	Imported          bool // though named main, it is not the program
	Flags             []string
	Prints            bool // its flags ask for output, so it is compiled even if the cache has it
	Key               string
}

// Source returns the file that holds the content of a name within Dir.
func (p *Package) Source(name string) string {
	if backing := p.Overlay[name]; backing != "" {
		return backing
	}
	return p.Dir + "/" + name
}

// A Link is an executable to write.
type Link struct {
	Main, Output           string
	OmitSymbols, OmitDebug bool
	Windowed               bool // a program for Windows that has no console
	Strings                []string
	GoVersion, BuildInfo   string
	SymbolList             string
}

// Parse reads a plan. It skips the fields that it does not know.
func Parse(text []byte) (*Plan, error) {
	p, r := &Plan{}, &reader{text: string(text)}
	r.object(func(field string) {
		switch field {
		case "os":
			p.OS = r.string()
		case "arch":
			p.Arch = r.string()
		case "jobs":
			p.Jobs = r.count()
		case "cache":
			p.Cache = r.string()
		case "exports":
			p.Exports = r.string()
		case "prebuilt":
			p.Prebuilt = r.strings()
		case "includes":
			p.Includes = r.strings()
		case "packages":
			r.array(func() { p.Packages = append(p.Packages, readPackage(r)) })
		case "links":
			r.array(func() { p.Links = append(p.Links, readLink(r)) })
		default:
			r.skip()
		}
	})
	if r.peek() != 0 {
		r.fail("the end")
	}
	if r.problem != "" {
		return nil, errors.New("malformed plan: " + r.problem)
	}
	return p, p.check()
}

func readPackage(r *reader) *Package {
	p := &Package{Imports: map[string]string{}}
	r.object(func(field string) {
		switch field {
		case "path":
			p.Path = r.string()
		case "name":
			p.Name = r.string()
		case "dir":
			p.Dir = r.string()
		case "recordedDir":
			p.RecordedDir = r.string()
		case "goFiles":
			p.GoFiles = r.strings()
		case "asmFiles":
			p.AsmFiles = r.strings()
		case "overlay":
			p.Overlay = map[string]string{}
			r.object(func(name string) { p.Overlay[name] = r.string() })
		case "embeds":
			p.Embeds = map[string][]string{}
			r.object(func(pattern string) { p.Embeds[pattern] = r.strings() })
		case "imports":
			r.object(func(written string) { p.Imports[written] = r.string() })
		case "goVersion":
			p.GoVersion = r.string()
		case "standard":
			p.Standard = r.bool()
		case "imported":
			p.Imported = r.bool()
		case "flags":
			p.Flags = r.strings()
		case "prints":
			p.Prints = r.bool()
		case "key":
			p.Key = r.string()
		default:
			r.skip()
		}
	})
	return p
}

func readLink(r *reader) *Link {
	l := &Link{}
	r.object(func(field string) {
		switch field {
		case "main":
			l.Main = r.string()
		case "output":
			l.Output = r.string()
		case "windowed":
			l.Windowed = r.bool()
		case "omitSymbols":
			l.OmitSymbols = r.bool()
		case "omitDebug":
			l.OmitDebug = r.bool()
		case "strings":
			l.Strings = r.strings()
		case "goVersion":
			l.GoVersion = r.string()
		case "symbolList":
			l.SymbolList = r.string()
		case "buildInfo":
			l.BuildInfo = r.string()
		default:
			r.skip()
		}
	})
	return l
}

// check makes sure that every package comes after its imports, which also rules out cycles.
func (p *Plan) check() error {
	listed := map[string]bool{}
	for _, pkg := range p.Packages {
		for _, path := range pkg.Imports {
			if !listed[path] {
				return errors.New("malformed plan: " + pkg.Path + " does not come after all its imports")
			}
		}
		listed[pkg.Path] = true
	}
	for _, link := range p.Links {
		if !listed[link.Main] {
			return errors.New("malformed plan: no package " + link.Main + " to link")
		}
	}
	return nil
}
