package plan

import "strconv"

// A Diagnostic is a fault in the input, or with Crash set, in the toolchain. With Note set it is only a remark.
type Diagnostic struct {
	File         string // empty if the fault has no place
	Line, Column int
	Message      string
	Crash, Note  bool
	Function     string // where a crash happened
}

// Event returns the line of output that reports d for a package.
func (d Diagnostic) Event(path string) string {
	fields := `,"package":` + quote(path) + `,"file":` + quote(d.File) + `,"line":` + strconv.Itoa(d.Line) +
		`,"column":` + strconv.Itoa(d.Column) + `,"message":` + quote(d.Message)
	if d.Crash {
		return `{"event":"crash"` + fields + `,"function":` + quote(d.Function) + "}\n"
	}
	if d.Note {
		return `{"event":"note"` + fields + "}\n"
	}
	return `{"event":"error"` + fields + "}\n"
}

// CompiledEvent returns the line of output that says a package is done.
func CompiledEvent(path string, cached bool) string {
	return `{"event":"compiled","package":` + quote(path) + `,"cached":` + strconv.FormatBool(cached) + "}\n"
}

// SymbolLine returns a line of a link's symbol list.
func SymbolLine(id, neededBy int, name, path string, isCode bool, size int) string {
	return `{"id":` + strconv.Itoa(id) + `,"neededBy":` + strconv.Itoa(neededBy) + `,"name":` + quote(name) +
		`,"package":` + quote(path) + `,"isCode":` + strconv.FormatBool(isCode) + `,"size":` + strconv.Itoa(size) + "}\n"
}
