// Package tar reads and writes tar archives, in the USTAR, PAX and GNU formats.
//
// An extended header, a long name and a sparse file's map each take at most 1 MiB. Names are given as the
// archive has them; with GODEBUG=tarinsecurepath=0, one that leaves its folder comes with [ErrInsecurePath].
// Sparse files can be read, with zeros for their holes, but not written.
package tar

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"strings"
	"time"
)

// The errors of readers and writers.
var (
	ErrHeader          = errors.New("archive/tar: invalid tar header")
	ErrWriteTooLong    = errors.New("archive/tar: write too long")
	ErrFieldTooLong    = errors.New("archive/tar: header field too long")
	ErrWriteAfterClose = errors.New("archive/tar: write after close")
	ErrInsecurePath    = errors.New("archive/tar: insecure file path")
)

// The kinds of entry. Those from TypeLink to TypeFifo have no content.
const (
	TypeReg           = '0'    // a regular file
	TypeRegA          = '\x00' // Deprecated: use TypeReg.
	TypeLink          = '1'    // a hard link
	TypeSymlink       = '2'    // a symbolic link
	TypeChar          = '3'    // a character device
	TypeBlock         = '4'    // a block device
	TypeDir           = '5'    // a directory
	TypeFifo          = '6'    // a named pipe
	TypeCont          = '7'    // reserved
	TypeXHeader       = 'x'    // PAX records for the next entry; readers and writers hide it
	TypeXGlobalHeader = 'g'    // PAX records for all later entries, which a reader does not apply
	TypeGNUSparse     = 'S'    // a file with holes
	TypeGNULongName   = 'L'    // the next entry's name; readers and writers hide it
	TypeGNULongLink   = 'K'    // the next entry's link target; likewise
)

// A Format is a dialect of tar.
type Format int

// The formats.
const (
	FormatUnknown Format = 0
	FormatUSTAR   Format = 2 // POSIX.1-1988: ASCII names of up to 256 bytes, files under 8 GiB, whole seconds
	FormatPAX     Format = 4 // POSIX.1-2001: USTAR, with records for whatever does not fit
	FormatGNU     Format = 8 // long names and large numbers, but whole seconds and no records
)

// String returns the format's name.
func (f Format) String() string {
	var names []string
	for bit, name := range [...]string{"V7", "USTAR", "PAX", "GNU", "STAR"} {
		if f>>bit&1 != 0 {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return "<unknown>"
	} else if len(names) == 1 {
		return names[0]
	}
	return "(" + strings.Join(names, " | ") + ")"
}

// A Header describes one entry.
type Header struct {
	Typeflag byte // zero means TypeDir if Name ends in a slash, and otherwise TypeReg

	Name     string
	Linkname string // the target of a link

	Size  int64
	Mode  int64 // permissions, as in Unix
	Uid   int
	Gid   int
	Uname string
	Gname string

	// Unless Format is set, a writer rounds ModTime to seconds and ignores the other two.
	ModTime    time.Time
	AccessTime time.Time
	ChangeTime time.Time

	Devmajor int64
	Devminor int64

	// Xattrs holds the records whose keys start with "SCHILY.xattr.", without that prefix.
	//
	// Deprecated: use PAXRecords.
	Xattrs map[string]string

	// PAXRecords holds the extended header. Keys of your own look like "VENDOR.keyword".
	// When writing, the other fields override it.
	PAXRecords map[string]string

	// Format is a reader's best guess. If it is unknown, a writer takes the first of USTAR, PAX and GNU that fits.
	Format Format
}

func hasNoContent(kind byte) bool { return kind >= TypeLink && kind <= TypeFifo }

// fileKinds relates the kinds of entry to Go's modes and to the type bits of a Unix mode.
var fileKinds = [...]struct {
	flag byte
	mode fs.FileMode
	unix int64
}{
	{TypeReg, 0, 0o100000}, {TypeDir, fs.ModeDir, 0o40000}, {TypeSymlink, fs.ModeSymlink, 0o120000},
	{TypeChar, fs.ModeDevice | fs.ModeCharDevice, 0o20000}, {TypeBlock, fs.ModeDevice, 0o60000},
	{TypeFifo, fs.ModeNamedPipe, 0o10000},
}

// specialBits are the Go modes for the Unix bits from 0o1000 up.
var specialBits = [...]fs.FileMode{fs.ModeSticky, fs.ModeSetgid, fs.ModeSetuid}

// FileInfo returns a view of h, whose Sys method returns h.
func (h *Header) FileInfo() fs.FileInfo { return fileInfo{h} }

type fileInfo struct{ header *Header }

func (i fileInfo) Sys() any           { return i.header }
func (i fileInfo) ModTime() time.Time { return i.header.ModTime }
func (i fileInfo) Size() int64        { return i.header.Size }
func (i fileInfo) String() string     { return fs.FormatFileInfo(i) }
func (i fileInfo) IsDir() bool        { return i.Mode()&fs.ModeDir != 0 }

func (i fileInfo) Name() string {
	name := i.header.Name
	if i.IsDir() {
		name = path.Clean(name)
	}
	return path.Base(name)
}

func (i fileInfo) Mode() fs.FileMode {
	unix := i.header.Mode
	mode := fs.FileMode(unix & 0o777)
	for bit, special := range specialBits {
		if unix&(0o1000<<bit) != 0 {
			mode |= special
		}
	}
	for _, kind := range fileKinds {
		if kind.flag == i.header.Typeflag || kind.unix == unix&^0o7777 {
			mode |= kind.mode
		}
	}
	if unix&^0o7777 == 0o140000 {
		mode |= fs.ModeSocket
	}
	return mode
}

// FileInfoNames is file information that knows its owner's names, so that they need not be looked up.
type FileInfoNames interface {
	fs.FileInfo
	Uname() (string, error)
	Gname() (string, error)
}

// FileInfoHeader describes a file, or a symbolic link to link. The name is only the base name,
// with a slash after it for a directory.
func FileInfoHeader(fi fs.FileInfo, link string) (*Header, error) {
	if fi == nil {
		return nil, errors.New("archive/tar: FileInfo is nil")
	}
	mode := fi.Mode()
	h := &Header{Name: fi.Name(), Mode: int64(mode.Perm()), ModTime: fi.ModTime()}
	for _, kind := range fileKinds {
		if h.Typeflag == 0 && mode&kind.mode == kind.mode && (kind.mode != 0 || mode.IsRegular()) {
			h.Typeflag = kind.flag
		}
	}
	for bit, special := range specialBits {
		if mode&special != 0 {
			h.Mode |= 0o1000 << bit
		}
	}
	switch h.Typeflag {
	case TypeReg:
		h.Size = fi.Size()
	case TypeDir:
		h.Name += "/"
	case TypeSymlink:
		h.Linkname = link
	case 0:
		if mode&fs.ModeSocket != 0 {
			return nil, errors.New("archive/tar: sockets not supported")
		}
		return nil, fmt.Errorf("archive/tar: unknown file mode %v", mode)
	}
	if original, ok := fi.Sys().(*Header); ok {
		h.inherit(original)
	}
	names, hasNames := fi.(FileInfoNames)
	if h.addSystemDetails(fi.Sys(), !hasNames); hasNames {
		var err error
		if h.Gname, err = names.Gname(); err == nil {
			h.Uname, err = names.Uname()
		}
		if err != nil {
			return nil, err
		}
	}
	return h, nil
}

// inherit takes over what [fs.FileInfo] cannot express.
func (h *Header) inherit(from *Header) {
	h.Uid, h.Gid, h.Uname, h.Gname = from.Uid, from.Gid, from.Uname, from.Gname
	h.AccessTime, h.ChangeTime = from.AccessTime, from.ChangeTime
	h.Xattrs, h.PAXRecords = maps.Clone(from.Xattrs), maps.Clone(from.PAXRecords)
	if from.Typeflag == TypeLink {
		h.Typeflag, h.Linkname, h.Size = TypeLink, from.Linkname, 0
	}
}
