package unix

//go:cgo_import_dynamic internal/unix.libcFstatat fstatat "/usr/lib/libSystem.B.dylib"

var libcFstatat uintptr
