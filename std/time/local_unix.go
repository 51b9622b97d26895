//go:build !windows

package time

import "syscall"

var zoneDirectories = [...]string{"/usr/share/zoneinfo/", "/usr/share/lib/zoneinfo/", "/usr/lib/locale/TZ/", "/etc/zoneinfo/"}

// loadLocal fills in localLocation. Whatever goes wrong, it becomes UTC.
func loadLocal() {
	const systemFile = "/etc/localtime"
	value, isSet := syscall.Getenv("TZ")
	tz := cursor(value)
	tz.accept(":")

	var l *Location
	switch name := string(tz); {
	case !isSet || name == systemFile:
		l, _ = loadFile("Local", systemFile)
	case tz.startsWith("/"):
		l, _ = loadFile(name, name)
	case name != "" && name != "UTC":
		l, _ = loadInstalled(name)
	}
	localLocation = *l.orUTC()
}

func builtInZone(name string) []byte {
	if embeddedZone == nil {
		return nil
	}
	return embeddedZone(name)
}
