package exec

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strconv"
)

// streams holds the pipes between a command and its parent.
type streams struct {
	childEnds  []*os.File // closed once the child has them
	parentEnds []*os.File // closed by Wait
	copiers    []func() error
	results    chan error
}

func closeAll(files []*os.File) {
	for _, f := range files {
		f.Close()
	}
}

func (s *streams) pipe(childReads bool) (child, parent *os.File, err error) {
	if parent, child, err = os.Pipe(); err != nil {
		return nil, nil, err
	}
	if childReads {
		parent, child = child, parent
	}
	s.childEnds, s.parentEnds = append(s.childEnds, child), append(s.parentEnds, parent)
	return child, parent, nil
}

// connect returns the child's three standard files.
func (s *streams) connect(stdin io.Reader, stdout, stderr io.Writer) (files []*os.File, err error) {
	files = make([]*os.File, 3)
	files[0], err = s.fileFor(stdin, os.O_RDONLY, func(pipe *os.File) error { return feed(pipe, stdin) })
	if err == nil {
		files[1], err = s.fileFor(stdout, os.O_WRONLY, drainInto(stdout))
	}
	if files[2] = files[1]; err == nil && !identical(stdout, stderr) {
		files[2], err = s.fileFor(stderr, os.O_WRONLY, drainInto(stderr))
	}
	return files, err
}

func (s *streams) fileFor(stream any, mode int, copier func(pipe *os.File) error) (*os.File, error) {
	switch stream := stream.(type) {
	case *os.File:
		return stream, nil
	case nil:
		null, err := os.OpenFile(os.DevNull, mode, 0)
		s.childEnds = append(s.childEnds, null)
		return null, err
	}
	child, parent, err := s.pipe(mode == os.O_RDONLY)
	s.copiers = append(s.copiers, func() error {
		defer parent.Close()
		return copier(parent)
	})
	return child, err
}

// feed does not mind a child that stops reading.
func feed(pipe *os.File, input io.Reader) error {
	_, err := io.Copy(pipe, input)
	if failure, ok := err.(*os.PathError); ok && failure.Path == pipe.Name() && isBrokenPipe(failure.Err) {
		return nil
	}
	return err
}

func drainInto(output io.Writer) func(*os.File) error {
	return func(pipe *os.File) error {
		_, err := io.Copy(output, pipe)
		return err
	}
}

// identical is ==, but false for values that cannot be compared.
func identical(a, b io.Writer) (same bool) {
	defer func() { recover() }()
	return a == b
}

func (s *streams) startCopying() {
	s.results = make(chan error, len(s.copiers))
	for _, copier := range s.copiers {
		go func() { s.results <- copier() }()
	}
}

// finish waits for the copiers, and cuts them off once overdue is closed.
func (s *streams) finish(overdue <-chan struct{}) (err error) {
	defer closeAll(s.parentEnds)
	for left := len(s.copiers); left > 0; {
		select {
		case result := <-s.results:
			err, left = first(err, result), left-1
		case <-overdue:
			if overdue = nil; len(s.results) < left {
				err = ErrWaitDelay
				closeAll(s.parentEnds)
			}
		}
	}
	return err
}

// ownPipe makes a pipe for the caller to serve, in place of a stream that is not yet set.
func (c *Cmd) ownPipe(stream string, isSet bool) (child, parent *os.File, err error) {
	switch {
	case isSet:
		return nil, nil, errors.New("exec: " + stream + " already set")
	case c.Process != nil:
		return nil, nil, errors.New("exec: " + stream + "Pipe after process started")
	}
	return c.streams.pipe(stream == "Stdin")
}

// StdinPipe returns a pipe to the command's standard input. [Cmd.Wait] closes it, if the caller has not.
func (c *Cmd) StdinPipe() (io.WriteCloser, error) {
	child, parent, err := c.ownPipe("Stdin", c.Stdin != nil)
	if err != nil {
		return nil, err
	}
	c.Stdin = child
	return parent, nil
}

// StdoutPipe returns a pipe from the command's standard output. [Cmd.Wait] closes it, so finish reading first.
func (c *Cmd) StdoutPipe() (io.ReadCloser, error) { return c.outputPipe("Stdout", &c.Stdout) }

// StderrPipe is [Cmd.StdoutPipe] for standard error.
func (c *Cmd) StderrPipe() (io.ReadCloser, error) { return c.outputPipe("Stderr", &c.Stderr) }

func (c *Cmd) outputPipe(name string, stream *io.Writer) (io.ReadCloser, error) {
	child, parent, err := c.ownPipe(name, *stream != nil)
	if err != nil {
		return nil, err
	}
	*stream = child
	return parent, nil
}

// Output runs the command and returns its standard output. Unless c.Stderr
// is set, an [*ExitError] holds what the command wrote to standard error.
func (c *Cmd) Output() ([]byte, error) {
	var complaints excerpt
	if c.Stdout == nil && c.Stderr == nil {
		c.Stderr = &complaints
	}
	output, err := c.collect(false)
	if failure, ok := err.(*ExitError); ok {
		failure.Stderr = complaints.bytes()
	}
	return output, err
}

// CombinedOutput runs the command and returns its standard output and error, interleaved.
func (c *Cmd) CombinedOutput() ([]byte, error) { return c.collect(true) }

func (c *Cmd) collect(both bool) ([]byte, error) {
	output := new(bytes.Buffer)
	switch {
	case c.Stdout != nil:
		return nil, errors.New("exec: Stdout already set")
	case both && c.Stderr != nil:
		return nil, errors.New("exec: Stderr already set")
	case both:
		c.Stderr = output
	}
	c.Stdout = output
	err := c.Run()
	return output.Bytes(), err
}

// An excerpt keeps the start and the end of what is written to it.
type excerpt struct {
	head, tail []byte
	total      int
}

const excerptSize = 32 << 10

func (e *excerpt) Write(p []byte) (int, error) {
	room := min(excerptSize-len(e.head), len(p))
	e.head, e.tail = append(e.head, p[:room]...), append(e.tail, p[room:]...)
	e.tail = e.tail[max(len(e.tail)-excerptSize, 0):]
	e.total += len(p)
	return len(p), nil
}

func (e *excerpt) bytes() []byte {
	if dropped := e.total - len(e.head) - len(e.tail); dropped > 0 {
		e.head = append(e.head, "\n... omitting "+strconv.Itoa(dropped)+" bytes ...\n"...)
	}
	return append(e.head, e.tail...)
}
