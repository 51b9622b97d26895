//go:build !(linux && amd64)

package runtime

type kernelRandom struct{}

// vgetrandom reports that the kernel's user-space generator is not in use, so callers make the system call.
func vgetrandom([]byte, uint32) (count int, supported bool) { return -1, false }
