package jpeg

import (
	"errors"
	"image"
	"image/color"
	"io"
	"math/bits"
	"slices"
)

// DefaultQuality is used when there are no [Options].
const DefaultQuality = 75

// Options are the settings for [Encode].
type Options struct {
	Quality int // from 1, the smallest file, to 100, the best image
}

// suggested holds the tables of T.81 Annex K, for luma and for chroma.
var suggested = [2]struct {
	quant              [64]byte // by rows
	dcCounts, acCounts [16]byte // of the codes of each length
	acSymbols          string   // those with short codes; the rest follow in ascending order
}{{
	[64]byte{
		16, 11, 10, 16, 24, 40, 51, 61, 12, 12, 14, 19, 26, 58, 60, 55, 14, 13, 16, 24, 40, 57, 69, 56, 14, 17, 22, 29, 51, 87, 80, 62,
		18, 22, 37, 56, 68, 109, 103, 77, 24, 35, 55, 64, 81, 104, 113, 92, 49, 64, 78, 87, 103, 121, 120, 101, 72, 92, 95, 98, 112, 100, 103, 99,
	},
	[16]byte{0, 1, 5, 1, 1, 1, 1, 1, 1}, [16]byte{0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125},
	"\x01\x02\x03\x00\x04\x11\x05\x12\x21\x31\x41\x06\x13\x51\x61\x07\x22\x71\x14\x32\x81\x91\xa1\x08" +
		"\x23\x42\xb1\xc1\x15\x52\xd1\xf0\x24\x33\x62\x72\x82",
}, {
	[64]byte{
		17, 18, 24, 47, 99, 99, 99, 99, 18, 21, 26, 66, 99, 99, 99, 99, 24, 26, 56, 99, 99, 99, 99, 99, 47, 66, 99, 99, 99, 99, 99, 99,
		99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99,
	},
	[16]byte{0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1}, [16]byte{0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119},
	"\x00\x01\x02\x03\x11\x04\x05\x21\x31\x06\x12\x41\x51\x07\x61\x71\x13\x22\x32\x81\x08\x14\x42\x91" +
		"\xa1\xb1\xc1\x09\x23\x33\x52\xf0\x15\x62\x72\xd1\x0a\x16\x24\x34\xe1\x25\xf1",
}}

// A codeBook gives the bits for each symbol.
type codeBook [256]struct {
	bits   uint16
	length uint8
}

// define fills the book, and appends its description to a segment.
func (book *codeBook) define(segment []byte, slot byte, counts [16]byte, symbols []byte) []byte {
	segment = append(append(append(segment, slot), counts[:]...), symbols...)
	code := uint16(0)
	for i, n := range counts {
		for _, symbol := range symbols[:n] {
			book[symbol].bits, book[symbol].length = code, uint8(i+1)
			code++
		}
		symbols, code = symbols[n:], 2*code
	}
	return segment
}

// A coder holds the tables for luma or for chroma.
type coder struct {
	reciprocals [64]int64 // of the quantizers, times 2³², in zigzag order
	dc, ac      codeBook
}

type encoder struct {
	out        []byte
	bits       uint64
	count      uint
	coders     [2]coder
	predictors [3]int32
}

// Encode writes m as a baseline image: grey for an [*image.Gray], and otherwise Y'CbCr 4:2:0. The options may be nil.
func Encode(w io.Writer, m image.Image, o *Options) error {
	bounds, quality := m.Bounds(), DefaultQuality
	if max(bounds.Dx(), bounds.Dy()) > 0xffff {
		return errors.New("jpeg: image is too large to encode")
	}
	if o != nil {
		quality = min(max(o.Quality, 1), 100)
	}
	gray, _ := m.(*image.Gray)
	e, side := new(encoder), 16
	if e.putHeader(bounds.Size(), quality, gray != nil); gray != nil {
		side = 8
	}
	for y := bounds.Min.Y; y < bounds.Max.Y; y += side {
		for x := bounds.Min.X; x < bounds.Max.X; x += side {
			if gray != nil {
				e.putGrayUnit(gray, x, y)
			} else {
				e.putColorUnit(m, x, y)
			}
		}
		if _, err := w.Write(e.out); err != nil {
			return err
		}
		e.out = e.out[:0]
	}
	e.putBits(0x7f, 7)
	_, err := w.Write(append(e.out, 0xff, endOfImage))
	if buffered, ok := w.(interface {
		io.ByteWriter
		Flush() error
	}); ok && err == nil {
		return buffered.Flush()
	}
	return err
}

func (e *encoder) putSegment(marker byte, data []byte) {
	length := len(data) + 2
	e.out = append(append(e.out, 0xff, marker, byte(length>>8), byte(length)), data...)
}

func (e *encoder) putHeader(size image.Point, quality int, gray bool) {
	percent := 200 - 2*quality
	if quality < 50 {
		percent = 5000 / quality
	}
	tables, sampling, selectors := 2, []byte{3, 1, 0x22, 0, 2, 0x11, 1, 3, 0x11, 1}, []byte{3, 1, 0, 2, 0x11, 3, 0x11}
	if gray {
		tables, sampling, selectors = 1, []byte{1, 1, 0x11, 0}, []byte{1, 1, 0}
	}
	var quant, codes []byte
	for i := range byte(tables) {
		c, table := &e.coders[i], &suggested[i]
		quant = append(quant, i)
		for k, place := range zigzag {
			q := min(max((int(table.quant[place])*percent+50)/100, 1), 255)
			quant, c.reciprocals[k] = append(quant, byte(q)), 1<<32/int64(q)
		}
		symbols := []byte(table.acSymbols)
		for s := byte(0); s < 0xff; s++ {
			if s&15 >= 1 && s&15 <= 10 && !slices.Contains(symbols, s) {
				symbols = append(symbols, s)
			}
		}
		codes = c.dc.define(codes, i, table.dcCounts, []byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
		codes = c.ac.define(codes, 0x10|i, table.acCounts, symbols)
	}
	e.out = append(e.out, 0xff, startOfImage)
	e.putSegment(quantTables, quant)
	e.putSegment(baselineFrame, append([]byte{8, byte(size.Y >> 8), byte(size.Y), byte(size.X >> 8), byte(size.X)}, sampling...))
	e.putSegment(huffmanTables, codes)
	e.putSegment(startOfScan, append(selectors, 0, 63, 0))
}

func (e *encoder) putBits(value uint64, length uint) {
	e.bits = e.bits<<(length&63) | value
	for e.count += length; e.count >= 8; {
		e.count -= 8
		c := byte(e.bits >> (e.count & 63))
		if e.out = append(e.out, c); c == 0xff {
			e.out = append(e.out, 0)
		}
	}
}

// putValue writes the symbol for a run of zeros and the size of v, and then v.
func (e *encoder) putValue(book *codeBook, zeros int, v int32) {
	size := uint(bits.Len32(uint32(max(v, -v)))) & 15
	code := book[byte(zeros<<4)|byte(size)]
	e.putBits(uint64(code.bits)<<size|uint64(v+v>>31)&(1<<size-1), uint(code.length)+size)
}

func (e *encoder) putBlock(b *block, component int) {
	b.forward()
	c, zeros := &e.coders[min(component, 1)], 0
	for k := range zigzag {
		const shift = 32 + extraBits
		switch v := int32((int64(b[zigzag[k]&63])*c.reciprocals[k] + 1<<(shift-1)) >> shift); {
		case k == 0:
			e.putValue(&c.dc, 0, v-e.predictors[component])
			e.predictors[component] = v
		case v == 0:
			zeros++
		default:
			for ; zeros > 15; zeros -= 16 {
				e.putValue(&c.ac, 15, 0)
			}
			e.putValue(&c.ac, zeros, v)
			zeros = 0
		}
	}
	if zeros > 0 {
		e.putValue(&c.ac, 0, 0)
	}
}

// putGrayUnit, like putColorUnit, repeats the last column and row to fill its blocks.
func (e *encoder) putGrayUnit(m *image.Gray, left, top int) {
	var b block
	for i := range b {
		b[i] = int32(m.Pix[m.PixOffset(min(left+i&7, m.Rect.Max.X-1), min(top+i>>3, m.Rect.Max.Y-1))]) - 128
	}
	e.putBlock(&b, 0)
}

func (e *encoder) putColorUnit(m image.Image, left, top int) {
	var luma [4]block
	var cb, cr block
	var row [16]color.YCbCr
	end := m.Bounds().Max
	width := min(16, end.X-left)
	for y := range 16 {
		readRow(row[:width], m, left, min(top+y, end.Y-1))
		for x := range 16 {
			c, shared := row[min(x, width-1)], (y>>1<<3|x>>1)&63
			luma[(y>>3<<1|x>>3)&3][y&7<<3|x&7] = int32(c.Y) - 128
			cb[shared] += int32(c.Cb)
			cr[shared] += int32(c.Cr)
		}
	}
	for i := range luma {
		e.putBlock(&luma[i], 0)
	}
	for i := range cb {
		cb[i], cr[i] = (cb[i]+2)>>2-128, (cr[i]+2)>>2-128
	}
	e.putBlock(&cb, 1)
	e.putBlock(&cr, 2)
}

func readRow(out []color.YCbCr, m image.Image, x, y int) {
	switch m := m.(type) {
	case *image.YCbCr:
		for i := range out {
			out[i] = m.YCbCrAt(x+i, y)
		}
	case *image.RGBA:
		pix := m.Pix[m.PixOffset(x, y):]
		for i := range out {
			out[i].Y, out[i].Cb, out[i].Cr = color.RGBToYCbCr(pix[4*i], pix[4*i+1], pix[4*i+2])
		}
	default:
		for i := range out {
			r, g, b, _ := m.At(x+i, y).RGBA()
			out[i].Y, out[i].Cb, out[i].Cr = color.RGBToYCbCr(byte(r>>8), byte(g>>8), byte(b>>8))
		}
	}
}
