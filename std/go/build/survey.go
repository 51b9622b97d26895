package build

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/doc"
	"go/parser"
	"go/scanner"
	"go/token"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
)

// A surveyor sorts the files of a folder into a Package.
type surveyor struct {
	matcher
	pkg               *Package
	mode              ImportMode
	fset              *token.FileSet
	main, test, xtest fileGroup
	namedBy           string // the file that gave the package its name
	commentedBy       string // and its import comment
	firstFault        error
}

// A fileGroup gathers what the package's own files, or one kind of its tests, declare.
type fileGroup struct {
	files           []string
	directives      []Directive
	imports, embeds map[string][]token.Position
}

func (ctxt *Context) survey(p *Package, mode ImportMode) error {
	names, err := ctxt.fileNames(p.Dir)
	if err != nil {
		return err
	}
	s := surveyor{matcher: matcher{ctxt, map[string]bool{}}, pkg: p, mode: mode, fset: token.NewFileSet()}
	for _, group := range []*fileGroup{&s.main, &s.test, &s.xtest} {
		group.imports, group.embeds = map[string][]token.Position{}, map[string][]token.Position{}
	}
	for _, name := range names {
		s.add(name)
	}
	if len(p.CgoFiles) == 0 { // only a C compiler reads .S and .sx
		for _, name := range p.SFiles {
			if path.Ext(name) != ".s" {
				p.IgnoredOtherFiles = append(p.IgnoredOtherFiles, name)
			}
		}
		p.SFiles = slices.DeleteFunc(p.SFiles, func(name string) bool { return path.Ext(name) != ".s" })
		slices.Sort(p.IgnoredOtherFiles)
	}

	p.AllTags = slices.Sorted(maps.Keys(s.mentioned))
	p.GoFiles, p.TestGoFiles, p.XTestGoFiles = s.main.files, s.test.files, s.xtest.files
	p.Directives, p.TestDirectives, p.XTestDirectives = s.main.directives, s.test.directives, s.xtest.directives
	p.Imports, p.ImportPos = withKeys(s.main.imports)
	p.TestImports, p.TestImportPos = withKeys(s.test.imports)
	p.XTestImports, p.XTestImportPos = withKeys(s.xtest.imports)
	p.EmbedPatterns, p.EmbedPatternPos = withKeys(s.main.embeds)
	p.TestEmbedPatterns, p.TestEmbedPatternPos = withKeys(s.test.embeds)
	p.XTestEmbedPatterns, p.XTestEmbedPatternPos = withKeys(s.xtest.embeds)
	if s.firstFault == nil && len(p.GoFiles)+len(p.CgoFiles)+len(p.TestGoFiles)+len(p.XTestGoFiles) == 0 {
		return &NoGoError{p.Dir}
	}
	return s.firstFault
}

func withKeys(uses map[string][]token.Position) ([]string, map[string][]token.Position) {
	return append([]string{}, slices.Sorted(maps.Keys(uses))...), uses
}

func (s *surveyor) fault(name string, err error) {
	if s.firstFault == nil {
		s.firstFault = err
	}
	if invalid := &s.pkg.InvalidGoFiles; path.Ext(name) == ".go" && !slices.Contains(*invalid, name) {
		*invalid = append(*invalid, name)
	}
}

func (s *surveyor) add(name string) {
	p := s.pkg
	list := p.listFor(path.Ext(name))
	if list == nil || isHidden(name) {
		return
	}
	switch file, err := s.open(p.Dir, name); {
	case err != nil:
		s.fault(name, err)
	case file != nil && list == &p.GoFiles:
		s.addGo(file)
	case file != nil:
		*list = append(*list, name)
	case list == &p.GoFiles:
		p.IgnoredGoFiles = append(p.IgnoredGoFiles, name)
	default:
		p.IgnoredOtherFiles = append(p.IgnoredOtherFiles, name)
	}
}

func (s *surveyor) addGo(file *sourceFile) {
	p := s.pkg
	tree, err := parser.ParseFile(s.fset, file.path, file.text, parser.ImportsOnly|parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		s.fault(file.name, err)
	}
	if tree.Name.Name == "documentation" {
		p.IgnoredGoFiles = append(p.IgnoredGoFiles, file.name)
		return
	}
	p.BinaryOnly = p.BinaryOnly || file.binaryOnly
	group := s.groupFor(file.name, tree.Name.Name)
	if group == &s.main && p.Doc == "" && tree.Doc != nil {
		p.Doc = new(doc.Package).Synopsis(tree.Doc.Text())
	}
	if s.mode&ImportComment != 0 {
		s.readImportComment(file.name, tree)
	}

	switch usesC := s.readCgo(file, tree, group == &s.main); {
	case !usesC:
		group.files = append(group.files, file.name)
	case s.CgoEnabled:
		p.CgoFiles = append(p.CgoFiles, file.name)
	default:
		p.IgnoredGoFiles = append(p.IgnoredGoFiles, file.name)
		return
	}
	for _, c := range commentsOf(tree) {
		if c.Slash < tree.Package && strings.HasPrefix(c.Text, "//go:") {
			group.directives = append(group.directives, Directive{c.Text, s.fset.Position(c.Slash)})
		}
	}
	for _, spec := range tree.Imports {
		if imported, err := strconv.Unquote(spec.Path.Value); err == nil {
			group.imports[imported] = append(group.imports[imported], s.fset.Position(spec.Pos()))
			if imported == "embed" {
				s.readEmbeds(file, group.embeds)
			}
		}
	}
}

func commentsOf(tree *ast.File) (all []*ast.Comment) {
	for _, group := range tree.Comments {
		all = append(all, group.List...)
	}
	return all
}

// groupFor decides where a file belongs, and checks the name that it declares.
func (s *surveyor) groupFor(file, declared string) *fileGroup {
	p, group := s.pkg, &s.main
	if strings.HasSuffix(file, "_test.go") {
		group = &s.test
		if tested, ok := strings.CutSuffix(declared, "_test"); ok && declared != p.Name {
			group, declared = &s.xtest, tested
		}
	}
	if p.Name == "" {
		p.Name, s.namedBy = declared, file
	} else if declared != "" && declared != p.Name {
		s.fault(file, &MultiplePackageError{p.Dir, []string{p.Name, declared}, []string{s.namedBy, file}})
	}
	return group
}

func (s *surveyor) readImportComment(file string, tree *ast.File) {
	p, line := s.pkg, s.fset.Position(tree.Name.Pos()).Line
	for _, c := range commentsOf(tree) {
		quoted, ok := strings.CutPrefix(strings.TrimSpace(strings.TrimSuffix(c.Text[2:], "*/")), "import ")
		if !ok || c.Slash < tree.Name.Pos() || s.fset.Position(c.Slash).Line != line {
			continue
		}
		stated, err := strconv.Unquote(strings.TrimSpace(quoted))
		if err != nil {
			s.fault(file, fmt.Errorf("%s:%d: cannot parse import comment", s.join(p.Dir, file), line))
		} else if p.ImportComment != "" && stated != p.ImportComment {
			const conflict = "found import comments %q (%s) and %q (%s) in %s"
			s.fault(file, fmt.Errorf(conflict, p.ImportComment, s.commentedBy, stated, file, p.Dir))
		} else {
			p.ImportComment, s.commentedBy = stated, cmp.Or(s.commentedBy, file)
		}
	}
}

// readEmbeds scans the whole file for //go:embed comments. The compiler reports those that are malformed.
func (s *surveyor) readEmbeds(file *sourceFile, embeds map[string][]token.Position) {
	var tokens scanner.Scanner
	tokens.Init(s.fset.AddFile(file.path, -1, len(file.text)), file.text, nil, scanner.ScanComments)
	for pos, tok, text := tokens.Scan(); tok != token.EOF; pos, tok, text = tokens.Scan() {
		if tok != token.COMMENT {
			continue
		}
		if directive, ok := ast.ParseDirective(pos, text); ok && directive.Tool == "go" && directive.Name == "embed" {
			patterns, _ := directive.ParseArgs()
			for _, pattern := range patterns {
				embeds[pattern.Arg] = append(embeds[pattern.Arg], s.fset.Position(pattern.Pos))
			}
		}
	}
}
