package compile

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"tsgo/internal/compile/ir"
	"tsgo/internal/plan"
)

// errorLimit is how many errors are shown without -e.
const errorLimit = 10

func (j *job) report(fault plan.Diagnostic) {
	j.lock.Lock()
	defer j.lock.Unlock()
	j.faults = append(j.faults, fault)
}

func (j *job) hasFaults() bool {
	j.lock.Lock()
	defer j.lock.Unlock()
	return len(j.faults) > 0
}

func (j *job) reportAt(position token.Position, message string) {
	j.report(plan.Diagnostic{File: position.Filename, Line: position.Line, Column: position.Column, Message: message})
}

// diagnosticAt returns a diagnostic for a position in the IR, whose files have their recorded names.
func (j *job) diagnosticAt(pos ir.Pos, message string) plan.Diagnostic {
	if pos.File == 0 {
		return plan.Diagnostic{Message: message}
	}
	return plan.Diagnostic{File: j.actualName(j.unit.Files[pos.File]), Line: int(pos.Line), Column: int(pos.Column), Message: message}
}

// recordedName returns what the executable calls a file.
func (j *job) recordedName(file string) string { return rebase(file, j.pkg.Dir, j.pkg.RecordedDir) }

func (j *job) actualName(file string) string { return rebase(file, j.pkg.RecordedDir, j.pkg.Dir) }

func rebase(file, from, to string) string {
	if name, inside := strings.CutPrefix(file, from+"/"); inside {
		return to + "/" + name
	}
	return file
}

// reportCrash reports a panic of the compiler, with the function that it was working on.
func (j *job) reportCrash(phase string, problem any) {
	fn := j.current
	if j.optimizer != nil && j.optimizer.Func != nil {
		fn, phase = j.optimizer.Func, j.optimizer.Pass
	}
	if limit, isLimit := problem.(ir.LimitError); isLimit {
		j.report(j.diagnosticAt(j.placeOfWork(fn), string(limit)))
		return
	}
	crash := plan.Diagnostic{Message: fmt.Sprintf("%s: %v\n%s", phase, problem, j.Stack())}
	if fn != nil {
		crash = j.diagnosticAt(fn.Pos, crash.Message)
		crash.Function = fn.Symbol()
	}
	crash.Crash = true
	j.report(crash)
}

// placeOfWork returns the position of fn. Without one, it returns that of the function last begun, which is near.
func (j *job) placeOfWork(fn *ir.Func) ir.Pos {
	if fn != nil {
		return fn.Pos
	}
	if j.unit != nil {
		for _, declared := range slices.Backward(j.unit.Funcs) {
			if declared.Pos.File != 0 && len(declared.Blocks) > 0 {
				return declared.Pos
			}
		}
	}
	return ir.Pos{}
}

func (j *job) sortedFaults() []plan.Diagnostic {
	faults := j.faults
	slices.SortStableFunc(faults, func(a, b plan.Diagnostic) int {
		return cmp.Or(strings.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column, strings.Compare(a.Function, b.Function))
	})
	faults = slices.Compact(faults)
	if len(faults) > errorLimit && !j.flags.allErrors {
		faults = faults[:errorLimit+1]
		faults[errorLimit].Message = "too many errors; -gcflags=-e shows them all"
	}
	return faults
}

// A logWriter passes dumps to the host.
type logWriter func(string)

func (log logWriter) Write(text []byte) (int, error) {
	log(string(text))
	return len(text), nil
}
