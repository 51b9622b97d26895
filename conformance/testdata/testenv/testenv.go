// This stands in for the package that tells tests about their surroundings:
// Linux without a network or a compiler, and not a continuous build.

package testenv

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"syscall"
	"testing"
)

func Builder() string                   { return "" }
func HasSymlink() bool                  { return true }
func HasLink() bool                     { return true }
func HasCGO() bool                      { return false }
func HasGoBuild() bool                  { return false }
func OptimizationOff() bool             { return false }
func MustHaveExec(testing.TB)           {}
func MustHaveLink(testing.TB)           {}
func MustHaveSymlink(testing.TB)        {}
func MustHaveSource(testing.TB)         {}
func MustHaveParallelism(testing.TB)    {}
func SkipIfOptimizationOff(testing.TB)  {}
func SkipIfShortAndSlow(testing.TB)     {}
func SkipFlaky(t testing.TB, issue int) { t.Skip("known to be flaky") }

func MustHaveExternalNetwork(t testing.TB) { t.Skip("no network") }

func MustHaveExecPath(t testing.TB, name string) {
	if _, err := exec.LookPath(name); err != nil {
		t.Skip(err)
	}
}

func SyscallIsNotSupported(err error) bool {
	return errors.Is(err, errors.ErrUnsupported) || errors.Is(err, os.ErrPermission) || errors.Is(err, syscall.EINVAL)
}

func Executable(t testing.TB) string {
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func Command(t testing.TB, name string, arguments ...string) *exec.Cmd {
	return CommandContext(t, context.Background(), name, arguments...)
}

func CommandContext(t testing.TB, ctx context.Context, name string, arguments ...string) *exec.Cmd {
	return exec.CommandContext(ctx, name, arguments...)
}

func CleanCmdEnv(command *exec.Cmd) *exec.Cmd {
	command.Env = append(command.Environ(), "GODEBUG=", "GOTRACEBACK=")
	return command
}
