package windows

import (
	"cmp"
	"path"
	"strings"
	"syscall"
	"unicode/utf8"
)

// Separators has the characters that end an element of a path.
const Separators = `\/`

// IsSeparator reports whether c ends an element of a path.
func IsSeparator(c byte) bool { return c == '\\' || c == '/' }

func separatorAt(name string, i int) bool { return i < len(name) && IsSeparator(name[i]) }

// ToSlash replaces each backslash with a slash.
func ToSlash(name string) string { return strings.ReplaceAll(name, `\`, "/") }

// FromSlash replaces each slash with a backslash.
func FromSlash(name string) string { return strings.ReplaceAll(name, "/", `\`) }

// startsWith reports whether the first elements of name are prefix, whatever their case and separators.
func startsWith(name, prefix string) bool {
	return len(name) >= len(prefix) && strings.EqualFold(FromSlash(name[:len(prefix)]), prefix) &&
		(len(name) == len(prefix) || IsSeparator(name[len(prefix)]))
}

// skipElements returns the end of count elements that start at the given index, or of name if it has fewer.
func skipElements(name string, from, count int) int {
	for i := from; i < len(name); i++ {
		if IsSeparator(name[i]) {
			if count--; count == 0 {
				return i
			}
		}
	}
	return len(name)
}

// isDevicePath reports whether name starts in the namespace of devices.
func isDevicePath(name string) bool {
	return startsWith(name, `\\.`) || startsWith(name, `\\?`) || startsWith(name, `\??`)
}

// VolumeLength returns the length of the drive (C:), share (\\host\share) or device (\\.\name) that starts a path.
func VolumeLength(name string) int {
	switch {
	case len(name) >= 2 && name[1] == ':':
		return 2
	case !separatorAt(name, 0):
		return 0
	case startsWith(name, `\\.\UNC`):
		return skipElements(name, len(`\\.\UNC\`), 2)
	case isDevicePath(name):
		return skipElements(name, len(`\\.\`), 1)
	case separatorAt(name, 1):
		return skipElements(name, len(`\\`), 2)
	}
	return 0
}

// IsAbs reports whether name is independent of the working directory and of its drive.
func IsAbs(name string) bool {
	volume := VolumeLength(name)
	return volume != 0 && (separatorAt(name, volume) || separatorAt(name, 0) && separatorAt(name, 1))
}

// Clean returns the shortest path that means the same as name, going by its text, with backslashes.
func Clean(name string) string {
	volume := VolumeLength(name)
	if volume == len(name) && separatorAt(name, 0) && separatorAt(name, 1) {
		return FromSlash(name)
	}
	rest := ToSlash(name[volume:])
	cleaned := path.Clean(rest)
	if volume == 0 && !strings.HasPrefix(rest, cleaned) { // what has come to the front must not pass for a volume
		if first, _, _ := strings.Cut(cleaned, "/"); strings.Contains(first, ":") {
			cleaned = "./" + cleaned
		} else if strings.HasPrefix(cleaned, "/??") {
			cleaned = "/." + cleaned
		}
	}
	return FromSlash(name[:volume] + cleaned)
}

// Base returns the last element of name, ignoring its volume and separators at the end.
func Base(name string) string {
	if name == "" {
		return "."
	}
	name = strings.TrimRight(name, Separators)
	name = name[VolumeLength(name):]
	return cmp.Or(name[strings.LastIndexAny(name, Separators)+1:], `\`)
}

// IsReserved reports whether an element of a path names a device, as NUL and COM1 do in any directory.
func IsReserved(element string) bool {
	stem := element
	if end := strings.IndexAny(stem, ".:"); end >= 0 {
		stem = stem[:end]
	}
	stem = strings.ToUpper(strings.TrimRight(stem, " "))
	isPort := strings.HasPrefix(stem, "COM") || strings.HasPrefix(stem, "LPT")
	switch {
	case stem == "CON", stem == "PRN", stem == "AUX", stem == "NUL", stem == "CONIN$", stem == "CONOUT$":
	case isPort && utf8.RuneCountInString(stem) == 4 && strings.ContainsAny(stem[3:], "123456789¹²³"):
	default:
		return false
	}
	if !strings.ContainsAny(element, ".:") {
		return true
	}
	// Whether an extension matters depends on the version of Windows.
	found, _ := Ntdll.Call("RtlIsDosDeviceName_U", element)
	return uint32(found) != 0
}

// HasSpecialElement reports whether a relative path names a drive, a stream or a device.
func HasSpecialElement(name string) bool {
	for element := range strings.SplitSeq(ToSlash(name), "/") {
		if IsReserved(element) {
			return true
		}
	}
	return strings.Contains(name, ":")
}

// Extended returns a path that the system accepts even if name is longer than MAX_PATH.
func Extended(name string) string {
	const limit = syscall.MAX_PATH - 12 // a directory must leave room for a short name
	if isDevicePath(name) || len(name) < limit && IsAbs(name) {
		return name
	}
	switch full, err := syscall.FullPath(name); {
	case err != nil || len(full) < limit && len(name) < limit:
		return name
	case strings.HasPrefix(full, `\\`):
		return `\\?\UNC` + full[1:]
	default:
		return `\\?\` + full
	}
}
