package oracle

import (
	"bytes"
	"flag"
	"fmt"
	refast "go/ast"
	refparser "go/parser"
	reftoken "go/token"
	"io/fs"
	"math/rand"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"tsgo/std/go/ast"
	"tsgo/std/go/parser"
	"tsgo/std/go/token"
)

var every = flag.Int("every", 40, "use every `n`th file of the reference's tree as input")

// eachSource passes files of the installed Go to visit.
func eachSource(t testing.TB, folder string, stride int, visit func(path string, text []byte)) {
	count := 0
	filepath.WalkDir(filepath.Join(runtime.GOROOT(), folder), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.HasSuffix(path, ".go") {
			if count++; count%stride == 0 {
				text, _ := os.ReadFile(path)
				visit(path, text)
			}
		}
		return nil
	})
	if count == 0 {
		t.Skip("the reference's sources are not installed")
	}
}

// A matcher compares two trees whose types are alike but distinct, sharing of nodes included.
type matcher map[uintptr]uintptr

// difference returns the path to the first mismatch, or "".
func (m matcher) difference(got, want reflect.Value) string {
	if got.IsValid() != want.IsValid() || got.IsValid() && got.Type().String() != want.Type().String() {
		return fmt.Sprintf(" is %v, want %v", got, want)
	}
	switch got.Kind() {
	case reflect.Invalid:
	case reflect.Pointer:
		if twin, seen := m[want.Pointer()]; seen && twin == got.Pointer() {
			return ""
		}
		m[want.Pointer()] = got.Pointer()
		fallthrough
	case reflect.Interface:
		return m.difference(got.Elem(), want.Elem())
	case reflect.Struct:
		for i := range got.NumField() {
			if path := m.difference(got.Field(i), want.Field(i)); path != "" {
				return "." + want.Type().Field(i).Name + path
			}
		}
	case reflect.Slice, reflect.Map:
		if got.Len() != want.Len() || got.Kind() == reflect.Slice && got.IsNil() != want.IsNil() {
			return fmt.Sprintf(" has length %d, want %d", got.Len(), want.Len())
		}
		for i := 0; got.Kind() == reflect.Slice && i < got.Len(); i++ {
			if path := m.difference(got.Index(i), want.Index(i)); path != "" {
				return fmt.Sprintf("[%d]%s", i, path)
			}
		}
	default:
		if !got.Convert(want.Type()).Equal(want) {
			return fmt.Sprintf(" is %v, want %v", got, want)
		}
	}
	return ""
}

func compareParsers(t *testing.T, path string, text []byte, mode parser.Mode) {
	ours, theirs := token.NewFileSet(), reftoken.NewFileSet()
	got, err := parser.ParseFile(ours, path, text, mode)
	want, wantErr := refparser.ParseFile(theirs, path, text, refparser.Mode(mode))
	if (err == nil) != (wantErr == nil) {
		t.Errorf("%s: error %v, want %v", path, err, wantErr)
	}
	if err != nil || wantErr != nil {
		return
	}
	compare := func(stage string) {
		if where := (matcher{}).difference(reflect.ValueOf(got), reflect.ValueOf(want)); where != "" {
			t.Errorf("%s: after %s, File%s", path, stage, where[max(0, len(where)-200):])
		}
	}
	compare("parsing")

	var walked, wantWalked []int
	owners, wantOwners := ast.NewCommentMap(ours, got, got.Comments), refast.NewCommentMap(theirs, want, want.Comments)
	for n := range ast.Preorder(got) {
		at := ours.Position(n.Pos())
		walked = append(walked, at.Line, at.Column, len(at.Filename), int(n.End()), len(owners[n]))
	}
	for n := range refast.Preorder(want) {
		at := theirs.Position(n.Pos())
		wantWalked = append(wantWalked, at.Line, at.Column, len(at.Filename), int(n.End()), len(wantOwners[n]))
	}
	if !reflect.DeepEqual(walked, wantWalked) {
		t.Errorf("%s: the order, extents or comments of nodes differ", path)
	}
	for i, group := range got.Comments {
		if group.Text() != want.Comments[i].Text() {
			t.Errorf("%s: comment %q, want %q", path, group.Text(), want.Comments[i].Text())
		}
	}
	ast.SortImports(ours, got)
	refast.SortImports(theirs, want)
	compare("SortImports")
	ast.FileExports(got)
	refast.FileExports(want)
	compare("FileExports")
}

// In a group of types, the reference lets type parameters leak into the specs that follow.
var genericInGroup = regexp.MustCompile(`(?s)type \(.*\n\s+\w+ ?\[\w`)

func TestSameTrees(t *testing.T) {
	for _, folder := range []string{"src", "test"} {
		eachSource(t, folder, *every, func(path string, text []byte) {
			mode := parser.ParseComments
			if genericInGroup.Match(text) {
				mode |= parser.SkipObjectResolution
			}
			compareParsers(t, path, text, mode)
		})
	}
}

// Damaged files must get the same verdict, and must neither hang nor crash the parser.
func TestDamagedSources(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	insertions := strings.Split("( ) [ ] { } , ; : := ... * <- ~ | . func type x 1 \n /* \" range if", " ")
	eachSource(t, "test/typeparam", 1+*every/10, func(path string, text []byte) {
		for range 40 {
			at := random.Intn(len(text))
			end := min(len(text), at+random.Intn(4))
			insertion := insertions[random.Intn(len(insertions))]
			damaged := bytes.Join([][]byte{text[:at], []byte(insertion), text[end:]}, nil)
			parser.ParseFile(token.NewFileSet(), path, damaged[:at], parser.AllErrors)
			compareParsers(t, fmt.Sprintf("%s with %q for [%d:%d]", path, insertion, at, end), damaged, parser.ParseComments|parser.SkipObjectResolution)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	var texts [][]byte
	size := 0
	eachSource(b, "src/net/http", 1, func(_ string, text []byte) { texts, size = append(texts, text), size+len(text) })
	parsers := map[string]func(text []byte){
		"ours": func(text []byte) {
			parser.ParseFile(token.NewFileSet(), "", text, parser.ParseComments|parser.SkipObjectResolution)
		},
		"reference": func(text []byte) {
			refparser.ParseFile(reftoken.NewFileSet(), "", text, refparser.ParseComments|refparser.SkipObjectResolution)
		},
	}
	for name, parse := range parsers {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(size))
			for b.Loop() {
				for _, text := range texts {
					parse(text)
				}
			}
		})
	}
}
