// Goroutines hand pointers to each other in every way that bypasses ordinary stores, while
// collections run, stacks move and signals preempt. Each value carries its own checksum.
package main

import (
	"iter"
	"reflect"
	"runtime"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
	"unique"
	"unsafe"
	"weak"
)

const rounds = 300

type box struct {
	id    int
	inner *[3]int
}

//go:noinline
func newBox(id int) *box { return &box{id, &[3]int{id, ^id, id * 7}} }

func (b *box) check(id int) {
	if b.id != id || *b.inner != [3]int{id, ^id, id * 7} {
		panic("damaged value")
	}
}

// Exchange is called through reflection.
func (b *box) Exchange(p parcel) parcel {
	p.check()
	b.check(b.id)
	return newParcel(b.id)
}

// A parcel is too large for registers.
type parcel struct {
	id    int
	boxes [9]*box
}

func newParcel(id int) (p parcel) {
	p.id = id
	for i := range p.boxes {
		p.boxes[i] = newBox(id + i)
	}
	return p
}

func (p *parcel) check() {
	for i, b := range p.boxes {
		b.check(p.id + i)
	}
}

// atDepth grows the stack, so that the next collection shrinks it.
//
//go:noinline
func atDepth(depth int, do func()) int {
	var padding [20]int
	if padding[depth%20] = depth; depth == 0 {
		do()
		return 0
	}
	return atDepth(depth-1, do) + padding[depth%7]
}

func together(count int, do func(int)) {
	var group sync.WaitGroup
	for i := range count {
		group.Go(func() { do(i) })
	}
	group.Wait()
}

func channels() {
	direct, buffered := make(chan parcel), make(chan parcel, 2)
	together(8, func(worker int) {
		for i := range rounds {
			atDepth(i%5*40, func() {})
			var p parcel
			switch worker % 2 {
			case 0:
				select {
				case direct <- newParcel(i):
				case direct <- newParcel(-i):
				}
				buffered <- newParcel(i)
			default:
				select {
				case p = <-direct:
				case <-time.After(time.Hour):
				}
				p.check()
				_, value, _ := reflect.Select([]reflect.SelectCase{{Dir: reflect.SelectRecv, Chan: reflect.ValueOf(buffered)}})
				p = value.Interface().(parcel)
				p.check()
			}
		}
	})
}

//go:noinline
func sumInterior(items []box) (sum int) {
	for range 300 {
		for i := range items {
			sum += items[i].inner[0] + items[i].inner[1]
		}
	}
	return sum
}

func loops() {
	for range rounds / 30 {
		items := make([]box, 2048)
		for i := range items {
			items[i] = *newBox(i)
		}
		if sumInterior(items[1024:]) != -300*1024 {
			panic("wrong sum")
		}
	}
}

func maps() {
	for range rounds / 60 {
		m := map[*box]parcel{newBox(0): newParcel(0)}
		next := 1
		for len(m) < 300 {
			for key, p := range m {
				key.check(p.id)
				p.check()
				if next%3 == 0 {
					delete(m, key)
				}
				if m[newBox(next)], next = newParcel(next), next+1; len(m) >= 300 {
					break
				}
			}
		}
	}
}

func reflection() {
	for i := range rounds {
		method := reflect.ValueOf(newBox(i)).MethodByName("Exchange")
		made := reflect.MakeFunc(method.Type(), func(in []reflect.Value) (out []reflect.Value) {
			atDepth(i%4*50, func() { out = method.Call(in) })
			return out
		})
		holder := reflect.New(reflect.StructOf([]reflect.StructField{
			{Name: "Pad", Type: reflect.ArrayOf(i%70, reflect.TypeFor[int]())},
			{Name: "Parcel", Type: reflect.TypeFor[parcel]()},
		})).Elem()
		holder.Field(1).Set(made.Call([]reflect.Value{reflect.ValueOf(newParcel(i))})[0])
		table := reflect.MakeMap(reflect.MapOf(holder.Type(), holder.Type()))
		table.SetMapIndex(holder, holder)
		p := made.Interface().(func(parcel) parcel)(table.MapIndex(holder).Field(1).Interface().(parcel))
		p = method.Interface().(func(parcel) parcel)(p)
		p.check()
	}
}

func coroutines() {
	for i := range rounds {
		together(1, func(int) {
			kept := newParcel(i)
			next, stop := iter.Pull(func(yield func(*box) bool) {
				defer kept.check()
				atDepth(i%3*60, func() { yield(newBox(i)) })
				if i%2 == 0 {
					runtime.Goexit()
				}
				panic(newBox(i))
			})
			defer stop()
			defer func() {
				atDepth(100, runtime.Gosched)
				if b, panicked := recover().(*box); panicked {
					b.check(i)
				}
				kept.check()
			}()
			b, _ := next()
			b.check(i)
			next()
			panic("the iterator went on")
		})
	}
}

func faults() {
	for i := range rounds {
		func() {
			kept := newParcel(i)
			defer func() {
				recover()
				atDepth(i%3*80, runtime.Gosched)
				kept.check()
			}()
			var missing *box
			missing.check(i)
		}()
	}
}

func lifetimes() {
	var pending atomic.Int32
	var pointers []weak.Pointer[box]
	for i := range rounds {
		b, other := newBox(i), newBox(i)
		pending.Add(2)
		runtime.SetFinalizer(b, func(b *box) { b.check(i); pending.Add(-1) })
		runtime.AddCleanup(b, func(other *box) { other.check(i); pending.Add(-1) }, other)
		pointers = append(pointers, weak.Make(b))
		if earlier := pointers[i/2].Value(); earlier != nil {
			runtime.Gosched()
			earlier.check(i / 2)
		}
		if handle := unique.Make(i % 9); handle != unique.Make(i%9) {
			panic("two handles for one value")
		}
	}
	for pending.Load() != 0 {
		runtime.GC()
	}
}

func lockedThreads() {
	var pipe [2]int
	if err := syscall.Pipe(pipe[:]); err != nil {
		panic(err)
	}
	together(2, func(side int) {
		runtime.LockOSThread()
		thread := syscall.Gettid()
		for i := range rounds {
			kept := newBox(i)
			atDepth(i%90, func() {
				word, call := i*side, [...]uintptr{syscall.SYS_READ, syscall.SYS_WRITE}[side]
				syscall.Syscall(call, uintptr(pipe[side]), uintptr(unsafe.Pointer(&word)), unsafe.Sizeof(word))
				if word != i || syscall.Gettid() != thread {
					panic("wrong word or thread")
				}
			})
			if kept.check(i); side == 1 && i%16 == 0 {
				time.Sleep(time.Microsecond)
			}
		}
	})
}

func timers() {
	together(rounds, func(i int) {
		delay := time.Duration(i%20) * 50 * time.Microsecond
		fired, kept := make(chan *box), newBox(i)
		time.AfterFunc(time.Hour, func() { fired <- kept }).Reset(delay)
		ticker := time.NewTicker(delay + 1)
		defer ticker.Stop()
		<-ticker.C
		time.Sleep(delay)
		(<-fired).check(i)
	})
}

func main() {
	parts := []func(){channels, loops, maps, reflection, coroutines, faults, lifetimes, lockedThreads, timers}
	var done atomic.Bool
	go func() {
		for i := 0; !done.Load(); i++ {
			if runtime.GC(); i%16 == 15 {
				runtime.GOMAXPROCS(1 + i/16%5)
			}
		}
	}()
	together(len(parts), func(i int) { parts[i]() })
	done.Store(true)
	println("intact") // want output: intact
}
