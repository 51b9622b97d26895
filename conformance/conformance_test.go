package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestExtract(t *testing.T) {
	dir := t.TempDir()
	writeFile(dir+"/a_test.go", `package strings

import ("internal/abi"; "internal/race"; "os"; "testing")

func helper() int { return unexported(os.Args) }

func TestPrivate(t *testing.T) { helper() }
func TestInternal(t *testing.T) { _ = abi.Type{} }
func TestPublic(t *testing.T) { _, _ = ToUpper(""), race.Enabled }
func Example() {}
`)
	s := extract(dir, "strings", []string{"a_test.go"}, true)
	if err := s.build("go", t.TempDir(), dir+"/program"); err != nil || !slices.Equal(s.names(), []string{"TestPublic"}) {
		t.Errorf("built %q, %v", s.names(), err)
	}
	if _, err := execute(dir, dir+"/program"); err == nil {
		t.Error("the program ran its tests although none was selected")
	}
}

func TestTable(t *testing.T) {
	results := []result{{"os", "TestA", ""}, {"os", "TestB", "x"}, {"os", "TestC", "x"}}
	got := table(results, causes{{"os", regexp.MustCompile("TestB"), "needs B"}})
	if want := "| os | 1 of 3 | `TestC`: cause not yet known<br>`TestB`: needs B |"; !strings.Contains(got, want) {
		t.Errorf("got %s", got)
	}
}
