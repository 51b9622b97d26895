// Package runtime is the support that every Go program runs on: memory
// allocation and garbage collection, goroutines, channels, maps, panics and
// tracebacks. Its exported names let a program inspect and steer those parts.
//
// It reads these environment variables at start-up:
//
//	GOGC         growth of the heap, in percent, that starts a collection; "off" disables it
//	GOMEMLIMIT   soft limit on the runtime's memory, in bytes, with an optional KiB, MiB, GiB or TiB suffix
//	GOMAXPROCS   number of threads that may run Go code at once
//	GOTRACEBACK  how much a crash prints: none, single, all, system or crash
//	GODEBUG      comma-separated settings: gctrace=1, gcstress=N, asyncpreemptoff=1, panicnil=1
package runtime
