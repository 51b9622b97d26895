package doc

// This file prints documentation as the go command's "go doc" lays it out.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/doc"
	"go/token"
	"io"
	"slices"
	"strings"
	"unicode"
)

// terminalOptions are the flags of the command.
type terminalOptions struct {
	All, Short, Source, Command, MatchCase, JSON bool
}

const commentIndent = "    "

// showInTerminal prints the first of the request's packages that has the symbol asked of it.
func showInTerminal(r *request, out, warnings io.Writer) error {
	for _, in := range r.Packages {
		t := &terminal{loaded: load(in, r.Unexported), terminalOptions: r.Terminal}
		if !t.show() {
			continue
		}
		for _, p := range t.problems {
			fmt.Fprintf(warnings, "%s/%s:%d:%d: %s\n", in.Path, p.File, p.Line, p.Column, p.Message)
		}
		if _, err := out.Write(t.out.Bytes()); err != nil || len(t.problems) == 0 {
			return err
		}
		return fmt.Errorf("doc: package %s has errors; only what parsed is shown", in.Path)
	}

	var paths []string
	for _, in := range r.Packages {
		if in.Symbol == r.Packages[0].Symbol {
			paths = append(paths, in.Path)
		}
	}
	what := "symbol"
	if strings.Contains(r.Packages[0].Symbol, ".") {
		what = "method or field"
	}
	return fmt.Errorf("doc: no %s %s in package %s", what, r.Packages[0].Symbol, strings.Join(paths, ", "))
}

type terminal struct {
	*loaded
	terminalOptions
	out bytes.Buffer
}

// show reports whether it found anything to print.
func (t *terminal) show() bool {
	if t.JSON {
		return t.showJSON()
	}
	if !t.Short && (t.docs.Name != "main" || t.Command) {
		fmt.Fprintf(&t.out, "package %s // import %q\n\n", t.docs.Name, t.Path)
	}
	if t.Symbol == "" {
		t.showPackage()
		return true
	}
	start := t.out.Len()
	typeName, member, isMember := strings.Cut(t.Symbol, ".")
	if !isMember {
		t.showSymbol(t.Symbol)
		typeName, member = "", t.Symbol
	}
	if t.out.Len() == start {
		t.showMembers(typeName, member)
	}
	return t.out.Len() > start
}

// matches compares a name with what the user typed, in which a lower-case letter stands for either case.
func (t *terminal) matches(typed, name string) bool {
	if t.MatchCase {
		return typed == name
	}
	return slices.EqualFunc([]rune(typed), []rune(name), func(a, b rune) bool { return a == b || a == unicode.ToLower(b) })
}

func (t *terminal) showJSON() bool {
	p := t.describe(plain)
	if t.Symbol != "" {
		p.Symbols, p.Examples, p.Bugs = t.matching(p.Symbols), nil, nil
	}
	encoder := json.NewEncoder(&t.out)
	encoder.SetIndent("", "\t")
	encoder.SetEscapeHTML(false)
	encoder.Encode(p) // plain data into memory
	return t.Symbol == "" || len(p.Symbols) > 0
}

func (t *terminal) matching(symbols []*Symbol) (found []*Symbol) {
	for _, symbol := range symbols {
		_, member, _ := strings.Cut(symbol.Name, ".")
		parts := t.matching(symbol.Parts)
		if t.matches(t.Symbol, symbol.Name) || t.matches(t.Symbol, member) || symbol.Kind != "type" && parts != nil {
			found = append(found, symbol)
		} else {
			found = slices.Concat(found, parts, t.matching(symbol.Members))
		}
	}
	return found
}

func (t *terminal) line(text string) { t.out.WriteString(text + "\n") }

// blankLine ends a paragraph, unless one has just ended.
func (t *terminal) blankLine() {
	if t.out.Len() > 0 && !bytes.HasSuffix(t.out.Bytes(), []byte("\n\n")) {
		t.line("")
	}
}

func (t *terminal) wrap(text, indent string) []byte {
	printer := t.docs.Printer()
	printer.TextPrefix, printer.TextCodePrefix = indent, indent+commentIndent
	return printer.Text(t.docs.Parser().Parse(text))
}

func (t *terminal) showPackage() {
	if !t.Short {
		t.out.Write(t.wrap(t.docs.Doc, ""))
	}
	switch {
	case t.All:
		t.showEverything()
	case t.docs.Name != "main" || t.Command:
		t.blankLine()
		t.listValues(slices.Concat(t.docs.Consts, t.docs.Vars), "")
		t.listFuncs(t.docs.Funcs, "")
		for _, typ := range t.docs.Types {
			t.line(summarizeType(specOf(typ)))
			t.listValues(slices.Concat(typ.Consts, typ.Vars), commentIndent)
			t.listFuncs(typ.Funcs, commentIndent)
		}
	}
	if bugs := t.docs.Notes["BUG"]; len(bugs) > 0 && !t.Short {
		t.line("")
		for _, note := range bugs {
			t.line("BUG: " + note.Body)
		}
	}
}

func (t *terminal) listValues(values []*doc.Value, indent string) {
	for _, value := range values {
		t.line(indent + summarizeValue(value.Decl))
	}
}

func (t *terminal) listFuncs(funcs []*doc.Func, indent string) {
	for _, fn := range funcs {
		t.line(indent + summarizeFunc(fn.Decl))
	}
}

func (t *terminal) showEverything() {
	section := func(title string, count int) {
		if count > 0 {
			t.line("\n" + title + "\n")
		}
	}
	section("CONSTANTS", len(t.docs.Consts))
	t.showValues(t.docs.Consts)
	section("VARIABLES", len(t.docs.Vars))
	t.showValues(t.docs.Vars)
	section("FUNCTIONS", len(t.docs.Funcs))
	t.showFuncs(t.docs.Funcs)
	section("TYPES", len(t.docs.Types))
	for _, typ := range t.docs.Types {
		t.showType(typ)
	}
}

// showDecl prints a declaration with its comment below or, with -src, as the file has it.
func (t *terminal) showDecl(decl ast.Decl, comment string) {
	if t.Source {
		t.line(t.sourceOf(decl))
		return
	}
	t.line(t.print(withoutBody(decl)))
	if comment != "" {
		t.out.Write(t.wrap(comment, commentIndent))
		t.blankLine()
	}
}

func (t *terminal) sourceOf(decl ast.Decl) string {
	file := t.fset.File(decl.End() - 1)
	text := func(node ast.Node) string {
		return string(t.texts[file][file.Offset(node.Pos()):file.Offset(node.End())])
	}
	code := text(decl)
	var comment *ast.CommentGroup
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		comment = decl.Doc
	case *ast.GenDecl:
		comment = decl.Doc
		if spec, ok := decl.Specs[0].(*ast.TypeSpec); ok && spec.Pos() == decl.Pos() { // taken out of a group
			code, comment = "type "+strings.ReplaceAll(code, "\n\t", "\n"), spec.Doc
		}
	}
	if comment == nil {
		return code
	}
	return strings.ReplaceAll(text(comment), "\n\t//", "\n//") + "\n" + code
}

func (t *terminal) showValues(values []*doc.Value) {
	for _, value := range values {
		t.showDecl(value.Decl, value.Doc)
	}
}

func (t *terminal) showFuncs(funcs []*doc.Func) {
	for _, fn := range funcs {
		t.showDecl(fn.Decl, fn.Doc)
	}
}

func (t *terminal) showType(typ *doc.Type) {
	t.showDecl(typ.Decl, typ.Doc)
	t.blankLine()
	values, funcs := slices.Concat(typ.Consts, typ.Vars), slices.Concat(typ.Funcs, typ.Methods)
	if !t.All {
		t.listValues(values, "")
		t.listFuncs(funcs, "")
		return
	}
	t.showValues(values)
	for _, fn := range funcs {
		t.showDecl(fn.Decl, fn.Doc)
		t.blankLine()
	}
}

func (t *terminal) matchingFuncs(typed string, funcs []*doc.Func) []*doc.Func {
	return slices.DeleteFunc(slices.Clone(funcs), func(fn *doc.Func) bool { return !t.matches(typed, fn.Name) })
}

func (t *terminal) showSymbol(typed string) {
	values, funcs := slices.Concat(t.docs.Consts, t.docs.Vars), t.docs.Funcs
	for _, typ := range t.docs.Types {
		values, funcs = slices.Concat(values, typ.Consts, typ.Vars), slices.Concat(funcs, typ.Funcs)
	}
	t.showFuncs(t.matchingFuncs(typed, funcs))
	t.showValues(slices.DeleteFunc(values, func(value *doc.Value) bool {
		return !slices.ContainsFunc(value.Names, func(name string) bool { return t.matches(typed, name) })
	}))
	for _, typ := range t.docs.Types {
		if t.matches(typed, typ.Name) {
			t.showType(typ)
		}
	}
}

// showMembers prints methods and fields. With no typeName, it prints the methods of that name of any type.
func (t *terminal) showMembers(typeName, typed string) {
	for _, typ := range t.docs.Types {
		if typeName != "" && !t.matches(typeName, typ.Name) {
			continue
		}
		t.showFuncs(t.matchingFuncs(typed, typ.Methods))
		if typeName != "" {
			t.showFields(typ, typed)
		}
	}
}

// showFields prints the matching fields of a struct type, or methods of an interface type.
func (t *terminal) showFields(typ *doc.Type, typed string) {
	members, kind := membersOf(specOf(typ))
	var lines []string
	for _, member := range members {
		for _, name := range namesOf(member, kind) {
			if t.matches(typed, name.Name) {
				lines = append(lines, t.fieldLines(member, name, kind)...)
			}
		}
	}
	if lines == nil {
		return
	}
	keyword := token.STRUCT
	if kind == "method" {
		keyword = token.INTERFACE
	}
	t.line(fmt.Sprintf("type %s %s {\n%s", typ.Name, keyword, strings.Join(lines, "\n")))
	if len(members) > 1 {
		t.line("\n" + commentIndent + "// ... other " + kind + "s elided ...")
	}
	t.line("}")
}

func (t *terminal) fieldLines(member *ast.Field, name *ast.Ident, kind string) (lines []string) {
	for line := range strings.Lines(string(t.wrap(member.Doc.Text(), ""))) {
		lines = append(lines, strings.TrimRight(commentIndent+"// "+line, " \n"))
	}
	code := summarize(member.Type)
	if kind == "method" {
		code = name.Name + strings.TrimPrefix(code, "func")
	} else if member.Names != nil {
		code = name.Name + " " + code
	}
	if member.Comment != nil {
		code += "  " + member.Comment.List[0].Text
	}
	return append(lines, commentIndent+code)
}
