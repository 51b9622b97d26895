package tar

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A property ties a field of a header to its place in a block and to its PAX record, if it has one.
type property struct {
	name, key string
	field     field
	value     any // a pointer
}

func (h *Header) properties() [13]property {
	return [...]property{
		{"Name", "path", nameField, &h.Name}, {"Linkname", "linkpath", linkField, &h.Linkname},
		{"Uname", "uname", userField, &h.Uname}, {"Gname", "gname", groupField, &h.Gname},
		{"Mode", "", modeField, &h.Mode}, {"Uid", "uid", uidField, &h.Uid}, {"Gid", "gid", gidField, &h.Gid},
		{"Size", "size", sizeField, &h.Size}, {"Devmajor", "", majorField, &h.Devmajor}, {"Devminor", "", minorField, &h.Devminor},
		{"ModTime", "mtime", timeField, &h.ModTime},
		{"AccessTime", "atime", gnuAccessField, &h.AccessTime}, {"ChangeTime", "ctime", gnuChangeField, &h.ChangeTime},
	}
}

// number returns a numeric property, or a time in seconds.
func (p property) number() int64 {
	switch v := p.value.(type) {
	case *int:
		return int64(*v)
	case *int64:
		return *v
	case *time.Time:
		if !v.IsZero() {
			return v.Unix()
		}
	}
	return 0
}

// splitName divides a long name between USTAR's two fields.
func splitName(name string) (prefix, rest string, ok bool) {
	if len(name) <= nameField.size || !isASCII(name) {
		return "", name, false
	}
	i := strings.LastIndexByte(name[:min(len(name)-1, prefixField.size+1)], '/')
	if i <= 0 || len(name)-i-1 > nameField.size {
		return "", name, false
	}
	return name[:i], name[i+1:], true
}

// assess returns the formats that can hold p, its text as a record, and whether PAX would need that record.
func (p property) assess() (formats Format, text string, needsRecord bool) {
	inUSTAR, inGNU := p.field.holdsOctal(p.number()), p.field.holdsBinary(p.number())
	switch v := p.value.(type) {
	case *string:
		text, inGNU = *v, (len(*v) <= p.field.size || p.field.size == nameField.size) && !strings.Contains(*v, "\x00")
		inUSTAR = len(text) <= p.field.size && isASCII(text)
	case *time.Time:
		if !v.IsZero() {
			text, inUSTAR = formatTime(*v), inUSTAR && p.field == timeField
			needsRecord = v.Nanosecond() != 0
		}
	default:
		text = strconv.FormatInt(p.number(), 10)
	}
	if _, _, splits := splitName(text); inUSTAR || splits && p.field == nameField {
		formats |= FormatUSTAR
	}
	if inUSTAR || p.key != "" {
		formats |= FormatPAX
	}
	if inGNU {
		formats |= FormatGNU
	}
	return formats, text, needsRecord || !inUSTAR
}

func cannotEncode(reasons ...string) error {
	return errors.New("archive/tar: cannot encode header: " + strings.Join(reasons, "; and "))
}

// plan chooses the format for h, and the records that it would need as PAX.
func (h *Header) plan() (Format, map[string]string, error) {
	allowed, records := FormatUSTAR|FormatPAX|FormatGNU, map[string]string{}
	var reasons []string
	if h.Format != FormatUnknown {
		allowed = h.Format | h.Format&FormatPAX>>1 // PAX without records is USTAR
	}
	restrict := func(to Format, what string) {
		if lost := allowed &^ to; lost != 0 {
			allowed, reasons = allowed&to, append(reasons, fmt.Sprintf("%v cannot encode %s", lost, what))
		}
	}
	properties := h.properties()
	for key, value := range h.PAXRecords {
		isProperty := slices.ContainsFunc(properties[:], func(p property) bool { return p.key == key && key != "" })
		if h.Typeflag == TypeXGlobalHeader || !isProperty && !strings.HasPrefix(key, sparsePrefix) {
			records[key] = value
		}
		restrict(FormatPAX, "PAXRecords")
	}
	for name, value := range h.Xattrs {
		records[xattrPrefix+name] = value
		restrict(FormatPAX, "Xattrs")
	}
	for _, p := range properties {
		formats, text, needsRecord := p.assess()
		if t, ok := p.value.(*time.Time); ok && t.Nanosecond() != 0 && h.Format == FormatPAX {
			formats = FormatPAX
		}
		if allowed&^formats != 0 {
			restrict(formats, p.name+"="+strconv.Quote(text))
		}
		if given, ok := h.PAXRecords[p.key]; p.key != "" && (needsRecord || ok && given == text) {
			records[p.key] = text
		}
	}
	if h.Typeflag == TypeXGlobalHeader {
		restrict(FormatPAX, "TypeXGlobalHeader")
	}
	for key, value := range records {
		if !validRecord(key, value) {
			return 0, nil, cannotEncode(fmt.Sprintf("invalid PAX record: %q", key+" = "+value))
		}
	}
	if allowed == FormatUnknown {
		return 0, nil, cannotEncode(reasons...)
	}
	return allowed & -allowed, records, h.checkKind()
}

func (h *Header) checkKind() error {
	global := Header{Typeflag: h.Typeflag, Name: h.Name, Xattrs: h.Xattrs, PAXRecords: h.PAXRecords, Format: h.Format}
	switch kind := rune(h.Typeflag); {
	case strings.ContainsRune("0346S", kind) && strings.HasSuffix(h.Name, "/"):
		return cannotEncode("filename may not have trailing slash")
	case strings.ContainsRune("xLK", kind):
		return cannotEncode("cannot manually encode TypeXHeader, TypeGNULongName, or TypeGNULongLink headers")
	case kind == TypeXGlobalHeader && !reflect.DeepEqual(global, *h):
		return cannotEncode("only PAXRecords should be set for TypeXGlobalHeader")
	case h.Size < 0 && !hasNoContent(h.Typeflag):
		return cannotEncode("negative size on header-only type")
	}
	return nil
}

// A Writer writes an archive: for each entry a header, and then exactly as much content as that says.
type Writer struct {
	sink          io.Writer
	left, padding int64
	err           error
}

// NewWriter returns a writer of an archive to w. It must be closed.
func NewWriter(w io.Writer) *Writer { return &Writer{sink: w} }

func (tw *Writer) put(data []byte) {
	if tw.err == nil && len(data) > 0 {
		_, tw.err = tw.sink.Write(data)
	}
}

// WriteHeader ends the current entry and starts another.
func (tw *Writer) WriteHeader(hdr *Header) error {
	if err := tw.Flush(); err != nil {
		return err
	}
	h := *hdr
	if h.Typeflag = h.kind(); h.Format == FormatUnknown {
		h.ModTime, h.AccessTime, h.ChangeTime = h.ModTime.Round(time.Second), time.Time{}, time.Time{}
	}
	format, records, err := h.plan()
	if err != nil {
		return err
	}
	var b block
	switch {
	case format == FormatUSTAR:
		var prefix string
		prefix, h.Name, _ = splitName(h.Name)
		b.setText(prefixField, prefix)
	case format == FormatGNU:
		for i, long := range [...]string{h.Name, h.Linkname} {
			if len(long) > nameField.size {
				tw.putExtension("LK"[i], "././@LongLink", gnuMagic, []byte(long+"\x00"))
			}
		}
	case h.Typeflag == TypeXGlobalHeader:
		return tw.putRecords(h.Typeflag, cmp.Or(h.Name, "GlobalHead.0.0"), records)
	case len(records) > 0:
		folder, file := path.Split(h.Name)
		if err := tw.putRecords(TypeXHeader, path.Join(folder, "PaxHeaders.0", file), records); err != nil {
			return err
		}
	}
	b.fill(&h, format == FormatGNU)
	if tw.put(b[:]); !hasNoContent(h.Typeflag) {
		tw.left, tw.padding = h.Size, padding(h.Size)
	}
	return tw.err
}

func (b *block) fill(h *Header, gnu bool) {
	b[typeOffset] = h.Typeflag
	for _, p := range h.properties() {
		switch v, isText := p.value.(*string); {
		case isText && gnu:
			b.setText(p.field, *v)
		case isText:
			b.setText(p.field, onlyASCII(*v))
		case p.field.offset < prefixField.offset || gnu && !p.value.(*time.Time).IsZero():
			b.setNumber(p.field, p.number(), gnu)
		}
	}
	if gnu {
		b.seal(gnuMagic)
	} else {
		b.seal(posixMagic)
	}
}

func (tw *Writer) putRecords(kind byte, name string, records map[string]string) error {
	var data []byte
	for _, key := range slices.Sorted(maps.Keys(records)) {
		data = appendRecord(data, key, records[key])
	}
	if len(data) > maxExtraSize {
		return ErrFieldTooLong
	}
	tw.putExtension(kind, name, posixMagic, data)
	return tw.err
}

func (tw *Writer) putExtension(kind byte, name, magic string, data []byte) {
	b := block{typeOffset: kind}
	b.setText(nameField, strings.TrimRight(onlyASCII(name), "/"))
	for _, f := range [...]field{modeField, uidField, gidField, timeField} {
		b.setNumber(f, 0, false)
	}
	b.setNumber(sizeField, int64(len(data)), false)
	b.seal(magic)
	tw.put(slices.Concat(b[:], data, make([]byte, padding(int64(len(data))))))
}

// Write adds content to the current entry. What exceeds the header's size is refused with [ErrWriteTooLong].
func (tw *Writer) Write(b []byte) (n int, err error) {
	if fitting := b[:min(int64(len(b)), tw.left)]; tw.err == nil && len(fitting) > 0 {
		n, tw.err = tw.sink.Write(fitting)
		tw.left -= int64(n)
	}
	if tw.err == nil && n < len(b) {
		return n, ErrWriteTooLong
	}
	return n, tw.err
}

// Flush ends the current entry, which must be complete. WriteHeader and Close do that too.
func (tw *Writer) Flush() error {
	if tw.err == nil && tw.left > 0 {
		return fmt.Errorf("archive/tar: missed writing %d bytes", tw.left)
	}
	tw.put(make([]byte, tw.padding))
	tw.padding = 0
	return tw.err
}

// Close ends the archive. It does not close the destination.
func (tw *Writer) Close() error {
	if tw.err == ErrWriteAfterClose {
		return nil
	}
	err := tw.Flush()
	if err == nil {
		tw.put(make([]byte, 2*blockSize))
		err = tw.err
	}
	tw.err = ErrWriteAfterClose
	return err
}

// AddFS adds all the directories, files and symbolic links of fsys.
func (tw *Writer) AddFS(fsys fs.FS) error {
	return fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && name != "." {
			err = tw.addEntry(fsys, name, entry)
		}
		return err
	})
}

func (tw *Writer) addEntry(fsys fs.FS, name string, entry fs.DirEntry) error {
	info, err := entry.Info()
	link := ""
	switch kind := entry.Type(); {
	case err != nil || kind.IsRegular():
	case kind == fs.ModeDir:
		name += "/"
	case kind == fs.ModeSymlink:
		link, err = fs.ReadLink(fsys, name)
	default:
		err = errors.New("tar: cannot add non-regular file")
	}
	var h *Header
	if err == nil {
		h, err = FileInfoHeader(info, link)
	}
	if err == nil {
		h.Name = name
		err = tw.WriteHeader(h)
	}
	if err != nil || !entry.Type().IsRegular() {
		return err
	}
	file, err := fsys.Open(name)
	if err == nil {
		defer file.Close()
		_, err = io.Copy(tw, file)
	}
	return err
}
