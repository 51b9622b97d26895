// Package vet looks for code that compiles but is most likely wrong. docs/vet.md lists its checks.
package vet

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"

	"tsgo/internal/compile/api"
	"tsgo/internal/plan"
)

var checks = map[string]func(*pass){
	"atomic":        checkAtomic,
	"bools":         checkBools,
	"copylocks":     checkCopyLocks,
	"errorsas":      checkErrorsAs,
	"lostcancel":    checkLostCancel,
	"printf":        checkPrintf,
	"stringintconv": checkStringIntConv,
	"structtag":     checkStructTags,
	"tests":         checkTests,
	"unreachable":   checkUnreachable,
	"unusedresult":  checkUnusedResult,
}

// A request is what the driver asks for.
type request struct {
	Arch     string
	Packages []*plan.Package // the targets and all that they import
	Targets  []string
	Checks   []string
	Exports  string // the file that the toolchain wrote for the plan field of this name
}

// A finding is a fault at a place. If Check is empty, the package does not compile.
type finding struct {
	Package string `json:"package"`
	Check   string `json:"check"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
}

// Run reads a request from standard input, and writes the findings. Both are JSON.
func Run(_ []string, out io.Writer) error {
	debug.SetGCPercent(400) // nearly all that is allocated stays in use
	var r request
	if err := json.NewDecoder(os.Stdin).Decode(&r); err != nil {
		return fmt.Errorf("malformed request: %w", err)
	}
	bundle, err := os.ReadFile(r.Exports)
	if err != nil {
		return err
	}
	findings, err := newProgram(r.Arch, r.Packages, api.Unbundle(bundle)).vet(r.Targets, r.Checks)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(findings)
}

func (g *program) vet(targets, names []string) ([]finding, error) {
	all := []finding{}
	for _, name := range names {
		if checks[name] == nil {
			return nil, fmt.Errorf("no check is named %q", name)
		}
	}
	for _, path := range targets {
		p := g.load(path)
		if len(p.findings) > 0 {
			return p.findings, nil
		}
		for _, p.check = range names {
			checks[p.check](p)
		}
		slices.SortStableFunc(p.findings, func(a, b finding) int {
			return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
		})
		all = append(all, slices.Compact(p.findings)...)
	}
	return all, nil
}
