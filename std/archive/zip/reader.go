package zip

import (
	"hash/crc32"
	"internal/godebug"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// A Reader gives access to the files of an archive. It is also an [io/fs.FS].
type Reader struct {
	File    []*File
	Comment string

	input         io.ReaderAt
	decompressors map[uint16]Decompressor

	treeOnce sync.Once
	root     *node
}

// A ReadCloser is a [Reader] that has opened its archive itself.
type ReadCloser struct {
	Reader
	file *os.File
}

// A File is one file of an archive.
type File struct {
	FileHeader
	archive     *Reader
	localOffset int64 // of the header in front of its data
}

// NewReader reads the directory of the archive in r, which is size bytes long.
//
// With GODEBUG=zipinsecurepath=0, a name that has a backslash or is not local, in the sense
// of [filepath.IsLocal], makes it return [ErrInsecurePath] together with a usable reader.
func NewReader(r io.ReaderAt, size int64) (*Reader, error) {
	archive := &Reader{input: r}
	if err := archive.readDirectory(size); err != nil {
		return nil, err
	}
	return archive, archive.checkNames()
}

// OpenReader is [NewReader] for the named file.
func OpenReader(name string) (*ReadCloser, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	archive := &ReadCloser{Reader{input: file}, file}
	info, err := file.Stat()
	if err == nil {
		err = archive.readDirectory(info.Size())
	}
	if err != nil {
		file.Close()
		return nil, err
	}
	return archive, archive.checkNames()
}

// Close closes the archive's file.
func (rc *ReadCloser) Close() error { return rc.file.Close() }

func (r *Reader) checkNames() error {
	if godebug.Value("zipinsecurepath") != "0" {
		return nil
	}
	for _, f := range r.File {
		if f.Name != "" && !filepath.IsLocal(f.Name) || strings.Contains(f.Name, `\`) {
			return ErrInsecurePath
		}
	}
	return nil
}

// RegisterDecompressor adds or replaces a method for this reader alone.
func (r *Reader) RegisterDecompressor(method uint16, dcomp Decompressor) {
	if r.decompressors == nil {
		r.decompressors = map[uint16]Decompressor{}
	}
	r.decompressors[method] = dcomp
}

// DataOffset returns where in the archive the file's data begins, as stored.
func (f *File) DataOffset() (offset int64, err error) {
	c, err := readRecord(f.archive.input, f.localOffset, localSize)
	if err != nil {
		return 0, err
	}
	if !c.signed(localSignature) {
		return 0, ErrFormat
	}
	c = c[len(c)-4:] // the lengths of the name and the extra fields
	return f.localOffset + localSize + int64(c.uint16()) + int64(c.uint16()), nil
}

// OpenRaw returns a reader of the file's data as stored, without decompressing or checking it.
func (f *File) OpenRaw() (io.Reader, error) {
	offset, err := f.DataOffset()
	if err != nil {
		return nil, err
	}
	return f.section(offset), nil
}

func (f *File) section(offset int64) io.Reader {
	return io.NewSectionReader(f.archive.input, offset, int64(f.CompressedSize64))
}

// Open returns a reader of the file's contents, which checks their size and checksum.
// Several files may be open at once, in different goroutines.
func (f *File) Open() (io.ReadCloser, error) {
	offset, err := f.DataOffset()
	if err != nil {
		return nil, err
	}
	contents := &contentReader{file: f, end: offset + int64(f.CompressedSize64)}
	if f.namesDirectory() { // it may have been compressed, but must be empty
		if contents.ReadCloser, contents.err = io.NopCloser(nil), io.EOF; f.UncompressedSize64 != 0 {
			contents.err = ErrFormat
		}
		return contents, nil
	}
	decompress := choose(f.Method, f.archive.decompressors, &decompressors, io.NopCloser, newInflater)
	if decompress == nil {
		return nil, ErrAlgorithm
	}
	contents.ReadCloser = decompress(f.section(offset))
	return contents, nil
}

type contentReader struct {
	io.ReadCloser
	file *File
	end  int64 // of the stored data
	size uint64
	sum  uint32
	err  error
}

func (r *contentReader) Read(p []byte) (n int, err error) {
	if r.err != nil {
		return 0, r.err
	}
	n, r.err = r.ReadCloser.Read(p)
	r.size, r.sum = r.size+uint64(n), crc32.Update(r.sum, crc32.IEEETable, p[:n])
	if r.size > r.file.UncompressedSize64 {
		n, r.err = 0, ErrFormat
	} else if r.err == io.EOF {
		r.err = r.verdict()
	}
	return n, r.err
}

// verdict returns io.EOF if the contents were whole and sound.
func (r *contentReader) verdict() error {
	f := r.file
	if r.size < f.UncompressedSize64 {
		return io.ErrUnexpectedEOF
	}
	if f.Flags&hasDescriptor == 0 {
		if f.CRC32 != r.sum && f.CRC32 != 0 { // some writers leave it out
			return ErrChecksum
		}
		return io.EOF
	}
	descriptor, err := readRecord(f.archive.input, r.end, 12)
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	} else if err != nil {
		return err
	}
	if string(descriptor[:4]) == descriptorSignature { // which is optional
		descriptor.bytes(4)
	}
	if f.CRC32 != r.sum || descriptor.uint32() != r.sum {
		return ErrChecksum
	}
	return io.EOF
}
