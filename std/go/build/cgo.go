package build

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/build/constraint"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// readCgo reports whether a file imports "C", and gathers the #cgo lines above that import.
func (s *surveyor) readCgo(file *sourceFile, tree *ast.File, allowed bool) (usesC bool) {
	for _, decl := range tree.Decls {
		group, ok := decl.(*ast.GenDecl)
		for i := 0; ok && i < len(group.Specs); i++ {
			spec := group.Specs[i].(*ast.ImportSpec)
			if spec.Path.Value != `"C"` {
				continue
			}
			if !allowed {
				s.fault(file.name, fmt.Errorf("use of cgo in test %s not supported", file.path))
				continue
			}
			usesC, s.mentioned["cgo"] = true, true
			preamble := spec.Doc
			if len(group.Specs) == 1 {
				preamble = cmp.Or(preamble, group.Doc)
			}
			for line := range strings.Lines(preamble.Text()) {
				if problem := s.addCgoLine(line); problem != "" {
					s.fault(file.name, fmt.Errorf("%s: %s: %s", file.path, problem, strings.TrimSpace(line)))
				}
			}
		}
	}
	return usesC
}

// addCgoLine reads "#cgo [conditions] KIND: words", and says what is wrong with it. Other lines are ignored.
func (s *surveyor) addCgoLine(line string) (problem string) {
	before, after, hasColon := strings.Cut(line, ":")
	head := strings.Fields(before)
	if len(head) < 2 || head[0] != "#cgo" || head[1] == "noescape" || head[1] == "nocallback" {
		return ""
	}
	words, balanced := shellWords(after)
	if !hasColon || !balanced {
		return "invalid #cgo line"
	}
	conditions, kind := head[1:len(head)-1], head[len(head)-1]
	if len(conditions) > 0 && !slices.ContainsFunc(conditions, s.conditionHolds) {
		return ""
	}
	p := s.pkg
	list := map[string]*[]string{
		"CFLAGS": &p.CgoCFLAGS, "CPPFLAGS": &p.CgoCPPFLAGS, "CXXFLAGS": &p.CgoCXXFLAGS,
		"FFLAGS": &p.CgoFFLAGS, "LDFLAGS": &p.CgoLDFLAGS, "pkg-config": &p.CgoPkgConfig,
	}[kind]
	if list == nil {
		return "invalid #cgo verb"
	}
	for i, word := range words {
		if words[i] = strings.ReplaceAll(word, "${SRCDIR}", filepath.ToSlash(p.Dir)); !isSafeWord(words[i]) {
			return "malformed #cgo argument"
		}
	}
	if kind != "pkg-config" {
		s.anchorFolders(words)
	}
	*list = append(*list, words...)
	return ""
}

func (s *surveyor) conditionHolds(condition string) bool {
	line := "// +build " + condition
	if strings.ContainsAny(condition, "&|()") {
		line = "//go:build " + condition
	}
	x, err := constraint.Parse(line)
	return err == nil && x.Eval(s.has)
}

// anchorFolders makes the relative folders of -I and -L start from the package's.
func (s *surveyor) anchorFolders(words []string) {
	for i, word := range words {
		flag, folder := "", word
		if strings.HasPrefix(word, "-I") || strings.HasPrefix(word, "-L") {
			flag, folder = word[:2], word[2:]
		} else if i == 0 || words[i-1] != "-I" && words[i-1] != "-L" {
			continue
		}
		if folder != "" && !s.isAbs(folder) {
			words[i] = flag + s.join(s.pkg.Dir, folder)
		}
	}
}

// isSafeWord rules out what a shell would interpret.
func isSafeWord(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(r rune) bool {
		return r < ' ' || r == unicode.MaxASCII || strings.ContainsRune("\"#&'()*;<>?[\\]`{|}", r)
	})
}

// shellWords splits text at white space that is neither quoted nor escaped by a backslash.
func shellWords(text string) (words []string, balanced bool) {
	var word []rune
	var quote rune
	begun, escaped := false, false
	for _, r := range text + " " {
		switch {
		case escaped:
			word, escaped = append(word, r), false
		case r == '\\':
			begun, escaped = true, true
		case r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			begun, quote = true, r
		case quote != 0 || !unicode.IsSpace(r):
			begun, word = true, append(word, r)
		case begun:
			words, word, begun = append(words, string(word)), nil, false
		}
	}
	return words, !begun
}
