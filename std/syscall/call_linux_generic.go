//go:build linux && (arm64 || riscv64)

package syscall

// Fstatat is [Stat] relative to a directory, with flags.
func Fstatat(dirfd int, path string, stat *Stat_t, flags int) error {
	return do(sysFstatat, num(dirfd), str(path), ptr(stat), num(flags))
}
