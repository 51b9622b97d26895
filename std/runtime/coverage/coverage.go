// Package coverage lets a program built with "tsgo build -cover" write its coverage data while it runs.
// Such a program also writes the data when it exits, into the folder that GOCOVERDIR names.
//
// The data is in two parts. The meta-data describes the program's blocks, and the counters say how often
// each ran. "tsgo tool covdata" reads both; their format is tsgo's own. In any other program, test
// binaries included, every function here returns an error.
package coverage

import (
	"errors"
	"hash/fnv"
	"internal/coverage"
	"internal/testbinary"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"sync/atomic"
	"time"
	_ "unsafe" // for go:linkname
)

//go:linkname addExitHook runtime.addExitHook
func addExitHook(hook func(code int))

var errNoData = errors.New("coverage: no data available (program not built with -cover)")

func isCovered() bool { return coverage.Mode != "" && !testbinary.Is }

func init() {
	if !isCovered() {
		return
	}
	dir := os.Getenv("GOCOVERDIR")
	if dir == "" {
		os.Stderr.WriteString("warning: GOCOVERDIR not set, no coverage data emitted\n")
		return
	}
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute // the program may change directory
	}
	addExitHook(func(int) {
		err := WriteMetaDir(dir)
		if err == nil {
			err = WriteCountersDir(dir)
		}
		if err != nil {
			os.Stderr.WriteString("error: coverage data emit failed: " + err.Error() + "\n")
		}
	})
}

// meta returns a heading and the lines of a profile without their counts, and a name for that text.
func meta() (text []byte, name string) {
	text = []byte("tsgo coverage blocks " + coverage.Mode + "\n")
	for _, pkg := range coverage.Packages {
		text = append(text, pkg.Blocks...)
	}
	hash := fnv.New64a()
	hash.Write(text)
	return text, strconv.FormatUint(hash.Sum64(), 16)
}

// counters returns a heading with the name of the meta-data, and a line for each of its blocks.
func counters() (text []byte, metaName string) {
	_, metaName = meta()
	text = []byte("tsgo coverage counts " + metaName + "\n")
	for _, pkg := range coverage.Packages {
		for i := range pkg.Counters {
			text = append(strconv.AppendUint(text, uint64(pkg.Counters[i].Load()), 10), '\n')
		}
	}
	return text, metaName
}

func write(w io.Writer, part func() ([]byte, string)) error {
	if !isCovered() {
		return errNoData
	}
	if w == nil {
		return errors.New("coverage: nil writer")
	}
	text, _ := part()
	_, err := w.Write(text)
	return err
}

// WriteMeta writes the meta-data to w.
func WriteMeta(w io.Writer) error { return write(w, meta) }

// WriteCounters writes the counts so far to w.
func WriteCounters(w io.Writer) error { return write(w, counters) }

// WriteMetaDir writes the meta-data to a file in dir, which must exist. Every run of one program uses the same file.
func WriteMetaDir(dir string) error {
	if !isCovered() {
		return errNoData
	}
	text, name := meta()
	return writeFile(dir, "covmeta."+name, text)
}

// WriteCountersDir writes the counts so far to a new file in dir, which must exist.
func WriteCountersDir(dir string) error {
	if !isCovered() {
		return errNoData
	}
	text, name := counters()
	return writeFile(dir, "covcounters."+name+"."+uniqueSuffix(), text)
}

var suffixes atomic.Int64

func uniqueSuffix() string {
	return strconv.Itoa(os.Getpid()) + "." + strconv.FormatInt(time.Now().UnixNano()+suffixes.Add(1), 10)
}

func writeFile(dir, name string, text []byte) error {
	temporary := filepath.Join(dir, "tmp."+uniqueSuffix())
	defer os.Remove(temporary)
	if err := os.WriteFile(temporary, text, 0o666); err != nil {
		return err
	}
	return os.Rename(temporary, filepath.Join(dir, name))
}

// ClearCounters sets every count to zero. It needs -covermode=atomic, as other goroutines may be counting.
func ClearCounters() error {
	if !isCovered() {
		return errNoData
	}
	if coverage.Mode != "atomic" {
		return errors.New("coverage: ClearCounters needs -covermode=atomic, but the program was built with " + coverage.Mode)
	}
	for _, pkg := range coverage.Packages {
		for i := range pkg.Counters {
			atomic.StoreUint32((*uint32)(&pkg.Counters[i]), 0)
		}
	}
	return nil
}
