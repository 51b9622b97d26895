package os

import "internal/testlog"

// Stat describes a file, following symbolic links.
func Stat(name string) (FileInfo, error) {
	testlog.Record(testlog.Stat, name)
	return describePath("stat", name, true)
}

// Lstat is [Stat], but describes a symbolic link itself.
func Lstat(name string) (FileInfo, error) {
	testlog.Record(testlog.Stat, name)
	return describePath("lstat", name, false)
}

// Stat describes f.
func (f *File) Stat() (FileInfo, error) {
	if f.isNil() {
		return nil, ErrInvalid
	}
	return f.describe()
}

// SameFile reports whether two descriptions from this package are of one file.
func SameFile(fi1, fi2 FileInfo) bool {
	a, _ := fi1.(*fileInfo)
	b, _ := fi2.(*fileInfo)
	return a != nil && b != nil && a.isSame(b)
}
