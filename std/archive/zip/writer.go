package zip

import (
	"bufio"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
)

// A Writer writes an archive, one file after another. The archive is complete only after Close.
type Writer struct {
	out         output
	entries     []*entryWriter
	comment     string
	closed      bool
	compressors map[uint16]Compressor
}

// An output counts bytes. Its buffer remembers the first error, and fails from then on.
type output struct {
	buffer *bufio.Writer
	offset uint64
}

func (o *output) Write(p []byte) (int, error) {
	n, err := o.buffer.Write(p)
	o.offset += uint64(n)
	return n, err
}

func (o *output) put(r record) error {
	_, err := o.Write(r)
	return err
}

// NewWriter returns a writer of an archive to w.
func NewWriter(w io.Writer) *Writer { return &Writer{out: output{buffer: bufio.NewWriter(w)}} }

// SetOffset says that n bytes of something else precede the archive. It panics once anything has been written.
func (w *Writer) SetOffset(n int64) {
	if w.out.offset != 0 {
		panic("zip: SetOffset called after data was written")
	}
	w.out.offset = uint64(n)
}

// SetComment sets the comment of the whole archive, of at most 65535 bytes.
func (w *Writer) SetComment(comment string) error {
	if len(comment) <= max16 {
		w.comment = comment
		return nil
	}
	return errors.New("zip: Writer.Comment too long")
}

// RegisterCompressor adds or replaces a method for this writer alone.
func (w *Writer) RegisterCompressor(method uint16, comp Compressor) {
	if w.compressors == nil {
		w.compressors = map[uint16]Compressor{}
	}
	w.compressors[method] = comp
}

// Flush passes on what the writer has buffered, though not what a compressor holds back.
func (w *Writer) Flush() error { return w.out.buffer.Flush() }

// Create is [Writer.CreateHeader] for a file with just a name, compressed with [Deflate].
func (w *Writer) Create(name string) (io.Writer, error) {
	return w.CreateHeader(&FileHeader{Name: name, Method: Deflate})
}

// CreateHeader starts a file, and returns a writer for its contents, valid until the next file or Close.
// It fills in the checksum, the sizes and other fields of fh, which the caller must leave alone from then on.
func (w *Writer) CreateHeader(fh *FileHeader) (io.Writer, error) {
	if err := w.prepareFor(fh); err != nil {
		return nil, err
	}
	if valid, plain := fh.textEncoding(); fh.NonUTF8 {
		fh.Flags &^= isUTF8
	} else if valid && !plain {
		fh.Flags |= isUTF8
	}
	fh.CreatorVersion, fh.ReaderVersion = fh.CreatorVersion&^0xff|versionDeflate, versionDeflate
	if !fh.Modified.IsZero() {
		const hasModified = 1
		fh.setClockReading()
		fh.Extra = record(fh.Extra).add16(timestampField, 5).add(1, hasModified).add(4, uint64(uint32(fh.Modified.Unix())))
	}
	entry := &entryWriter{header: fh}
	if fh.namesDirectory() {
		fh.Method, fh.Flags, fh.CompressedSize64, fh.UncompressedSize64 = Store, fh.Flags&^hasDescriptor, 0, 0
		fh.setShortSizes()
		return w.start(entry)
	}
	fh.Flags |= hasDescriptor
	compress := choose(fh.Method, w.compressors, &compressors, newStoringWriter, newDeflater)
	if compress == nil {
		return nil, ErrAlgorithm
	}
	if _, err := w.start(entry); err != nil {
		return nil, err
	}
	var err error
	if entry.compressor, err = compress(&w.out); err != nil {
		entry.done, w.entries = true, w.entries[:len(w.entries)-1]
		return nil, err
	}
	return entry, nil
}

// CreateRaw is [Writer.CreateHeader] for contents that are compressed already.
// The checksum and the sizes in fh are taken on trust.
func (w *Writer) CreateRaw(fh *FileHeader) (io.Writer, error) {
	if err := w.prepareFor(fh); err != nil {
		return nil, err
	}
	fh.setShortSizes()
	return w.start(&entryWriter{header: fh})
}

// Copy adds a file of another archive as it is stored there, without checking it.
func (w *Writer) Copy(f *File) error {
	source, err := f.OpenRaw()
	if err != nil {
		return err
	}
	header := f.FileHeader
	target, err := w.CreateRaw(&header)
	if err == nil && !f.namesDirectory() {
		_, err = io.Copy(target, source)
	}
	return err
}

// AddFS adds the directories and files of fsys, compressed with [Deflate]. Any other kind of file is an error.
func (w *Writer) AddFS(fsys fs.FS) error {
	return fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		return w.addFile(fsys, name, info)
	})
}

func (w *Writer) addFile(fsys fs.FS, name string, info fs.FileInfo) error {
	header, _ := FileInfoHeader(info)
	header.Name, header.Method = name, Deflate
	if info.IsDir() {
		header.Name += "/"
		_, err := w.CreateHeader(header)
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("zip: cannot add non-regular file")
	}
	source, err := fsys.Open(name)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := w.CreateHeader(header)
	if err == nil {
		_, err = io.Copy(target, source)
	}
	return err
}

// prepareFor ends the current file, if any, before the one with the header next.
func (w *Writer) prepareFor(next *FileHeader) error {
	if len(w.entries) == 0 {
		return nil
	}
	last := w.entries[len(w.entries)-1]
	if err := last.finish(); err != nil || last.header != next {
		return err
	}
	return errors.New("archive/zip: invalid duplicate FileHeader")
}

func checkLengths(h *FileHeader, extra []byte) error {
	switch {
	case len(h.Name) > max16:
		return errors.New("zip: FileHeader.Name too long")
	case len(extra) > max16:
		return errors.New("zip: FileHeader.Extra too long")
	case len(h.Comment) > max16:
		return errors.New("zip: FileHeader.Comment too long")
	}
	return nil
}

// addCommon appends the fields that the local header and the directory share.
func (r record) addCommon(h *FileHeader, sum uint32, compressed, uncompressed uint64, extra []byte) record {
	r = r.add16(h.ReaderVersion, h.Flags, h.Method, h.ModifiedTime, h.ModifiedDate)
	return r.add(4, uint64(sum), compressed, uncompressed).add16(uint16(len(h.Name)), uint16(len(extra)))
}

// start writes the local header.
func (w *Writer) start(e *entryWriter) (io.Writer, error) {
	h := e.header
	if err := checkLengths(h, h.Extra); err != nil {
		return nil, err
	}
	r := record(localSignature)
	if h.Flags&hasDescriptor != 0 {
		r = r.addCommon(h, 0, 0, 0, h.Extra)
	} else {
		r = r.addCommon(h, h.CRC32, h.CompressedSize64, h.UncompressedSize64, h.Extra)
	}
	e.out, e.localOffset = &w.out, w.out.offset
	if err := w.out.put(append(append(r, h.Name...), h.Extra...)); err != nil {
		return nil, err
	}
	e.dataOffset, w.entries = w.out.offset, append(w.entries, e)
	return e, nil
}

// An entryWriter takes the contents of one file.
type entryWriter struct {
	header                  *FileHeader
	out                     *output
	compressor              io.WriteCloser // nil if the contents are raw
	localOffset, dataOffset uint64
	size                    uint64
	sum                     uint32
	done                    bool
}

func (e *entryWriter) Write(p []byte) (int, error) {
	switch {
	case e.header.namesDirectory() && len(p) > 0:
		return 0, errors.New("zip: write to directory")
	case e.done:
		return 0, errors.New("zip: write to closed file")
	case e.compressor == nil:
		return e.out.Write(p)
	}
	n, err := e.compressor.Write(p)
	e.size, e.sum = e.size+uint64(n), crc32.Update(e.sum, crc32.IEEETable, p[:n])
	return n, err
}

func (e *entryWriter) finish() error {
	h, compressor := e.header, e.compressor
	if e.done {
		return nil
	}
	if e.done, e.compressor = true, nil; compressor != nil {
		if err := compressor.Close(); err != nil {
			return err
		}
		h.CRC32, h.CompressedSize64, h.UncompressedSize64 = e.sum, e.out.offset-e.dataOffset, e.size
		if h.setShortSizes(); h.isLarge() {
			h.ReaderVersion = versionZip64
		}
	}
	if h.Flags&hasDescriptor == 0 {
		return nil
	}
	width := 4
	if h.isLarge() {
		width = 8
	}
	return e.out.put(record(descriptorSignature).add(4, uint64(h.CRC32)).add(width, h.CompressedSize64, h.UncompressedSize64))
}

// directoryEntry returns the file's record in the central directory.
func (e *entryWriter) directoryEntry() (record, error) {
	h := e.header
	extra, compressed, uncompressed := record(h.Extra), h.CompressedSize64, h.UncompressedSize64
	if h.isLarge() || e.localOffset >= max32 {
		// It goes first, since a copied header may bring a stale one.
		extra = append(record(nil).add16(zip64Field, 24).add(8, uncompressed, compressed, e.localOffset), extra...)
		compressed, uncompressed = max32, max32
	}
	r := record(entrySignature).add16(h.CreatorVersion).addCommon(h, h.CRC32, compressed, uncompressed, extra)
	r = r.add16(uint16(len(h.Comment)), 0, 0).add(4, uint64(h.ExternalAttrs), e.localOffset)
	return append(append(append(r, h.Name...), extra...), h.Comment...), checkLengths(h, extra)
}

// Close ends the last file and writes the directory. It does not close the underlying writer.
func (w *Writer) Close() error {
	if err := w.prepareFor(nil); err != nil {
		return err
	}
	if w.closed {
		return errors.New("zip: writer closed twice")
	}
	w.closed = true
	start := w.out.offset
	for _, e := range w.entries {
		r, err := e.directoryEntry()
		if err != nil {
			return err
		}
		w.out.put(r)
	}
	count, size, end := uint64(len(w.entries)), w.out.offset-start, w.out.offset
	if count >= max16 || max(size, start) >= max32 {
		const following = end64Size - 12 // bytes after the signature and this number
		r := record(end64Signature).add(8, following).add16(versionZip64, versionZip64).add(4, 0, 0).add(8, count, count, size, start)
		w.out.put(append(r, locator64Signature...).add(4, 0).add(8, end).add(4, 1))
		count, size, start = max16, max32, max32
	}
	w.out.put(append(record(endSignature).add(2, 0, 0, count, count).add(4, size, start).add16(uint16(len(w.comment))), w.comment...))
	return w.Flush()
}
