package png

// A filter stores each byte as its difference from a prediction, made from the pixels to its left and above.
const (
	noFilter = iota
	leftFilter
	upFilter
	averageFilter
	paethFilter
)

func abs(v int) int {
	sign := v >> 31 // v is small
	return v ^ sign - sign
}

// paeth returns the neighbour that is nearest to left + up - corner.
func paeth(left, up, corner int) int {
	fromLeft, fromUp := up-corner, left-corner
	fromCorner := abs(fromLeft + fromUp)
	best, least := left, abs(fromLeft)
	if d := abs(fromUp); d < least {
		best, least = up, d
	}
	if fromCorner < least {
		best = corner
	}
	return best
}

// unfilter restores a row in place. A pixel has size bytes.
func unfilter(filter byte, row, above []byte, size int) {
	above = above[:len(row)]
	switch filter {
	case leftFilter:
		for i, rest := 0, row[size:]; i < len(rest); i++ {
			rest[i] += row[i]
		}
	case upFilter:
		for i := range row {
			row[i] += above[i]
		}
	case averageFilter:
		for lane := range size {
			for i, left := lane, 0; i < len(row); i += size {
				row[i] += byte((left + int(above[i])) >> 1)
				left = int(row[i])
			}
		}
	case paethFilter:
		for lane := range size {
			for i, left, corner := lane, 0, 0; i < len(row); i += size {
				up := int(above[i])
				left, corner = (int(row[i])+paeth(left, up, corner))&0xff, up
				row[i] = byte(left)
			}
		}
	}
}

// applyFilter writes the differences to out, and returns their total size as an estimate of how they compress.
// It gives up once that reaches limit. The rows start with a pixel of zeros.
func applyFilter(filter byte, out, padded, paddedAbove []byte, size, limit int) (cost int) {
	for start := 0; start < len(out) && cost < limit; start += 256 {
		part := out[start:min(start+256, len(out))]
		row, left := padded[start+size:][:len(part)], padded[start:][:len(part)]
		up, corner := paddedAbove[start+size:][:len(part)], paddedAbove[start:][:len(part)]
		switch filter {
		case noFilter:
			copy(part, row)
		case leftFilter, upFilter:
			if filter == upFilter {
				left = up
			}
			for i := range part {
				part[i] = row[i] - left[i]
			}
		case averageFilter:
			for i := range part {
				part[i] = row[i] - byte((int(left[i])+int(up[i]))>>1)
			}
		case paethFilter:
			for i := range part {
				part[i] = row[i] - byte(paeth(int(left[i]), int(up[i]), int(corner[i])))
			}
		}
		for _, difference := range part {
			cost += abs(int(int8(difference)))
		}
	}
	return cost
}
