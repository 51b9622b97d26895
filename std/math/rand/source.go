package rand

//go:generate go run maketable.go

// A Source yields uniformly distributed values in [0, 1<<63).
type Source interface {
	Int63() int64
	Seed(seed int64)
}

// A Source64 is a Source that can also yield 64 bits at once.
type Source64 interface {
	Source
	Uint64() uint64
}

// NewSource returns a [Source64] whose sequence is fixed by the seed. It is for one goroutine at a time.
func NewSource(seed int64) Source {
	f := &fibonacci{}
	f.Seed(seed)
	return f
}

const (
	longLag  = 607
	shortLag = 273
)

// fibonacci is the generator y[n] = y[n-607] + y[n-273]. It makes 607 values at a time.
type fibonacci struct {
	values [longLag]uint64 // oldest first
	used   uint
}

// Seed spreads the seed over a well-mixed state with Park and Miller's generator.
func (f *fibonacci) Seed(seed int64) {
	const modulus, zeroSubstitute = 1<<31 - 1, 89482311
	x := uint64((seed%modulus + modulus) % modulus)
	if x == 0 {
		x = zeroSubstitute
	}
	next := func() uint64 {
		x = x * 48271 % modulus
		return x
	}
	for range 20 {
		next()
	}
	for i, word := range &mixedState {
		f.values[(2*longLag-shortLag-1-i)%longLag] = word ^ next()<<40 ^ next()<<20 ^ next()
	}
	f.used = longLag
}

func (f *fibonacci) Int63() int64 { return int64(f.Uint64() << 1 >> 1) }

func (f *fibonacci) Uint64() uint64 {
	if f.used >= longLag {
		f.refill()
	}
	f.used++
	return f.values[f.used-1]
}

func (f *fibonacci) refill() {
	for i := range shortLag {
		f.values[i] += f.values[i+longLag-shortLag]
	}
	for i := shortLag; i < longLag; i++ {
		f.values[i] += f.values[i-shortLag]
	}
	f.used = 0
}
