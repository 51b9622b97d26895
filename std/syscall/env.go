//go:build unix

package syscall

import "sync"

// environment is the process's variables as "key=value". Of entries with one key, the first counts.
var environment struct {
	sync.RWMutex
	entries []string
	changed bool // entries replaces the list that the process started with
}

func currentEnv() []string {
	if environment.changed {
		return environment.entries
	}
	return programEnv()
}

// envKey returns an entry's key with its equals sign, or "" if it has none.
func envKey(entry string) string {
	for i := range len(entry) {
		if entry[i] == '=' {
			return entry[:i+1]
		}
	}
	return ""
}

func hasKey(entry, key string) bool {
	return len(entry) > len(key) && entry[len(key)] == '=' && entry[:len(key)] == key && len(envKey(entry)) > len(key)
}

// Getenv returns the value of an environment variable, and whether it is set.
func Getenv(key string) (value string, found bool) {
	environment.RLock()
	defer environment.RUnlock()
	for _, entry := range currentEnv() {
		if key != "" && hasKey(entry, key) {
			return entry[len(key)+1:], true
		}
	}
	return "", false
}

// Setenv sets an environment variable.
func Setenv(key, value string) error {
	entry := key + "=" + value
	if key == "" || hasNUL(entry) || !hasKey(entry, key) {
		return EINVAL
	}
	replaceEnv(key, entry)
	return nil
}

// Unsetenv removes an environment variable.
func Unsetenv(key string) error {
	replaceEnv(key, "")
	return nil
}

// replaceEnv puts a new entry, if not empty, in place of all those with a key.
func replaceEnv(key, replacement string) {
	environment.Lock()
	defer environment.Unlock()
	if key == "GODEBUG" {
		debugSettingsChanged(replacement[len(envKey(replacement)):])
	}
	kept := environment.entries[:0]
	for _, entry := range currentEnv() {
		if hasKey(entry, key) {
			entry, replacement = replacement, ""
		}
		if entry != "" {
			kept = append(kept, entry)
		}
	}
	if replacement != "" {
		kept = append(kept, replacement)
	}
	environment.entries, environment.changed = kept, true
}

// Clearenv removes every environment variable.
func Clearenv() {
	environment.Lock()
	defer environment.Unlock()
	debugSettingsChanged("")
	environment.entries, environment.changed = nil, true
}

// Environ returns the environment variables, each as "key=value".
func Environ() []string {
	environment.RLock()
	defer environment.RUnlock()
	entries := currentEnv()
	list, seen := make([]string, 0, len(entries)), make(map[string]bool, len(entries))
	for _, entry := range entries {
		if key := envKey(entry); entry != "" && !seen[key] {
			list, seen[key] = append(list, entry), key != ""
		}
	}
	return list
}
