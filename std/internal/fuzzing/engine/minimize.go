package engine

import "slices"

// A judge says whether a candidate still has what made the input worth keeping, and whether to go on.
type judge func(candidate []any) (holds, more bool)

// minimize shortens the strings and byte slices of an input. If readable is set it then makes their bytes plain.
func minimize(values []any, readable bool, judge judge) []any {
	more := true
	for i := range values {
		data, ok := bytesOf(values[i])
		if !ok {
			continue
		}
		adopt := func(changed []byte) (holds bool) {
			if more {
				candidate := slices.Clone(values)
				candidate[i] = like(values[i], changed)
				if holds, more = judge(candidate); holds {
					values, data = candidate, changed
				}
			}
			return holds
		}
		// Halving removes the bulk. Then each small size is tried at every offset, for parts that go only together.
		for size := len(data); size > 0 && more; size = max(size/2, min(size-1, smallCut)) {
			step := size
			if size <= smallCut {
				step = 1
			}
			for end := len(data); end >= size && more; {
				if adopt(slices.Concat(data[:end-size], data[end:])) {
					end -= size
				} else {
					end -= step
				}
			}
		}
		for at := 0; readable && more && at < len(data); at++ {
			for _, plain := range []byte("01Aa ") {
				if data[at] == plain || adopt(slices.Concat(data[:at], []byte{plain}, data[at+1:])) {
					break
				}
			}
		}
	}
	return values
}

const smallCut = 4
