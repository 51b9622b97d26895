// Package mutation damages valid input in a repeatable way, for the tests of parsers.
package mutation

import (
	"iter"
	"math/rand/v2"
	"slices"
)

// Of yields count variants of sample, each with a few bytes changed, removed or repeated.
func Of(sample []byte, count int) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		random := rand.New(rand.NewPCG(1, uint64(len(sample))))
		for range count {
			data := slices.Clone(sample)
			for edits := 1 + random.IntN(3); edits > 0 && len(data) > 0; edits-- {
				data = edit(data, random)
			}
			if !yield(data) {
				return
			}
		}
	}
}

func edit(data []byte, random *rand.Rand) []byte {
	at := random.IntN(len(data))
	end := min(at+1+random.IntN(8), len(data))
	switch random.IntN(12) {
	case 0:
		return data[:at]
	case 1:
		return slices.Delete(data, at, end)
	case 2:
		return slices.Insert(data, random.IntN(len(data)), slices.Clone(data[at:end])...)
	case 3:
		clear(data[at:end])
	case 4:
		for i := at; i < end; i++ {
			data[i] = 0xff
		}
	case 5, 6:
		data[at] = data[random.IntN(len(data))]
	case 7, 8:
		data[at] = byte(random.Uint32())
	default:
		data[at] ^= 1 << random.IntN(8)
	}
	return data
}
