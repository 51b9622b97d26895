package lostcancel

import (
	"context"
	"log"
	"testing"
	"time"

	"faults/logging"
)

var root = context.Background()

func discarded() {
	a, _ := context.WithCancel(root)
	b, _ := context.WithTimeout(a, time.Second)
	var c, _ = context.WithDeadline(b, time.Now())
	c, _ = context.WithCancelCause(c)
	_ = func() { c, _ = context.WithTimeoutCause(c, 1, nil) }
}

func early(stop bool) error {
	ctx, cancel := context.WithCancel(root)
	if stop {
		return ctx.Err()
	}
	cancel()
	return nil
}

func fallsOff(stop bool) {
	var _, cancel = context.WithCancel(root)
	if stop {
		cancel()
	}
}

func switched(n int) {
	_, cancel := context.WithCancel(root)
	switch n {
	case 1:
		fallthrough
	case 2:
		cancel()
	case 3:
		return
	default:
		cancel()
	}
}

func looped(items []int) {
	for range items {
		_, cancel := context.WithCancel(root)
		if len(items) > 1 {
			continue
		}
		cancel()
	}
}

func selected(c chan int) int {
	ctx, cancel := context.WithCancel(root)
outer:
	for {
		select {
		case <-c:
			break outer
		case <-ctx.Done():
			cancel()
			return 1
		}
	}
	return 0
}

func jumped(skip bool) {
	var cancel func()
	_, cancel = context.WithCancel(root)
	if skip {
		goto end
	}
	cancel()
end:
}

func survives(b bool) {
	_, cancel := context.WithCancel(root)
	if b {
		logging.MayDie(b)
		return
	}
	cancel()
}

func twoWays(a, b bool) {
	_, cancel := context.WithCancel(root)
	if a {
		if b {
			return
		}
	} else {
		return
	}
	cancel()
}

func exits(t *testing.T, n int) {
	_, cancel := context.WithCancel(root)
	switch n {
	case 1:
		panic(n)
	case 2:
		log.Fatal(n)
	case 3:
		t.Skip()
	case 4:
		logging.Die()
	case 5:
		forever()
	default:
		defer cancel()
	}
}

func forever() {
	for {
	}
}

func named() (ctx context.Context, cancel func()) {
	ctx, cancel = context.WithCancel(root)
	return
}

var global func()

func handedOn() func() {
	_, global = context.WithCancel(root)
	_, cancel := context.WithCancel(root)
	return func() { cancel() }
}
