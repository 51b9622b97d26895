package main

import (
	"fmt"
	"strings"

	"tsgo/internal/compile/ir"
	"tsgo/internal/link"
	"tsgo/internal/object"
	"tsgo/internal/plan"
)

func (b *build) link(request *plan.Link) {
	defer func() {
		if problem := recover(); problem != nil {
			b.report(request.Main, plan.Diagnostic{Crash: true, Message: fmt.Sprintf("link: %v\n%s", problem, currentStack())})
		}
	}()
	config := &link.Config{
		Target:    b.target,
		Strip:     request.OmitSymbols,
		Debug:     !request.OmitDebug,
		Windowed:  request.Windowed,
		GoVersion: request.GoVersion,
		BuildInfo: request.BuildInfo,
	}
	for _, setting := range request.Strings {
		config.Strings = append(config.Strings, withSymbolName(setting))
	}
	var symbolList []byte
	if request.SymbolList != "" {
		config.Kept = func(s link.KeptSymbol) {
			line := plan.SymbolLine(s.ID, s.NeededBy, s.Name, s.Package, s.Kind == object.Text, s.FileSize)
			symbolList = append(symbolList, line...)
		}
	}
	executable, err := link.Link(config, b.objectsOf(request.Main))
	if err == nil && request.SymbolList != "" {
		err = writeFile(request.SymbolList, symbolList, false)
	}
	if err == nil {
		err = writeFile(request.Output, executable, true)
	}
	if err != nil {
		b.report(request.Main, plan.Diagnostic{Message: err.Error()})
	}
}

// withSymbolName spells the variable in "importpath.name=value" as its symbol is named.
func withSymbolName(setting string) string {
	name, _, _ := strings.Cut(setting, "=")
	dot := max(strings.LastIndexByte(name, '.'), 0)
	return ir.SymbolPrefix(name[:dot]) + setting[dot:]
}

// objectsOf returns the objects of a program, in an order that the rest of the plan does not affect.
func (b *build) objectsOf(main string) [][]byte {
	var objects [][]byte
	visited := map[*step]bool{}
	var visit func(*step)
	visit = func(s *step) {
		if s == nil || visited[s] {
			return
		}
		visited[s] = true
		for _, imported := range s.imports {
			visit(imported)
		}
		objects = append(objects, s.object)
	}
	visit(b.steps["runtime"])
	visit(b.steps[main])
	return objects
}
