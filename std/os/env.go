package os

import (
	"internal/testlog"
	"strings"
	"syscall"
)

// LookupEnv returns the value of an environment variable, and whether it is set.
func LookupEnv(key string) (string, bool) {
	testlog.Record(testlog.Getenv, key)
	return syscall.Getenv(key)
}

// Getenv returns the value of an environment variable, or "" if it is not set.
func Getenv(key string) string {
	value, _ := LookupEnv(key)
	return value
}

// Setenv sets an environment variable.
func Setenv(key, value string) error { return NewSyscallError("setenv", syscall.Setenv(key, value)) }

// Unsetenv removes an environment variable.
func Unsetenv(key string) error { return syscall.Unsetenv(key) }

// Clearenv removes every environment variable.
func Clearenv() { syscall.Clearenv() }

// Environ returns the environment variables, each as "key=value".
func Environ() []string { return syscall.Environ() }

// ExpandEnv is [Expand] with [Getenv].
func ExpandEnv(s string) string { return Expand(s, Getenv) }

// Expand replaces each $name and ${name} in s with mapping(name). As in the shell,
// a digit or one of *#$@!?- is a whole name. It drops "${}", and a "${" that is not closed.
func Expand(s string, mapping func(string) string) string {
	var out []byte
	for {
		before, after, found := strings.Cut(s, "$")
		if !found && out == nil {
			return s
		}
		if out == nil {
			out = make([]byte, 0, 2*len(s))
		}
		if out = append(out, before...); !found {
			return string(out)
		}
		var name string
		if name, s = cutVariable(after); name != "" {
			out = append(out, mapping(name)...)
		} else if len(s) == len(after) {
			out = append(out, '$')
		}
	}
}

// cutVariable reads what follows a dollar sign.
func cutVariable(s string) (name, rest string) {
	if inner, braced := strings.CutPrefix(s, "{"); braced {
		if name, rest, closed := strings.Cut(inner, "}"); closed {
			return name, rest
		}
		return "", inner
	}
	if s != "" && strings.Contains("0123456789*#$@!?-", s[:1]) {
		return s[:1], s[1:]
	}
	end := 0
	for end < len(s) && (s[end] == '_' || s[end]-'0' < 10 || (s[end]|0x20)-'a' < 26) {
		end++
	}
	return s[:end], s[end:]
}
