package exec

import (
	"cmp"
	"internal/godebug"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const pathVariable = "%PATH%"

// LookPath returns the first program with a name, and one of the extensions in PATHEXT, in the working directory
// or the directories of PATH. A name with a separator or a drive is only completed and checked.
// A relative result from a search comes with [ErrDot].
func LookPath(file string) (string, error) {
	if file == "" || file == "." || file == ".." {
		return "", &Error{file, ErrNotFound}
	}
	if strings.ContainsAny(file, `:\/`) {
		found, err := complete(file)
		if err != nil {
			return "", &Error{file, err}
		}
		return found, nil
	}
	dirs := filepath.SplitList(os.Getenv("PATH"))
	if _, skipped := os.LookupEnv("NoDefaultCurrentDirectoryInExePath"); !skipped {
		dirs = slices.Insert(dirs, 0, ".")
	}
	relative := ""
	for _, dir := range dirs {
		found, err := complete(filepath.Join(dir, file))
		switch {
		case dir == "" || err != nil:
		case godebug.Value("execerrdot") == "0":
			return found, nil
		case !filepath.IsAbs(found):
			relative = cmp.Or(relative, found)
		case relative == "" || isSameFile(relative, found): // PATH names it outright as well
			return found, nil
		default:
			return relative, &Error{file, ErrDot}
		}
	}
	if relative != "" {
		return relative, &Error{file, ErrDot}
	}
	return "", &Error{file, ErrNotFound}
}

func isSameFile(a, b string) bool {
	first, _ := os.Lstat(a)
	second, _ := os.Lstat(b)
	return os.SameFile(first, second)
}

func extensions() (list []string) {
	for extension := range strings.SplitSeq(strings.ToLower(cmp.Or(os.Getenv("PATHEXT"), ".com;.exe;.bat;.cmd")), ";") {
		if extension != "" {
			list = append(list, "."+strings.TrimPrefix(extension, "."))
		}
	}
	return list
}

// complete returns the name of a program's file, adding an extension if need be.
func complete(file string) (string, error) {
	candidates, missing := extensions(), ErrNotFound
	if filepath.Ext(file) != "" || len(candidates) == 0 {
		candidates, missing = slices.Insert(candidates, 0, ""), os.ErrNotExist
	}
	for _, extension := range candidates {
		if info, err := os.Stat(file + extension); err == nil && !info.IsDir() {
			return file + extension, nil
		}
	}
	return "", missing
}
