// Package installed tells a program where the tsgo that built it keeps the standard library.
package installed

// Root is the folder that holds std and internal/runtime. The linker sets it, except under -trimpath.
var Root string
