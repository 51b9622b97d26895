package syscall

import _ "unsafe" // for go:linkname

//go:linkname exit runtime.exit
func exit(code int32)

//go:linkname systemPageSize runtime.systemPageSize
var systemPageSize uintptr

//go:linkname debugSettingsChanged runtime.debugSettingsChanged
func debugSettingsChanged(list string)
