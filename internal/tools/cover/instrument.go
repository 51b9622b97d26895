// Package cover rewrites source so that it counts its own execution, and shows the profiles that result.
package cover

import (
	"cmp"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const (
	counters     = "tsgoCounters_"
	countersFile = "_cover.go"
	longestToken = 64
	fuzzingMode  = "fuzz"
)

// increments has what follows a counter, in each mode, to count one execution.
var increments = map[string]string{"set": "=1", "count": "++", "atomic": ".Add()", fuzzingMode: "++"}

type request struct {
	Mode     string
	Packages []struct {
		Name, Prefix string // the prefix is the folder's name in profiles
		From, To     string
		Files        []string
		Overlay      map[string]string // as in the plan
	}
}

// Instrument reads a request from standard input and writes counting copies of the files that it names.
// It prints a JSON array with the blocks of each package, as profile lines without their counts.
func Instrument(_ []string, out io.Writer) error {
	var r request
	if err := json.NewDecoder(os.Stdin).Decode(&r); err != nil {
		return err
	}
	lists := []string{}
	for _, pkg := range r.Packages {
		in := &instrumenter{mode: r.Mode}
		if r.Mode == fuzzingMode {
			in.tokens = map[string]bool{}
		}
		for _, name := range pkg.Files {
			source, err := os.ReadFile(cmp.Or(pkg.Overlay[name], filepath.Join(pkg.From, name)))
			if err != nil {
				return err
			}
			if source, err = in.rewrite(pkg.Prefix+"/"+name, source); err != nil {
				return err
			}
			if err := os.WriteFile(filepath.Join(pkg.To, name), source, 0o666); err != nil {
				return err
			}
		}
		if err := os.WriteFile(filepath.Join(pkg.To, countersFile), in.declarations(pkg.Name), 0o666); err != nil {
			return err
		}
		lists = append(lists, in.blocks.String())
	}
	return json.NewEncoder(out).Encode(lists)
}

// An instrumenter rewrites the files of one package.
type instrumenter struct {
	mode   string
	blocks strings.Builder // a line for each counter, except when fuzzing
	total  int
	tokens map[string]bool
}

// newCounter returns the expression for a block's counter.
func (in *instrumenter) newCounter(file string, b block) string {
	if in.mode != fuzzingMode {
		in.blocks.WriteString(b.describe(file) + "\n")
	}
	in.total++
	return fmt.Sprintf("%s[%d]", counters, in.total-1)
}

// rewrite inserts no line break, so tracebacks and logs keep their line numbers.
func (in *instrumenter) rewrite(name string, source []byte) ([]byte, error) {
	positions := token.NewFileSet()
	syntax, err := parser.ParseFile(positions, name, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	m := &marker{instrumenter: in, source: source, file: positions.File(syntax.FileStart), name: name}
	m.walk(syntax)
	if in.mode == fuzzingMode {
		m.markOperands(syntax)
	}
	if in.tokens != nil {
		in.gatherTokens(syntax)
	}
	slices.SortStableFunc(m.insertions, func(a, b insertion) int { return cmp.Compare(a.offset, b.offset) })
	var text []byte
	copied := 0
	for _, next := range m.insertions {
		text = append(append(text, source[copied:next.offset]...), next.text...)
		copied = next.offset
	}
	return append(text, source[copied:]...), nil
}

// markOperands counts the right sides of && and ||, so that the fuzzer sees a condition yield part by part.
// The inserted comparison is an untyped bool, which suits any boolean type, but it is no constant.
func (m *marker) markOperands(syntax *ast.File) {
	ast.Inspect(syntax, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.GenDecl:
			return n.Tok == token.VAR
		case *ast.ArrayType:
			return false
		case *ast.BinaryExpr:
			if n.Op == token.LAND || n.Op == token.LOR {
				m.insert(n.Y.Pos(), m.newCounter(m.name, block{})+".Pass()==0&&")
			}
		}
		return true
	})
}

// gatherTokens notes the literals that an input may have to match, with integers in decimal.
func (in *instrumenter) gatherTokens(syntax *ast.File) {
	ast.Inspect(syntax, func(node ast.Node) bool {
		if literal, ok := node.(*ast.BasicLit); ok {
			if text, err := strconv.Unquote(literal.Value); err == nil && text != "" && len(text) <= longestToken {
				in.tokens[text] = true
			} else if number, err := strconv.ParseUint(literal.Value, 0, 64); err == nil {
				in.tokens[strconv.FormatUint(number, 10)] = true
			}
		}
		_, isImport := node.(*ast.ImportSpec)
		return !isImport
	})
}

// declarations returns the file that holds the counters. It uses no predeclared name, as the package may redefine any.
func (in *instrumenter) declarations(packageName string) []byte {
	text := fmt.Appendf(nil, "package %s\n\nimport tsgoCoverage_ \"internal/coverage\"\n\n", packageName)
	text = fmt.Appendf(text, "var %s [%d]tsgoCoverage_.Counter\n\n", counters, in.total)
	text = fmt.Appendf(text, "var _ = tsgoCoverage_.Register(%s[:], %q", counters, in.blocks.String())
	for _, word := range slices.Sorted(maps.Keys(in.tokens)) {
		text = fmt.Appendf(text, ", %q", word)
	}
	return append(text, ")\n"...)
}
