package zip

import (
	"cmp"
	"io/fs"
	"path"
	"strings"
	"time"
	"unicode/utf8"
)

// A FileHeader describes one file of an archive.
type FileHeader struct {
	// Name is a relative path with forward slashes. A slash at the end marks a directory.
	Name    string
	Comment string // at most 65535 bytes

	// NonUTF8 says that Name and Comment are in some other encoding.
	// Without it, a Writer marks them as UTF-8 if they are and it matters.
	NonUTF8 bool

	CreatorVersion uint16 // its high byte names the system that ExternalAttrs are for
	ReaderVersion  uint16
	Flags          uint16
	Method         uint16 // of compression

	// Modified is written both as an instant and as an MS-DOS clock reading in its location.
	// On reading, their difference gives the zone; if there is only the clock reading, it counts as UTC.
	Modified time.Time

	ModifiedTime uint16 // Deprecated: use Modified.
	ModifiedDate uint16 // Deprecated: use Modified.

	CRC32 uint32 // of the uncompressed data

	CompressedSize   uint32 // Deprecated: use CompressedSize64.
	UncompressedSize uint32 // Deprecated: use UncompressedSize64.

	CompressedSize64   uint64
	UncompressedSize64 uint64

	Extra         []byte
	ExternalAttrs uint32
}

// FileInfoHeader returns a header with the size, time, mode and base name of fi.
// The caller should set the whole path, and a Method.
func FileInfoHeader(fi fs.FileInfo) (*FileHeader, error) {
	h := &FileHeader{Name: fi.Name(), UncompressedSize64: uint64(fi.Size())}
	h.setShortSizes()
	h.SetMode(fi.Mode())
	h.SetModTime(fi.ModTime())
	return h, nil
}

func (h *FileHeader) setShortSizes() {
	h.CompressedSize, h.UncompressedSize = uint32(min(h.CompressedSize64, max32)), uint32(min(h.UncompressedSize64, max32))
}

func (h *FileHeader) isLarge() bool { return max(h.CompressedSize64, h.UncompressedSize64) >= max32 }

func (h *FileHeader) namesDirectory() bool { return strings.HasSuffix(h.Name, "/") }

// textEncoding tells whether Name and Comment are valid UTF-8, and whether old code pages would read them the same.
func (h *FileHeader) textEncoding() (valid, plain bool) {
	differs := func(r rune) bool { return r < ' ' || r >= '~' || r == '\\' } // Shift JIS reuses the last two
	return utf8.ValidString(h.Name) && utf8.ValidString(h.Comment),
		!strings.ContainsFunc(h.Name, differs) && !strings.ContainsFunc(h.Comment, differs)
}

const dosEpoch = 1980

// ModTime returns ModifiedDate and ModifiedTime as a time in UTC.
//
// Deprecated: use Modified.
func (h *FileHeader) ModTime() time.Time {
	date, clock := int(h.ModifiedDate), int(h.ModifiedTime)
	return time.Date(dosEpoch+date>>9, time.Month(date>>5&15), date&31, clock>>11, clock>>5&63, clock&31*2, 0, time.UTC)
}

// SetModTime sets all three fields for the time from t in UTC.
//
// Deprecated: use Modified.
func (h *FileHeader) SetModTime(t time.Time) {
	h.Modified = t.UTC()
	h.setClockReading()
}

func (h *FileHeader) setClockReading() {
	year, month, day := h.Modified.Date()
	hour, minute, second := h.Modified.Clock()
	h.ModifiedDate, h.ModifiedTime = uint16((year-dosEpoch)<<9|int(month)<<5|day), uint16(hour<<11|minute<<5|second/2)
}

// Systems, in the high byte of CreatorVersion.
const (
	systemFAT   = 0
	systemUnix  = 3
	systemNTFS  = 11
	systemVFAT  = 14
	systemMacOS = 19
)

// The low bits of ExternalAttrs are those of MS-DOS, and the high sixteen a Unix mode.
const (
	dosReadOnly  = 0x01
	dosDirectory = 0x10
	unixTypeMask = 0o170000
	unixRegular  = 0o100000
)

var unixModes = [...]struct {
	mask, bits uint32
	mode       fs.FileMode
}{
	{unixTypeMask, 0o010000, fs.ModeNamedPipe},
	{unixTypeMask, 0o020000, fs.ModeDevice | fs.ModeCharDevice},
	{unixTypeMask, 0o040000, fs.ModeDir},
	{unixTypeMask, 0o060000, fs.ModeDevice},
	{unixTypeMask, 0o120000, fs.ModeSymlink},
	{unixTypeMask, 0o140000, fs.ModeSocket},
	{0o4000, 0o4000, fs.ModeSetuid},
	{0o2000, 0o2000, fs.ModeSetgid},
	{0o1000, 0o1000, fs.ModeSticky},
}

// Mode returns the file's type and permissions.
func (h *FileHeader) Mode() (mode fs.FileMode) {
	switch h.CreatorVersion >> 8 {
	case systemUnix, systemMacOS:
		unix := h.ExternalAttrs >> 16
		mode = fs.FileMode(unix).Perm()
		for _, row := range unixModes {
			if unix&row.mask == row.bits {
				mode |= row.mode
			}
		}
	case systemFAT, systemVFAT, systemNTFS:
		if mode = 0o666; h.ExternalAttrs&dosDirectory != 0 {
			mode = fs.ModeDir | 0o777
		}
		if h.ExternalAttrs&dosReadOnly != 0 {
			mode &^= 0o222
		}
	}
	if h.namesDirectory() {
		return mode | fs.ModeDir
	}
	return mode
}

// SetMode records the file's type and permissions, for Unix and as far as possible for MS-DOS.
func (h *FileHeader) SetMode(mode fs.FileMode) {
	unix := unixRegular | uint32(mode.Perm())
	for _, row := range unixModes {
		if mode.Type() == row.mode || mode&row.mode&^fs.ModeType != 0 {
			unix = unix&^row.mask | row.bits
		}
	}
	h.CreatorVersion, h.ExternalAttrs = systemUnix<<8|h.CreatorVersion&0xff, unix<<16
	if mode.IsDir() {
		h.ExternalAttrs |= dosDirectory
	}
	if mode&0o200 == 0 {
		h.ExternalAttrs |= dosReadOnly
	}
}

// FileInfo returns a view of h, whose Sys method returns h.
func (h *FileHeader) FileInfo() fs.FileInfo { return headerInfo{h} }

// A headerInfo is an fs.FileInfo and an fs.DirEntry.
type headerInfo struct{ header *FileHeader }

func (i headerInfo) Name() string               { return path.Base(i.header.Name) }
func (i headerInfo) Mode() fs.FileMode          { return i.header.Mode() }
func (i headerInfo) Type() fs.FileMode          { return i.Mode().Type() }
func (i headerInfo) IsDir() bool                { return i.Mode().IsDir() }
func (i headerInfo) Sys() any                   { return i.header }
func (i headerInfo) Info() (fs.FileInfo, error) { return i, nil }
func (i headerInfo) String() string             { return fs.FormatFileInfo(i) }

func (i headerInfo) Size() int64 {
	return int64(cmp.Or(i.header.UncompressedSize64, uint64(i.header.UncompressedSize)))
}

func (i headerInfo) ModTime() time.Time {
	if modified := i.header.Modified; !modified.IsZero() {
		return modified.UTC()
	}
	return i.header.ModTime()
}
