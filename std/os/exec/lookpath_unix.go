//go:build unix

package exec

import (
	"internal/godebug"
	"internal/unix"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

const pathVariable = "$PATH"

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
	const executable = 1
	info, err := os.Stat(file)
	if err != nil {
		return err
	}
	if info.IsDir() {
		return syscall.EISDIR
	}
	if err = unix.Faccessat(unix.CurrentDir, file, executable, unix.EffectiveIDs); err != syscall.ENOSYS && err != syscall.EPERM {
		return err
	}
	if info.Mode().Perm()&0o111 == 0 { // the kernel will not say, so go by the mode
		return os.ErrPermission
	}
	return nil
}
