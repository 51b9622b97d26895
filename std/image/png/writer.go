package png

import (
	"bufio"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"io"
	"math"
)

// A CompressionLevel trades time for size.
type CompressionLevel int

// The levels. Any other value is the default.
const (
	DefaultCompression CompressionLevel = -iota
	NoCompression
	BestSpeed
	BestCompression
)

// An Encoder holds the settings for writing images.
type Encoder struct {
	CompressionLevel CompressionLevel
	BufferPool       EncoderBufferPool // optional
}

// An EncoderBufferPool lets encodings reuse memory. Get may return nil.
type EncoderBufferPool interface {
	Get() *EncoderBuffer
	Put(*EncoderBuffer)
}

// An EncoderBuffer is the working memory of one encoding.
type EncoderBuffer struct {
	compressor *zlib.Writer
	level      int
	chunker    *bufio.Writer
	rows       []byte
}

// Encode writes m with the default settings.
func Encode(w io.Writer, m image.Image) error { return new(Encoder).Encode(w, m) }

// Encode writes m. The file's colours are not multiplied by alpha, so translucent ones that are may be rounded.
func (enc *Encoder) Encode(w io.Writer, m image.Image) error {
	size := m.Bounds().Size()
	if min(size.X, size.Y) <= 0 || max(size.X, size.Y) > math.MaxInt32 {
		return FormatError(fmt.Sprintf("invalid image size: %dx%d", size.X, size.Y))
	}
	format, palette := chooseFormat(m)
	if format.colorType == indexedType && (len(palette) == 0 || len(palette) > 256) {
		return FormatError(fmt.Sprint("bad palette length: ", len(palette)))
	}
	var buffer *EncoderBuffer
	if enc.BufferPool != nil {
		buffer = enc.BufferPool.Get()
	}
	if buffer == nil {
		buffer = new(EncoderBuffer)
	}
	if enc.BufferPool != nil {
		defer enc.BufferPool.Put(buffer)
	}
	out := &chunkWriter{w: w}
	out.put([]byte(signature))
	header := binary.BigEndian.AppendUint64(nil, uint64(size.X)<<32|uint64(size.Y))
	out.chunk("IHDR", append(header, byte(format.depth), byte(format.colorType), 0, 0, 0))
	out.palette(palette)
	buffer.writeRows(out, m, format, enc.CompressionLevel)
	out.chunk("IEND", nil)
	return out.err
}

func chooseFormat(m image.Image) (pixelFormat, color.Palette) {
	model := m.ColorModel()
	if palette, ok := model.(color.Palette); ok {
		if _, indexed := m.(image.PalettedImage); indexed {
			depth := 1
			for depth < 8 && len(palette) > 1<<depth {
				depth *= 2
			}
			return pixelFormat{indexedType, depth}, palette
		}
	}
	format := pixelFormat{rgbaType, 16}
	switch model {
	case color.GrayModel:
		return pixelFormat{grayType, 8}, nil
	case color.Gray16Model:
		return pixelFormat{grayType, 16}, nil
	case color.RGBAModel, color.NRGBAModel, color.AlphaModel:
		format.depth = 8
	}
	if isOpaque(m) {
		format.colorType = rgbType
	}
	return format, nil
}

func isOpaque(m image.Image) bool {
	if knowing, ok := m.(interface{ Opaque() bool }); ok {
		return knowing.Opaque()
	}
	r := m.Bounds()
	for i := range r.Dx() * r.Dy() {
		if _, _, _, alpha := m.At(r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx()).RGBA(); alpha != 0xffff {
			return false
		}
	}
	return true
}

// A chunkWriter makes an IDAT chunk of each write. Its first error sticks.
type chunkWriter struct {
	w   io.Writer
	err error
}

func (c *chunkWriter) put(data []byte) {
	if c.err == nil && len(data) > 0 {
		_, c.err = c.w.Write(data)
	}
}

func (c *chunkWriter) chunk(name string, data []byte) {
	frame := append(binary.BigEndian.AppendUint32(make([]byte, 0, 8), uint32(len(data))), name...)
	c.put(frame)
	c.put(data)
	c.put(binary.BigEndian.AppendUint32(frame[:0], crc32.Update(crc32.ChecksumIEEE(frame[4:]), crc32.IEEETable, data)))
}

func (c *chunkWriter) Write(data []byte) (int, error) {
	c.chunk("IDAT", data)
	return len(data), c.err
}

func (c *chunkWriter) palette(palette color.Palette) {
	var colors, alphas []byte
	translucent := 0
	for i, entry := range palette {
		v := color.NRGBAModel.Convert(entry).(color.NRGBA)
		if colors, alphas = append(colors, v.R, v.G, v.B), append(alphas, v.A); v.A != 0xff {
			translucent = i + 1
		}
	}
	if colors != nil {
		c.chunk("PLTE", colors)
	}
	if translucent > 0 {
		c.chunk("tRNS", alphas[:translucent])
	}
}

func (b *EncoderBuffer) start(out io.Writer, setting CompressionLevel) {
	level := zlib.DefaultCompression
	if setting < 0 && setting >= BestCompression {
		level = [...]int{zlib.NoCompression, zlib.BestSpeed, zlib.BestCompression}[NoCompression-setting]
	}
	if b.compressor == nil || b.level != level {
		b.chunker, b.level = bufio.NewWriterSize(nil, 1<<15), level
		b.compressor, _ = zlib.NewWriterLevel(nil, level)
	}
	b.chunker.Reset(out)
	b.compressor.Reset(b.chunker)
}

func (b *EncoderBuffer) writeRows(out *chunkWriter, m image.Image, format pixelFormat, level CompressionLevel) {
	b.start(out, level)
	bounds, pixel := m.Bounds(), format.rowSize(1)
	n := format.rowSize(bounds.Dx())
	b.rows = append(b.rows[:0], make([]byte, 4*(pixel+n))...)
	part := func(i, size int) []byte { return b.rows[i*(pixel+n):][:size] }
	row, above, best, trial := part(0, pixel+n), part(1, pixel+n), part(2, 1+n), part(3, 1+n)
	filters := []byte{upFilter, paethFilter, noFilter, leftFilter, averageFilter}
	if level == NoCompression || format.colorType == indexedType {
		filters = []byte{noFilter}
	}
	for y := bounds.Min.Y; y < bounds.Max.Y && out.err == nil; y++ {
		format.extractRow(row[pixel:], m, y)
		least := math.MaxInt
		for _, filter := range filters {
			if cost := applyFilter(filter, trial[1:], row, above, pixel, least); cost < least {
				trial[0] = filter
				best, trial, least = trial, best, cost
			}
		}
		b.compressor.Write(best) // errors come only from out, which keeps them
		row, above = above, row
	}
	b.compressor.Close()
	b.chunker.Flush()
}

// extractRow stores a row of m in the format that chooseFormat gave.
func (f pixelFormat) extractRow(out []byte, m image.Image, y int) {
	left, width := m.Bounds().Min.X, m.Bounds().Dx()
	var stored []byte // the row in m's memory, if its samples are the file's
	switch m := m.(type) {
	case *image.Gray:
		stored = m.Pix[m.PixOffset(left, y):]
	case *image.NRGBA:
		stored = m.Pix[m.PixOffset(left, y):]
	case *image.RGBA:
		if f.colorType == rgbType {
			stored = m.Pix[m.PixOffset(left, y):]
		}
	case *image.Paletted:
		if f.depth == 8 {
			stored = m.Pix[m.PixOffset(left, y):]
		}
	}
	switch {
	case stored != nil && f.colorType == rgbType:
		for ; len(out) >= 3 && len(stored) >= 3; out, stored = out[3:], stored[4:] {
			out[0], out[1], out[2] = stored[0], stored[1], stored[2]
		}
	case stored != nil:
		copy(out, stored)
	case f.colorType == indexedType:
		clear(out)
		for i, indexed := 0, m.(image.PalettedImage); i < width; i++ {
			bit := i * f.depth
			out[bit/8] |= indexed.ColorIndexAt(left+i, y) << (8 - f.depth) >> (bit % 8)
		}
	default:
		out = out[:0]
		for x := range width {
			samples := f.samplesAt(m, left+x, y)
			for _, sample := range samples[:f.channels()] {
				if out = append(out, byte(sample>>8)); f.depth == 16 {
					out = append(out, byte(sample))
				}
			}
		}
	}
}

// samplesAt returns a pixel with 16 bits in each channel, not multiplied by alpha.
func (f pixelFormat) samplesAt(m image.Image, x, y int) [4]uint32 {
	var r, g, b, a uint32
	switch m := m.(type) {
	case *image.RGBA:
		r, g, b, a = m.RGBAAt(x, y).RGBA()
	case *image.YCbCr:
		r, g, b, a = m.YCbCrAt(x, y).RGBA()
	default:
		c := m.At(x, y)
		if f.colorType == grayType {
			c = color.Gray16Model.Convert(c)
		} else if exact, ok := c.(color.NRGBA64); ok {
			return [4]uint32{uint32(exact.R), uint32(exact.G), uint32(exact.B), uint32(exact.A)}
		} else if exact, ok := c.(color.NRGBA); ok && f.depth == 8 {
			r, g, b, a = color.RGBA(exact).RGBA()
			return [4]uint32{r, g, b, a}
		}
		r, g, b, a = c.RGBA()
	}
	if a == 0 {
		return [4]uint32{}
	} else if a != 0xffff {
		r, g, b = r*0xffff/a, g*0xffff/a, b*0xffff/a
	}
	return [4]uint32{r, g, b, a}
}
