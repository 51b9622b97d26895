package cover

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"text/tabwriter"
)

// A coveredFile is a source file with its blocks.
type coveredFile struct {
	name, path string
	source     []byte
	lines      []int // the offset of each
	blocks     []block
}

// Show reads a request from standard input, and prints a profile as a table of functions or as a page.
func Show(_ []string, out io.Writer) error {
	var r struct {
		Name, Profile string
		HTML          bool
		Folders       map[string]string // by import path
	}
	if err := json.NewDecoder(os.Stdin).Decode(&r); err != nil {
		return err
	}
	p, err := parseProfile(r.Name, r.Profile)
	if err != nil {
		return err
	}
	var files []*coveredFile
	for _, name := range slices.Sorted(maps.Keys(p.files)) {
		file, err := loadFile(name, r.Folders, p.files[name])
		if err != nil {
			return fmt.Errorf("%s: %w", r.Name, err)
		}
		files = append(files, file)
	}
	if r.HTML {
		return writePage(out, p.mode, files)
	}
	return writeFunctions(out, files)
}

func loadFile(name string, folders map[string]string, blocks []block) (*coveredFile, error) {
	location := name
	if folder, ok := folders[path.Dir(name)]; ok {
		location = filepath.Join(folder, path.Base(name))
	}
	if info, err := os.Stat(location); err != nil || !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot find the source of %q; run this in the module that was tested", name)
	}
	source, err := os.ReadFile(location)
	if err != nil {
		return nil, err
	}
	file := &coveredFile{name: name, path: location, source: source, lines: []int{0}, blocks: blocks}
	for line := range bytes.Lines(source) {
		file.lines = append(file.lines, file.lines[len(file.lines)-1]+len(line))
	}
	for _, b := range blocks {
		if b.end.line >= len(file.lines) {
			return nil, fmt.Errorf("%s has no line %d: it has changed since the profile was written", location, b.end.line)
		}
	}
	return file, nil
}

func (f *coveredFile) offset(p place) int {
	return min(f.lines[p.line-1]+max(p.column-1, 0), f.lines[p.line])
}

func writeFunctions(out io.Writer, files []*coveredFile) error {
	table := tabwriter.NewWriter(out, 1, 8, 1, '\t', 0)
	var all tally
	for _, file := range files {
		positions := token.NewFileSet()
		syntax, err := parser.ParseFile(positions, file.path, file.source, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		lines, blocks := positions.File(syntax.FileStart), file.blocks
		for _, declaration := range syntax.Decls {
			function, ok := declaration.(*ast.FuncDecl)
			if !ok || function.Body == nil {
				continue
			}
			start, end := placeOf(lines, function.Pos()), placeOf(lines, function.End())
			var own tally
			for ; len(blocks) > 0 && blocks[0].start.compare(end) < 0; blocks = blocks[1:] {
				if blocks[0].end.compare(start) > 0 {
					own.add(blocks[0])
					all.add(blocks[0])
				}
			}
			fmt.Fprintf(table, "%s:%d:\t%s\t%v\n", file.name, start.line, function.Name.Name, own)
		}
	}
	fmt.Fprintf(table, "total:\t(statements)\t%v\n", all)
	return table.Flush()
}
