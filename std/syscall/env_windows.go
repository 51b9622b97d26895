package syscall

import (
	"slices"
	"unsafe"
)

// Getenv returns the value of an environment variable, and whether it is set. Case does not matter in key.
func Getenv(key string) (value string, found bool) {
	value, err := fetchText(func(buffer *uint16, size uint32) (uint32, error) {
		o := kernel32.call("GetEnvironmentVariableW", key, buffer, size)
		if uint32(o.value) != 0 {
			return uint32(o.value), nil
		}
		return 0, asError(o.errno)
	})
	return value, err == nil
}

// Setenv sets an environment variable.
func Setenv(key, value string) error { return setVariable(key, value) }

// Unsetenv removes an environment variable.
func Unsetenv(key string) error {
	if err := setVariable(key, nil); err != ERROR_ENVVAR_NOT_FOUND {
		return err
	}
	return nil
}

func setVariable(key string, value any) error {
	err := kernel32.call("SetEnvironmentVariableW", key, value).check()
	if err == nil && compareKeys(key, "GODEBUG") == 0 {
		list, _ := value.(string)
		debugSettingsChanged(list)
	}
	return err
}

// keyOf returns what precedes the equals sign. The keys that hold the drives' directories start with one.
func keyOf(entry string) string {
	for i := 1; i < len(entry); i++ {
		if entry[i] == '=' {
			return entry[:i]
		}
	}
	return entry
}

// compareKeys orders names as the system does in an environment: as if in upper case.
func compareKeys(a, b string) int {
	upper := func(c byte) int {
		if c-'a' < 26 {
			c -= 'a' - 'A'
		}
		return int(c)
	}
	for i := range min(len(a), len(b)) {
		if difference := upper(a[i]) - upper(b[i]); difference != 0 {
			return difference
		}
	}
	return len(a) - len(b)
}

// Clearenv removes every environment variable.
func Clearenv() {
	for _, entry := range Environ() {
		Unsetenv(keyOf(entry))
	}
}

// Environ returns the environment variables, each as "key=value".
func Environ() []string {
	block, err := GetEnvironmentStrings()
	if err != nil {
		return nil
	}
	defer FreeEnvironmentStrings(block)
	return splitEnvironment(block)
}

func splitEnvironment(block *uint16) []string {
	list := []string{}
	for *block != 0 {
		entry := unitsAt(block)
		list = append(list, UTF16ToString(entry))
		block = (*uint16)(unsafe.Add(unsafe.Pointer(block), 2*len(entry)+2))
	}
	return list
}

// joinEnvironment makes the block for a new process, which must be sorted.
func joinEnvironment(entries []string) (block []uint16, err error) {
	entries = slices.Clone(entries)
	slices.SortStableFunc(entries, func(a, b string) int { return compareKeys(keyOf(a), keyOf(b)) })
	for _, entry := range entries {
		if hasNUL(entry) {
			return nil, EINVAL
		} else if entry != "" {
			block = append(appendUTF16(block, entry), 0)
		}
	}
	return append(block, 0, 0), nil
}
