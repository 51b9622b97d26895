//go:build ignore

// Generate writes tables.go from the Unicode Character Database, version 15.0.0:
//
//	tsgo run generate.go /usr/share/unicode
//
// The argument is a folder with the files of the database, as published by Unicode, Inc.
// or installed by Debian's package unicode-data. They are under the Unicode licence: see std/NOTICES.
package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const runeCount = 0x110000

// A set holds code points in rising order.
type set []rune

var output strings.Builder

func emit(format string, args ...any) { fmt.Fprintf(&output, format, args...) }

func check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

// records returns the fields of each line of a file of the database.
func records(name string) (lines [][]string) {
	content, err := os.ReadFile(filepath.Join(os.Args[1], name))
	check(err)
	for line := range strings.Lines(string(content)) {
		line, _, _ = strings.Cut(line, "#")
		fields := strings.Split(line, ";")
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		if len(fields) > 1 {
			lines = append(lines, fields)
		}
	}
	return lines
}

func codePoint(hex string) rune {
	n, err := strconv.ParseInt(hex, 16, 32)
	check(err)
	return rune(n)
}

// readSets reads a file whose lines give a range and the name of a set that contains it.
func readSets(name string) map[string]set {
	sets := map[string]set{}
	for _, fields := range records(name) {
		ends := strings.Split(fields[0], "..")
		for r := codePoint(ends[0]); r <= codePoint(ends[len(ends)-1]); r++ {
			sets[fields[1]] = append(sets[fields[1]], r)
		}
	}
	for _, s := range sets {
		slices.Sort(s)
	}
	return sets
}

func union(sets ...set) set {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(sets...))))
}

func (s set) has(r rune) bool {
	_, found := slices.BinarySearch(s, r)
	return found
}

func names[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

// emitList writes items several to a line.
func emitList(items []string, perLine int) {
	for line := range slices.Chunk(items, perLine) {
		emit("%s,\n", strings.Join(line, ", "))
	}
}

// strided describes s as ranges with strides.
func strided(s set) (ranges []string, latin int) {
	for len(s) > 0 {
		stride, n := rune(1), 1
		if len(s) > 1 {
			stride = s[1] - s[0]
		}
		for n < len(s) && s[n]-s[n-1] == stride {
			n++
		}
		if ranges = append(ranges, fmt.Sprintf("{0x%X, 0x%X, %d}", s[0], s[n-1], stride)); s[n-1] <= 0xFF {
			latin++
		}
		s = s[n:]
	}
	return ranges, latin
}

func emitTable(name string, s set) {
	emit("var %s = RangeTable{\n", name)
	split, _ := slices.BinarySearch(s, 1<<16)
	narrow, latin := strided(s[:split])
	wide, _ := strided(s[split:])
	for i, ranges := range [][]string{narrow, wide} {
		if len(ranges) > 0 {
			emit("R%d: []Range%[1]d{\n", 16<<i)
			emitList(ranges, 5)
			emit("},\n")
		}
	}
	if latin > 0 {
		emit("LatinOffset: %d,\n", latin)
	}
	emit("}\n\n")
}

// emitFamily writes a table for each set, and a map of them all.
func emitFamily(mapName, doc, prefix string, sets map[string]set, aliases map[string]string) {
	emit("// %s %s\nvar %[1]s = map[string]*RangeTable{\n", mapName, doc)
	for _, name := range names(sets) {
		emit("%q: &%s%[1]s,\n", name, prefix)
	}
	for _, alias := range names(aliases) {
		emit("%q: &%s%s,\n", alias, prefix, aliases[alias])
	}
	emit("}\n\n")
	for _, name := range names(sets) {
		emitTable(prefix+name, sets[name])
	}
}

// emitVariables exports each set, under its own name and its aliases.
func emitVariables(kind string, sets map[string]set, aliases map[string]string) {
	emit("// The characters of each %s.\nvar (\n", kind)
	for _, name := range names(sets) {
		emit("%s = &table%[1]s\n", name)
	}
	for _, alias := range names(aliases) {
		emit("%s = &table%s // the same as %[2]s\n", alias, aliases[alias])
	}
	emit(")\n\n")
}

func readCategories() map[string]set {
	categories := readSets("extracted/DerivedGeneralCategory.txt")
	for _, name := range names(categories) {
		categories[name[:1]] = union(categories[name[:1]], categories[name])
	}
	categories["LC"] = union(categories["Lu"], categories["Ll"], categories["Lt"])
	return categories
}

func emitCategoryAliases() {
	aliases := map[string]string{}
	for _, fields := range records("PropertyValueAliases.txt") {
		for _, alias := range fields[2:] {
			if fields[0] == "gc" {
				aliases[alias] = fields[1]
			}
		}
	}
	emit("// CategoryAliases maps the long names of categories to their keys in [Categories].\n")
	emit("var CategoryAliases = map[string]string{\n")
	for _, alias := range names(aliases) {
		emit("%q: %q,\n", alias, aliases[alias])
	}
	emit("}\n\n")
}

func emitLatin1(categories map[string]set, printable set) {
	classes := map[string]set{
		"control": categories["Cc"], "upper": categories["Lu"], "lower": categories["Ll"], "letter": categories["L"],
		"number": categories["N"], "punct": categories["P"], "symbol": categories["S"], "visible": printable,
	}
	var cells []string
	for r := range rune(0x100) {
		flags := slices.DeleteFunc(names(classes), func(class string) bool { return !classes[class].has(r) })
		if len(flags) > 0 {
			cells = append(cells, fmt.Sprintf("0x%02X: %s", r, strings.Join(flags, " | ")))
		}
	}
	emit("var latin1 = [MaxLatin1 + 1]class{\n")
	emitList(cells, 3)
	emit("}\n\n")
}

// readDeltas returns the distance from each code point to its upper, lower and title case.
func readDeltas() [][3]rune {
	deltas := make([][3]rune, runeCount+2)
	for _, fields := range records("UnicodeData.txt") {
		r := codePoint(fields[0])
		for i, mapped := range fields[12:15] {
			if mapped != "" {
				deltas[r][i] = codePoint(mapped) - r
			}
		}
	}
	return deltas
}

func emitCaseRanges(deltas [][3]rune) {
	startsPair := func(r int) bool { return deltas[r] == [3]rune{0, 1, 0} && deltas[r+1] == [3]rune{-1, 0, -1} }
	emit("// CaseRanges holds the simple case mappings of every character that has any.\n")
	emit("// The delta %d is [UpperLower].\nvar CaseRanges = []CaseRange{\n", runeCount)
	for first, end := 0, 0; first < runeCount; first = end {
		for startsPair(end) {
			end += 2
		}
		delta := [3]rune{runeCount, runeCount, runeCount}
		if end == first {
			delta = deltas[first]
			for end < runeCount && deltas[end] == delta {
				end++
			}
		}
		if delta != [3]rune{} {
			emit("{0x%X, 0x%X, d{%d, %d, %d}},\n", first, end-1, delta[0], delta[1], delta[2])
		}
	}
	emit("}\n\n")
}

// readOrbits returns, for each code point that has any, all those that simple case folding makes equal to it.
func readOrbits() map[rune]set {
	orbits := map[rune]set{}
	for _, fields := range records("CaseFolding.txt") {
		if fields[1] == "C" || fields[1] == "S" {
			folded := codePoint(fields[2])
			orbit := union(orbits[folded], set{folded, codePoint(fields[0])})
			for _, r := range orbit {
				orbits[r] = orbit
			}
		}
	}
	return orbits
}

func emitIrregularFolds(orbits map[rune]set, deltas [][3]rune) {
	var steps []string
	for r := range rune(runeCount) {
		next, usual := r, r+deltas[r][1]
		if orbit := orbits[r]; orbit != nil {
			next = orbit[(slices.Index(orbit, r)+1)%len(orbit)]
		}
		if usual == r {
			usual += deltas[r][0]
		}
		if next != usual {
			steps = append(steps, fmt.Sprintf("{0x%X, 0x%X}", r, next))
		}
	}
	emit("var irregularFolds = [...]foldStep{\n")
	emitList(steps, 6)
	emit("}\n\n")
}

// foldedInto returns, for each set, the code points outside it that fold to one inside.
func foldedInto(sets map[string]set, orbits map[rune]set) map[string]set {
	result := map[string]set{}
	for name, members := range sets {
		for r, orbit := range orbits {
			if !members.has(r) && slices.ContainsFunc(orbit, members.has) {
				result[name] = append(result[name], r)
			}
		}
		slices.Sort(result[name])
	}
	return result
}

func main() {
	if len(os.Args) != 2 {
		check(fmt.Errorf("name the folder that holds UnicodeData.txt"))
	}
	categories, scripts, properties := readCategories(), readSets("Scripts.txt"), readSets("PropList.txt")
	deltas, orbits := readDeltas(), readOrbits()
	printable := union(categories["L"], categories["M"], categories["N"], categories["P"], categories["S"], set{' '})
	oldProperties := map[string]string{"STerm": "Sentence_Terminal"}

	emit("// Code generated by generate.go from the Unicode Character Database. DO NOT EDIT.\n")
	emit("// The data is © Unicode, Inc., under the terms in std/NOTICES.\n\npackage unicode\n\n")
	emitVariables("general category", categories, map[string]string{
		"Digit": "Nd", "Letter": "L", "Lower": "Ll", "Mark": "M", "Number": "N", "Other": "C",
		"Punct": "P", "Space": "Z", "Symbol": "S", "Title": "Lt", "Upper": "Lu",
	})
	emitVariables("script", scripts, nil)
	emitVariables("property", properties, oldProperties)
	emitCategoryAliases()
	emitFamily("Categories", "holds the general categories by their short names.", "table", categories, nil)
	emitFamily("Scripts", "holds the scripts by name.", "table", scripts, nil)
	emitFamily("Properties", "holds the binary properties by name.", "table", properties, oldProperties)
	delete(categories, "LC") // Go leaves it out of FoldCategory
	const folds = "gives the characters outside a %s that case folding equates with one inside, where there are any."
	emitFamily("FoldCategory", fmt.Sprintf(folds, "category"), "foldedInto", foldedInto(categories, orbits), nil)
	emitFamily("FoldScript", fmt.Sprintf(folds, "script"), "foldedInto", foldedInto(scripts, orbits), nil)
	emitTable("printable", printable)
	emitLatin1(categories, printable)
	emitCaseRanges(deltas)
	emitIrregularFolds(orbits, deltas)
	check(os.WriteFile("tables.go", []byte(output.String()), 0o666))
	fmt.Println("wrote tables.go; format it before committing")
}
