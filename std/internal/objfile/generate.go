//go:build ignore

// Generate writes constants.go for debug/elf, macho, pe and dwarf. The names and values are those of the
// formats' specifications, as the Go project's API lists (BSD licence) record them:
//
//	tsgo run generate.go FOLDER-WITH-go1.txt
package main

import (
	"cmp"
	"fmt"
	"go/format"
	"log"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A group is the constants of a type, or the untyped ones whose names have a prefix.
type group struct {
	name, underlying string
	doc              string
	style            string // how String works; see methods
}

var packages = map[string][]group{
	"elf": append([]group{
		{"Class", "byte", "is the width of a file's addresses", "nearest"},
		{"Data", "byte", "is a file's byte order", "nearest"},
		{"Version", "byte", "is the version of the format", "nearest"},
		{"OSABI", "byte", "is the system that a file is for", "nearest"},
		{"Type", "uint16", "is the kind of a file", "nearest"},
		{"Machine", "uint16", "is the processor that a file is for", "nearest"},
		{"SectionIndex", "int", "is the number of a section, or a special value in its place", "nearest"},
		{"SectionType", "uint32", "says what a section holds", "nearest"},
		{"SectionFlag", "uint32", "is a set of a section's attributes", "flags"},
		{"CompressionType", "int", "says how a section is compressed", "nearest"},
		{"ProgType", "int", "says what a segment is for", "nearest"},
		{"ProgFlag", "uint32", "is a set of a segment's permissions", "flags"},
		{"DynTag", "int", "says what an entry of the dynamic section means", "nearest"},
		{"DynFlag", "int", "is the value of DT_FLAGS", "flags"},
		{"DynFlag1", "uint32", "is the value of DT_FLAGS_1", "flags"},
		{"DynamicVersionFlag", "uint16", "is a set of a symbol version's attributes", ""},
		{"NType", "int", "is the kind of a note in a core file", "nearest"},
		{"SymBind", "int", "says how a symbol takes part in linking", "nearest"},
		{"SymType", "int", "says what a symbol names", "nearest"},
		{"SymVis", "int", "says which modules can see a symbol", "nearest"},
		{"EI_", "", "Places in a file's identification, and its length", ""},
		{"Sym", "", "The sizes of a stored symbol", ""},
		{"ARM_", "", "The number that marks a trampoline on ARM", ""},
	}, relocations("R_", "nearest", "386 390 AARCH64 ALPHA ARM LARCH MIPS PPC PPC64 RISCV SPARC X86_64")...),
	"macho": append([]group{
		{"Type", "uint32", "is the kind of a file", "short"},
		{"Cpu", "uint32", "is the processor that a file is for", "plain"},
		{"LoadCmd", "uint32", "is the kind of a load command", "plain"},
		{"Magic", "", "The numbers that files start with", ""},
		{"Flag", "", "The flags of a file's header", ""},
	}, relocations("RelocType", "typed", "ARM ARM64 Generic X86_64")...),
	"pe": {
		{"COFFSymbolSize", "", "The size of a stored symbol", ""},
		{"IMAGE_FILE_MACHINE_", "", "The processors that a file can be for", ""},
		{"IMAGE_FILE_", "", "The characteristics of a file", ""},
		{"IMAGE_DIRECTORY_", "", "Indexes into the data directory", ""},
		{"IMAGE_SUBSYSTEM_", "", "The environments that a program can need", ""},
		{"IMAGE_DLLCHARACTERISTICS_", "", "What a file asks of the loader", ""},
		{"IMAGE_SCN_", "", "The characteristics of a section", ""},
		{"IMAGE_COMDAT_", "", "The ways to choose among duplicate sections", ""},
	},
	"dwarf": {
		{"Tag", "uint32", "is the kind of an entry", "stem"},
		{"Attr", "uint32", "says what a field of an entry means", "stem"},
		{"Class", "int", "says how to understand a field's value; [Field] lists the Go types", "typed"},
	},
}

func relocations(prefix, style, machines string) (groups []group) {
	for _, machine := range strings.Fields(machines) {
		groups = append(groups, group{prefix + machine, "int", "is a kind of relocation for " + machine, style})
	}
	return groups
}

// methods gives the calls that String and GoString make. T stands for the type and P for the package.
var methods = map[string][2]string{
	"nearest": {`Nearest(uint32(v), "")`, `Nearest(uint32(v), "P.")`},
	"flags":   {`Flags(uint32(v), "")`, `Flags(uint32(v), "P.")`},
	"plain":   {`Exact(int64(v), "", "#")`, `Exact(int64(v), "P.", "#")`},
	"short":   {`Exact(int64(v), "", "#")`, `Exact(int64(v), "P.", "#")`},
	"typed":   {`Exact(int64(v), "", "T(#)")`, `Exact(int64(v), "P.", "P.T(#)")`},
	"stem":    {`Exact(int64(v), "", "T(#)")`, `Exact(int64(v), "P.T", "P.T(#)")`},
}

type constant struct {
	name, typ string
	value     uint64
}

var boundary = regexp.MustCompile(`_(LO|HI)(OS|PROC|USER|RESERVE)$|ENCODING`)

// order puts the ends of ranges after the other names for their values.
func order(a, b *constant) int {
	return cmp.Or(cmp.Compare(a.value, b.value),
		cmp.Compare(min(len(boundary.FindString(a.name)), 1), min(len(boundary.FindString(b.name)), 1)), cmp.Compare(a.name, b.name))
}

func readConstants(pkg string) []*constant {
	line := regexp.MustCompile(`(?m)^pkg debug/` + pkg + `, const (\w+) (?:= (\d+)|([\w-]+))`)
	found := map[string]*constant{}
	for minor := 0; ; minor++ {
		text, err := os.ReadFile(filepath.Join(os.Args[1], strings.Replace(fmt.Sprintf("go1.%d.txt", minor), ".0.", ".", 1)))
		if err != nil {
			return slices.SortedFunc(maps.Values(found), order)
		}
		for _, m := range line.FindAllStringSubmatch(string(text), -1) {
			c := cmp.Or(found[m[1]], &constant{name: m[1]})
			if found[c.name], c.typ = c, cmp.Or(m[3], c.typ); m[2] != "" {
				c.value, _ = strconv.ParseUint(m[2], 10, 64)
			}
		}
	}
}

func (g group) holds(c *constant) bool {
	if g.underlying != "" {
		return c.typ == g.name
	}
	return strings.HasPrefix(c.name, g.name)
}

func (g group) write(out *strings.Builder, pkg string, constants []*constant) {
	if g.underlying != "" {
		fmt.Fprintf(out, "\n// %s %s.\ntype %[1]s %[3]s\n\n// The values of [%[1]s].\nconst (\n", g.name, g.doc, g.underlying)
	} else {
		fmt.Fprintf(out, "\n// %s.\nconst (\n", g.doc)
	}
	var names []string
	for _, c := range constants {
		if !g.holds(c) {
			continue
		}
		number := strconv.FormatUint(c.value, 10)
		if g.style == "stem" || g.style == "short" {
			names = append(names, number+":"+strings.TrimPrefix(c.name, g.name))
		} else if c.name != "SHT_RISCV_ATTRIBUTES" { // other processors use its value too
			names = append(names, number+":"+c.name)
		}
		if c.value >= 0x1000 || g.style == "flags" {
			number = fmt.Sprintf("%#x", c.value)
		}
		fmt.Fprintln(out, c.name, strings.TrimPrefix(c.typ, "ideal-int"), "=", number)
	}
	if out.WriteString(")\n"); g.style == "" {
		return
	}
	fmt.Fprintf(out, "\nconst namesOf%s objfile.Names = `", g.name)
	for row := range slices.Chunk(names, 4) {
		out.WriteString("\n" + strings.Join(row, " "))
	}
	out.WriteString("`\n")
	fill := strings.NewReplacer("T", g.name, "P", pkg).Replace
	for i, doc := range [...]string{"String names v.", "GoString names v with its package."} {
		fmt.Fprintf(out, "\n// %s\nfunc (v %s) %s() string { return namesOf%[2]s.%[4]s }\n", doc, g.name, strings.Fields(doc)[0], fill(methods[g.style][i]))
	}
}

func main() {
	for pkg, groups := range packages {
		var out strings.Builder
		fmt.Fprintf(&out, "// Code generated by internal/objfile/generate.go. DO NOT EDIT.\n\npackage %s\n", pkg)
		if groups[0].style != "" {
			out.WriteString("\nimport \"internal/objfile\"\n")
		}
		constants := readConstants(pkg)
		for _, g := range groups {
			g.write(&out, pkg, constants)
			constants = slices.DeleteFunc(constants, g.holds)
		}
		text, err := format.Source([]byte(out.String()))
		if err == nil {
			err = os.WriteFile(filepath.Join("../../debug", pkg, "constants.go"), text, 0o666)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
