package build

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// locate fills in where p is.
func (ctxt *Context) locate(p *Package, srcDir string, mode ImportMode) error {
	wanted := p.ImportPath
	switch {
	case wanted == "":
		return errors.New(`import "": invalid import path`)
	case ctxt.Compiler != "gc" && ctxt.Compiler != "gccgo":
		return fmt.Errorf("import %q: unknown compiler %q", wanted, ctxt.Compiler)
	case wanted[0] == '/':
		return fmt.Errorf("import %q: cannot import absolute path", wanted)
	case IsLocalImport(wanted) && srcDir == "":
		return fmt.Errorf("import %q: import relative to unknown directory", wanted)
	case IsLocalImport(wanted):
		return ctxt.locateFolder(p, ctxt.join(srcDir, wanted))
	}

	modules := mode&(AllowBinary|IgnoreVendor) == 0 && ctxt.inModule()
	var tried strings.Builder
	for _, c := range ctxt.candidates(wanted, srcDir, mode) {
		if modules && !c.standard {
			continue
		}
		candidate := Package{ImportPath: c.path, Dir: ctxt.folderOf(c.tree, c.path)}
		ctxt.placeIn(&candidate, c.tree)
		found := ctxt.isDir(candidate.Dir) && (c.path == wanted || ctxt.hasGoFiles(candidate.Dir))
		if found || mode&AllowBinary != 0 && ctxt.exists(candidate.PkgObj) {
			*p = candidate
			return nil
		}
		fmt.Fprintf(&tried, "\n\t%s (%s)", candidate.Dir, c.origin)
	}
	if modules {
		return ctxt.locateInModules(p)
	}
	if ctxt.GOROOT == "" {
		tried.WriteString("\n\t($GOROOT not set)")
	}
	if ctxt.GOPATH == "" {
		tried.WriteString("\n\t($GOPATH not set. For more details see: 'go help gopath')")
	}
	return fmt.Errorf("cannot find package %q in any of:%s", wanted, &tried)
}

// A candidate is a place where an import may be.
type candidate struct {
	tree
	path, origin string
}

// candidates lists the vendor folders from srcDir upwards, and then each tree.
func (ctxt *Context) candidates(wanted, srcDir string, mode ImportMode) []candidate {
	var vendored, plain []candidate
	for _, t := range ctxt.trees() {
		origin := "from $GOPATH"
		if t.standard {
			origin = "from $GOROOT"
		}
		plain = append(plain, candidate{t, wanted, origin})
		if srcDir == "" || mode&IgnoreVendor != 0 {
			continue
		}
		above, ok := ctxt.below(t.src, srcDir)
		for ok = ok && !inTestdata(above); ok; above, ok = path.Dir(above), above != "." {
			if vendor := path.Join(above, "vendor"); ctxt.isDir(ctxt.join(t.src, vendor)) {
				vendored = append(vendored, candidate{t, path.Join(vendor, wanted), "vendor tree"})
			}
		}
	}
	return append(vendored, plain...)
}

func inTestdata(path string) bool { return slices.Contains(strings.Split(path, "/"), "testdata") }

func (ctxt *Context) folderOf(t tree, path string) string {
	if path == "runtime" && t.src == ctxt.join(t.root, "std") {
		return ctxt.join(t.root, "internal", "runtime")
	}
	return ctxt.join(t.src, path)
}

// locateFolder gives the package in dir its import path, if it has one.
func (ctxt *Context) locateFolder(p *Package, dir string) error {
	wanted, trees := p.ImportPath, ctxt.trees()
	p.Dir = dir
	for i, t := range trees {
		rel, ok := ctxt.below(t.src, dir)
		if !ok || inTestdata(rel) {
			continue
		}
		if hider := slices.IndexFunc(trees[:i], func(t tree) bool { return ctxt.isDir(ctxt.join(t.src, rel)) }); hider >= 0 {
			p.ConflictDir = ctxt.join(trees[hider].src, rel)
		} else {
			p.ImportPath = rel
			ctxt.placeIn(p, t)
		}
		break
	}
	if !ctxt.isDir(dir) {
		return fmt.Errorf("cannot find package %q in:\n\t%s", cmp.Or(p.ImportPath, wanted), dir)
	}
	return nil
}

// placeIn fills in the folders that follow from the tree that p is in.
func (ctxt *Context) placeIn(p *Package, t tree) {
	target, archive := ctxt.GOOS+"_"+ctxt.GOARCH, p.ImportPath+".a"
	if ctxt.InstallSuffix != "" {
		target += "_" + ctxt.InstallSuffix
	}
	if ctxt.Compiler == "gccgo" {
		target, archive = "gccgo_"+target, path.Join(path.Dir(archive), "lib"+path.Base(archive))
	}
	p.Root, p.SrcRoot, p.Goroot = t.root, t.src, t.standard
	p.PkgRoot, p.BinDir = ctxt.join(t.root, "pkg"), ctxt.join(t.root, "bin")
	if p.PkgTargetRoot = ctxt.join(p.PkgRoot, target); !t.standard {
		p.PkgObj = ctxt.join(p.PkgTargetRoot, archive)
	}
}

func (ctxt *Context) exists(file string) bool {
	_, err := ctxt.readFile(file)
	return file != "" && err == nil
}

func (ctxt *Context) hasGoFiles(dir string) bool {
	names, _ := ctxt.fileNames(dir)
	return slices.ContainsFunc(names, func(name string) bool { return strings.HasSuffix(name, ".go") })
}

// inModule reports whether imports are resolved by a go.mod file.
func (ctxt *Context) inModule() bool {
	dir, err := filepath.Abs(ctxt.Dir)
	if err != nil || !ctxt.usesRealFiles() || os.Getenv("GO111MODULE") == "off" {
		return false
	}
	for ; !ctxt.exists(filepath.Join(dir, "go.mod")); dir = filepath.Dir(dir) {
		if dir == filepath.Dir(dir) {
			return false
		}
	}
	return true
}

func (ctxt *Context) locateInModules(p *Package) error {
	const template = "{{.Dir}}\n{{with .Module}}{{.Dir}}{{end}}\n{{.Standard}}"
	list := exec.Command("tsgo", "list", "-tags="+strings.Join(ctxt.BuildTags, ","), "-f="+template, "--", p.ImportPath)
	list.Dir = ctxt.Dir
	list.Env = append(list.Environ(), "GOOS="+ctxt.GOOS, "GOARCH="+ctxt.GOARCH, "GOPATH="+ctxt.GOPATH)
	var complaint strings.Builder
	list.Stderr = &complaint
	output, err := list.Output()
	fields := strings.Split(strings.TrimSpace(string(output)), "\n")
	if err != nil || len(fields) != 3 {
		cause := cmp.Or(strings.TrimSpace(complaint.String()), fmt.Sprint(err))
		return fmt.Errorf("cannot find package %q: %s", p.ImportPath, cause)
	}
	p.Dir, p.Root, p.Goroot = fields[0], fields[1], fields[2] == "true"
	return nil
}
