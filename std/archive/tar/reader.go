package tar

import (
	"cmp"
	"internal/godebug"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// A Reader goes through the entries of an archive, and reads the content of the current one.
type Reader struct {
	source io.Reader
	block  block
	err    error

	stored, padding int64 // what is left of the entry in the archive
	position, size  int64 // in the file, with its holes
	extents         []extent
}

// An extent is a part of a file that the archive stores. What lies between extents is zero.
type extent struct{ start, end int64 }

// NewReader returns a reader that is before the first entry of r.
func NewReader(r io.Reader) *Reader { return &Reader{source: r} }

// Next moves to the next entry. At the end of the archive it returns [io.EOF].
func (tr *Reader) Next() (*Header, error) {
	var h *Header
	if tr.err == nil {
		h, tr.err = tr.readEntry()
	}
	if tr.err != nil {
		return nil, tr.err
	} else if !filepath.IsLocal(h.Name) && godebug.Value("tarinsecurepath") == "0" {
		return h, ErrInsecurePath
	}
	return h, nil
}

// Read reads the content of the current entry.
func (tr *Reader) Read(b []byte) (n int, err error) {
	for tr.err == nil && n < len(b) && tr.position < tr.size {
		next := extent{tr.size, tr.size}
		if len(tr.extents) > 0 {
			next = tr.extents[0]
		}
		part := b[n:]
		if tr.position >= next.end {
			tr.extents = tr.extents[1:]
			continue
		} else if tr.position < next.start {
			part = part[:min(int64(len(part)), next.start-tr.position)]
			clear(part)
			n, tr.position = n+len(part), tr.position+int64(len(part))
			continue
		}
		got, err := tr.source.Read(part[:min(int64(len(part)), next.end-tr.position)])
		n, tr.position, tr.stored = n+got, tr.position+int64(got), tr.stored-int64(got)
		if err != io.EOF || tr.stored > 0 {
			tr.err = unexpected(err)
		}
		if tr.position < next.end {
			break
		}
	}
	if tr.err == nil && tr.position == tr.size {
		return n, io.EOF
	}
	return n, tr.err
}

func unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (tr *Reader) skipContent() error {
	if seeker, ok := tr.source.(io.Seeker); ok && tr.stored > 1 {
		// The last byte is read, to notice a truncated archive. A pipe cannot seek, and is read whole.
		if _, err := seeker.Seek(tr.stored-1, io.SeekCurrent); err == nil {
			tr.stored = 1
		}
	}
	if tr.stored > 0 {
		if _, err := io.CopyN(io.Discard, tr.source, tr.stored); err != nil {
			return unexpected(err)
		}
	}
	_, err := io.ReadFull(tr.source, tr.block[:tr.padding])
	if err == io.ErrUnexpectedEOF {
		return io.EOF
	}
	return err
}

func (tr *Reader) startContent(h *Header) error {
	if tr.size = h.Size; hasNoContent(h.Typeflag) {
		tr.size = 0
	} else if h.Size < 0 {
		return ErrHeader
	}
	tr.position, tr.stored, tr.padding = 0, tr.size, padding(tr.size)
	tr.extents = []extent{{0, tr.size}}
	return nil
}

func (tr *Reader) readEntry() (*Header, error) {
	var records map[string]string
	var longName, longLink string
	var extension Format
	for {
		h, err := tr.readHeader()
		if err != nil {
			return nil, err
		}
		if !strings.ContainsRune("xgLK", rune(h.Typeflag)) {
			if extension != FormatUnknown && h.Format != extension {
				h.Format = extension & FormatPAX & (h.Format << 1) // records go only with USTAR
			}
			err := h.applyRecords(records)
			h.Name, h.Linkname = cmp.Or(longName, h.Name), cmp.Or(longLink, h.Linkname)
			h.Typeflag = h.kind()
			if err = cmp.Or(err, tr.startContent(h)); err != nil {
				return nil, err
			}
			return h, tr.readSparseMap(h)
		}
		data, err := io.ReadAll(io.LimitReader(tr, maxExtraSize+1))
		switch {
		case len(data) > maxExtraSize:
			err = ErrFieldTooLong
		case err != nil:
		case h.Typeflag == TypeGNULongName:
			longName, extension = beforeZero(data), FormatGNU
		case h.Typeflag == TypeGNULongLink:
			longLink, extension = beforeZero(data), FormatGNU
		default:
			records, err = parseRecords(string(data))
			extension = FormatPAX
		}
		if err != nil {
			return nil, err
		} else if h.Typeflag == TypeXGlobalHeader {
			h.applyRecords(records) // they are not meant for this entry, so a bad one does no harm
			return &Header{Typeflag: h.Typeflag, Name: h.Name, Xattrs: h.Xattrs, PAXRecords: records, Format: FormatPAX}, nil
		}
	}
}

func (h *Header) kind() byte {
	if h.Typeflag == TypeRegA && strings.HasSuffix(h.Name, "/") {
		return TypeDir
	}
	return cmp.Or(h.Typeflag, TypeReg)
}

func (tr *Reader) readHeader() (*Header, error) {
	if err := tr.skipContent(); err != nil {
		return nil, err
	}
	for blanks := range 2 { // two blank blocks end the archive
		if _, err := io.ReadFull(tr.source, tr.block[:]); err != nil {
			return nil, err
		} else if tr.block == (block{}) {
			continue
		}
		if h, ok := tr.block.parse(); ok && blanks == 0 {
			return h, tr.startContent(h)
		}
		return nil, ErrHeader
	}
	return nil, io.EOF
}

func (b *block) parse() (*Header, bool) {
	valid, plain := true, isASCII(strings.ReplaceAll(string(b[:]), "\x00", ""))
	number := func(f field) int64 {
		n, ok := parseNumber(b.at(f))
		valid, plain = valid && ok, plain && (f == sumField || b.at(f)[f.size-1] == 0)
		return n
	}
	if unsigned, signed := b.checksums(); number(sumField) != unsigned && number(sumField) != signed {
		return nil, false
	}
	h := &Header{
		Typeflag: b[typeOffset], Name: b.text(nameField), Linkname: b.text(linkField), Size: number(sizeField),
		Mode: number(modeField), Uid: int(number(uidField)), Gid: int(number(gidField)), ModTime: time.Unix(number(timeField), 0),
	}
	magic, prefix := string(b.at(magicField)), ""
	if magic != gnuMagic && magic[:6] != posixMagic[:6] {
		return h, valid
	}
	h.Uname, h.Gname, h.Devmajor, h.Devminor = b.text(userField), b.text(groupField), number(majorField), number(minorField)
	switch {
	case magic == gnuMagic:
		prefix = b.parseGNUTimes(h)
	case string(b.at(starMagicField)) == "tar\x00":
		prefix = b.text(starPrefixField)
		h.AccessTime, h.ChangeTime = time.Unix(number(starAccessField), 0), time.Unix(number(starChangeField), 0)
	default:
		if prefix = b.text(prefixField); plain {
			h.Format = FormatUSTAR
		}
	}
	if prefix != "" {
		h.Name = prefix + "/" + h.Name
	}
	return h, valid
}

// parseGNUTimes returns the prefix of the name if a faulty writer put that in the place of the times.
func (b *block) parseGNUTimes(h *Header) (prefix string) {
	var times [2]time.Time
	for i, f := range [...]field{gnuAccessField, gnuChangeField} {
		if b[f.offset] == 0 {
			continue
		} else if seconds, ok := parseNumber(b.at(f)); ok {
			times[i] = time.Unix(seconds, 0)
		} else if isASCII(b.text(prefixField)) {
			return b.text(prefixField)
		} else {
			return ""
		}
	}
	h.AccessTime, h.ChangeTime, h.Format = times[0], times[1], FormatGNU
	return ""
}

func (h *Header) applyRecords(records map[string]string) error {
	h.PAXRecords = records
	for key, value := range records {
		if name, ok := strings.CutPrefix(key, xattrPrefix); ok && value != "" {
			if h.Xattrs == nil {
				h.Xattrs = map[string]string{}
			}
			h.Xattrs[name] = value
		}
	}
	for _, p := range h.properties() {
		value := records[p.key]
		if value == "" {
			continue
		}
		var err error
		switch target := p.value.(type) {
		case *string:
			*target = value
		case *int:
			*target, err = strconv.Atoi(value)
		case *int64:
			*target, err = strconv.ParseInt(value, 10, 64)
		case *time.Time:
			*target, err = parseTime(value)
		}
		if err != nil {
			return ErrHeader
		}
	}
	return nil
}
