package syscall

// gettimeofday is here for golang.org/x/sys/unix, whose assembly jumps to this name.
//
//go:noescape
func gettimeofday(tv *Timeval) (errno Errno)
