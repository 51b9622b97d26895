package zip

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"time"
)

// An ending is what the records at the end of an archive say about its central directory.
type ending struct {
	position            int64 // of the first of those records
	count, size, offset uint64
	comment             string
}

// readRecord returns the size bytes at offset.
func readRecord(r io.ReaderAt, offset int64, size int) (cursor, error) {
	data := make([]byte, size)
	n, err := r.ReadAt(data, offset)
	if n == size {
		return data, nil
	}
	return nil, err
}

// findEnding searches backwards for the end record, which a comment of up to 64 KiB may follow.
func findEnding(r io.ReaderAt, size int64) (ending, error) {
	for _, reach := range [...]int64{1 << 10, 65 << 10} {
		start := max(size-reach, 0)
		tail := make([]byte, size-start)
		if _, err := r.ReadAt(tail, start); err != nil && err != io.EOF {
			return ending{}, err
		}
		at := bytes.LastIndex(tail[:max(len(tail)-endSize+len(endSignature), 0)], []byte(endSignature))
		if at < 0 {
			continue
		}
		c := cursor(tail[at+10:]) // past the fields about disks
		e := ending{position: start + int64(at), count: c.number(2), size: c.number(4), offset: c.number(4)}
		length := int(c.uint16())
		if length > len(c) {
			break
		}
		var err error
		if e.comment = string(c[:length]); e.count == max16 || e.size == max32 || e.offset == max32 {
			err = e.widen(r)
		}
		return e, err
	}
	return ending{}, ErrFormat
}

// widen replaces the numbers by those of the ZIP64 end record, if there is one.
func (e *ending) widen(r io.ReaderAt) error {
	if e.position < locator64Size {
		return nil
	}
	c, err := readRecord(r, e.position-locator64Size, locator64Size)
	if !c.signed(locator64Signature) {
		return err
	}
	disk, position, disks := c.uint32(), int64(c.uint64()), c.uint32()
	if disk != 0 || disks != 1 || position < 0 {
		return nil
	}
	if c, err = readRecord(r, position, end64Size); err != nil {
		return err
	}
	if !c.signed(end64Signature) {
		return ErrFormat
	}
	c.bytes(28) // its size, versions, and the fields about disks
	e.position, e.count, e.size, e.offset = position, c.uint64(), c.uint64(), c.uint64()
	return nil
}

// readDirectory fills in r.File and r.Comment. It allocates only for entries that are really there.
func (r *Reader) readDirectory(size int64) error {
	if size < 0 {
		return errors.New("zip: size cannot be negative")
	}
	e, err := findEnding(r.input, size)
	if err != nil {
		return err
	}
	if e.size > uint64(e.position) || e.offset > math.MaxInt64 {
		return ErrFormat
	}
	from := func(offset int64) io.Reader { return io.NewSectionReader(r.input, offset, size-offset) }

	// The directory should end where the ending begins. If it claims to be earlier, either
	// something was put in front of the archive, or the size is wrong and the claim is right.
	start := e.position - int64(e.size)
	if claimed := int64(e.offset); claimed < start && new(File).readEntry(from(claimed)) == nil {
		start = claimed
	}
	r.Comment, r.File = e.comment, make([]*File, 0, min(e.count, 1024))
	for entries := bufio.NewReader(from(start)); ; {
		f := &File{archive: r}
		if err = f.readEntry(entries); err != nil {
			break
		}
		f.localOffset += start - int64(e.offset)
		r.File = append(r.File, f)
	}
	// Some writers let the count wrap around.
	if (err == ErrFormat || err == io.ErrUnexpectedEOF) && uint16(len(r.File)) == uint16(e.count) {
		return nil
	}
	return err
}

func (f *File) readEntry(r io.Reader) error {
	c := make(cursor, entrySize)
	if _, err := io.ReadFull(r, c); err != nil {
		return err
	}
	if !c.signed(entrySignature) {
		return ErrFormat
	}
	f.CreatorVersion, f.ReaderVersion, f.Flags, f.Method = c.uint16(), c.uint16(), c.uint16(), c.uint16()
	f.ModifiedTime, f.ModifiedDate = c.uint16(), c.uint16()
	f.CRC32, f.CompressedSize, f.UncompressedSize = c.uint32(), c.uint32(), c.uint32()
	name, extra, comment := int(c.uint16()), int(c.uint16()), int(c.uint16())
	c.bytes(4) // the disk and the internal attributes
	f.ExternalAttrs = c.uint32()
	offset := c.uint32()

	c = make(cursor, name+extra+comment)
	if _, err := io.ReadFull(r, c); err != nil {
		return err
	}
	f.Name, f.Extra, f.Comment = string(c.bytes(name)), c.bytes(extra), string(c.bytes(comment))
	valid, plain := f.textEncoding()
	f.NonUTF8 = !valid || !plain && f.Flags&isUTF8 == 0
	f.setModified()
	return f.setWideNumbers(offset)
}

// setWideNumbers sets the sizes and the offset. The ZIP64 field has just those that did not fit.
func (f *File) setWideNumbers(offset uint32) error {
	var wide cursor
	for tag, field := range cursor(f.Extra).taggedFields {
		if tag == zip64Field && wide == nil {
			wide = field
		}
	}
	numbers := [...]uint64{uint64(f.UncompressedSize), uint64(f.CompressedSize), uint64(offset)}
	for i, number := range numbers {
		switch {
		case number != max32:
		case len(wide) >= 8:
			numbers[i] = wide.uint64()
		case wide != nil || i > 0: // old writers give a file of just that size no field
			return ErrFormat
		}
	}
	f.UncompressedSize64, f.CompressedSize64, f.localOffset = numbers[0], numbers[1], int64(numbers[2])
	return nil
}

// instantIn returns the time of modification in an extra field, or else known.
func instantIn(tag uint16, field cursor, known time.Time) time.Time {
	switch {
	case tag == timestampField && len(field) >= 5 && field.number(1)&1 != 0:
		return time.Unix(int64(field.uint32()), 0)
	case (tag == unixField || tag == oldUnixField) && len(field) >= 8:
		return time.Unix(int64(field.uint64()>>32), 0) // after the time of access
	case tag == ntfsField && len(field) >= 4:
		const ticksPerSecond, secondsFrom1601To1970 = 10_000_000, 11_644_473_600
		for tag, times := range field[4:].taggedFields {
			if tag == 1 && len(times) == 24 {
				ticks := int64(times.uint64())
				known = time.Unix(ticks/ticksPerSecond-secondsFrom1601To1970, ticks%ticksPerSecond*100)
			}
		}
	}
	return known
}

func (f *File) setModified() {
	var instant time.Time
	for tag, field := range cursor(f.Extra).taggedFields {
		instant = instantIn(tag, field, instant)
	}
	switch clock := f.ModTime(); {
	case instant.IsZero():
		f.Modified = clock
	case f.ModifiedDate == 0 && f.ModifiedTime == 0:
		f.Modified = instant.UTC()
	default:
		offset := clock.Sub(instant).Round(15 * time.Minute)
		if offset < -12*time.Hour || offset > 14*time.Hour { // no place has such a zone
			offset = 0
		}
		f.Modified = instant.In(time.FixedZone("", int(offset/time.Second)))
	}
}
