package token

import (
	"fmt"
	"testing"
)

func TestLookup(t *testing.T) {
	for tok := BREAK; tok <= VAR; tok++ {
		if word := tok.String(); Lookup(word) != tok || Lookup(word+"s") != IDENT || IsIdentifier(word) {
			t.Errorf("%s is not exactly a keyword", word)
		}
	}
	for name, want := range map[string]bool{"": false, "_": true, "é1": true, "1a": false, "a-b": false} {
		if IsIdentifier(name) != want {
			t.Errorf("IsIdentifier(%q) = %v", name, !want)
		}
	}
}

func TestPositions(t *testing.T) {
	set := NewFileSet()
	first := set.AddFile("a.go", -1, 3)
	file := set.AddFile("b.go", -1, 12)
	file.SetLinesForContent([]byte("ab\ncd\nefg\nh\n"))
	file.AddLineColumnInfo(7, "c.y", 40, 5)
	for offset, want := range map[int]string{0: "b.go:1:1", 4: "b.go:2:2", 8: "c.y:40:6", 10: "c.y:41:1"} {
		if got := set.Position(file.Pos(offset)).String(); got != want {
			t.Errorf("offset %d is at %s, want %s", offset, got, want)
		}
	}
	before := file.Lines()
	file.MergeLine(1)
	if got := fmt.Sprint(before, file.Lines()); got != "[0 3 6 10] [0 6 10]" {
		t.Errorf("lines before and after merging: %s", got)
	}
	set.RemoveFile(first)
	if set.File(first.End()) != nil || set.File(file.End()) != file || set.File(file.End()+1) != nil {
		t.Error("wrong files after a removal")
	}
	set.AddExistingFiles(file, first)
	if set.File(first.End()) != first {
		t.Error("the file did not come back")
	}
}

func TestWriteThenRead(t *testing.T) {
	set, restored := NewFileSet(), NewFileSet()
	set.AddFile("a.go", 10, 9).AddLine(4)
	set.Write(func(saved any) error {
		return restored.Read(func(target any) error {
			*target.(*savedSet) = saved.(savedSet)
			return nil
		})
	})
	if got := restored.Position(15).String(); got != "a.go:2:2" || restored.Base() != 20 {
		t.Errorf("restored position %s, base %d", got, restored.Base())
	}
}
