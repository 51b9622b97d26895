//go:build !bootstrap

package parallel

import "sync"

// A Pool runs tasks on a fixed number of threads. Tasks may add tasks, but must not wait for them.
type Pool struct {
	lock    sync.Mutex
	changed sync.Cond
	queue   queue
	threads int
	busy    int
}

// NewPool returns a pool whose threads start in Run.
func NewPool(threads int) *Pool {
	p := &Pool{threads: max(1, threads)}
	p.changed.L = &p.lock
	return p
}

// Threads returns the bound on the thread numbers that tasks are given.
func (p *Pool) Threads() int { return p.threads }

// Add queues a task. Those of higher priority start first.
func (p *Pool) Add(priority int, task Task) {
	p.lock.Lock()
	p.queue.push(priority, task)
	p.lock.Unlock()
	p.changed.Signal()
}

// NeedsWork reports whether the queue is too short to keep the other threads busy.
func (p *Pool) NeedsWork() bool {
	p.lock.Lock()
	defer p.lock.Unlock()
	return len(p.queue) < p.threads-1
}

// Run returns when no task is left.
func (p *Pool) Run() {
	var others sync.WaitGroup
	for thread := 1; thread < p.threads; thread++ {
		others.Go(func() { p.work(thread) })
	}
	p.work(0)
	others.Wait()
}

func (p *Pool) work(thread int) {
	p.lock.Lock()
	for len(p.queue) > 0 || p.busy > 0 {
		if len(p.queue) == 0 {
			p.changed.Wait()
			continue
		}
		task := p.queue.pop()
		p.busy++
		p.lock.Unlock()
		task(thread)
		p.lock.Lock()
		p.busy--
	}
	p.lock.Unlock()
	p.changed.Broadcast()
}
