// Package godebug reads the settings with which a program asks for an older behaviour of the library.
package godebug

import (
	"strings"
	"syscall"
	_ "unsafe" // for go:linkname
)

//go:linkname defaults runtime.defaultDebugSettings
var defaults string

// Value returns a setting from the environment variable GODEBUG, or else the program's default, or else "".
func Value(name string) (value string) {
	environment, _ := syscall.Getenv("GODEBUG")
	for _, list := range [...]string{defaults, environment} {
		for setting := range strings.SplitSeq(list, ",") {
			if key, text, ok := strings.Cut(setting, "="); ok && key == name {
				value = text
			}
		}
	}
	return value
}
