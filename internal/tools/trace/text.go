package trace

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

const textHeader = "Trace Go1."

const byteOrderMark = "\ufeff"

type textReader struct {
	lines   *bufio.Scanner
	version int
	kinds   map[string]kind

	line        int
	start, end  int // offsets of the line
	last        kind
	batchLength int // so far; negative outside a batch
}

func newTextReader(in io.Reader) (*textReader, error) {
	r := &textReader{lines: bufio.NewScanner(in), kinds: map[string]kind{}, batchLength: -1}
	r.lines.Buffer(nil, 8*largestBatch)
	r.lines.Split(func(data []byte, atEnd bool) (int, []byte, error) {
		length, line, err := bufio.ScanLines(data, atEnd)
		r.end += length
		return length, line, err
	})
	for k, l := range layouts {
		r.kinds[l.name] = kind(k)
	}
	header, _ := r.nextLine()
	version, err := strconv.Atoi(strings.TrimPrefix(strings.TrimPrefix(header, byteOrderMark), textHeader))
	if err != nil {
		return nil, fmt.Errorf("offset 0: the first line must be like %s%d", textHeader, newestVersion)
	}
	r.version = version
	return r, checkVersion(version)
}

// nextLine skips blank lines and comments.
func (r *textReader) nextLine() (string, error) {
	for {
		r.line++
		if r.start = r.end; !r.lines.Scan() {
			if err := r.lines.Err(); err != nil {
				return "", err
			}
			return "", errCutOff
		}
		if line := strings.TrimSpace(r.lines.Text()); line != "" && line[0] != '#' {
			return line, nil
		}
	}
}

func (r *textReader) next() (e event, err error) {
	line, err := r.nextLine()
	if err == errCutOff && checkEnd(r.version, r.last) == nil {
		return e, io.EOF
	}
	if err == nil {
		e, err = r.parse(line)
	}
	if err == nil {
		err = r.place(&e)
	}
	if err != nil {
		return e, fmt.Errorf("line %d, offset %d: %w", r.line, r.start, err)
	}
	r.last = e.kind
	return e, nil
}

func (r *textReader) parse(line string) (e event, err error) {
	words := strings.Fields(line)
	if e.kind = r.kinds[words[0]]; e.kind == 0 {
		return e, fmt.Errorf("%.40q is no kind of event", words[0])
	}
	if err := e.parseNumbers(words[1:], layouts[e.kind].arguments); err != nil {
		return e, err
	}
	for i := uint64(0); e.kind == kindStack && i < e.arguments[1]; i++ {
		if line, err = r.nextLine(); err != nil {
			return e, err
		}
		if err := e.parseNumbers(strings.Fields(line), frameFields); err != nil {
			return e, err
		}
	}
	if !e.kind.hasData() {
		return e, nil
	}
	if line, err = r.nextLine(); err != nil {
		return e, err
	}
	quoted, named := strings.CutPrefix(line, "data=")
	data, err := strconv.Unquote(quoted)
	if !named || err != nil {
		return e, fmt.Errorf("%s needs a line with data= and a quoted string", e.name())
	}
	e.data = []byte(data)
	return e, checkLength(uint64(len(data)))
}

func (e *event) parseNumbers(words, names []string) error {
	if len(words) != len(names) {
		return fmt.Errorf("%s has %d values here, and needs these: %v", e.name(), len(words), names)
	}
	for i, word := range words {
		name, digits, _ := strings.Cut(word, "=")
		n, err := strconv.ParseUint(digits, 10, 64)
		if err != nil || name != names[i] {
			return fmt.Errorf("%.40q should be %s= and a whole number", word, names[i])
		}
		e.arguments = append(e.arguments, n)
	}
	return nil
}

// place checks that the wire form has a place for e.
func (r *textReader) place(e *event) error {
	switch {
	case e.kind == kindBatch:
		r.batchLength = 0
	case e.kind.standsAlone():
		r.batchLength = -1
	case r.batchLength < 0:
		return fmt.Errorf("%s needs an EventBatch before it", e.name())
	default:
		if r.batchLength += len(e.appendWire(nil)); r.batchLength > largestBatch {
			return errors.New("the batch has grown past 64 KiB; start another EventBatch")
		}
	}
	return nil
}

type textWriter struct{ out *bufio.Writer }

func newTextWriter(out *bufio.Writer, version int) writer {
	fmt.Fprintf(out, "%s%d\n", textHeader, version)
	return textWriter{out}
}

func (w textWriter) write(e event) error {
	text := append(w.out.AvailableBuffer(), e.name()...)
	names := layouts[e.kind].arguments
	for i, n := range e.arguments {
		separator, name := " ", ""
		if i < len(names) {
			name = names[i]
		} else if name = frameFields[(i-len(names))%len(frameFields)]; name == frameFields[0] {
			separator = "\n\t"
		}
		text = append(append(append(text, separator...), name...), '=')
		text = strconv.AppendUint(text, n, 10)
	}
	if e.kind.hasData() {
		text = strconv.AppendQuote(append(text, "\n\tdata="...), string(e.data))
	}
	_, err := w.out.Write(append(text, '\n'))
	return err
}

func (textWriter) finish() error { return nil }
