package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// TestMain lets the test binary stand in for the program.
func TestMain(m *testing.M) {
	if os.Getenv("RUN_TOOLS_MAIN") == "" {
		m.Run()
		return
	}
	main()
}

func TestDispatch(t *testing.T) {
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		words, out, complaint string
		status                int
	}{
		{"fmt -", "package p\n\nvar x = 1\n", "", 0},
		{"nm absent.exe", "", "absent.exe", 1},
		{"unknown", "", "usage: tools NAME", 2},
		{"", "", "usage: tools NAME", 2},
	} {
		var out, complaints strings.Builder
		command := exec.Command(program, strings.Fields(c.words)...)
		command.Env = append(os.Environ(), "RUN_TOOLS_MAIN=1")
		command.Stdin, command.Stdout, command.Stderr = strings.NewReader("package p;var x=1"), &out, &complaints
		err := command.Run()
		if command.ProcessState.ExitCode() != c.status || out.String() != c.out || !strings.Contains(complaints.String(), c.complaint) {
			t.Errorf("tools %s: %v, with output %q and complaints %q", c.words, err, &out, &complaints)
		}
	}
}
