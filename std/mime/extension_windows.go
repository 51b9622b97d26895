package mime

import (
	"syscall"
	"unsafe"
)

// loadSystem reads the value "Content Type" of each extension's key in HKEY_CLASSES_ROOT.
func (t *typeTable) loadSystem() {
	var name, value [256]uint16
	valueName, _ := syscall.UTF16PtrFromString("Content Type")
	for i := uint32(0); ; i++ {
		length := uint32(len(name))
		if syscall.RegEnumKeyEx(syscall.HKEY_CLASSES_ROOT, i, &name[0], &length, nil, nil, nil, nil) != nil {
			return
		}
		var key syscall.Handle
		if name[0] != '.' || syscall.RegOpenKeyEx(syscall.HKEY_CLASSES_ROOT, &name[0], 0, syscall.KEY_READ, &key) != nil {
			continue
		}
		kind, size := uint32(0), uint32(unsafe.Sizeof(value))
		err := syscall.RegQueryValueEx(key, valueName, nil, &kind, (*byte)(unsafe.Pointer(&value)), &size)
		syscall.RegCloseKey(key)
		if err != nil || kind != syscall.REG_SZ {
			continue
		}
		// Some installers register scripts as plain text, which browsers then refuse to run.
		extension, mediatype := syscall.UTF16ToString(name[:length]), syscall.UTF16ToString(value[:size/2])
		if extension != ".js" || mediatype != "text/plain" {
			t.add(extension, mediatype)
		}
	}
}
