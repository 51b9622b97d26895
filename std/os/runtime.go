package os

import _ "unsafe" // for go:linkname

//go:linkname programArgs runtime.programArgs
func programArgs() []string

//go:linkname beforeExit runtime.beforeExit
func beforeExit(code int)

// sigpipe ends the process by SIGPIPE, unless the program handles that signal.
//
//go:linkname sigpipe runtime.sigpipe
func sigpipe()

//go:linkname random runtime.rand
func random() uint64
