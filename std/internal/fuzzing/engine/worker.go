package engine

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"internal/fuzzing"
	"io"
	"os"
	"os/signal"
	"slices"
	"strconv"
	"strings"
	"time"
)

// replyMark starts a reply, which shares its pipe with whatever the target prints.
const replyMark = "\x00tsgo fuzz reply "

const (
	replyInterval = 100 * time.Millisecond
	leavingTime   = time.Second // for a worker's cleanups, once it is told to end
)

// An outcome is how far a batch got. The features and the report are those of its last call.
type outcome struct {
	next     uint64    // the index after that call's
	features []feature // left out for a mutant that showed its worker nothing new
	report   string    // empty unless the call failed
	ending   ending
}

type ending int

const (
	answered ending = iota
	crashed
	hung
	abandoned // the coordinator stopped waiting
)

func (b batch) request() []byte {
	text := encode(slices.Concat(b.base, b.donor))
	return append(fmt.Appendln(nil, b.seed, b.from, b.to, len(text)), text...)
}

func readRequest(in *bufio.Reader, job *fuzzing.Job) (b batch, err error) {
	var size int
	if _, err := fmt.Fscanln(in, &b.seed, &b.from, &b.to, &size); err != nil {
		return b, err
	}
	text := make([]byte, size)
	if _, err := io.ReadFull(in, text); err != nil {
		return b, err
	}
	values, err := job.Parse(string(text))
	if err == nil {
		b.base, b.donor = values[:len(job.Zero)], values[len(job.Zero):]
	}
	return b, err
}

func (o outcome) reply() []byte {
	text := fmt.Appendf(nil, "%s%d", replyMark, o.next)
	for _, f := range o.features {
		text = strconv.AppendUint(append(text, ' '), uint64(f), 10)
	}
	return fmt.Appendf(text, "\t%q\n", o.report)
}

func parseReply(line string) (o outcome) {
	numbers, report, _ := strings.Cut(line, "\t")
	for i, word := range strings.Fields(numbers) {
		if number, _ := strconv.ParseUint(word, 10, 64); i == 0 {
			o.next = number
		} else {
			o.features = append(o.features, feature(number))
		}
	}
	o.report, _ = strconv.Unquote(strings.TrimSpace(report))
	return o
}

// Serve answers once when it is ready, and then once for each batch, until its input ends.
func (engine) Serve(job *fuzzing.Job, progressFile string) error {
	signal.Ignore(os.Interrupt) // the terminal sends it to the coordinator too
	progress, err := os.OpenFile(progressFile, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if os.Stdin, err = os.Open(os.DevNull); err != nil {
		return err
	}
	batches := make(chan batch, 1)
	go func() {
		in := bufio.NewReader(requests)
		for b, err := readRequest(in, job); err == nil; b, err = readRequest(in, job) {
			batches <- b
		}
		close(batches)
		time.Sleep(leavingTime)
		os.Exit(1) // a target that hangs must not outlive the coordinator
	}()
	w := worker{job: job, progress: progress}
	replies.Write(outcome{}.reply())
	for b := range batches {
		replies.Write(w.run(b).reply())
	}
	return nil
}

type worker struct {
	job      *fuzzing.Job
	progress *os.File
	seen     featureSet
	features []feature
}

// run stops early at a failure or a new feature, and often enough for the coordinator to keep count.
func (w *worker) run(b batch) outcome {
	start := time.Now()
	for index := b.from; ; index++ {
		values := b.input(index)
		noteIndex(w.progress, index)
		clearCounters()
		report := w.job.Try(values)
		w.features = appendFeatures(w.features[:0])
		if fresh := w.seen.add(w.features); fresh != nil || report != "" || b.from == b.to {
			return outcome{next: index + 1, features: w.features, report: report}
		}
		if index+1 == b.to || time.Since(start) > replyInterval {
			return outcome{next: index + 1}
		}
	}
}

func noteIndex(progress *os.File, index uint64) {
	var word [8]byte
	binary.LittleEndian.PutUint64(word[:], index)
	progress.WriteAt(word[:], 0)
}

func notedIndex(progress *os.File) uint64 {
	var word [8]byte
	progress.ReadAt(word[:], 0)
	return binary.LittleEndian.Uint64(word[:])
}
