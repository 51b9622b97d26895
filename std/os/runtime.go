package os

import _ "unsafe" // for go:linkname

//go:linkname beforeExit runtime.beforeExit
func beforeExit(code int)

//go:linkname random runtime.rand
func random() uint64
