package token

import (
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
)

// A FileSet gives each of its files a range of positions, from the file's base to base+size inclusive.
// It is safe for concurrent use, and lookups take no lock.
type FileSet struct {
	writer sync.Mutex
	index  atomic.Pointer[fileIndex]
}

// A fileIndex never changes once published. Its successor may share its array, but only appends to it.
type fileIndex struct {
	nextBase int
	files    []fileEntry // by ascending base
}

// A fileEntry repeats the file's base so that a search stays within one array.
type fileEntry struct {
	base int
	file *File
}

// NewFileSet returns a set without files.
func NewFileSet() *FileSet {
	s := new(FileSet)
	s.index.Store(&fileIndex{nextBase: 1})
	return s
}

func (s *FileSet) current() *fileIndex {
	if index := s.index.Load(); index != nil {
		return index
	}
	return new(fileIndex)
}

// edit publishes a changed copy of the index.
func (s *FileSet) edit(change func(*fileIndex)) {
	s.writer.Lock()
	defer s.writer.Unlock()
	next := *s.current()
	change(&next)
	s.index.Store(&next)
}

// countUpTo returns how many files have a base of at most p.
func (index *fileIndex) countUpTo(p int) int {
	files := index.files
	low, high := 0, len(files)
	for low < high {
		if middle := (low + high) >> 1; files[middle].base <= p {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// Base returns the lowest base that the next file may have.
func (s *FileSet) Base() int { return s.current().nextBase }

// AddFile adds a file of size bytes whose positions start at base; a negative base means s.Base().
// It panics if base is below s.Base() or size is negative. Names need not be unique.
func (s *FileSet) AddFile(filename string, base, size int) *File {
	var file *File
	s.edit(func(index *fileIndex) {
		if base < 0 {
			base = index.nextBase
		}
		switch {
		case base < index.nextBase:
			panic("invalid base " + strconv.Itoa(base) + " (should be >= " + strconv.Itoa(index.nextBase) + ")")
		case size < 0:
			panic("invalid size " + strconv.Itoa(size) + " (should be >= 0)")
		case base+size+1 < 0:
			panic("token.Pos offset overflow (> 2G of source code in file set)")
		}
		file = newFile(filename, base, size, []int{0}, nil)
		index.files = append(index.files, fileEntry{base, file})
		index.nextBase = base + size + 1
	})
	return file
}

// AddExistingFiles adds files of other sets, at the positions they have there, and skips
// those it already holds. It panics if two different files would share a position.
func (s *FileSet) AddExistingFiles(files ...*File) {
	s.edit(func(index *fileIndex) {
		all := slices.Clone(index.files)
		for _, file := range files {
			all = append(all, fileEntry{file.base, file})
			index.nextBase = max(index.nextBase, int(file.End())+1)
		}
		slices.SortStableFunc(all, func(a, b fileEntry) int { return a.base - b.base })
		all = slices.Compact(all)
		for i := 1; i < len(all); i++ {
			if earlier, later := all[i-1].file, all[i].file; later.base <= int(earlier.End()) {
				panic("file " + earlier.extent() + " overlaps with file " + later.extent())
			}
		}
		index.files = all
	})
}

func (f *File) extent() string {
	return f.name + " (" + strconv.Itoa(f.base) + "-" + strconv.Itoa(int(f.End())) + ")"
}

// RemoveFile forgets file, if the set holds it. Its positions are not given out again.
func (s *FileSet) RemoveFile(file *File) {
	s.edit(func(index *fileIndex) {
		if n := index.countUpTo(file.base); n > 0 && index.files[n-1].file == file {
			index.files = slices.Concat(index.files[:n-1], index.files[n:])
		}
	})
}

// Iterate passes the files to yield, lowest base first, until it returns false.
// Yield may add and remove files.
func (s *FileSet) Iterate(yield func(*File) bool) {
	for visited := -1; ; {
		index := s.current()
		n := index.countUpTo(visited)
		if n == len(index.files) || !yield(index.files[n].file) {
			return
		}
		visited = index.files[n].base
	}
}

// File returns the file to which p belongs, or nil.
func (s *FileSet) File(p Pos) (f *File) {
	if p == NoPos {
		return nil
	}
	index := s.current()
	if n := index.countUpTo(int(p)); n > 0 && p <= index.files[n-1].file.End() {
		return index.files[n-1].file
	}
	return nil
}

// Position expands p, as line directives have it.
func (s *FileSet) Position(p Pos) (pos Position) { return s.PositionFor(p, true) }

// PositionFor expands p, obeying line directives only if adjusted is set.
// A position outside every file gives the zero Position.
func (s *FileSet) PositionFor(p Pos, adjusted bool) (pos Position) {
	if file := s.File(p); file != nil {
		return file.PositionFor(p, adjusted)
	}
	return pos
}

// savedSet and savedFile are what Write hands to an encoder.
type savedSet struct {
	Base  int
	Files []savedFile
}

type savedFile struct {
	Name       string
	Base, Size int
	Lines      []int
	Infos      []lineDirective
}

// Write passes the contents of the set to encode, as a value that gob and JSON can represent.
func (s *FileSet) Write(encode func(any) error) error {
	index := s.current()
	saved := savedSet{Base: index.nextBase}
	for _, entry := range index.files {
		f, l := entry.file, entry.file.current()
		saved.Files = append(saved.Files, savedFile{f.name, f.base, f.size, slices.Clone(l.lines), slices.Clone(l.directives)})
	}
	return encode(saved)
}

// Read replaces the contents of the set by what decode recovers from a call of [FileSet.Write].
func (s *FileSet) Read(decode func(any) error) error {
	var saved savedSet
	if err := decode(&saved); err != nil {
		return err
	}
	s.edit(func(index *fileIndex) {
		*index = fileIndex{nextBase: saved.Base}
		for _, f := range saved.Files {
			index.files = append(index.files, fileEntry{f.Base, newFile(f.Name, f.Base, f.Size, f.Lines, f.Infos)})
		}
	})
	return nil
}
