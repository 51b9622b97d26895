//go:build unix

package signal_test

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"testing"
)

func ExampleNotifyContext() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	syscall.Kill(os.Getpid(), syscall.SIGINT) // as if the user had pressed Ctrl-C
	<-ctx.Done()
	fmt.Println(context.Cause(ctx))
	// Output: interrupt signal received
}

func TestStopLeavesOthers(t *testing.T) {
	stopped, kept := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(stopped, syscall.SIGUSR1)
	signal.Notify(kept, syscall.SIGUSR1)
	signal.Stop(stopped)
	defer signal.Stop(kept)
	syscall.Kill(os.Getpid(), syscall.SIGUSR1)
	if got := <-kept; got != syscall.SIGUSR1 || len(stopped) != 0 {
		t.Errorf("got %v, and %d on the stopped channel", got, len(stopped))
	}
}

func TestIgnore(t *testing.T) {
	if signal.Ignore(syscall.SIGUSR2); !signal.Ignored(syscall.SIGUSR2) || signal.Ignored(syscall.SIGTERM) {
		t.Error("Ignored does not follow Ignore")
	}
}
