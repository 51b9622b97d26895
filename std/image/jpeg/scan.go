package jpeg

import "slices"

// A scan is one pass over the blocks of some components. In a progressive image it brings
// only a band of the coefficients, and of those either the high bits or one more bit.
type scan struct {
	*decoder
	members     []*component
	first, last int // the band
	shift       uint8
	refining    bool
	emptyBlocks int32 // how many more blocks have no new coefficients in the band
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func (d *decoder) readScan(header []byte) error {
	s := scan{decoder: d, last: 63}
	if err := s.parseHeader(header); err != nil {
		return err
	}
	across, down := ceilDiv(d.width, 8*d.maxH), ceilDiv(d.height, 8*d.maxV)
	size := int64(d.width) * int64(d.height) * int64(len(d.components))
	if d.progressive {
		size *= 3 // each sample also has a coefficient
	}
	if d.scans++; d.scans > maxScans {
		return UnsupportedError("more than 1000 scans")
	} else if size > maxImageBytes {
		return UnsupportedError("image larger than 4 GiB")
	}
	for i := 0; d.scans == 1 && i < len(d.components); i++ {
		c := &d.components[i]
		c.columns = across * c.h
		if c.samples = make([]byte, 64*c.columns*down*c.v); d.progressive {
			c.coefficients = make([][64]int16, len(c.samples)/64)
		}
	}
	if c := s.members[0]; len(s.members) == 1 { // the units are then single blocks, and none is only padding
		across, down = ceilDiv(d.width*c.h, 8*d.maxH), ceilDiv(d.height*c.v, 8*d.maxV)
	}
	for unit := 0; unit < across*down && d.err == nil; unit++ {
		if unit == 0 || d.interval > 0 && unit%d.interval == 0 {
			s.restart(unit)
		}
		if s.readUnit(unit%across, unit/across); d.count < 0 {
			d.fail(FormatError("short Huffman data"))
		}
	}
	return nil
}

func (s *scan) parseHeader(header []byte) error {
	if s.components == nil {
		return FormatError("missing SOF marker")
	} else if len(header) < 6 || len(header) != 4+2*int(header[0]) {
		return FormatError("SOS has wrong length")
	}
	for field := range slices.Chunk(header[1:len(header)-3], 2) {
		c := s.component(field[0])
		switch {
		case c == nil:
			return FormatError("unknown component selector")
		case slices.Contains(s.members, c):
			return FormatError("repeated component selector")
		case field[1]&^0x33 != 0:
			return FormatError("bad Td or Ta value")
		}
		c.dc, c.ac, s.members = &s.codes[0][field[1]>>4], &s.codes[1][field[1]&15], append(s.members, c)
	}
	if !s.progressive {
		return nil
	}
	band := header[len(header)-3:]
	s.first, s.last, s.shift, s.refining = int(band[0]), int(band[1]), band[2]&15, band[2] > 15
	switch {
	case s.first > s.last || s.last > 63 || s.first == 0 && s.last != 0:
		return FormatError("bad spectral selection bounds")
	case s.first > 0 && len(s.members) > 1:
		return FormatError("progressive AC coefficients for more than one component")
	case s.refining && band[2]>>4 != s.shift+1:
		return FormatError("bad successive approximation values")
	}
	return nil
}

func (s *scan) restart(unit int) {
	if unit > 0 && s.nextMarker() != firstRestart+byte(unit/s.interval-1)%8 {
		s.fail(FormatError("bad RST marker"))
	}
	s.emptyBlocks = 0
	for _, c := range s.members {
		c.predictor = 0
	}
}

func (s *scan) readUnit(x, y int) {
	if len(s.members) == 1 {
		s.readBlock(s.members[0], x, y)
		return
	}
	for _, c := range s.members {
		for row := range c.v {
			for column := range c.h {
				s.readBlock(c, x*c.h+column, y*c.v+row)
			}
		}
	}
}

func (s *scan) readBlock(c *component, x, y int) {
	if !s.progressive {
		var coefficients [64]int16
		s.readDC(c, &coefficients)
		s.readAC(c.ac, &coefficients)
		s.reconstruct(c, x, y, &coefficients)
		return
	}
	switch coefficients := &c.coefficients[y*c.columns+x]; {
	case s.first == 0 && s.refining:
		coefficients[0] |= int16(s.readBit()) << s.shift
	case s.first == 0:
		s.readDC(c, coefficients)
	case s.refining:
		s.refineAC(c.ac, coefficients)
	case s.emptyBlocks > 0:
		s.emptyBlocks--
	default:
		s.readAC(c.ac, coefficients)
	}
}

func (s *scan) readDC(c *component, coefficients *[64]int16) {
	if size := s.readSymbol(c.dc); size > 16 {
		s.fail(UnsupportedError("excessive DC component"))
	} else {
		c.predictor += s.takeSigned(size)
	}
	coefficients[0] = int16(c.predictor << s.shift)
}

func (s *scan) readAC(code *huffman, coefficients *[64]int16) {
	in := &s.input
	for k := max(s.first, 1); k <= s.last; k++ {
		symbol := in.readSymbol(code)
		zeros, size := symbol>>4, symbol&15
		if size == 0 && zeros < 15 {
			s.emptyBlocks = 1<<zeros + in.take(zeros) - 1
			return
		}
		if k += int(zeros); k <= s.last {
			coefficients[k&63] = int16(in.takeSigned(size) << (s.shift & 15))
		}
	}
}

// refineAC follows section G.1.2.3: runs count only the coefficients that are still zero,
// and each other one that is passed gets a bit.
func (s *scan) refineAC(code *huffman, coefficients *[64]int16) {
	band, bit := coefficients[s.first:s.last+1], int16(1)<<s.shift
	for len(band) > 0 {
		zeros, fresh := uint8(64), int16(0)
		if s.emptyBlocks == 0 {
			switch symbol := s.readSymbol(code); {
			case symbol&15 > 1:
				s.fail(FormatError("unexpected Huffman code"))
			case symbol&15 == 1:
				zeros, fresh = symbol>>4, int16(s.takeSigned(1))*bit
			case symbol == 0xf0:
				zeros = 15
			default:
				s.emptyBlocks = 1<<(symbol>>4) + s.take(symbol>>4)
			}
		}
		for ; len(band) > 0 && (band[0] != 0 || zeros > 0); band = band[1:] {
			if band[0] == 0 {
				zeros--
			} else {
				band[0] += int16(s.readBit()) * bit * (band[0]>>15 | 1)
			}
		}
		if len(band) > 0 {
			band[0], band = fresh, band[1:]
		} else if fresh != 0 {
			s.fail(FormatError("too many coefficients"))
		}
	}
	s.emptyBlocks = max(s.emptyBlocks-1, 0)
}

// reconstruct stores the samples of a block.
func (d *decoder) reconstruct(c *component, x, y int, coefficients *[64]int16) {
	var b block
	quant := &d.quant[c.quantTable]
	for k := range coefficients {
		b[zigzag[k]&63] = int32(coefficients[k]) * quant[k]
	}
	b.inverse()
	for row := range 8 {
		out, in := (*[8]byte)(c.samples[8*((8*y+row)*c.columns+x):]), (*[8]int32)(b[8*row:])
		for i := range out {
			out[i] = byte(min(max(in[i]+128, 0), 255))
		}
	}
}
