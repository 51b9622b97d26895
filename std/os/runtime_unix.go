//go:build unix

package os

import _ "unsafe" // for go:linkname

// sigpipe ends the process by SIGPIPE, unless the program handles that signal.
//
//go:linkname sigpipe runtime.sigpipe
func sigpipe()

//go:linkname programArgs runtime.programArgs
func programArgs() []string
