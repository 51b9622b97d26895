package syscall

//go:cgo_import_dynamic sysStat stat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic sysLstat lstat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic sysFstat fstat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic sysStatfs statfs "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic sysFstatfs fstatfs "/usr/lib/libSystem.B.dylib"

// The loader sets these to the addresses of the functions above.
var sysStat, sysLstat, sysFstat, sysStatfs, sysFstatfs uintptr
