package compile

import (
	"fmt"
	"go/constant"
	"go/types"
	"strings"

	"tsgo/internal/asm"
	"tsgo/internal/compile/ir"
	"tsgo/internal/object"
	"tsgo/internal/plan"
)

// assembly is what a package's assembly files define and use.
type assembly struct {
	symbols  []*object.Symbol
	usedABI0 []string
	header   []byte // go_asm.h, once a file has asked for it
}

func (j *job) assemble() {
	prefix := ir.SymbolPrefix(j.path)
	config := &asm.Config{Target: j.Target, Package: prefix, Include: j.include}
	config.IsFunc = func(symbol string) bool {
		name, own := strings.CutPrefix(symbol, prefix+".")
		_, isFunc := j.checked.Scope().Lookup(name).(*types.Func)
		return own && isFunc
	}
	for _, name := range j.pkg.AsmFiles {
		source, err := j.ReadFile(j.pkg.Dir + "/" + name)
		if err != nil {
			j.report(plan.Diagnostic{Message: err.Error()})
			continue
		}
		result, err := asm.Assemble(config, j.pkg.RecordedDir+"/"+name, source)
		if err != nil {
			for _, fault := range err.(asm.ErrorList) {
				j.report(plan.Diagnostic{File: j.actualName(fault.File), Line: fault.Line, Message: fault.Message})
			}
			continue
		}
		j.assembly.symbols = append(j.assembly.symbols, result.Symbols...)
		j.assembly.usedABI0 = append(j.assembly.usedABI0, result.UsedABI0...)
	}
}

// importSymbol defines the slot and the stub of a shared library's symbol, as if assembly had.
func (j *job) importSymbol(local, remote, library string) {
	slot, stub := object.ImportSymbols(j.Target, local, remote, library)
	j.assembly.symbols = append(j.assembly.symbols, slot, stub)
}

// include finds a header. The name that it returns may reach the line tables, so it names no folder of the host.
func (j *job) include(name, _ string) (path string, source []byte, ok bool) {
	if name == "go_asm.h" {
		if j.assembly.header == nil {
			j.assembly.header = assemblyHeader(j.checked, types.SizesFor("gc", j.Target.Name))
		}
		return name, j.assembly.header, true
	}
	if source, err := j.ReadFile(j.pkg.Dir + "/" + name); err == nil {
		return j.pkg.RecordedDir + "/" + name, source, true
	}
	for _, folder := range j.Includes {
		if source, err := j.ReadFile(folder + "/" + name); err == nil {
			return name, source, true
		}
	}
	return "", nil, false
}

// assemblyHeader returns go_asm.h: the package's constants, and the sizes and field offsets of its structs.
func assemblyHeader(pkg *types.Package, sizes types.Sizes) []byte {
	var header strings.Builder
	for _, name := range pkg.Scope().Names() {
		switch declared := pkg.Scope().Lookup(name).(type) {
		case *types.Const:
			if value := declared.Val(); value.Kind() != constant.Float && value.Kind() != constant.Complex {
				fmt.Fprintf(&header, "#define const_%s %s\n", name, value.ExactString())
			}
		case *types.TypeName:
			named, isNamed := declared.Type().(*types.Named)
			if layout, isStruct := declared.Type().Underlying().(*types.Struct); isStruct && isNamed && named.TypeParams().Len() == 0 {
				defineStruct(&header, name, layout, sizes)
			}
		}
	}
	return []byte(header.String())
}

func defineStruct(header *strings.Builder, name string, layout *types.Struct, sizes types.Sizes) {
	fmt.Fprintf(header, "#define %s__size %d\n", name, sizes.Sizeof(layout))
	fields := make([]*types.Var, layout.NumFields())
	for i := range fields {
		fields[i] = layout.Field(i)
	}
	for i, offset := range sizes.Offsetsof(fields) {
		if field := fields[i].Name(); field != "_" {
			fmt.Fprintf(header, "#define %s_%s %d\n", name, field, offset)
		}
	}
}
