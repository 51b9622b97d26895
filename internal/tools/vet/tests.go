package vet

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// checkTests finds tests, benchmarks, fuzz tests and examples that will not run as their author expects.
func checkTests(p *pass) {
	for _, file := range p.files {
		if !strings.HasSuffix(p.fset.File(file.FileStart).Name(), "_test.go") {
			continue
		}
		for _, decl := range file.Decls {
			d, ok := decl.(*ast.FuncDecl)
			if !ok || d.Recv != nil {
				continue
			}
			if subject, ok := strings.CutPrefix(d.Name.Name, "Example"); ok {
				p.checkExample(d, subject)
				p.checkOutputComments(file, d)
			}
			for _, prefix := range []string{"Test", "Benchmark", "Fuzz"} {
				if strings.HasPrefix(d.Name.Name, prefix) && takesOnly(d.Type, prefix[:1]) {
					p.checkTest(d, prefix)
				}
			}
		}
	}
}

// takesOnly reports whether a function has no results, and one parameter that points to a type of the given name.
func takesOnly(signature *ast.FuncType, name string) bool {
	if signature.Results.NumFields() > 0 || signature.Params.NumFields() != 1 {
		return false
	}
	pointer, ok := signature.Params.List[0].Type.(*ast.StarExpr)
	return ok && strings.HasSuffix("."+types.ExprString(pointer.X), "."+name)
}

func startsLower(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLower(first)
}

func (p *pass) checkTest(d *ast.FuncDecl, prefix string) {
	name := d.Name.Name
	if d.Type.TypeParams != nil {
		p.reportf(d.Type.TypeParams.Opening, "%s has type parameters: it will not be run by go test as a %sXXX function", name, prefix)
	}
	if startsLower(name[len(prefix):]) {
		p.reportf(d.Name.Pos(), "%s has malformed name: first letter after '%s' must not be lowercase", name, prefix)
	}
	if prefix == "Fuzz" && d.Body != nil {
		p.checkFuzzTest(d.Body)
	}
}

// checkExample takes the rest of the function's name: [Name[_Member]][_suffix].
func (p *pass) checkExample(d *ast.FuncDecl, subject string) {
	complain := func(complaint string) { p.reportf(d.Pos(), "%s %s", d.Name.Name, complaint) }
	if d.Type.Params.NumFields() > 0 {
		complain("should be niladic")
	}
	if d.Type.Results.NumFields() > 0 {
		complain("should return nothing")
	}
	if d.Type.TypeParams != nil {
		complain("should not have type params")
	}

	name, suffix, hasSuffix := strings.Cut(subject, "_")
	if name != "" {
		candidates := p.exampleSubjects(name)
		if candidates == nil {
			complain("refers to unknown identifier: " + name)
			return
		}
		var member string
		hasMember := hasSuffix
		member, suffix, hasSuffix = strings.Cut(suffix, "_")
		owns := func(obj types.Object) bool {
			found, _, _ := types.LookupFieldOrMethod(obj.Type(), true, obj.Pkg(), member)
			return found != nil
		}
		if hasMember && !startsLower(member) && !slices.ContainsFunc(candidates, owns) {
			complain("refers to unknown field or method: " + name + "." + member)
		}
	}
	if hasSuffix && !startsLower(suffix) {
		complain("has malformed example suffix: " + suffix)
	}
}

// exampleSubjects looks for a name in the package, and then in those that it imports.
func (p *pass) exampleSubjects(name string) (found []types.Object) {
	if own := p.pkg.Scope().Lookup(name); own != nil {
		return []types.Object{own}
	}
	for _, imported := range p.pkg.Imports() {
		if obj := imported.Scope().Lookup(name); obj != nil {
			found = append(found, obj)
		}
	}
	return found
}

func (p *pass) checkOutputComments(file *ast.File, example *ast.FuncDecl) {
	var outputs []*ast.CommentGroup
	var last *ast.CommentGroup
	for _, group := range file.Comments {
		if group.Pos() > example.Pos() && group.End() < example.End() {
			text := strings.ToLower(strings.TrimSpace(group.Text()))
			if last = group; strings.HasPrefix(strings.TrimPrefix(text, "unordered "), "output:") {
				outputs = append(outputs, group)
			}
		}
	}
	for _, output := range outputs {
		if output != last && len(outputs) > 1 {
			p.reportf(output.Pos(), "there can only be one output comment block per example")
		} else if output != last {
			p.reportf(output.Pos(), "output comment block must be the last comment block")
		}
	}
}
