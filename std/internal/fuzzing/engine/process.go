package engine

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"time"
)

const (
	hangSeconds  = 10 // one call may take this long
	keptOutput   = 1 << 16
	reportedRows = 40
)

// A process is the coordinator's end of a worker. It starts the worker when one is needed, so again after a crash.
type process struct {
	command  *exec.Cmd // nil unless it is running
	progress *os.File
	requests io.WriteCloser
	replies  chan outcome
	exited   chan struct{}
	drained  chan struct{} // its output has been read to the end

	mu     sync.Mutex
	output []byte // the end of what it printed
}

func (p *process) start(ctx context.Context) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	if p.progress == nil {
		if p.progress, err = os.CreateTemp("", "tsgo-fuzz-"); err != nil {
			return err
		}
	}
	reader, writer, err := os.Pipe()
	if err != nil {
		return err
	}
	defer writer.Close()
	command := exec.Command(program, append([]string{"-test.fuzzworker=" + p.progress.Name()}, arguments...)...)
	command.Dir, command.Env, command.Stdout, command.Stderr = startDir, environment, writer, writer
	if p.requests, err = command.StdinPipe(); err == nil {
		err = command.Start()
	}
	if err != nil {
		reader.Close()
		return err
	}
	replies, exited, drained := make(chan outcome, 1), make(chan struct{}), make(chan struct{})
	p.command, p.replies, p.exited, p.drained = command, replies, exited, drained
	go func() { p.listen(reader, replies); close(drained) }()
	go func() { command.Wait(); close(exited) }()
	writer.Close()
	select {
	case <-replies:
	case <-ctx.Done():
	case <-exited:
		return fmt.Errorf("fuzzing process terminated without fuzzing: %v\n%s", command.ProcessState, p.lastWords())
	}
	return nil
}

func (p *process) listen(pipe *os.File, replies chan<- outcome) {
	defer pipe.Close()
	for in := bufio.NewReader(pipe); ; {
		line, err := in.ReadBytes('\n')
		printed, reply, isReply := bytes.Cut(line, []byte(replyMark))
		p.mu.Lock()
		if p.output = append(p.output, printed...); isReply {
			p.output = p.output[:0]
		} else if len(p.output) > 2*keptOutput {
			p.output = append(p.output[:0], p.output[len(p.output)-keptOutput:]...)
		}
		p.mu.Unlock()
		if err != nil {
			return
		}
		if isReply {
			replies <- parseReply(string(reply))
		}
	}
}

// run has the worker go through a batch, or a part of it. After an abandoned one the process can only be stopped.
func (p *process) run(ctx context.Context, b batch) (outcome, error) {
	if p.command == nil {
		if err := p.start(ctx); err != nil {
			return outcome{}, err
		}
	}
	if ctx.Err() != nil {
		return outcome{next: b.from, ending: abandoned}, nil
	}
	noteIndex(p.progress, b.from)
	p.requests.Write(b.request()) // a fault shows as the worker's end
	seconds := time.NewTicker(time.Second)
	defer seconds.Stop()
	for last, still := b.from, 0; ; {
		select {
		case o := <-p.replies:
			return o, nil
		case <-ctx.Done():
			return outcome{next: notedIndex(p.progress), ending: abandoned}, nil
		case <-p.exited:
			return p.lost(crashed, p.command.ProcessState.String()), nil
		case <-seconds.C: // ticks are counted, since a suspended machine is no hang
			if index := notedIndex(p.progress); index != last {
				last, still = index, 0
			} else if still++; still >= hangSeconds {
				p.command.Process.Signal(syscall.SIGQUIT) // for a traceback, where the system has that signal
				p.awaitExit()
				o := p.lost(hung, fmt.Sprintf("one input ran for more than %ds", hangSeconds))
				o.next = index + 1
				return o, nil
			}
		}
	}
}

func (p *process) lost(how ending, cause string) outcome {
	var report strings.Builder
	for line := range strings.Lines("fuzzing process hung or terminated unexpectedly: " + cause + "\n" + p.lastWords()) {
		report.WriteString("    " + line)
	}
	return outcome{next: notedIndex(p.progress) + 1, report: report.String(), ending: how}
}

// lastWords forgets a worker that has exited. It returns the start of its crash report, or else the end of its output.
func (p *process) lastWords() string {
	select {
	case <-p.drained:
	case <-time.After(leavingTime): // a child of the worker holds the pipe
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	text := strings.TrimSpace(string(p.output))
	p.command, p.output = nil, nil
	if text == "" {
		return ""
	}
	if _, dump, quit := strings.Cut(text, "SIGQUIT"); quit { // of all the goroutines, show the call that hangs
		for stack := range strings.SplitSeq(dump, "\n\n") {
			if strings.Contains(stack, "testing.(*F).serve.func") && strings.Contains(stack, "reflect.Value.Call") {
				text = "SIGQUIT\n" + stack
			}
		}
	}
	lines := strings.Split(text, "\n")
	first := max(len(lines)-reportedRows, 0)
	for i, line := range lines {
		if strings.HasPrefix(line, "panic: ") || strings.HasPrefix(line, "fatal error: ") || strings.HasPrefix(line, "SIGQUIT") {
			first = i
		}
	}
	return strings.Join(lines[first:min(first+reportedRows, len(lines))], "\n") + "\n"
}

func (p *process) awaitExit() {
	select {
	case <-p.exited:
	case <-time.After(2 * leavingTime):
		p.command.Process.Kill()
		<-p.exited
	}
}

// stop ends the worker. A later run starts another.
func (p *process) stop() {
	if p.command != nil {
		p.requests.Close()
		p.awaitExit()
		p.command = nil
	}
	if p.progress != nil {
		p.progress.Close()
		os.Remove(p.progress.Name())
		p.progress = nil
	}
}
