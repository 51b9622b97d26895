// Refgo runs the reference go command on this tree, from the project's root:
//
//	go run ./test/refgo test ./internal/compile/... ./std/strings
//
// The reference has its own packages at our import paths, so an overlay moves
// ours under tsgo/std: go/*, internal packages, and in a test the package under test.
// REFGO_OWN lists more packages to take from std/; "-go" leaves go/* to the reference.
package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: refgo build|test|vet|run|list [arguments]")
		os.Exit(2)
	}
	if err := run(os.Args[1], os.Args[2:]); err != nil {
		if _, reported := err.(*exec.ExitError); !reported {
			fmt.Fprintln(os.Stderr, "refgo:", err)
		}
		os.Exit(1)
	}
}

func run(verb string, arguments []string) error {
	scratch, err := os.MkdirTemp("", "refgo")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	overlay, err := writeOverlay(scratch)
	if err != nil {
		return err
	}
	command := exec.Command("go", append([]string{verb, "-tags=toolchain", "-overlay=" + overlay}, arguments...)...)
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	return command.Run()
}

// writeOverlay puts the redirected files into scratch and returns the file that lists them.
func writeOverlay(scratch string) (string, error) {
	replace := map[string]string{}
	visit := func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.HasSuffix(path, ".go") {
			return nil // a file may vanish while an editor saves it
		}
		text, changed := redirectImports(path)
		if !changed {
			return nil
		}
		original, err := filepath.Abs(path)
		if err != nil {
			return err
		}
		replace[original] = filepath.Join(scratch, fmt.Sprintf("%x-%s", sha256.Sum256([]byte(path)), entry.Name())[56:])
		return os.WriteFile(replace[original], text, 0o666)
	}
	for _, root := range []string{"std", "internal"} {
		if err := filepath.WalkDir(root, visit); err != nil {
			return "", err
		}
	}
	encoded, err := json.Marshal(map[string]any{"Replace": replace})
	if err != nil {
		return "", err
	}
	overlay := filepath.Join(scratch, "overlay.json")
	return overlay, os.WriteFile(overlay, encoded, 0o666)
}

func redirectImports(path string) (text []byte, changed bool) {
	text, _ = os.ReadFile(path)
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, text, parser.ImportsOnly)
	if err != nil {
		return nil, false // the reference reports it
	}
	for _, spec := range slices.Backward(file.Imports) {
		if isOurs(strings.Trim(spec.Path.Value, "\"`"), path) {
			text = slices.Insert(text, positions.PositionFor(spec.Path.Pos(), false).Offset+1, []byte("tsgo/std/")...)
			changed = true
		}
	}
	return text, changed
}

func isOurs(imported, importer string) bool {
	folder := filepath.Join("std", imported)
	if _, err := os.Stat(folder); err != nil {
		return false
	}
	own := strings.Split(os.Getenv("REFGO_OWN"), ",")
	if strings.HasPrefix(imported, "go/") {
		return !slices.Contains(own, "-go")
	}
	return strings.Contains("/"+imported, "/internal/") || folder == filepath.Dir(importer) || slices.Contains(own, imported)
}
