package testing

import (
	"cmp"
	"errors"
	"fmt"
	"internal/coverage"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// CoverMode returns how coverage is counted: "set", "count" or "atomic", or "" without -cover.
func CoverMode() string { return coverage.Mode }

// Coverage returns the fraction of statements covered so far, which is 0 without -cover.
func Coverage() float64 {
	covered, total := countStatements(coveredBlocks())
	return float64(covered) / float64(max(total, 1))
}

type coveredBlock struct {
	file              string
	line, column      int
	text              string // the start of its line in a profile
	statements, count int
}

func coveredBlocks() (blocks []coveredBlock) {
	for _, pkg := range append([]coverage.Package{{Blocks: coverage.Unlinked}}, coverage.Packages...) {
		counters := pkg.Counters
		for line := range strings.Lines(pkg.Blocks) {
			colon, space := strings.LastIndexByte(line, ':'), strings.LastIndexByte(line, ' ')
			block := coveredBlock{file: line[:colon], text: line[:len(line)-1]}
			start, _, _ := strings.Cut(line[colon+1:], ",")
			row, column, _ := strings.Cut(start, ".")
			block.line, _ = strconv.Atoi(row)
			block.column, _ = strconv.Atoi(column)
			block.statements, _ = strconv.Atoi(block.text[space+1:])
			if len(counters) > 0 {
				block.count, counters = int(counters[0].Load()), counters[1:]
			}
			blocks = append(blocks, block)
		}
	}
	return mergeBlocks(blocks)
}

// mergeBlocks sorts, and adds up repeats: the test of a package of std may hold two copies of it.
func mergeBlocks(blocks []coveredBlock) (merged []coveredBlock) {
	slices.SortStableFunc(blocks, func(a, b coveredBlock) int {
		return cmp.Or(strings.Compare(a.file, b.file), a.line-b.line, a.column-b.column)
	})
	for _, block := range blocks {
		switch last := len(merged) - 1; {
		case last < 0 || merged[last].text != block.text:
			merged = append(merged, block)
		case coverage.Mode == "set":
			merged[last].count |= block.count
		default:
			merged[last].count += block.count
		}
	}
	return merged
}

func countStatements(blocks []coveredBlock) (covered, total int) {
	for _, block := range blocks {
		if total += block.statements; block.count > 0 {
			covered += block.statements
		}
	}
	return covered, total
}

// reportCoverage prints the summary and writes the profile, in a binary built with -cover.
func reportCoverage() error {
	path := options.coverProfile
	if coverage.Mode == "" {
		if path != "" {
			return errors.New("cannot use -test.coverprofile because test binary was not built with coverage enabled")
		}
		return nil
	}
	blocks := coveredBlocks()
	if covered, total := countStatements(blocks); total == 0 {
		fmt.Println("coverage: [no statements]")
	} else {
		fmt.Printf("coverage: %.1f%% of statements%s\n", 100*float64(covered)/float64(total), coverage.Scope)
	}
	if path == "" {
		return nil
	}
	profile := []byte("mode: " + coverage.Mode + "\n")
	for _, block := range blocks {
		profile = fmt.Appendln(profile, block.text, block.count)
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(options.outputDir, path)
	}
	return os.WriteFile(path, profile, 0o666)
}

// RegisterCover served the generated code of Go versions before 1.20, and has had no effect since.
func RegisterCover(c Cover) {}

// Cover is the argument of [RegisterCover].
type Cover struct {
	Mode            string
	Counters        map[string][]uint32
	Blocks          map[string][]CoverBlock
	CoveredPackages string
}

// A CoverBlock is a range of source text, and the number of statements in it.
type CoverBlock struct {
	Line0 uint32
	Col0  uint16
	Line1 uint32
	Col1  uint16
	Stmts uint16
}
