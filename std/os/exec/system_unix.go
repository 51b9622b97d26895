//go:build unix

package exec

import "syscall"

const setsPWD = true

func (c *Cmd) programFile() (string, error) { return c.Path, nil }

func normalKey(key string) string             { return key }
func addEssentials(entries []string) []string { return entries }
func isBrokenPipe(err error) bool             { return err == syscall.EPIPE }
