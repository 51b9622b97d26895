package main

import (
	"tsgo/internal/compile"
	"tsgo/internal/compile/api"
	"tsgo/internal/plan"
)

// writeExports gives vet the declarations of every package that can be imported.
func (b *build) writeExports() {
	var bundle []byte
	for _, pkg := range b.plan.Packages {
		if export := b.steps[pkg.Path].export; len(export) > 0 {
			bundle = api.AppendToBundle(bundle, pkg.Path, compile.Declarations(export))
		}
	}
	if err := writeFile(b.plan.Exports, bundle, false); err != nil {
		b.report("", plan.Diagnostic{Message: "cannot write export data: " + err.Error()})
	}
}
