package unix

//go:cgo_import_dynamic libcFstatat fstatat "/usr/lib/libSystem.B.dylib"

var libcFstatat uintptr
