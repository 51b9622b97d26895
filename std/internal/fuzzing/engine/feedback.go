package engine

import (
	"internal/coverage"
	"math/bits"
)

// A feature is a counter's number, and in the low three bits the magnitude of its count.
type feature uint32

func clearCounters() {
	for _, pkg := range coverage.Packages {
		clear(pkg.Counters)
	}
}

// appendFeatures adds, in rising order, what has run since the counters were cleared.
func appendFeatures(features []feature) []feature {
	first := 0
	for _, pkg := range coverage.Packages {
		for i, count := range pkg.Counters {
			if count != 0 {
				features = append(features, feature((first+i)<<3|min(bits.Len32(uint32(count))-1, 7)))
			}
		}
		first += len(pkg.Counters)
	}
	return features
}

// A featureSet has a byte for each counter.
type featureSet []byte

// add returns those of the features that are new.
func (s *featureSet) add(features []feature) (fresh []feature) {
	for _, f := range features {
		counter, bit := int(f>>3), byte(1)<<(f&7)
		if missing := counter + 1 - len(*s); missing > 0 {
			*s = append(*s, make([]byte, missing)...)
		}
		if (*s)[counter]&bit == 0 {
			(*s)[counter] |= bit
			fresh = append(fresh, f)
		}
	}
	return fresh
}
