package rand

import (
	"internal/godebug"
	"sync"
	"sync/atomic"
	_ "unsafe" // for go:linkname
)

//go:linkname runtimeRandom runtime.rand
func runtimeRandom() uint64

// sharedSource draws from the runtime without a lock, until a program asks for a fixed sequence.
type sharedSource struct {
	configure sync.Once
	fixed     atomic.Bool
	mu        sync.Mutex
	sequence  *fibonacci
}

var (
	source   sharedSource
	shared   = Rand{source: &source, wide: &source}
	readLock sync.Mutex
)

func (s *sharedSource) Int63() int64 { return int64(s.Uint64() << 1 >> 1) }

func (s *sharedSource) Uint64() uint64 {
	s.configure.Do(func() {
		if !s.fixed.Load() && godebug.Value("randautoseed") == "0" {
			s.Seed(1)
		}
	})
	if !s.fixed.Load() {
		return runtimeRandom()
	}
	s.mu.Lock()
	x := s.sequence.Uint64()
	s.mu.Unlock()
	return x
}

func (s *sharedSource) Seed(seed int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.sequence = NewSource(seed).(*fibonacci)
	s.fixed.Store(true)
}

// Seed fixes the sequence of the shared generator, but only with GODEBUG=randseednop=0.
//
// Deprecated: for a repeatable sequence use New(NewSource(seed)).
func Seed(seed int64) {
	if godebug.Value("randseednop") == "0" {
		readLock.Lock()
		defer readLock.Unlock()
		shared.Seed(seed)
	}
}

// Read fills p with random bytes. It never fails.
//
// Deprecated: use crypto/rand.Read, or the Read method of math/rand/v2's ChaCha8.
func Read(p []byte) (n int, err error) {
	readLock.Lock()
	defer readLock.Unlock()
	return shared.Read(p)
}

// Float64 is [Rand.Float64] on the shared generator.
func Float64() float64 { return shared.Float64() }

// Uint64 is [Rand.Uint64] on the shared generator.
func Uint64() uint64 { return shared.Uint64() }

// Int is [Rand.Int] on the shared generator.
func Int() int { return shared.Int() }

// NormFloat64 is [Rand.NormFloat64] on the shared generator.
func NormFloat64() float64 { return shared.NormFloat64() }

// Intn is [Rand.Intn] on the shared generator.
func Intn(n int) int { return shared.Intn(n) }

// Int63n is [Rand.Int63n] on the shared generator.
func Int63n(n int64) int64 { return shared.Int63n(n) }

// Int31n is [Rand.Int31n] on the shared generator.
func Int31n(n int32) int32 { return shared.Int31n(n) }

// Int63 is [Rand.Int63] on the shared generator.
func Int63() int64 { return shared.Int63() }

// Int31 is [Rand.Int31] on the shared generator.
func Int31() int32 { return shared.Int31() }

// Uint32 is [Rand.Uint32] on the shared generator.
func Uint32() uint32 { return shared.Uint32() }

// Float32 is [Rand.Float32] on the shared generator.
func Float32() float32 { return shared.Float32() }

// ExpFloat64 is [Rand.ExpFloat64] on the shared generator.
func ExpFloat64() float64 { return shared.ExpFloat64() }

// Shuffle is [Rand.Shuffle] on the shared generator.
func Shuffle(n int, swap func(i, j int)) { shared.Shuffle(n, swap) }

// Perm is [Rand.Perm] on the shared generator.
func Perm(n int) []int { return shared.Perm(n) }
