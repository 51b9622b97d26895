package syscall

// On this processor the plain names still mean the structures with 32-bit inodes.

//go:cgo_import_dynamic sysStat stat64 "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic sysLstat lstat64 "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic sysFstat fstat64 "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic sysStatfs statfs64 "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic sysFstatfs fstatfs64 "/usr/lib/libSystem.B.dylib"

// The loader sets these to the addresses of the functions above.
var sysStat, sysLstat, sysFstat, sysStatfs, sysFstatfs uintptr
