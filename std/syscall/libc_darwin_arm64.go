package syscall

//go:cgo_import_dynamic syscall.sysStat stat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic syscall.sysLstat lstat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic syscall.sysFstat fstat "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic syscall.sysStatfs statfs "/usr/lib/libSystem.B.dylib"
//go:cgo_import_dynamic syscall.sysFstatfs fstatfs "/usr/lib/libSystem.B.dylib"

// The loader sets these to the addresses of the functions above.
var sysStat, sysLstat, sysFstat, sysStatfs, sysFstatfs uintptr
