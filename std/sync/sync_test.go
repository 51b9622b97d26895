package sync_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"sync"
	"testing"
)

func panicOf(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func TestTryLock(t *testing.T) {
	var m sync.Mutex
	var rw sync.RWMutex
	got := fmt.Sprint(m.TryLock(), m.TryLock(), rw.TryRLock(), rw.TryRLock(), rw.TryLock())
	rw.RUnlock()
	rw.RLocker().Unlock()
	got += " " + fmt.Sprint(rw.TryLock(), rw.TryRLock())
	if want := "true false true true false true false"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSignalWakesOneInOrder(t *testing.T) {
	var m sync.Mutex
	cond, waiting, woken := sync.NewCond(&m), make(chan int), make(chan int)
	for i := range 3 {
		go func() {
			m.Lock()
			waiting <- i
			cond.Wait()
			m.Unlock()
			woken <- i
		}()
		<-waiting
	}
	m.Lock() // the last one has its ticket
	m.Unlock()
	for want := range 3 {
		if cond.Signal(); <-woken != want {
			t.Fatalf("waiter %d was passed over", want)
		}
	}
}

func TestManyAddresses(t *testing.T) {
	groups := make([]sync.WaitGroup, 3000)
	var all sync.WaitGroup
	for i := range groups {
		groups[i].Add(1)
		all.Go(groups[i].Wait)
	}
	runtime.Gosched()
	for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(len(groups)) {
		groups[i].Done()
	}
	all.Wait()
	if got := panicOf(all.Done); got != "sync: negative WaitGroup counter" {
		t.Errorf("one Done too many: %v", got)
	}
}

func TestOnceRepeatsPanic(t *testing.T) {
	calls := 0
	f := sync.OnceFunc(func() { calls++; panic("once") })
	if first, second := panicOf(f), panicOf(f); first != "once" || second != "once" || calls != 1 {
		t.Errorf("got %v and %v from %d calls", first, second, calls)
	}
}

func TestPoolForgetsAfterTwoCollections(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var pool sync.Pool
	pool.Put(1)
	pool.Put(2)
	runtime.GC()
	kept := pool.Get()
	runtime.GC()
	if dropped := pool.Get(); kept == nil || dropped != nil {
		t.Errorf("got %v after one collection and %v after two", kept, dropped)
	}
}

func TestNilPoolPanics(t *testing.T) {
	if _, ok := panicOf(func() { (*sync.Pool)(nil).Put(1) }).(runtime.Error); !ok {
		t.Error("no runtime error")
	}
}

func TestMapAgainstModel(t *testing.T) {
	var m sync.Map
	var workers sync.WaitGroup
	for worker := range 4 {
		workers.Go(func() {
			random, model := rand.New(rand.NewPCG(7, uint64(worker))), map[int]any{}
			for range 20000 {
				key, value := 4*random.IntN(500)+worker, any(random.IntN(3))
				want, got := model[key], any(nil)
				switch random.IntN(4) {
				case 0:
					got, _ = m.Swap(key, value)
					model[key] = value
				case 1:
					got, _ = m.LoadAndDelete(key)
					delete(model, key)
				case 2:
					if got, want = m.CompareAndSwap(key, value, 9), want == value; want == true {
						model[key] = 9
					}
				default:
					got, _ = m.Load(key)
				}
				if got != want {
					t.Errorf("key %d: got %v, want %v", key, got, want)
					return
				}
			}
		})
	}
	workers.Wait()
	m.Clear()
	for key := range m.Range {
		t.Errorf("%v is left after Clear", key)
	}
}

func ExampleWaitGroup() {
	var group sync.WaitGroup
	var mutex sync.Mutex
	total := 0
	for n := range 5 {
		group.Go(func() {
			mutex.Lock()
			defer mutex.Unlock()
			total += n
		})
	}
	group.Wait()
	fmt.Println(total)
	// Output: 10
}

func ExampleOnceValue() {
	answer := sync.OnceValue(func() int {
		fmt.Println("thinking")
		return 42
	})
	fmt.Println(answer(), answer())
	// Output:
	// thinking
	// 42 42
}
