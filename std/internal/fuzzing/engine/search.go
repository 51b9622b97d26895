package engine

import (
	"context"
	"fmt"
	"internal/fuzzing"
	"math/rand/v2"
	"os"
	"os/signal"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

const (
	batchSize      = 1000
	trimmingCalls  = 300 // spent on shortening an input before it joins the corpus
	statusInterval = 3 * time.Second
)

// A search is the coordinator. Each of its processes is driven by a goroutine of its own.
type search struct {
	job       *fuzzing.Job
	started   time.Time
	ctx       context.Context
	halt      context.CancelFunc
	processes []process

	mu       sync.Mutex
	random   *rand.Rand
	corpus   [][]any
	seen     featureSet
	known    int // the inputs there were at the start
	gathered int // how many of those have run
	issued   int // mutants handed out
	calls    int
	last     struct { // at the last status line
		calls int
		time  time.Time
	}
	finding *finding
	err     error
}

// A finding is the first input that failed.
type finding struct {
	fuzzing.Input
	outcome
}

// Search ends without an error when it is interrupted.
func (engine) Search(job *fuzzing.Job) (*fuzzing.Failure, error) {
	uninterrupted, release := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer release()
	s := &search{job: job, started: time.Now(), processes: make([]process, job.Workers)}
	s.random, s.last.time = rand.New(rand.NewPCG(job.RandomSeed, 0)), s.started
	s.ctx, s.halt = within(uninterrupted, job.Search)
	defer s.halt()

	inputs := slices.Concat(job.Seeds, cachedInputs(job))
	if len(inputs) == 0 {
		job.Print("warning: starting with empty corpus\n")
		inputs = []fuzzing.Input{{Values: job.Zero}}
	}
	s.known = len(inputs)
	s.status()
	s.gatherBaseline(inputs)
	if s.ctx.Err() == nil {
		s.print("gathering baseline coverage: %d/%[1]d completed, now fuzzing with %d workers", s.known, job.Workers)
		s.onEachProcess(s.explore)
	}
	if s.finding == nil {
		s.status()
	}
	s.onEachProcess((*process).stop)
	if s.finding != nil {
		return s.conclude(uninterrupted)
	}
	if uninterrupted.Err() != nil {
		return nil, nil // the signal may have caught a worker as it started
	}
	return nil, s.err
}

func within(ctx context.Context, limit fuzzing.Limit) (context.Context, context.CancelFunc) {
	if limit.Duration > 0 {
		return context.WithTimeout(ctx, limit.Duration)
	}
	return context.WithCancel(ctx)
}

// onEachProcess prints the status now and then, until the work is done.
func (s *search) onEachProcess(work func(*process)) {
	var group sync.WaitGroup
	for i := range s.processes {
		group.Go(func() { work(&s.processes[i]) })
	}
	done, ticker := make(chan struct{}), time.NewTicker(statusInterval)
	defer ticker.Stop()
	go func() { group.Wait(); close(done) }()
	for {
		select {
		case <-done:
			return
		case <-ticker.C:
			if s.ctx.Err() == nil {
				s.status()
			}
		}
	}
}

func (s *search) print(format string, operands ...any) {
	s.job.Print(fmt.Sprintf("fuzz: elapsed: %v, %s\n", time.Since(s.started).Round(time.Second), fmt.Sprintf(format, operands...)))
}

func (s *search) status() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.gathered < s.known {
		s.print("gathering baseline coverage: %d/%d completed", s.gathered, s.known)
		return
	}
	rate := float64(s.calls-s.last.calls) / time.Since(s.last.time).Seconds()
	s.last.calls, s.last.time = s.calls, time.Now()
	s.print("execs: %d (%.0f/sec), new interesting: %d (total: %d)", s.calls, rate, len(s.corpus)-s.known, len(s.corpus))
}

// run reports whether the search goes on. It halts the search at the first failure or error.
func (s *search) run(p *process, b batch, seedName string) (o outcome, ok bool) {
	o, err := p.run(s.ctx, b)
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case s.finding != nil || s.err != nil:
	case err != nil:
		s.err = err
		s.halt()
	case o.report != "":
		s.finding = &finding{fuzzing.Input{Name: seedName, Values: b.input(o.next - 1)}, o}
		s.halt()
	case b.from < b.to:
		s.calls += int(o.next - b.from)
	}
	return o, s.ctx.Err() == nil
}

func (s *search) gatherBaseline(inputs []fuzzing.Input) {
	var taken atomic.Int64
	s.onEachProcess(func(p *process) {
		for i := taken.Add(1) - 1; i < int64(len(inputs)); i = taken.Add(1) - 1 {
			o, ok := s.run(p, batch{base: inputs[i].Values}, inputs[i].Name)
			if !ok {
				return
			}
			s.mu.Lock()
			s.seen.add(o.features)
			s.corpus = append(s.corpus, inputs[i].Values)
			s.gathered++
			s.mu.Unlock()
		}
	})
}

// nextBatch returns an empty batch once all the calls allowed have been handed out.
func (s *search) nextBatch() batch {
	s.mu.Lock()
	defer s.mu.Unlock()
	size, count := batchSize, len(s.corpus)
	if limit := s.job.Search.Calls; limit > 0 {
		size = min(size, limit-s.issued)
	}
	s.issued += size
	recent := max(s.random.IntN(count), s.random.IntN(count)) // later inputs reach deeper
	return batch{base: s.corpus[recent], donor: s.corpus[s.random.IntN(count)], seed: s.random.Uint64(), to: uint64(size)}
}

func (s *search) explore(p *process) {
	for b := s.nextBatch(); b.to > 0; b = s.nextBatch() {
		for b.from < b.to {
			o, ok := s.run(p, b, "")
			if !ok {
				return
			}
			s.mu.Lock()
			fresh := s.seen.add(o.features)
			s.mu.Unlock()
			if fresh != nil {
				s.adopt(p, b.input(o.next-1), fresh)
			}
			b.from = o.next
		}
	}
}

// adopt adds an input to the corpus, as short as it can be with its new features.
func (s *search) adopt(p *process, values []any, fresh []feature) {
	if s.job.Minimize != (fuzzing.Limit{}) {
		calls := 0
		values = minimize(values, false, func(candidate []any) (holds, more bool) {
			o, ok := s.run(p, batch{base: candidate}, "")
			calls++
			lacks := func(f feature) bool { _, found := slices.BinarySearch(o.features, f); return !found }
			return ok && !slices.ContainsFunc(fresh, lacks), ok && calls < trimmingCalls
		})
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.corpus = append(s.corpus, values)
	if s.job.CacheDir != "" {
		store(s.job.CacheDir, values) // the cache only saves later runs time
	}
}

// conclude minimises the finding and stores it.
func (s *search) conclude(ctx context.Context) (*fuzzing.Failure, error) {
	found := s.finding
	if found.Name != "" {
		return &fuzzing.Failure{Report: found.report, Seed: found.Name}, nil
	}
	if found.ending != hung && s.job.Minimize != (fuzzing.Limit{}) {
		s.job.Print(fmt.Sprintf("fuzz: minimizing %d-byte failing input file\n", len(encode(found.Values))))
		ctx, cancel := within(ctx, s.job.Minimize)
		defer cancel()
		p, calls := &s.processes[0], 0
		defer p.stop()
		found.Values = minimize(found.Values, true, func(candidate []any) (holds, more bool) {
			o, err := p.run(ctx, batch{base: candidate})
			if holds = o.report != "" && o.ending == found.ending; holds {
				found.report = o.report
			}
			calls++
			return holds, err == nil && ctx.Err() == nil && calls != s.job.Minimize.Calls
		})
		s.print("minimizing")
	}
	file, err := store(s.job.FailureDir, found.Values)
	if err != nil {
		return &fuzzing.Failure{Report: found.report}, fmt.Errorf("cannot store the failing input: %w\n%s", err, encode(found.Values))
	}
	return &fuzzing.Failure{Report: found.report, File: file}, nil
}
