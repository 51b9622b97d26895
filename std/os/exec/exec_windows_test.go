package exec_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestMain(m *testing.M) {
	if role := os.Getenv("ROLE"); role == "echo" {
		fmt.Printf("%q", os.Args[1:])
		os.Exit(3)
	} else if role == "wait" {
		os.Stdin.Read(make([]byte, 1))
	} else {
		m.Run()
	}
}

func TestArgumentsSurvive(t *testing.T) {
	self, _ := os.Executable()
	args := []string{"", "a b", `c\`, `d e\`, `"`, `\"f\\"`, "é😀\t"}
	c := exec.Command(strings.TrimSuffix(self, ".exe"), args...)
	c.Env = []string{"ROLE=wait", "role=echo"}
	if output, _ := c.Output(); string(output) != fmt.Sprintf("%q", args) || c.ProcessState.ExitCode() != 3 {
		t.Errorf("got %s and %v", output, c.ProcessState)
	}
}

func TestKill(t *testing.T) {
	t.Setenv("ROLE", "wait")
	self, _ := os.Executable()
	c := exec.Command(self)
	c.StdinPipe()
	if err := errors.Join(c.Start(), c.Process.Kill()); err != nil {
		t.Fatal(err)
	}
	if err := c.Wait(); fmt.Sprint(err) != "exit status 1" || c.Process.Kill() != os.ErrProcessDone {
		t.Errorf("it ended with %v", err)
	}
}

func TestLookPath(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	t.Setenv("PATHEXT", ".EXE;.BAT")
	t.Setenv("PATH", "")
	os.WriteFile("tool.bat", nil, 0o666)
	if found, err := exec.LookPath("tool"); found != "tool.bat" || !errors.Is(err, exec.ErrDot) {
		t.Errorf("in the working directory: %s, %v", found, err)
	}
	t.Setenv("PATH", dir)
	if found, err := exec.LookPath("tool"); found != filepath.Join(dir, "tool.bat") || err != nil {
		t.Errorf("in PATH: %s, %v", found, err)
	}
}
