package time

import (
	"errors"
	"syscall"
)

// embeddedZone returns the data of a location, or nil. Package time/tzdata sets it.
var embeddedZone func(name string) []byte

func setEmbeddedZone(find func(name string) []byte) { embeddedZone = find }

// LoadLocation returns the location with a name of the IANA time zone database, such as
// "Europe/Paris". It looks in the directory or uncompressed zip file that the variable ZONEINFO
// names, then in the system's directories, then in package time/tzdata if the program imports it.
// On Windows the database of that package is always there.
// The names "" and "UTC" mean [UTC], and "Local" means [Local].
func LoadLocation(name string) (*Location, error) {
	switch name {
	case "", "UTC":
		return UTC, nil
	case "Local":
		return Local, nil
	}
	for i := range len(name) {
		if cursor(name[i:]).startsWith("..") || i == 0 && (name[0] == '/' || name[0] == '\\') {
			return nil, errors.New("time: invalid location name")
		}
	}
	if source, _ := syscall.Getenv("ZONEINFO"); source != "" {
		data, err := readFile(source + "/" + name)
		if err == syscall.ENOTDIR { // which on Windows also means a missing directory
			archive, _ := readFile(source)
			data = storedInZip(archive, name)
		}
		if l, err := LoadLocationFromTZData(name, data); err == nil {
			return l, nil
		}
	}
	return loadInstalled(name)
}

func loadInstalled(name string) (*Location, error) {
	var failure error
	for _, dir := range zoneDirectories {
		l, err := loadFile(name, dir+name)
		if err == nil {
			return l, nil
		}
		if failure == nil && err != syscall.ENOENT {
			failure = err
		}
	}
	if data := builtInZone(name); data != nil {
		return LoadLocationFromTZData(name, data)
	}
	if failure == nil {
		failure = errors.New("unknown time zone " + name)
	}
	return nil, failure
}

func loadFile(name, path string) (*Location, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	return LoadLocationFromTZData(name, data)
}

// readFile stands in for os.ReadFile, since os imports this package.
func readFile(path string) ([]byte, error) {
	const maxSize = 10 << 20
	fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	defer syscall.Close(fd)
	for data := make([]byte, 0, 4096); len(data) <= maxSize; {
		if len(data) == cap(data) {
			data = append(data, 0)[:len(data)]
		}
		n, err := syscall.Read(fd, data[len(data):cap(data)])
		if n <= 0 {
			return data, err
		}
		data = data[:len(data)+n]
	}
	return nil, errors.New("time: file " + path + " is too large")
}
