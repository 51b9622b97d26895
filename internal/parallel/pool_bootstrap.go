//go:build bootstrap

package parallel

// A Pool runs tasks one after another, as JavaScript has one thread.
type Pool struct{ queue queue }

// NewPool returns an empty pool.
func NewPool(threads int) *Pool { return &Pool{} }

// Threads returns 1.
func (p *Pool) Threads() int { return 1 }

// Add queues a task. Those of higher priority start first.
func (p *Pool) Add(priority int, task Task) { p.queue.push(priority, task) }

// NeedsWork returns false.
func (p *Pool) NeedsWork() bool { return false }

// Run returns when no task is left.
func (p *Pool) Run() {
	for len(p.queue) > 0 {
		p.queue.pop()(0)
	}
}
