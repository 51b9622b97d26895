package context_test

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

type key string

// foreign hides where its channel comes from.
type foreign struct{ context.Context }

func (foreign) Value(any) any { return nil }

func TestCancellationFlowsDown(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		reason := errors.New("reason")
		root, cancel := context.WithCancelCause(context.Background())
		child := func(parent context.Context) context.Context {
			ctx, cancel := context.WithTimeout(parent, time.Hour)
			t.Cleanup(cancel)
			return ctx
		}
		valued := child(context.WithValue(root, key("k"), 1))
		wrapped, detached := child(foreign{root}), child(context.WithoutCancel(valued))
		cancel(reason)
		synctest.Wait()
		got := fmt.Sprint(context.Cause(valued), context.Cause(child(root)), wrapped.Err(), detached.Err(), detached.Value(key("k")))
		if want := "reason reason context canceled <nil> 1"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		start := time.Now()
		if <-detached.Done(); time.Since(start) != time.Hour || detached.Err() != context.DeadlineExceeded {
			t.Errorf("after %v: %v", time.Since(start), detached.Err())
		}
	})
}

func TestAfterFuncRunsOrIsStopped(t *testing.T) {
	for range 500 {
		ctx, cancel := context.WithCancel(context.Background())
		var outcome sync.WaitGroup // panics if both happen, and hangs if neither does
		outcome.Add(1)
		stop := context.AfterFunc(ctx, outcome.Done)
		go cancel()
		if stop() {
			outcome.Done()
		}
		if outcome.Wait(); stop() {
			t.Fatal("a second stop reported success")
		}
	}
}

func ExampleWithTimeout() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Millisecond)
	defer cancel()
	<-ctx.Done()
	fmt.Println(ctx.Err())
	// Output: context deadline exceeded
}
