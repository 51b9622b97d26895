package exec

import (
	"errors"
	"internal/godebug"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// The causes of an [Error]. With ErrDot, the program was found through a relative directory in PATH,
// where anyone may have put it; name it as "./program" if that is what is meant.
var (
	ErrNotFound = errors.New("executable file not found in $PATH")
	ErrDot      = errors.New("cannot run executable found relative to current directory")
)

// An Error says why [LookPath] failed.
type Error struct {
	Name string
	Err  error
}

// Error names the program and the cause.
func (e *Error) Error() string { return "exec: " + strconv.Quote(e.Name) + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// LookPath returns the first executable with a name in the directories of PATH. A name
// with a slash is only checked. A relative result from PATH comes with [ErrDot].
func LookPath(file string) (string, error) {
	if strings.ContainsRune(file, filepath.Separator) {
		if err := checkExecutable(file); err != nil {
			return "", &Error{file, err}
		}
		return file, nil
	}
	if file == "" || file == "." || file == ".." {
		return "", &Error{file, ErrNotFound}
	}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		candidate := filepath.Join(dir, file)
		switch {
		case checkExecutable(candidate) != nil:
		case filepath.IsAbs(candidate) || godebug.Value("execerrdot") == "0":
			return candidate, nil
		default:
			return candidate, &Error{file, ErrDot}
		}
	}
	return "", &Error{file, ErrNotFound}
}

func checkExecutable(file string) error {
	const currentDir, executable, effectiveIDs = -100, 1, 0x200
	info, err := os.Stat(file)
	if err != nil {
		return err
	}
	if info.IsDir() {
		return syscall.EISDIR
	}
	if err = syscall.Faccessat(currentDir, file, executable, effectiveIDs); err != syscall.ENOSYS && err != syscall.EPERM {
		return err
	}
	if info.Mode().Perm()&0o111 == 0 { // the kernel will not say, so go by the mode
		return os.ErrPermission
	}
	return nil
}
