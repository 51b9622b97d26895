package testing

import (
	"internal/testlog"
	"os"
	"strings"
	"sync"
)

// logAccesses adds to a file a line "access name" for each file and variable that the tests look at.
// With it the driver can tell whether a cached result still holds.
func logAccesses(file string) (finish func() error, err error) {
	if file == "" {
		return func() error { return nil }, nil
	}
	out, err := os.OpenFile(file, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	var (
		mu    sync.Mutex
		lines strings.Builder
		seen  = map[[2]string]bool{}
	)
	record := func(access, name string) {
		mu.Lock()
		defer mu.Unlock()
		if access == testlog.Chdir {
			clear(seen) // the same relative names are other files now
		}
		if key := [2]string{access, name}; !seen[key] {
			seen[key] = true
			lines.WriteString(access + " " + name + "\n")
		}
	}
	testlog.Recorder.Store(&record)
	return func() error {
		testlog.Recorder.Store(nil)
		mu.Lock()
		defer mu.Unlock()
		defer out.Close()
		_, err := out.WriteString(lines.String() + "end\n")
		return err
	}, nil
}
