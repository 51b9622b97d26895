package exec

import (
	"internal/windows"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// programFile returns the path to start, which may lack its extension.
func (c *Cmd) programFile() (string, error) {
	name := c.Path
	if slices.Contains(extensions(), strings.ToLower(filepath.Ext(name))) {
		return name, nil
	}
	seenFromHere := name
	if filepath.VolumeName(name) == "" && !os.IsPathSeparator(name[0]) {
		seenFromHere = filepath.Join(c.Dir, name)
	}
	found, err := complete(seenFromHere)
	if err != nil {
		return "", &Error{seenFromHere, err}
	}
	return name + found[len(seenFromHere):], nil
}

// Windows ignores case in the keys of the environment, and has no use for PWD.
const setsPWD = false

func normalKey(key string) string { return strings.ToUpper(key) }

// addEssentials adds the variable without which many libraries fail to load.
func addEssentials(entries []string) []string {
	const key = "SYSTEMROOT="
	if slices.ContainsFunc(entries, func(entry string) bool { return strings.HasPrefix(normalKey(entry), key) }) {
		return entries
	}
	return append(entries, key+os.Getenv("SYSTEMROOT"))
}

func isBrokenPipe(err error) bool {
	return err == syscall.ERROR_BROKEN_PIPE || err == windows.ErrNoData
}
