package compile

import (
	"encoding/binary"
	"errors"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"

	"tsgo/internal/compile/api"
	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/irgen"
	"tsgo/internal/compile/lower"
	"tsgo/internal/compile/middle"
	"tsgo/internal/plan"
)

func (j *job) parse() {
	j.fset = token.NewFileSet()
	for _, name := range j.pkg.GoFiles {
		path := j.pkg.Dir + "/" + name
		source, err := j.ReadFile(path)
		if err != nil {
			j.report(plan.Diagnostic{Message: err.Error()})
			continue
		}
		file, err := parser.ParseFile(j.fset, path, source, parser.ParseComments|parser.SkipObjectResolution|parser.AllErrors)
		j.files = append(j.files, file)
		list, _ := err.(scanner.ErrorList)
		list.RemoveMultiples() // further errors on a line tend to follow from the first
		for _, fault := range list {
			j.reportAt(fault.Pos, fault.Msg)
		}
	}
}

// An importer resolves import paths as the plan says.
type importer struct {
	imports map[string]string
	exports *api.Importer
}

func (i *importer) Import(written string) (*types.Package, error) {
	if written == "unsafe" {
		return types.Unsafe, nil
	}
	path, planned := i.imports[written]
	if !planned {
		return nil, errors.New("no such package")
	}
	return i.exports.Import(path)
}

func (j *job) check() {
	config := &types.Config{
		GoVersion: j.pkg.GoVersion,
		Importer:  &importer{j.pkg.Imports, api.NewImporter(j.declarationsOf)},
		Sizes:     types.SizesFor("gc", j.Target.Name),
		Error: func(err error) {
			fault := err.(types.Error)
			if last := len(j.faults) - 1; last >= 0 && fault.Msg[0] == '\t' {
				j.faults[last].Message += "\n\t" + j.fset.Position(fault.Pos).String() + ": " + fault.Msg[1:]
				return
			}
			j.reportAt(j.fset.Position(fault.Pos), fault.Msg)
		},
	}
	j.checked, j.results, _ = types.CheckForCompiler(config, j.path, j.fset, j.files)
	if j.path == "main" && !j.hasFaults() && j.checked.Scope().Lookup("main") == nil {
		j.reportAt(j.fset.Position(j.files[0].Package), "function main is undeclared in the main package")
	}
}

func (j *job) translate() {
	j.unit = ir.NewUnit(j.path, j.checked.Name(), j.Target.PointerSize, j.bodiesOf)
	config := irgen.Config{FileName: j.recordedName, Defined: j.isDefinedElsewhere, Import: j.importSymbol, Embeds: j.pkg.Embeds}
	config.Watch, config.Sites = j.flags.noOptimize, j.flags.notes > 0
	config.ReadFile = func(name string) ([]byte, error) { return j.ReadFile(j.pkg.Dir + "/" + name) }
	for _, fault := range irgen.Package(j.unit, j.fset, j.files, j.checked, j.results, config) {
		j.reportAt(j.fset.Position(fault.Pos), fault.Message)
	}
	j.files, j.results = nil, nil
}

func (j *job) isDefinedElsewhere(name string) bool {
	// Like the reference, trust a package that has assembly: the linker finds what is missing.
	return len(j.pkg.AsmFiles) > 0 || lower.IsIntrinsic(j.unit.Package.Prefix+"."+name)
}

// Export data is the length of its first part, then the declarations for the
// type checker (package api), then the types, summaries and bodies of package ir.

func (j *job) export() {
	options := middle.Options{
		NoInline:         j.flags.noInline,
		Verify:           j.flags.verify,
		Dump:             j.flags.dump,
		Selects:          j.flags.selects,
		Output:           logWriter(j.Log),
		IsIntrinsic:      lower.IsIntrinsic,
		ReadsCallerFrame: lower.ReadsCallerFrame,
		NoteLevel:        j.flags.notes,
		Position:         j.shortPosition,
	}
	j.optimizer = middle.New(j.unit, options)
	var export []byte
	if j.path != "main" {
		declarations := api.Write(j.checked)
		export = append(binary.LittleEndian.AppendUint32(nil, uint32(len(declarations))), declarations...)
		export = append(export, j.unit.Export(func(fn *ir.Func) {
			j.optimizer.Prepare(fn)
			j.unit.Use(fn)
		})...)
	}
	j.checked = nil
	j.exported(export)
}

// Declarations returns the part of export data that package api reads.
func Declarations(export []byte) []byte { return export[4:][:binary.LittleEndian.Uint32(export)] }

func (j *job) declarationsOf(path string) []byte { return Declarations(j.Export(path)) }

func (j *job) bodiesOf(path string) []byte {
	export := j.Export(path)
	return export[4:][binary.LittleEndian.Uint32(export):]
}
