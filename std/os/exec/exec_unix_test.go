//go:build unix

package exec_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

func ExampleCmd_Output() {
	command := exec.Command("tr", "a-z", "A-Z")
	command.Stdin = strings.NewReader("quiet")
	output, err := command.Output()
	fmt.Println(string(output), err)
	// Output: QUIET <nil>
}

func TestFailure(t *testing.T) {
	command := exec.Command("sh", "-c", "echo $A; echo oops >&2; exit 3")
	command.Env = []string{"A=1", "A=2"}
	output, err := command.Output()
	var failure *exec.ExitError
	if !errors.As(err, &failure) || failure.ExitCode() != 3 || string(failure.Stderr) != "oops\n" || string(output) != "2\n" {
		t.Errorf("got %q, %v", output, err)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	command := exec.CommandContext(ctx, "cat")
	command.StdinPipe()
	command.Start()
	cancel()
	if err := command.Wait(); err == nil || err.Error() != "signal: killed" {
		t.Errorf("got %v", err)
	}
}

func TestWaitDelay(t *testing.T) {
	r, w, _ := os.Pipe()
	defer r.Close()
	defer w.Close()
	command := exec.Command("sh", "-c", "cat <&3 &") // keeps the output open until w is closed
	command.ExtraFiles, command.WaitDelay = []*os.File{r}, time.Millisecond
	if _, err := command.Output(); err != exec.ErrWaitDelay {
		t.Errorf("got %v", err)
	}
}

func TestLookPath(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("PATH", ".")
	os.WriteFile("program", nil, 0o777)
	for name, want := range map[string]error{"program": exec.ErrDot, "./program": nil, "absent": exec.ErrNotFound} {
		if _, err := exec.LookPath(name); !errors.Is(err, want) {
			t.Errorf("LookPath(%q): %v, want %v", name, err, want)
		}
	}
}
