// Package cryptotest makes cryptographic code repeatable in tests.
package cryptotest

import (
	cryptorand "crypto/rand"
	"encoding/binary"
	"internal/entropy"
	"internal/seeded"
	"math/rand/v2"
	"os"
	"sync"
	"testing"
)

// SetGlobalRandom makes crypto/rand, and every crypto package that draws randomness by itself, follow from seed
// until t ends. A second call starts the stream anew. It concerns the whole process, so it panics in a
// parallel test. How much randomness an algorithm draws may differ between versions and toolchains.
func SetGlobalRandom(t *testing.T, seed uint64) {
	t.Setenv("GODEBUG", os.Getenv("GODEBUG")) // changes nothing, but rules out t.Parallel

	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	stream := rand.NewChaCha8(key)
	var lock sync.Mutex
	fill := func(b []byte) {
		lock.Lock()
		defer lock.Unlock()
		stream.Read(b)
	}

	formerFill, formerReader := seeded.Fill.Swap(&fill), cryptorand.Reader
	cryptorand.Reader = entropy.System
	t.Cleanup(func() {
		seeded.Fill.Store(formerFill)
		cryptorand.Reader = formerReader
	})
}
