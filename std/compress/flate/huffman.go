package flate

import "slices"

// A code gives each symbol of an alphabet its bits. A width of 0 means that the symbol is unused.
type code struct {
	widths [literalSymbols + 2]uint8
	bits   [literalSymbols + 2]uint16 // in the order of the stream
}

// assignBits completes a code for the given number of symbols from its widths.
func (c *code) assignBits(symbols int) {
	_, next := firstCodes(c.widths[:symbols])
	for symbol, width := range c.widths[:symbols] {
		if width > 0 {
			c.bits[symbol] = mirror(next[width], width)
			next[width]++
		}
	}
}

// cost returns the number of bits that the code spends on symbols with these counts.
func (c *code) cost(counts []uint32) (total int) {
	for symbol, count := range counts {
		total += int(count) * int(c.widths[symbol])
	}
	return total
}

// fit makes c a Huffman code for the counts, with no width above limit.
func (c *code) fit(counts []uint32, limit int) {
	const symbolBits = 9
	var space [literalSymbols]uint32
	leaves := space[:0] // count and symbol in one number
	for symbol, count := range counts {
		if count > 0 {
			leaves = append(leaves, count<<symbolBits|uint32(symbol))
		}
	}
	// Some decoders refuse a code with fewer than two symbols.
	for symbol := 0; len(leaves) < 2; symbol++ {
		if counts[symbol] == 0 {
			leaves = append(leaves, uint32(symbol))
		}
	}
	slices.Sort(leaves)

	// Inner nodes arise in ascending order of weight, so the lightest node is at the head of one of two queues.
	var weights [2 * literalSymbols]uint32
	var parents [2 * literalSymbols]uint16
	n := len(leaves)
	for i, leaf := range leaves {
		weights[i] = leaf >> symbolBits
	}
	for leaf, inner, node := 0, n, n; node < 2*n-1; node++ {
		for range 2 {
			child := inner
			if leaf < n && (inner == node || weights[leaf] <= weights[inner]) {
				child = leaf
				leaf++
			} else {
				inner++
			}
			weights[node], parents[child] = weights[node]+weights[child], uint16(node)
		}
	}

	var perWidth [maxCodeWidth + 1]int
	depths := &weights
	depths[2*n-2] = 0
	for node := 2*n - 3; node >= 0; node-- {
		if depths[node] = depths[parents[node]] + 1; node < n {
			perWidth[min(int(depths[node]), limit)]++
		}
	}
	rebalance(perWidth[:limit+1])

	clear(c.widths[:len(counts)])
	for width := limit; width > 0; width-- {
		for _, leaf := range leaves[:perWidth[width]] {
			c.widths[leaf&(1<<symbolBits-1)] = uint8(width)
		}
		leaves = leaves[perWidth[width]:]
	}
	c.assignBits(len(counts))
}

// rebalance repairs the counts of codes after the widest were cut to the limit. Each step
// pairs one code of that width with the widest code below it, which frees exactly one place.
func rebalance(perWidth []int) {
	limit := len(perWidth) - 1
	excess := -1 << limit
	for width, count := range perWidth {
		excess += count << (limit - width)
	}
	for ; excess > 0; excess-- {
		width := limit - 1
		for perWidth[width] == 0 {
			width--
		}
		perWidth[width]--
		perWidth[width+1] += 2
		perWidth[limit]--
	}
}
