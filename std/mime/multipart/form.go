package multipart

import (
	"bytes"
	"cmp"
	"errors"
	"internal/godebug"
	"internal/textheader"
	"io"
	"math"
	"net/textproto"
	"os"
)

// A Form is a form's fields by name.
type Form struct {
	Value map[string][]string
	File  map[string][]*FileHeader
}

// A FileHeader describes a file of a form.
type FileHeader struct {
	Filename string
	Header   textproto.MIMEHeader
	Size     int64

	content []byte // unless it is on disk
	spill   *spill
	offset  int64
}

// A spill is a temporary file that holds files one after another.
type spill struct {
	path  string
	size  int64
	files int
}

// A File is the content of a form's file. It is an *[os.File] if it is the only one that went to disk.
type File interface {
	io.Reader
	io.ReaderAt
	io.Seeker
	io.Closer
}

type section struct {
	*io.SectionReader
	io.Closer
}

// Open returns the file's content.
func (fh *FileHeader) Open() (File, error) {
	if fh.spill == nil {
		return section{io.NewSectionReader(bytes.NewReader(fh.content), 0, int64(len(fh.content))), io.NopCloser(nil)}, nil
	}
	f, err := os.Open(fh.spill.path)
	switch {
	case err != nil:
		return nil, err
	case fh.spill.files == 1:
		return f, nil
	}
	return section{io.NewSectionReader(f, fh.offset, fh.Size), f}, nil
}

// RemoveAll deletes the form's temporary files.
func (f *Form) RemoveAll() (first error) {
	for _, files := range f.File {
		for _, fh := range files {
			if fh.spill == nil {
				continue
			}
			if err := os.Remove(fh.spill.path); !errors.Is(err, os.ErrNotExist) {
				first = cmp.Or(first, err)
			}
		}
	}
	return first
}

// A formReader is the state of ReadForm.
type formReader struct {
	Form
	budget    textheader.Budget // its bytes are for all that is kept in memory
	fileBytes int64             // how many of those may be files' contents
	spill     *spill
	spillFile *os.File
}

// ReadForm reads all parts as the fields of a form. Files stay in memory up to maxMemory bytes in all, and
// go to disk beyond that. Everything else may take 10 MB more, or the error is [ErrMessageTooLarge].
func (r *Reader) ReadForm(maxMemory int64) (*Form, error) {
	maxMemory = min(maxMemory, math.MaxInt64/2)
	f := &formReader{
		Form:      Form{map[string][]string{}, map[string][]*FileHeader{}},
		budget:    textheader.Budget{Bytes: max(maxMemory+10<<20, 0), Fields: maxHeaderFields()},
		fileBytes: max(maxMemory, 0),
	}
	if err := cmp.Or(f.readParts(r), f.closeSpill()); err != nil {
		f.RemoveAll()
		return nil, err
	}
	return &f.Form, nil
}

func (f *formReader) readParts(r *Reader) error {
	for allowed := limit("multipartmaxparts", 1000); ; allowed-- {
		fieldsBefore := f.budget.Fields
		p, err := r.next(true, &f.budget)
		switch {
		case err == io.EOF:
			return nil
		case err != nil:
		case allowed <= 0:
			err = ErrMessageTooLarge
		case p.FormName() == "":
			f.budget.Fields = fieldsBefore
		case p.FileName() == "":
			f.budget.Fields = fieldsBefore
			err = f.readValue(p)
		default:
			err = f.readFile(p)
		}
		if err != nil {
			return err
		}
	}
}

func (f *formReader) readValue(p *Part) error {
	value, err := io.ReadAll(io.LimitReader(p, f.budget.Bytes+1))
	if f.budget.Bytes -= int64(len(value)); err == nil && f.budget.Bytes < 0 {
		return ErrMessageTooLarge
	}
	f.Value[p.FormName()] = append(f.Value[p.FormName()], string(value))
	return err
}

func (f *formReader) readFile(p *Part) error {
	room := min(f.fileBytes, f.budget.Bytes)
	start, err := io.ReadAll(io.LimitReader(p, room+1))
	if err != nil {
		return err
	}
	fh := &FileHeader{Filename: p.FileName(), Header: p.Header, Size: int64(len(start))}
	f.File[p.FormName()] = append(f.File[p.FormName()], fh)
	if fh.Size <= room {
		fh.content = start
		f.fileBytes, f.budget.Bytes = f.fileBytes-fh.Size, f.budget.Bytes-fh.Size
		return nil
	}

	// One temporary file serves the whole form, so that a client cannot use up the disk's entries.
	if f.spillFile == nil {
		if f.spillFile, err = os.CreateTemp("", "multipart-"); err != nil {
			return err
		}
		f.spill = &spill{path: f.spillFile.Name()}
	}
	fh.spill, fh.offset = f.spill, f.spill.size
	fh.Size, err = io.Copy(f.spillFile, io.MultiReader(bytes.NewReader(start), p))
	f.spill.size += fh.Size
	f.spill.files++
	if err == nil && godebug.Value("multipartfiles") == "distinct" {
		return f.closeSpill()
	}
	return err
}

func (f *formReader) closeSpill() (err error) {
	if f.spillFile != nil {
		err, f.spillFile = f.spillFile.Close(), nil
	}
	return err
}
