package unix

//go:cgo_import_dynamic libcFstatat fstatat64 "/usr/lib/libSystem.B.dylib"

var libcFstatat uintptr
