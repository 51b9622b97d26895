package fs

import (
	"strconv"
	"time"
)

// A FileMode is a file's type and permissions. The bits mean the same on every system.
type FileMode uint32

// The bits of a mode, with the letter that [FileMode.String] shows for each.
const (
	ModeDir        FileMode = 1 << 31 // d
	ModeAppend     FileMode = 1 << 30 // a, can only be appended to
	ModeExclusive  FileMode = 1 << 29 // l, has one user at a time
	ModeTemporary  FileMode = 1 << 28 // T, is not backed up
	ModeSymlink    FileMode = 1 << 27 // L
	ModeDevice     FileMode = 1 << 26 // D
	ModeNamedPipe  FileMode = 1 << 25 // p
	ModeSocket     FileMode = 1 << 24 // S
	ModeSetuid     FileMode = 1 << 23 // u
	ModeSetgid     FileMode = 1 << 22 // g
	ModeCharDevice FileMode = 1 << 21 // c, together with ModeDevice
	ModeSticky     FileMode = 1 << 20 // t
	ModeIrregular  FileMode = 1 << 19 // ?, is of some other type

	ModePerm FileMode = 0o777 // as in Unix

	// ModeType selects the bits for the type, of which a regular file has none.
	ModeType = ModeDir | ModeSymlink | ModeDevice | ModeCharDevice | ModeNamedPipe | ModeSocket | ModeIrregular
)

// IsDir reports whether m is a directory's.
func (m FileMode) IsDir() bool { return m&ModeDir != 0 }

// IsRegular reports whether m is a regular file's.
func (m FileMode) IsRegular() bool { return m.Type() == 0 }

// Perm returns the permissions.
func (m FileMode) Perm() FileMode { return m & ModePerm }

// Type returns the bits of [ModeType].
func (m FileMode) Type() FileMode { return m & ModeType }

// String formats m much as ls does: "drwxr-x---".
func (m FileMode) String() string {
	text := make([]byte, 0, 32)
	for i, letter := range []byte("dalTLDpSugct?") {
		if m&(ModeDir>>i) != 0 {
			text = append(text, letter)
		}
	}
	if len(text) == 0 {
		text = append(text, '-')
	}
	for i, letter := range []byte("rwxrwxrwx") {
		if m&(0o400>>i) == 0 {
			letter = '-'
		}
		text = append(text, letter)
	}
	return string(text)
}

func markDirectory(name string, isDir bool) string {
	if isDir {
		return name + "/"
	}
	return name
}

// FormatFileInfo formats info for a String method: "-rw-r--r-- 100 1970-01-01 12:00:00 hello.go".
func FormatFileInfo(info FileInfo) string {
	size, modified := strconv.FormatInt(info.Size(), 10), info.ModTime().Format(time.DateTime)
	return info.Mode().String() + " " + size + " " + modified + " " + markDirectory(info.Name(), info.IsDir())
}

// FormatDirEntry formats entry for a String method: "d subdir/" or "- hello.go".
func FormatDirEntry(entry DirEntry) string {
	mode := entry.Type().String()
	return mode[:len(mode)-len("rwxrwxrwx")] + " " + markDirectory(entry.Name(), entry.IsDir())
}

// FileInfoToDirEntry returns the entry for a file that is already described, or nil for nil.
func FileInfoToDirEntry(info FileInfo) DirEntry {
	if info == nil {
		return nil
	}
	return describedEntry{info}
}

type describedEntry struct{ info FileInfo }

func (e describedEntry) Info() (FileInfo, error) { return e.info, nil }
func (e describedEntry) Name() string            { return e.info.Name() }
func (e describedEntry) String() string          { return FormatDirEntry(e) }
func (e describedEntry) Type() FileMode          { return e.info.Mode().Type() }
func (e describedEntry) IsDir() bool             { return e.info.IsDir() }
